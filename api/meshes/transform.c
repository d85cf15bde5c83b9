#include "meshes/transform.h"

#include <math.h>

/* Inverting a matrix in single precision leaves this much in its last row. */
static const double ROUNDING = 1e-5;

bool transform_from_matrix(const double matrix[16], transform *map) {
    bool is_affine = true;
    for (int column = 0; column < 4; column++) {
        for (int row = 0; row < 3; row++) {
            map->rows[row][column] = matrix[4 * column + row];
        }
        is_affine = is_affine && fabs(matrix[4 * column + 3] - (column == 3)) <= ROUNDING;
    }
    return is_affine;
}

bool transform_from_parts(const double translation[3], const double rotation[4],
                          const double scale[3], transform *map) {
    const double x = rotation[0], y = rotation[1], z = rotation[2], w = rotation[3];
    const double square = x * x + y * y + z * z + w * w;
    if (!isnormal(square)) {
        return false;
    }
    /* In this form a quarter turn about an axis comes out exact. */
    const double turn[3][3] = {
        {(w * w + x * x) - (y * y + z * z), 2 * (x * y - w * z), 2 * (x * z + w * y)},
        {2 * (x * y + w * z), (w * w + y * y) - (x * x + z * z), 2 * (y * z - w * x)},
        {2 * (x * z - w * y), 2 * (y * z + w * x), (w * w + z * z) - (x * x + y * y)}};
    for (int row = 0; row < 3; row++) {
        for (int column = 0; column < 3; column++) {
            map->rows[row][column] = turn[row][column] / square * scale[column];
        }
        map->rows[row][3] = translation[row];
    }
    return true;
}

bool is_unmoved(const transform *map) {
    bool is_same = true;
    for (int i = 0; i < 12; i++) {
        is_same = is_same && map->rows[i / 4][i % 4] == UNMOVED.rows[i / 4][i % 4];
    }
    return is_same;
}

transform composed(const transform *outer, const transform *inner) {
    transform map;
    for (int row = 0; row < 3; row++) {
        const double *by = outer->rows[row];
        for (int column = 0; column < 4; column++) {
            map.rows[row][column] = by[0] * inner->rows[0][column] +
                                    by[1] * inner->rows[1][column] + by[2] * inner->rows[2][column];
        }
        map.rows[row][3] += by[3];
    }
    return map;
}
