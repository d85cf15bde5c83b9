/* Every path through the row functions must give the pair query's bits. */
#include "fixtures.h"
#include "rows.h"
#include "rows/kernels.h"
#include "sensor_scenes.h"

/* The AVX-512 kernel's source and width without its instructions, so that any processor can run it.
 */
extern const kernel_set cq_kernels_wide;

enum { ROWS = 700 };

static size_t compare_with_pairs(const kernel_set *kernels, const scene *pair, const double *rows,
                                 size_t count) {
    cq_shape_kind kind = pair->shape.kind;
    size_t columns = cq_row_columns(kind), size = count * columns * sizeof *rows, hits = 0, bad = 0;
    /* Misaligned, and ending with the block, so that a sanitizer sees any read past the end. */
    char *block = malloc(size + 1);
    memcpy(block + 1, rows, size);
    uint8_t overlaps[ROWS];
    double distances[ROWS];
    cq_row_faults faults[] = {
        cq_answer_rows(kernels, ROWS_INTERSECT, &pair->cone, kind, block + 1, count, overlaps),
        cq_answer_rows(kernels, ROWS_DISTANCE, &pair->cone, kind, block + 1, count, distances)};
    free(block);
    for (size_t i = 0; i < count; i++) {
        scene one = *pair;
        bool is_valid = cq_shape_from_row(&one.shape, kind, rows + i * columns) == CQ_OK;
        double wanted = is_valid ? separation_of(&one.cone, &one.shape).distance : NAN;
        EXPECT(same_bits(distances[i], wanted) && overlaps[i] == (wanted == 0),
               "%s, row %zu: %d and %.17g, not %.17g: %s", kernels->name, i, overlaps[i],
               distances[i], wanted, scene_json(&one));
        EXPECT(is_valid || bad++ > 0 || (faults[0].first == i && faults[1].first == i), "row %zu",
               i);
        hits += overlaps[i];
    }
    EXPECT(faults[0].count == bad && faults[1].count == bad, "%zu bad rows", bad);
    return hits;
}

static size_t compare_on_every_path(const scene *pair, const double *rows, size_t count) {
    for (const kernel_set *const *kernels = cq_usable_kernels(); *kernels; kernels++) {
        compare_with_pairs(*kernels, pair, rows, count);
    }
    return compare_with_pairs(&cq_kernels_wide, pair, rows, count);
}

/* Rows around a scene's own shape: spread widely, or within some roundings of touching. */
static void scatter_rows(rng *random, const scene *pair, double *rows) {
    cq_sphere own = pair->shape.sphere;
    cq_separation found = separation_of(&pair->cone, &pair->shape);
    double size = vec_length(vec_sub(own.center, pair->spec.origin)) + own.radius;
    vec touching = vec_along(own.center, -found.distance, found.normal);
    double close_share = chance(random, 0.5) ? 0.01 : 0.5;
    for (size_t i = 0; i < ROWS; i++) {
        double spread = size * (chance(random, close_share) ? log_uniform(random, -14, -4) : 0.5);
        cq_shape moved = pair->shape;
        moved.sphere.center = vec_along(touching, spread, uniform_vec(random, -1, 1));
        store_row(&moved, rows + i * cq_row_columns(moved.kind));
    }
}

REPEATED_TEST(kernels_give_the_pair_querys_bits, 2 * FAMILIES) {
    rng random = {test_seed(_i)};
    size_t hits = 0, total = 0;
    for (int i = 0; i < scaled(60); i++) {
        scene pair = solid_scene(&random, _i % 2 ? CQ_SPHERE : CQ_POINT, (scene_family)(_i / 2));
        double rows[ROWS * 4];
        scatter_rows(&random, &pair, rows);
        size_t count = i % 2 ? 512 : (size_t)below(&random, ROWS + 1);
        hits += compare_on_every_path(&pair, rows, count);
        total += count;
    }
    /* Few points fall inside a needle or a flat cone. */
    EXPECT_MIXED((double)hits, (double)total, 0.001);
}

REPEATED_TEST(so_do_those_of_sensor_cones, (FORMS - 1) * FAMILIES) {
    rng random = {test_seed(_i)};
    size_t hits = 0, total = 0;
    for (int i = 0; i < scaled(16); i++) {
        scene pair = sensor_scene(&random, (cone_form_family)(1 + _i / FAMILIES),
                                  i % 4 ? CQ_POINT : CQ_SPHERE, (scene_family)(_i % FAMILIES));
        double rows[ROWS * 4];
        scatter_rows(&random, &pair, rows);
        size_t count = i % 2 ? 300 : (size_t)below(&random, 300);
        hits += compare_on_every_path(&pair, rows, count);
        total += count;
    }
    EXPECT_MIXED((double)hits, (double)total, 0.001);
}

TEST(contains_and_nearest_rows_give_the_pair_querys_bits) {
    rng random = {test_seed(0)};
    size_t hits = 0, total = 0;
    for (int i = 0; i < 6 * FORMS; i++, total += ROWS) {
        cq_shape_kind kind = (cq_shape_kind[]){CQ_POINT, CQ_SPHERE, CQ_TRIANGLE}[i % 3];
        scene pair = sensor_scene(&random, (cone_form_family)(i % FORMS), kind, FAMILY_SCATTERED);
        double *rows = random_rows(&random, kind, FAMILY_SCATTERED, ROWS), ranges[ROWS];
        uint8_t inside[ROWS];
        ck_assert_uint_eq(cq_nearest_rows(&pair.cone, kind, rows, ROWS, ranges).count, 0);
        ck_assert_uint_eq(cq_contains_rows(&pair.cone, kind, rows, ROWS, inside).count, 0);
        for (size_t row = 0; row < ROWS; row++) {
            cq_reading wanted;
            require_ok(cq_shape_from_row(&pair.shape, kind, rows + row * cq_row_columns(kind)));
            require_ok(cq_nearest(&pair.cone, &pair.shape, &wanted));
            EXPECT(same_bits(ranges[row], wanted.range) &&
                       inside[row] == contains(&pair.cone, &pair.shape),
                   "%s", scene_json(&pair));
            hits += inside[row];
        }
        free(rows);
    }
    EXPECT_MIXED((double)hits, (double)total, 0.02);
}

static const double BAD_NUMBERS[] = {NAN,    -NAN,    INFINITY, -INFINITY, 1.1e50,
                                     -1e300, -1e-300, -0.0,     9e49,      1e30};

TABLE_TEST(odd_numbers_are_judged_as_the_pair_query_does, BAD_NUMBERS) {
    rng random = {test_seed(_i)};
    for (int i = 0; i < 60; i++) {
        cq_shape_kind kind = (cq_shape_kind[]){CQ_POINT, CQ_SPHERE, CQ_BOX}[i % 3];
        scene pair = i % 12 < 2
                         ? sensor_scene(&random, (cone_form_family)(i / 12), kind, FAMILY_SCATTERED)
                         : blind_scene(&random, kind, FAMILY_SCATTERED);
        double *rows = random_rows(&random, kind, FAMILY_SCATTERED, ROWS);
        for (int spoiled = 0; spoiled < 3; spoiled++) {
            rows[below(&random, ROWS * (int)cq_row_columns(kind))] = BAD_NUMBERS[_i];
        }
        compare_on_every_path(&pair, rows, ROWS);
        free(rows);
    }
}

TEST(wild_rows_against_wild_cones) {
    rng random = {test_seed(0)};
    for (int i = 0; i < scaled(300); i++) {
        scene pair = blind_scene(&random, CQ_SPHERE, FAMILY_WILD);
        double *rows = random_rows(&random, CQ_SPHERE, i % 2 ? FAMILY_WILD : FAMILY_SCATTERED, 256);
        compare_on_every_path(&pair, rows, 256);
        free(rows);
    }
}

REPEATED_TEST(crossing_rows_give_the_pair_querys_bits, 3) {
    const cq_shape_kind kind = (cq_shape_kind[]){CQ_LINE, CQ_RAY, CQ_SEGMENT}[_i];
    rng random = {test_seed(_i)};
    cq_cone cone = upright_cone(40, 0, INFINITY);
    double *rows = random_rows(&random, kind, FAMILY_LATTICE, ROWS), ends[ROWS][2];
    ck_assert_uint_eq(cq_cross_rows(&cone, kind, rows, ROWS, ends[0]).count, 0);
    for (size_t i = 0; i < ROWS; i++) {
        cq_shape shape;
        require_ok(cq_shape_from_row(&shape, kind, rows + 6 * i));
        cq_crossing wanted = crossing_of(&cone, &shape);
        EXPECT(same_bits(ends[i][0], wanted.enter.t) && same_bits(ends[i][1], wanted.exit.t),
               "row %zu", i);
    }
    free(rows);
}
