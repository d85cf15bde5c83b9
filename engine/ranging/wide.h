/* A wide cone against a triangle, box or hull. */
#ifndef ENGINE_RANGING_WIDE_H
#define ENGINE_RANGING_WIDE_H

#include "shapes/solid.h"

/* With `nearest` NULL, it stops at the first common point. That is in the cone's frame. */
cq_status cq_wide_search(const solid *body, bool *intersects, vec *nearest);

/* Whether a shape of any kind keeps out of the narrow cone that a wide one cannot see. */
cq_status cq_clears_blind_cone(const solid *body, bool *clears);

#endif
