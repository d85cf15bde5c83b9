/* Affine maps of space. */
#ifndef API_MESHES_TRANSFORM_H
#define API_MESHES_TRANSFORM_H

#include <stdbool.h>

typedef struct {
    double rows[3][4];
} transform;

static const transform UNMOVED = {{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}}};

/* From a 4 by 4 matrix, column after column. False if it is not affine. */
bool transform_from_matrix(const double matrix[16], transform *map);

/* Scales, turns, and then moves. The quaternion is x, y, z, w, of any length; false if it is 0. */
bool transform_from_parts(const double translation[3], const double rotation[4],
                          const double scale[3], transform *map);

bool is_unmoved(const transform *map);

/* `inner` first. */
transform composed(const transform *outer, const transform *inner);

static inline void transform_point(const transform *map, const double from[3], double to[3]) {
    const double x = from[0], y = from[1], z = from[2];
    for (int i = 0; i < 3; i++) {
        const double *row = map->rows[i];
        to[i] = row[0] * x + row[1] * y + row[2] * z + row[3];
    }
}

#endif
