/* The distance of a solid that has no solver of its own. */
#ifndef ENGINE_DISTANCE_CONVEX_H
#define ENGINE_DISTANCE_CONVEX_H

#include "shapes/solid.h"

/* `cq_convex_query`, for a solid that is already made. */
cq_status cq_convex_solve(const solid *body, bool *intersects, cq_separation *separation);

#endif
