/* The point of a convex cone and a shape that is nearest the vertex, in the cone's frame. The two
 * must touch. */
#ifndef ENGINE_RANGING_CONVEX_NEAREST_H
#define ENGINE_RANGING_CONVEX_NEAREST_H

#include "shapes/solid.h"

cq_status cq_nearest_of_solid(const solid *body, vec *nearest);
cq_status cq_nearest_of_plane(const cq_cone *cone, const cq_shape *plane, vec *nearest);

#endif
