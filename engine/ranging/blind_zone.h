/* A cone that has a min_range and is not wide, against a triangle, box or hull. */
#ifndef ENGINE_RANGING_BLIND_ZONE_H
#define ENGINE_RANGING_BLIND_ZONE_H

#include "shapes/solid.h"

cq_status cq_blind_zone_intersect(const solid *body, bool *intersects);

/* In the cone's frame. They must touch. */
cq_status cq_blind_zone_nearest(const solid *body, vec *nearest);

#endif
