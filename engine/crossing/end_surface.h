/* Which surface a crossing's end is on, and the outward normal there. */
#ifndef ENGINE_CROSSING_END_SURFACE_H
#define ENGINE_CROSSING_END_SURFACE_H

#include "cone/frame.h"

/* `point` is the end in the cone's frame. Its feature comes in as what set it, or as
 * CQ_FEATURE_INTERIOR if no surface did; only a ray's or segment's own end can stay that. */
void cq_name_surface(const cq_cone *cone, vec point, double touch, bool is_own_end,
                     cq_crossing_end *end);

#endif
