/* Prints a hash of many answers, for comparing builds on different processors. The scenes use no
 * library function but sqrt, so that they are the same everywhere. */
#include "rows.h"

enum { CONES = 200, ROWS = 1000 };

static uint64_t hash = 0xCBF29CE484222325U;

/* FNV-1a. */
static void absorb(const void *data, size_t size) {
    for (size_t i = 0; i < size; i++) {
        hash = (hash ^ ((const unsigned char *)data)[i]) * 0x100000001B3U;
    }
}

int main(void) {
    rng random = {1};
    for (int i = 0; i < CONES; i++) {
        cq_cone cone;
        vec start = uniform_vec(&random, -1, 1), end = uniform_vec(&random, -2, 2);
        require_ok(cq_cone_from_ends(&cone, start, end, i % 3, uniform(&random, 0, 2)));
        if (i % 2) {
            require_ok(cq_cone_from_angle(&cone, start, end, uniform(&random, 0.1, 1.5), 0, 3));
        }
        cq_shape_kind kind = (cq_shape_kind)(i % SCENE_KINDS);
        double *rows = random_rows(&random, kind, i % 5 ? FAMILY_SCATTERED : FAMILY_LATTICE, ROWS);
        uint8_t overlaps[ROWS];
        double numbers[2 * ROWS];
        cq_intersect_rows(&cone, kind, rows, ROWS, overlaps);
        absorb(overlaps, sizeof overlaps);
        cq_distance_rows(&cone, kind, rows, ROWS, numbers);
        absorb(numbers, sizeof numbers / 2);
        cq_cross_rows(&cone, kind, rows, ROWS, numbers);
        absorb(numbers, sizeof numbers);
        free(rows);
    }
    printf("%016llx %s\n", (unsigned long long)hash, cq_instruction_set());
    return 0;
}
