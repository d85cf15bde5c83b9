#ifndef ENGINE_EARTH_FOOTPRINT_H
#define ENGINE_EARTH_FOOTPRINT_H

#include "rows/kernels.h"

/* cq_footprint_of, with a choice of kernels. */
cq_status cq_footprint_by(const kernel_set *kernels, const cq_cone *cone, cq_body body,
                          double tolerance, cq_footprint *footprint, cq_map_point *points,
                          size_t capacity);

#endif
