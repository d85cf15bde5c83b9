/* Cones and shapes from a fuzzer's bytes. */
#ifndef TESTS_FUZZ_GEOMETRY_INPUT_H
#define TESTS_FUZZ_GEOMETRY_INPUT_H

#include "scenes.h"

typedef struct {
    const uint8_t *next, *end;
} input;

static inline int next_byte(input *bytes) {
    return bytes->next < bytes->end ? *bytes->next++ : 0;
}

/* Mostly small integers, which tie; or those a hair off; or any size at all. */
static inline double next_number(input *bytes) {
    int style = next_byte(bytes);
    double number = style % 16 - 8;
    if (style >= 128) {
        int scale = next_byte(bytes);
        number += ldexp(next_byte(bytes) - 128, -7 - (style >= 192 ? 0 : scale % 56));
        number = ldexp(number, style >= 192 ? scale - 128 : 0);
    }
    return number;
}

static inline vec next_vec(input *bytes) {
    double x = next_number(bytes), y = next_number(bytes);
    return (vec){x, y, next_number(bytes)};
}

static inline bool next_cone(input *bytes, cone_spec *spec, cq_cone *cone) {
    int choice = next_byte(bytes), style = choice % 4, form = style == 0 ? 0 : choice / 4 % 8;
    *spec = (cone_spec){.by_ends = style == 0, .origin = next_vec(bytes)};
    spec->end = spec->axis = next_vec(bytes);
    spec->start_radius = fabs(next_number(bytes));
    spec->end_radius = fabs(next_number(bytes));
    spec->half_angle = atan2(spec->start_radius, spec->end_radius);
    spec->min_height = fabs(next_number(bytes));
    double far = spec->min_height + fabs(next_number(bytes));
    spec->max_height = style == 1 ? far : INFINITY;
    spec->range = style == 2 ? far : 0;
    if (form >= 5) {
        /* Angles are from whole slopes too, so that they tie with the shapes. */
        double second = atan2(fabs(next_number(bytes)), 4);
        spec->field = (cq_field_of_view){choice & 32 ? CQ_APERTURE_ELLIPSE : CQ_APERTURE_RECTANGLE,
                                         spec->half_angle * (360 / M_PI), second * (360 / M_PI)};
        spec->up = fabs(spec->axis.y) > fabs(spec->axis.x) ? UNTURNED[0] : UNTURNED[1];
    }
    spec->half_angle = form == 3 ? M_PI - spec->half_angle : spec->half_angle;
    if (form >= 3 && form <= 5) {
        spec->min_range = spec->min_height;
        spec->min_height = 0;
    }
    return try_cone(spec, cone) == CQ_OK;
}

static inline bool next_shape(input *bytes, cq_shape_kind kind, shape_storage *storage,
                              cq_shape *shape) {
    if (kind == CQ_CONE) {
        return next_cone(bytes, &storage->spec, &storage->cone) &&
               cq_shape_cone(shape, &storage->cone) == CQ_OK;
    }
    size_t count = kind == CQ_HULL ? 1 + (size_t)next_byte(bytes) % 8 : 3;
    vec *points = storage->vertices;
    for (size_t i = 0; i < count; i++) {
        points[i] = next_vec(bytes);
    }
    switch (kind) {
    case CQ_HULL:
        return cq_shape_hull(shape, points, count) == CQ_OK;
    case CQ_PLANE:
        return cq_shape_plane(shape, points[0], points[1]) == CQ_OK;
    case CQ_BOX:
    case CQ_ELLIPSOID:
        return (kind == CQ_BOX ? cq_shape_rotated_box : cq_shape_rotated_ellipsoid)(
                   shape, points[0], vec_abs(points[1]),
                   (cq_quaternion){points[2].x, points[2].y, points[2].z, 1}) == CQ_OK;
    default:
        return cq_shape_from_row(shape, kind, points) == CQ_OK;
    }
}

#endif
