/* A convex cone's point that is nearest the vertex, among those beyond a plane. */
#ifndef ENGINE_CONE_NEAREST_BEYOND_H
#define ENGINE_CONE_NEAREST_BEYOND_H

#include "cone/probe.h"

/* Beyond is where normal . x >= offset. The range is left aside, and the side must run to the
 * vertex. A cap whose middle is within `slack` of the plane is met there. */
vec cq_nearest_beyond(const cq_cone *cone, support_plane plane, double slack);

#endif
