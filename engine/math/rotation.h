#ifndef ENGINE_MATH_ROTATION_H
#define ENGINE_MATH_ROTATION_H

#include "math/vec.h"

/* What a quaternion of any non-zero length turns the coordinate axes into. */
cq_status cq_turned_axes(cq_quaternion rotation, vec axes[3]);

#endif
