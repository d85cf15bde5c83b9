/* FCL's dynamic AABB tree over spheres and boxes, with its narrow phase against its own cone. */
#ifndef BENCH_RIVAL_FCL_CULL_H
#define BENCH_RIVAL_FCL_CULL_H

#include "rivals.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct fcl_cull fcl_cull;

/* Makes FCL's objects and their boxes, so that building is not charged for those. */
fcl_cull *fcl_cull_create(const rival_cone *cones, size_t cone_count, const cq_shape *shapes,
                          size_t shape_count);
void fcl_cull_build(fcl_cull *cull);

/* Over all the cones, by its default solver. */
size_t fcl_cull_count_hits(fcl_cull *cull);
void fcl_cull_destroy(fcl_cull *cull);

#ifdef __cplusplus
}
#endif

#endif
