/* The box around a bounded shape, along the coordinate axes. */
#ifndef ENGINE_SHAPES_BOUNDING_BOX_H
#define ENGINE_SHAPES_BOUNDING_BOX_H

#include "cone/frame.h"
#include "shapes/ellipsoid.h"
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

static inline aligned_box box_moved(aligned_box box, vec by) {
    return (aligned_box){vec_add(box.low, by), vec_add(box.high, by)};
}

static inline vec box_center(aligned_box box) {
    return vec_scale(vec_add(box.low, box.high), 0.5);
}

static inline vec box_half_extents(aligned_box box) {
    return vec_scale(vec_sub(box.high, box.low), 0.5);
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
        reach = vec_along(reach, box->half_extents[i], vec_abs(box->axes[i]));
    }
    return box_grown(box_around(&box->center, 1), reach);
}

static inline aligned_box box_around_ellipsoid(const cq_ellipsoid *body) {
    vec reach = {vec_length(slope_in_ball(body, (vec){1, 0, 0})),
                 vec_length(slope_in_ball(body, (vec){0, 1, 0})),
                 vec_length(slope_in_ball(body, (vec){0, 0, 1}))};
    return box_grown(box_around(&body->center, 1), reach);
}

/* How far a cone goes from its origin along a unit direction, whose parts across and along the axis
 * are given. The far end goes farther by the share `allowance` of its size. */
static inline double cone_extent(const cq_cone *cone, double radial, double axial,
                                 double allowance) {
    double near = cone->near_height * axial + cone->near_radius * radial;
    if (is_infinite(cone)) {
        return cone->cosine * axial + cone->sine * radial > -allowance ? INFINITY : near;
    }
    double far = faces_dome(cone, radial, axial)
                     ? cone->range
                     : cone->far_height * axial + cone->far_radius * radial;
    return greater(near, far + allowance * (top_height(cone) + cone->far_radius));
}

/* From the cone's origin. */
static inline aligned_box box_around_cone(const cq_cone *cone, double allowance) {
    const vec *basis = cone->basis;
    vec axis = basis[2], across = {radius_of((vec){basis[0].x, basis[1].x, 0}),
                                   radius_of((vec){basis[0].y, basis[1].y, 0}),
                                   radius_of((vec){basis[0].z, basis[1].z, 0})};
    return (aligned_box){{-cone_extent(cone, across.x, -axis.x, allowance),
                          -cone_extent(cone, across.y, -axis.y, allowance),
                          -cone_extent(cone, across.z, -axis.z, allowance)},
                         {cone_extent(cone, across.x, axis.x, allowance),
                          cone_extent(cone, across.y, axis.y, allowance),
                          cone_extent(cone, across.z, axis.z, allowance)}};
}

/* As cone_extent, for a rectangle, an ellipse or a wide cone; but a range counts as a cube. */
static inline double sensor_extent(const cq_cone *cone, vec local_direction, double allowance) {
    double range = most_range(cone) * (1 + allowance);
    if (is_wide(cone)) {
        return range;
    }
    double rate = section_extent(cone, vec_abs(local_direction)) + local_direction.z +
                  allowance / cone->cosine;
    return lesser(rate * (rate > 0 ? cone->far_height : cone->near_height), range);
}

static inline aligned_box box_around_any_cone(const cq_cone *cone, double allowance) {
    if (cone->aperture == CQ_APERTURE_ROUND && !is_wide(cone)) {
        return box_around_cone(cone, allowance);
    }
    const vec *basis = cone->basis;
    const vec axes[3] = {{basis[0].x, basis[1].x, basis[2].x},
                         {basis[0].y, basis[1].y, basis[2].y},
                         {basis[0].z, basis[1].z, basis[2].z}};
    double low[3], high[3];
    for (int i = 0; i < 3; i++) {
        low[i] = -sensor_extent(cone, vec_negate(axes[i]), allowance);
        high[i] = sensor_extent(cone, axes[i], allowance);
    }
    return (aligned_box){{low[0], low[1], low[2]}, {high[0], high[1], high[2]}};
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
        return box_moved(box_around_cone(shape->cone, 0), shape->cone->origin);
    case CQ_ELLIPSOID:
        return box_around_ellipsoid(&shape->ellipsoid);
    default:
        return box_grown(box_around(&shape->sphere.center, 1), padding);
    }
}

#endif
