/* A ball around a shape. */
#ifndef ENGINE_BOUNDS_H
#define ENGINE_BOUNDS_H

#include "vec.h"

/* Far more than the touching gap and all rounding, for each unit of size or of distance from the
 * coordinate origin. A bound grown by this cannot change an answer. */
#define BOUND_MARGIN 1e-11

static inline bool is_bounded(const cq_shape *shape) {
    return shape->kind != CQ_LINE && shape->kind != CQ_RAY;
}

static inline cq_sphere bounding_ball(const cq_shape *shape) {
    switch (shape->kind) {
    case CQ_BOX: {
        const double *half = shape->box.half_extents;
        return (cq_sphere){shape->box.center, vec_length((vec){half[0], half[1], half[2]})};
    }
    case CQ_SEGMENT: {
        vec half = vec_scale(vec_sub(shape->segment.end, shape->segment.start), 0.5);
        return (cq_sphere){vec_add(shape->segment.start, half), vec_length(half)};
    }
    default:
        return shape->sphere;
    }
}

#endif
