/* A long query counts its work, in rough nanoseconds, and now and then asks whether to stop. */
#ifndef ENGINE_MATH_WORK_H
#define ENGINE_MATH_WORK_H

enum { WORK_BETWEEN_ASKING = 50000 };

#endif
