/* A second look, in doubles, at the triangles that floats left open. Many of those just touch, as a
 * floor does that a cone stands on. */
#ifndef ENGINE_ROWS_TRIANGLE_CONTACTS_H
#define ENGINE_ROWS_TRIANGLE_CONTACTS_H

#include "distance/triangle_guess.h"
#include "rows/open_rows.h"

/* Returns those of the open rows that surely touch. They must be valid. */
static row_set touching_triangles(const cq_cone *cone, const char *rows, row_set open) {
    row_set touching = 0;
    while (open) {
        unsigned taken[LANES];
        vec given[3][LANES];
        for (size_t lane = 0; lane < LANES; lane++, open &= open - 1) {
            taken[lane] = open ? first_of(open) : taken[0];
            for (size_t i = 0; i < 3; i++) {
                memcpy(&given[i][lane], rows + (3 * taken[lane] + i) * sizeof(vec), sizeof(vec));
            }
        }
        vec_lanes corners[3];
        lanes square = {0};
        for (size_t i = 0; i < 3; i++) {
            corners[i] = vec_lanes_from(given[i], cone->origin);
            square = lanes_greater(lanes_dot(corners[i], corners[i]), square);
        }
        lanes size = lanes_sqrt(square);
        /* The caps move out a little, to take in a triangle that lies in one. */
        lanes distance =
            guess_deepest(cone, corners, 0, EDGE_PRECISION_PER_SIZE / 4 * size).best.distance;
        unsigned touches =
            lanes_bits(distance + distance <= TOUCH_PER_SIZE * size + cone->touch_floor);
        for (size_t lane = 0; lane < LANES; lane++) {
            touching |= (row_set)(touches >> lane & 1) << taken[lane];
        }
    }
    return touching;
}

#endif
