#ifndef ENGINE_CROSSING_CAREFUL_CROSSING_H
#define ENGINE_CROSSING_CAREFUL_CROSSING_H

#include "math/vec.h"

static const cq_crossing NO_CROSSING = {CQ_CROSSING_EMPTY, {.t = NAN}, {.t = NAN}};

/* cq_cross for any convex cone and any line, ray or segment, in every special case. */
cq_status cq_cross_with_care(const cq_cone *cone, const cq_shape *shape, cq_crossing *crossing);

#endif
