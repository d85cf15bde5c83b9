/* Closed forms for a triangle, which spare nearly all of a mesh's the general search. */
#ifndef ENGINE_RANGING_TRIANGLE_NEAREST_H
#define ENGINE_RANGING_TRIANGLE_NEAREST_H

#include "math/vec.h"

/* True if it has proved that they touch, and found the nearest point in the cone's frame. False
 * says nothing. */
bool cq_try_nearest_of_triangle(const cq_cone *cone, const vec triangle[3], vec *nearest);

#endif
