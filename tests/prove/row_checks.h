/* The row functions must give the pair query's bits. */
#ifndef TESTS_PROVE_ROW_CHECKS_H
#define TESTS_PROVE_ROW_CHECKS_H

#include "scenes.h"

typedef enum {
    CHECK_INTERSECT_ROWS = 1,
    CHECK_DISTANCE_ROWS = 2,
    CHECK_CROSS_ROWS = 4,
    CHECK_CONTAINS_ROWS = 8,
    CHECK_NEAREST_ROWS = 16
} row_check;

/* Asks about the scene's shape and variations of it, and writes how many rows that made. On a
 * fault, leaves that row's shape in `pair`. */
const char *rows_fault(rng *random, scene *pair, scene_family family, unsigned checks,
                       size_t *count);

#endif
