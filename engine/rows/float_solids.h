/* FLOAT_LANES boxes, triangles or capsules in single precision, each with a point that can move in
 * it. All is in the cone's frame. */
#ifndef ENGINE_ROWS_FLOAT_SOLIDS_H
#define ENGINE_ROWS_FLOAT_SOLIDS_H

#include "rows/float_cone.h"

/* Some 150 roundings, of which a box's axes may be out of square by a fifth. */
static const float DOUBT_PER_REACH = 1e-5F, MOST_SKEW = 2e-6F;

typedef struct {
    vec_floats parts[3];        /* a box's axes, a triangle's corners or a capsule's ends */
    vec_floats center;          /* of a box */
    floats halves[3], place[3]; /* its half extents; and the point along its axes */
    floats radius;
    floats doubt; /* a gap or a depth above this is sure */
    vec_floats point;
} solid_floats;

ALWAYS_INLINE float_mask is_square(const floats axes[9]) {
    vec_floats a = {axes[0], axes[1], axes[2]}, b = {axes[3], axes[4], axes[5]};
    vec_floats c = {axes[6], axes[7], axes[8]};
    const floats errors[6] = {floats_dot(a, a) - 1, floats_dot(b, b) - 1, floats_dot(c, c) - 1,
                              floats_dot(a, b),     floats_dot(b, c),     floats_dot(c, a)};
    floats square = errors[0] * errors[0];
    for (int i = 1; i < 6; i++) {
        square = floats_fuse(errors[i], errors[i], square);
    }
    return square <= MOST_SKEW * MOST_SKEW;
}

ALWAYS_INLINE vec_floats point_of_box(const solid_floats *at, const floats place[3]) {
    vec_floats point = at->center;
    for (int i = 0; i < 3; i++) {
        point = vec_floats_along(point, place[i], at->parts[i]);
    }
    return point;
}

/* At the box's point nearest to the axis at its own height, or a little inside the caps. */
ALWAYS_INLINE void start_by_axis(const screen_cone *cone, floats reach, solid_floats *at) {
    floats top = floats_lesser(cone->near_height + reach,
                               floats_of(cone->range > 0 ? cone->range : cone->far_height));
    floats inset = (top - cone->near_height) * 0.1F;
    floats height = floats_clamp(at->center.z, cone->near_height + inset, top - inset);
    vec_floats way = {-at->center.x, -at->center.y, height - at->center.z};
    for (int i = 0; i < 3; i++) {
        at->place[i] = floats_clamp(floats_dot(way, at->parts[i]), -at->halves[i], at->halves[i]);
    }
    at->point = point_of_box(at, at->place);
}

/* Each of these returns a length that no point of the shape is beyond. A sign bit refuses a
 * negative size that is too small for a float. */
ALWAYS_INLINE floats load_boxes(const screen_cone *cone, const char *rows, solid_floats *at,
                                float_mask *is_valid) {
    const size_t stride = 15 * sizeof(double);
    const double_quad zero = {0};
    floats columns[15];
    load_float_columns(rows, stride, &cone->origin, columns);
    load_float_columns(rows + 4 * sizeof(double), stride, &zero, columns + 4);
    load_float_columns(rows + 8 * sizeof(double), stride, &zero, columns + 8);
    load_float_columns(rows + 11 * sizeof(double), stride, &zero, columns + 11);
    at->center = in_screen_frame(cone, columns);
    at->radius = floats_of(0);
    *is_valid = is_square(columns + 3);
    floats reach = floats_taxicab(at->center);
    for (int i = 0; i < 3; i++) {
        at->parts[i] = in_screen_frame(cone, columns + 3 + 3 * i);
        at->halves[i] = columns[12 + i];
        *is_valid &= (float_mask)columns[12 + i] >= 0;
        reach += columns[12 + i];
    }
    start_by_axis(cone, reach, at);
    return reach;
}

ALWAYS_INLINE floats load_corners(const screen_cone *cone, bool is_triangle, const char *rows,
                                  solid_floats *at, float_mask *is_valid) {
    const size_t stride = (is_triangle ? 9 : 7) * sizeof(double);
    floats columns[4];
    for (size_t i = 0; i < 2; i++) {
        load_float_columns(rows + 3 * i * sizeof(double), stride, &cone->origin, columns);
        at->parts[i] = in_screen_frame(cone, columns);
    }
    at->radius = is_triangle ? floats_of(0) : columns[3];
    *is_valid = (float_mask)at->radius >= 0;
    at->point = vec_floats_between(at->parts[0], at->parts[1], floats_of(0.5F));
    floats reach = floats_taxicab(at->parts[0]) + floats_taxicab(at->parts[1]) + at->radius;
    if (is_triangle) {
        const double_quad origin = {0, cone->origin[0], cone->origin[1], cone->origin[2]};
        load_float_columns(rows + 5 * sizeof(double), stride, &origin, columns);
        at->parts[2] = in_screen_frame(cone, columns + 1);
        at->point = vec_floats_between(at->point, at->parts[2], floats_of(1.0F / 3));
        reach += floats_taxicab(at->parts[2]);
    }
    return reach;
}

/* Returns the rows that are surely valid. */
static inline unsigned load_solids(const screen_cone *cone, cq_shape_kind kind, const char *rows,
                                   solid_floats *at) {
    float_mask is_valid;
    floats reach = kind == CQ_BOX ? load_boxes(cone, rows, at, &is_valid)
                                  : load_corners(cone, kind == CQ_TRIANGLE, rows, at, &is_valid);
    at->doubt =
        (reach + (cone->near_height + cone->near_radius)) * DOUBT_PER_REACH + cone->least_gap;
    return floats_bits(is_valid & (reach < (float)SCREEN_MOST_SIZE));
}

/* The shape's point that is least along a direction, before its radius is added. */
ALWAYS_INLINE vec_floats lowest_corner(cq_shape_kind kind, const solid_floats *at,
                                       vec_floats direction) {
    floats heights[3] = {floats_dot(direction, at->parts[0]), floats_dot(direction, at->parts[1])};
    if (kind != CQ_CAPSULE) {
        heights[2] = floats_dot(direction, at->parts[2]);
    }
    if (kind == CQ_BOX) {
        floats place[3];
        for (int i = 0; i < 3; i++) {
            place[i] = floats_flipped_by(-at->halves[i], heights[i]);
        }
        return point_of_box(at, place);
    }
    vec_floats corner = vec_floats_select(heights[0] < heights[1], at->parts[0], at->parts[1]);
    return kind == CQ_CAPSULE
               ? corner
               : vec_floats_select(heights[2] < floats_lesser(heights[0], heights[1]), at->parts[2],
                                   corner);
}

/* Moves the point so as to fall by `drop` along a normal, whose lowest corner is given. A box's
 * point slides along any face that it is pressed against. */
ALWAYS_INLINE void lower_point(cq_shape_kind kind, vec_floats normal, vec_floats corner,
                               floats drop, solid_floats *at) {
    if (kind != CQ_BOX) {
        vec_floats way = vec_floats_sub(corner, at->point);
        floats share = -drop * floats_rough_inverse(floats_dot(normal, way));
        at->point = vec_floats_along(at->point, floats_within_unit(share), way);
        return;
    }
    floats slopes[3], square = floats_of(SCREEN_TINY);
    for (int i = 0; i < 3; i++) {
        slopes[i] = floats_dot(normal, at->parts[i]);
        float_mask is_free = at->place[i] != floats_flipped_by(-at->halves[i], slopes[i]);
        square += floats_where(is_free, slopes[i] * slopes[i]);
    }
    floats stride = -drop * floats_rough_inverse(square);
    for (int i = 0; i < 3; i++) {
        at->place[i] = floats_clamp(floats_fuse(stride, slopes[i], at->place[i]), -at->halves[i],
                                    at->halves[i]);
    }
    at->point = point_of_box(at, at->place);
}

/* Whether the cone's point nearest to a box's point is well inside the box. */
ALWAYS_INLINE float_mask box_holds_foot(const solid_floats *at, const probe_floats *probed) {
    floats excess = floats_of(-INFINITY);
    for (int i = 0; i < 3; i++) {
        floats along =
            floats_fuse(-probed->gap, floats_dot(probed->normal, at->parts[i]), at->place[i]);
        excess = floats_greater(floats_abs(along) - at->halves[i], excess);
    }
    return excess < -floats_fuse(floats_abs(probed->gap), floats_of(LONGEST_NORMAL - 1), at->doubt);
}

#endif
