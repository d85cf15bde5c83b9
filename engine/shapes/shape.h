/* Small facts about a shape as it was given. */
#ifndef ENGINE_SHAPES_SHAPE_H
#define ENGINE_SHAPES_SHAPE_H

#include "math/vec.h"

static inline bool is_bounded(const cq_shape *shape) {
    return shape->kind != CQ_LINE && shape->kind != CQ_RAY && shape->kind != CQ_PLANE;
}

/* Of a sphere or capsule; 0 for other shapes. */
static inline double radius_around_core(const cq_shape *shape) {
    if (shape->kind == CQ_CAPSULE) {
        return shape->capsule.radius;
    }
    return shape->kind == CQ_SPHERE ? shape->sphere.radius : 0;
}

/* Of a shape that is to be swept. */
static inline cq_status check_motion(vec velocity, double max_time) {
    if (!vec_in_range(velocity) || !(in_range(max_time) || max_time == INFINITY)) {
        return CQ_BAD_NUMBER;
    }
    return max_time < 0 ? CQ_BAD_TIME : CQ_OK;
}

/* Exact at both ends. */
static inline vec segment_point(const cq_segment *segment, double t) {
    return t == 1 ? segment->end
                  : vec_along(segment->start, t, vec_sub(segment->end, segment->start));
}

#endif
