/* A cone that is not convex is a convex set less its hollows: the ball of its min_range, and for a
 * wide one the narrow cone behind it. */
#ifndef ENGINE_RANGING_HOLLOW_H
#define ENGINE_RANGING_HOLLOW_H

#include "shapes/solid.h"

/* For a triangle, box or hull. */
cq_status cq_hollow_intersect(const cq_cone *cone, const cq_shape *shape, bool *intersects);

/* In the cone's frame. They must touch. */
cq_status cq_hollow_nearest(const solid *body, vec *nearest);

/* Whether the shape is in neither hollow by more than a touch. */
cq_status cq_clears_hollows(const solid *body, bool *clears);

#endif
