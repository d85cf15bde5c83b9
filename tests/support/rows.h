/* Shapes as rows of doubles. */
#ifndef TESTS_ROWS_H
#define TESTS_ROWS_H

#include "scenes.h"

#include <stdlib.h>
#include <string.h>

/* Every shape with a row form keeps its numbers in the row's order. */
static inline void store_row(const cq_shape *shape, double *row) {
    memcpy(row, &shape->box, cq_row_columns(shape->kind) * sizeof *row);
}

/* Shapes strewn around the origin; the caller frees them. */
static inline double *random_rows(rng *random, cq_shape_kind kind, scene_family family,
                                  size_t count) {
    size_t columns = cq_row_columns(kind);
    double *rows = malloc(count * columns * sizeof *rows + !count);
    for (size_t i = 0; i < count; i++) {
        scene pair = blind_scene(random, kind, family);
        store_row(&pair.shape, rows + i * columns);
    }
    return rows;
}

#endif
