/* A first look at point and sphere rows in single precision, which has twice the lanes. It answers
 * only where the gap is far larger than its own rounding, so its yes or no is the pair query's. */
#ifndef ENGINE_ROWS_FLOAT_SCREEN_H
#define ENGINE_ROWS_FLOAT_SCREEN_H

#include "math/float_lanes.h"

enum { FLOAT_LANES = 2 * LANES, SCREEN_GROUPS = 128 / FLOAT_LANES };

/* Some 60 roundings of a float, squared; about ten are made. */
static const float SCREEN_DOUBT_PER_SQUARE = 4e-6F * 4e-6F;

/* Between these sizes, no square leaves a float's range. */
static const double SCREEN_LEAST_SIZE = 1e-17, SCREEN_MOST_SIZE = 1e17;

typedef struct {
    double_quad origin;
    float basis[3][3];
    float near_height, far_height;
    float side_start, side_end; /* measured along the side */
    float sine, cosine, side_offset;
    float least_doubt;
    float range, rim_sine, rim_cosine; /* of the dome, if the range is not 0 */
} screen_cone;

ALWAYS_INLINE screen_cone screen_cone_from(const cq_cone *cone) {
    double least_gap = 2 * cone->touch_floor + SCREEN_LEAST_SIZE;
    bool fits = cone->near_height + cone->near_radius < SCREEN_MOST_SIZE;
    screen_cone made = {
        .origin = {cone->origin.x, cone->origin.y, cone->origin.z, 0},
        .near_height = (float)cone->near_height,
        .far_height = (float)cone->far_height,
        .side_start = (float)(cone->near_height * cone->cosine + cone->near_radius * cone->sine),
        .side_end = (float)(cone->far_height * cone->cosine + cone->far_radius * cone->sine),
        .sine = (float)cone->sine,
        .cosine = (float)cone->cosine,
        .side_offset = (float)cone->side_offset,
        .least_doubt = fits ? (float)(least_gap * least_gap) : INFINITY,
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

ALWAYS_INLINE void load_screen_rows(const screen_cone *cone, const char *rows, size_t columns,
                                    size_t groups, floats offsets[SCREEN_GROUPS][4]) {
    size_t stride = columns * sizeof(double);
    for (size_t group = 0; group < groups; group++) {
        load_float_columns(rows + group * FLOAT_LANES * stride, stride, &cone->origin,
                           offsets[group]);
    }
}

/* The square of a gap that is too small to trust, given that of the row's size. */
ALWAYS_INLINE floats screen_doubt(const screen_cone *cone, floats square) {
    return floats_fuse(square, floats_of(SCREEN_DOUBT_PER_SQUARE), floats_of(cone->least_doubt));
}

/* Reads up to SCREEN_GROUPS groups of rows, and for points one number more. False if any row is in
 * doubt. The work is cut into passes because the processor cannot overlap whole rows' long chains
 * of operations. */
ALWAYS_INLINE bool screen_rows(const screen_cone *cone, const char *rows, size_t columns,
                               size_t groups, uint8_t *intersects) {
    const floats zero = {0};
    floats heights[SCREEN_GROUPS], radii[SCREEN_GROUPS], sizes[SCREEN_GROUPS];
    floats doubts[SCREEN_GROUPS];
    floats offsets[SCREEN_GROUPS][4];
    load_screen_rows(cone, rows, columns, groups, offsets);

    for (size_t group = 0; group < groups; group++) {
        floats across = screen_project(offsets[group], cone->basis[0]);
        floats aside = screen_project(offsets[group], cone->basis[1]);
        floats height = screen_project(offsets[group], cone->basis[2]);
        floats size = columns == 4 ? offsets[group][3] : zero;
        floats square = floats_fuse(across, across, aside * aside);
        heights[group] = height;
        radii[group] = floats_sqrt(square);
        sizes[group] = size;
        doubts[group] =
            screen_doubt(cone, floats_fuse(height, height, floats_fuse(size, size, square)));
    }

    /* Where `outwards` is positive the side or a rim is nearest; elsewhere a plane or the dome. */
    floats squares[SCREEN_GROUPS], planes[SCREEN_GROUPS], outwards[SCREEN_GROUPS];
    const floats sine = floats_of(cone->sine), cosine = floats_of(cone->cosine);
    float_mask certain = zero == 0;
    float_mask hits[SCREEN_GROUPS];
    for (size_t group = 0; group < groups; group++) {
        floats height = heights[group], radius = radii[group];
        floats side =
            floats_fuse(radius, cosine, floats_fuse(height, -sine, floats_of(-cone->side_offset)));
        floats along = floats_fuse(radius, sine, height * cosine);
        floats past = along - floats_lesser(floats_greater(along, floats_of(cone->side_start)),
                                            floats_of(cone->side_end));
        outwards[group] = floats_fuse(side, cosine, past * sine);
        squares[group] = floats_fuse(side, side, past * past);
        floats above = height - cone->far_height;
        if (cone->range > 0) {
            above = floats_sqrt(floats_fuse(radius, radius, height * height)) - cone->range;
            outwards[group] =
                floats_lesser(outwards[group], radius * cone->rim_cosine - height * cone->rim_sine);
        }
        planes[group] = floats_greater(side, floats_greater(cone->near_height - height, above));
    }

    for (size_t group = 0; group < groups; group++) {
        floats gap =
            floats_select(outwards[group] > 0, floats_sqrt(squares[group]), planes[group]) -
            sizes[group];
        /* Only sign bits count here; the radius's own catches one too small for a float. */
        certain &= (gap * gap > doubts[group]) & ~(float_mask)sizes[group];
        hits[group] = (float_mask)gap;
    }
    store_sign_bits(hits, groups, intersects);
    return all_signs_set(certain);
}

#endif
