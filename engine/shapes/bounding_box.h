/* The box around a bounded shape, along the coordinate axes. */
#ifndef ENGINE_SHAPES_BOUNDING_BOX_H
#define ENGINE_SHAPES_BOUNDING_BOX_H

#include "cone/support.h"
#include "shapes/shape.h"

typedef struct {
    vec low, high;
} aligned_box;

static const aligned_box EMPTY_BOX = {{INFINITY, INFINITY, INFINITY},
                                      {-INFINITY, -INFINITY, -INFINITY}};

static inline aligned_box box_union(aligned_box a, aligned_box b) {
    return (aligned_box){
        {lesser(a.low.x, b.low.x), lesser(a.low.y, b.low.y), lesser(a.low.z, b.low.z)},
        {greater(a.high.x, b.high.x), greater(a.high.y, b.high.y), greater(a.high.z, b.high.z)}};
}

static inline aligned_box box_grown(aligned_box box, vec by) {
    return (aligned_box){vec_sub(box.low, by), vec_add(box.high, by)};
}

static inline aligned_box box_around(const vec *points, size_t count) {
    aligned_box box = {points[0], points[0]};
    for (size_t i = 1; i < count; i++) {
        box = box_union(box, (aligned_box){points[i], points[i]});
    }
    return box;
}

static inline aligned_box box_around_box(const cq_box *box) {
    vec reach = {0, 0, 0};
    for (int i = 0; i < 3; i++) {
        vec axis = box->axes[i];
        reach =
            vec_along(reach, box->half_extents[i], (vec){fabs(axis.x), fabs(axis.y), fabs(axis.z)});
    }
    return box_grown(box_around(&box->center, 1), reach);
}

static inline vec cone_extents(const cq_cone *cone, double sense) {
    const vec axes[3] = {{sense, 0, 0}, {0, sense, 0}, {0, 0, sense}};
    double extents[3];
    for (int i = 0; i < 3; i++) {
        extents[i] = support_offset(cone, INFINITY, local_direction(cone, axes[i]));
    }
    return (vec){extents[0], extents[1], extents[2]};
}

static inline aligned_box bounding_box(const cq_shape *shape) {
    double radius = radius_around_core(shape);
    vec padding = {radius, radius, radius};
    switch (shape->kind) {
    case CQ_BOX:
        return box_around_box(&shape->box);
    case CQ_SEGMENT:
    case CQ_CAPSULE:
        return box_grown(box_around((vec[]){shape->segment.start, shape->segment.end}, 2), padding);
    case CQ_TRIANGLE:
        return box_around(shape->triangle, 3);
    case CQ_HULL:
        return box_around(shape->hull.vertices, shape->hull.count);
    case CQ_CONE:
        return (aligned_box){vec_sub(shape->cone->origin, cone_extents(shape->cone, -1)),
                             vec_add(shape->cone->origin, cone_extents(shape->cone, 1))};
    default:
        return box_grown(box_around(&shape->sphere.center, 1), padding);
    }
}

#endif
