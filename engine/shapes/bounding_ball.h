/* A ball around a shape. */
#ifndef ENGINE_SHAPES_BOUNDING_BALL_H
#define ENGINE_SHAPES_BOUNDING_BALL_H

#include "cone/frame.h"
#include "shapes/shape.h"

/* Far more than the touching gap and all rounding, for each unit of size or of distance from the
 * coordinate origin. A bound grown by this cannot change an answer. */
#define BOUND_MARGIN 1e-11

static inline cq_sphere ball_around(const vec *points, size_t count, double padding) {
    vec sum = {0, 0, 0};
    for (size_t i = 0; i < count; i++) {
        sum = vec_add(sum, points[i]);
    }
    cq_sphere ball = {vec_divide(sum, (double)count), 0};
    for (size_t i = 0; i < count; i++) {
        ball.radius = greater(ball.radius, vec_length(vec_sub(points[i], ball.center)) + padding);
    }
    return ball;
}

static inline cq_sphere bounding_ball(const cq_shape *shape) {
    switch (shape->kind) {
    case CQ_BOX: {
        const double *half = shape->box.half_extents;
        return (cq_sphere){shape->box.center, vec_length((vec){half[0], half[1], half[2]})};
    }
    case CQ_SEGMENT:
    case CQ_CAPSULE:
        return ball_around((vec[]){shape->segment.start, shape->segment.end}, 2,
                           radius_around_core(shape));
    case CQ_TRIANGLE:
        return ball_around(shape->triangle, 3, 0);
    case CQ_HULL:
        return ball_around(shape->hull.vertices, shape->hull.count, 0);
    case CQ_CONE: {
        const cq_cone *cone = shape->cone;
        double half = (top_height(cone) - cone->near_height) / 2;
        double widest = greater(cone->near_radius, cone->far_radius);
        double rounding = BOUND_MARGIN * top_height(cone);
        return (cq_sphere){world_point(cone, (vec){0, 0, cone->near_height + half}),
                           vec_length((vec){widest, 0, half}) + rounding};
    }
    default:
        return shape->sphere;
    }
}

#endif
