/* A plain cone in single precision, against FLOAT_LANES points or planes of its frame. */
#ifndef ENGINE_ROWS_FLOAT_CONE_H
#define ENGINE_ROWS_FLOAT_CONE_H

#include "cone/frame.h"
#include "math/float_lanes.h"

/* Between these sizes, no square leaves a float's range. */
static const double SCREEN_LEAST_SIZE = 1e-17, SCREEN_MOST_SIZE = 1e17;

/* Added to what must not be 0. */
static const float SCREEN_TINY = 1e-18F;

/* Some ten roundings. A normal that leans along the side by less counts as square to it. */
static const float SCREEN_LEAN = 6e-7F;

/* A normal is scaled by two rough inverses, and a gap along it by a third. */
static const float LONGEST_NORMAL = 1 + 4 * ROUGH_ERROR;

typedef struct {
    double_quad origin;
    float basis[3][3];
    float near_height, far_height, near_radius;
    float side_start, side_end; /* measured along the side */
    float sine, cosine, side_offset;
    float least_gap;
    float range, rim_sine, rim_cosine; /* of the dome, if the range is not 0 */
} screen_cone;

ALWAYS_INLINE screen_cone screen_cone_from(const cq_cone *cone) {
    bool fits = cone->near_height + cone->near_radius < SCREEN_MOST_SIZE &&
                (!is_plain(cone) || cone->cosine > 1 / SCREEN_MOST_SIZE);
    screen_cone made = {
        .origin = {cone->origin.x, cone->origin.y, cone->origin.z, 0},
        .near_height = (float)cone->near_height,
        .far_height = (float)cone->far_height,
        .near_radius = (float)cone->near_radius,
        .side_start = (float)(cone->near_height * cone->cosine + cone->near_radius * cone->sine),
        .side_end = (float)(cone->far_height * cone->cosine + cone->far_radius * cone->sine),
        .sine = (float)cone->sine,
        .cosine = (float)cone->cosine,
        .side_offset = (float)cone->side_offset,
        .least_gap = fits ? (float)(2 * cone->touch_floor + SCREEN_LEAST_SIZE) : INFINITY,
    };
    if (cone->range > 0) {
        made.range = (float)greater(cone->range, SCREEN_LEAST_SIZE / 1e3);
        made.rim_sine = (float)(cone->far_radius / cone->range);
        made.rim_cosine = (float)(cone->far_height / cone->range);
    }
    for (int i = 0; i < 3; i++) {
        made.basis[i][0] = (float)cone->basis[i].x;
        made.basis[i][1] = (float)cone->basis[i].y;
        made.basis[i][2] = (float)cone->basis[i].z;
    }
    return made;
}

ALWAYS_INLINE floats screen_project(const floats columns[3], const float axis[3]) {
    return floats_fuse(columns[2], floats_of(axis[2]),
                       floats_fuse(columns[1], floats_of(axis[1]), columns[0] * axis[0]));
}

ALWAYS_INLINE vec_floats in_screen_frame(const screen_cone *cone, const floats columns[3]) {
    return (vec_floats){screen_project(columns, cone->basis[0]),
                        screen_project(columns, cone->basis[1]),
                        screen_project(columns, cone->basis[2])};
}

/* Where `outwards` is positive the side or a rim is nearest; elsewhere a plane or the dome. */
typedef struct {
    floats side, past; /* from the side's nearest point: square to the side, and along it */
    floats outwards;
    floats above, planes; /* the signed gap from the top; and the greatest of the three */
} profile_floats;

ALWAYS_INLINE profile_floats view_profile(const screen_cone *cone, floats radius, floats height) {
    const floats sine = floats_of(cone->sine), cosine = floats_of(cone->cosine);
    profile_floats at;
    at.side =
        floats_fuse(radius, cosine, floats_fuse(height, -sine, floats_of(-cone->side_offset)));
    floats along = floats_fuse(radius, sine, height * cosine);
    at.past = along - floats_lesser(floats_greater(along, floats_of(cone->side_start)),
                                    floats_of(cone->side_end));
    at.outwards = floats_fuse(at.side, cosine, at.past * sine);
    at.above = height - cone->far_height;
    if (cone->range > 0) {
        at.above = floats_sqrt(floats_fuse(radius, radius, height * height)) - cone->range;
        at.outwards =
            floats_lesser(at.outwards, radius * cone->rim_cosine - height * cone->rim_sine);
    }
    at.planes = floats_greater(at.side, floats_greater(cone->near_height - height, at.above));
    return at;
}

typedef struct {
    vec_floats normal;
    floats gap;    /* negative inside; and rough, if it is from a rim */
    floats radial; /* the normal's length across the axis */
} probe_floats;

ALWAYS_INLINE floats screen_radius(vec_floats point) {
    return floats_across(point) + SCREEN_TINY;
}

/* The normal's direction is right to a rounding, but its length only roughly. `radius` is the
 * point's, by screen_radius. */
ALWAYS_INLINE probe_floats screen_probe(const screen_cone *cone, vec_floats point, floats radius) {
    const floats sine = floats_of(cone->sine), cosine = floats_of(cone->cosine);
    floats height = point.z;
    profile_floats view = view_profile(cone, radius, height);
    float_mask by_rim = view.outwards > 0, by_side = view.side == view.planes;
    float_mask by_top = view.above == view.planes;
    floats radial = floats_where(by_side, cosine);
    floats axial =
        floats_select(by_side, -sine, floats_select(by_top, floats_of(1), floats_of(-1)));
    if (cone->range > 0) {
        radial = floats_select(by_top, radius, radial);
        axial = floats_select(by_top, height, axial);
    }
    radial = floats_select(by_rim, floats_fuse(view.side, cosine, view.past * sine), radial);
    axial = floats_select(by_rim, floats_fuse(view.past, cosine, -view.side * sine), axial);
    floats square = floats_fuse(radial, radial,
                                floats_fuse(axial, axial, floats_of(SCREEN_TINY * SCREEN_TINY)));
    floats per_length = floats_rough_inverse_root(square),
           scale = per_length * floats_rough_inverse(radius);
    floats spread = radial * scale;
    return (probe_floats){{point.x * spread, point.y * spread, radius * scale * axial},
                          floats_select(by_rim, square * per_length, view.planes),
                          radius * spread};
}

/* How far the cone goes along a direction no longer than LONGEST_NORMAL, which is `radial` across
 * the axis. It may fall short by SCREEN_LEAN of the height. */
ALWAYS_INLINE floats screen_extent(const screen_cone *cone, floats radial, floats axial) {
    floats lean = floats_fuse(radial, floats_of(cone->sine), (axial - SCREEN_LEAN) * cone->cosine);
    float length = cone->side_end - cone->side_start;
    floats extent = floats_fuse(radial, floats_of(cone->near_radius), axial * cone->near_height) +
                    floats_where(lean > 0, lean * length);
    if (cone->range > 0) {
        extent = floats_select(radial * cone->rim_cosine <= axial * cone->rim_sine,
                               floats_of(cone->range * LONGEST_NORMAL), extent);
    }
    return extent;
}

#endif
