/* A first look at point and sphere rows in single precision, which has twice the lanes. It answers
 * only where the gap is far larger than its own rounding, so its yes or no is the pair query's. */
#ifndef ENGINE_ROWS_FLOAT_SCREEN_H
#define ENGINE_ROWS_FLOAT_SCREEN_H

#include "rows/float_cone.h"

enum { SCREEN_GROUPS = 128 / FLOAT_LANES };

/* Some 60 roundings of a float, squared; about ten are made. */
static const float SCREEN_DOUBT_PER_SQUARE = 4e-6F * 4e-6F;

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
    return floats_fuse(square, floats_of(SCREEN_DOUBT_PER_SQUARE),
                       floats_of(cone->least_gap * cone->least_gap));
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

    floats squares[SCREEN_GROUPS], planes[SCREEN_GROUPS], outwards[SCREEN_GROUPS];
    float_mask certain = zero == 0;
    float_mask hits[SCREEN_GROUPS];
    for (size_t group = 0; group < groups; group++) {
        profile_floats view = view_profile(cone, radii[group], heights[group]);
        outwards[group] = view.outwards;
        squares[group] = floats_fuse(view.side, view.side, view.past * view.past);
        planes[group] = view.planes;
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
