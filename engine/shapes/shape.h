/* Small facts about a shape as it was given. */
#ifndef ENGINE_SHAPES_SHAPE_H
#define ENGINE_SHAPES_SHAPE_H

#include "math/vec.h"

/* Sets of kinds, with a bit for each. */
enum {
    BALL_KINDS = 1 << CQ_POINT | 1 << CQ_SPHERE,
    STRAIGHT_KINDS = 1 << CQ_LINE | 1 << CQ_RAY | 1 << CQ_SEGMENT,
    FACETED_KINDS = 1 << CQ_BOX | 1 << CQ_TRIANGLE | 1 << CQ_HULL,
    BOUNDED_KIND_SET = BALL_KINDS | FACETED_KINDS | 1 << CQ_SEGMENT | 1 << CQ_CAPSULE |
                       1 << CQ_CONE | 1 << CQ_ELLIPSOID,
    ALL_KINDS = (2 << CQ_ELLIPSOID) - 1
};

static inline bool is_one_of(const cq_shape *shape, unsigned kinds) {
    return kinds >> shape->kind & 1;
}

static inline bool is_bounded(const cq_shape *shape) {
    return is_one_of(shape, BOUNDED_KIND_SET);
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

static inline vec box_point_at(const cq_box *box, const double coordinates[3]) {
    vec offset = vec_scale(box->axes[0], coordinates[0]);
    offset = vec_along(offset, coordinates[1], box->axes[1]);
    return vec_add(box->center, vec_along(offset, coordinates[2], box->axes[2]));
}

/* Exact at both ends. */
static inline vec segment_point(const cq_segment *segment, double t) {
    return t == 1 ? segment->end
                  : vec_along(segment->start, t, vec_sub(segment->end, segment->start));
}

/* Of a line, ray or segment. */
static inline vec straight_point(const cq_shape *shape, double t) {
    return shape->kind == CQ_SEGMENT ? segment_point(&shape->segment, t)
                                     : vec_along(shape->line.origin, t, shape->line.direction);
}

#endif
