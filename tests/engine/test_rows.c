/* Every path through the row functions must give the pair query's bits. */
#include "fixtures.h"
#include "rows.h"
#include "rows/kernels.h"
#include "sensor_scenes.h"

/* The AVX-512 kernel's source and width without its instructions, so that any processor can run it.
 */
extern const kernel_set cq_kernels_wide;

enum { ROWS = 700 };

static bool same_answers(const scene *one, bool is_valid, bool overlaps, double distance,
                         const double ends[2]) {
    cq_separation apart = {.distance = NAN};
    cq_crossing crossing = {.enter.t = NAN, .exit.t = NAN};
    if (is_valid) {
        (void)cq_distance(&one->cone, &one->shape, &apart);
        (void)cq_cross(&one->cone, &one->shape, &crossing);
    }
    return overlaps == (is_valid && intersects(&one->cone, &one->shape)) &&
           same_bits(distance, apart.distance) && same_bits(ends[0], crossing.enter.t) &&
           same_bits(ends[1], crossing.exit.t);
}

static size_t compare_with_pairs(const kernel_set *kernels, const scene *pair, const double *rows,
                                 size_t count) {
    cq_shape_kind kind = pair->shape.kind;
    size_t columns = cq_row_columns(kind), size = count * columns * sizeof *rows, hits = 0, bad = 0;
    /* Misaligned, and ending with the block, so that a sanitizer sees any read past the end. */
    char *block = malloc(size + 1);
    memcpy(block + 1, rows, size);
    uint8_t overlaps[ROWS];
    double distances[ROWS], ends[ROWS][2];
    const cq_row_faults faults[] = {
        cq_answer_rows(kernels, ROWS_INTERSECT, &pair->cone, kind, block + 1, count, overlaps),
        cq_answer_rows(kernels, ROWS_DISTANCE, &pair->cone, kind, block + 1, count, distances),
        cq_answer_rows(kernels, ROWS_CROSS, &pair->cone, kind, block + 1, count, ends)};
    const cq_row_faults *measured = &faults[kind == CQ_LINE || kind == CQ_RAY ? 2 : 1];
    free(block);
    for (size_t i = 0; i < count; i++) {
        scene one = *pair;
        bool is_valid = cq_shape_from_row(&one.shape, kind, rows + i * columns) == CQ_OK;
        EXPECT(same_answers(&one, is_valid, overlaps[i], distances[i], ends[i]),
               "%s, row %zu: %d, %.17g, and %.17g to %.17g: %s", kernels->name, i, overlaps[i],
               distances[i], ends[i][0], ends[i][1], scene_json(&one));
        EXPECT(is_valid || bad++ > 0 || (faults[0].first == i && measured->first == i), "row %zu",
               i);
        hits += overlaps[i];
    }
    EXPECT(faults[0].count == bad && measured->count == bad, "%zu bad rows", bad);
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

static const cq_shape_kind BLOCK_KINDS[] = {CQ_BOX,  CQ_TRIANGLE, CQ_CAPSULE,
                                            CQ_LINE, CQ_RAY,      CQ_SEGMENT};

enum { BLOCK_KIND_COUNT = sizeof BLOCK_KINDS / sizeof *BLOCK_KINDS, FEW_ROWS = 150 };

/* Copies of a scene's shape, moved from where it touches, if it is solid, by any amount. */
static void jostle_rows(rng *random, const scene *pair, double *rows) {
    cq_separation found = {0};
    (void)cq_distance(&pair->cone, &pair->shape, &found);
    cq_shape first;
    require_ok(cq_shape_from_row(&first, CQ_POINT, &pair->shape.box));
    double size = vec_length(vec_sub(first.sphere.center, pair->spec.origin));
    for (size_t i = 0; i < FEW_ROWS; i++) {
        double spread = size * (i % 2 ? log_uniform(random, -16, 0) : 0.5);
        vec shift =
            vec_along(vec_scale(found.normal, -found.distance), spread, uniform_vec(random, -1, 1));
        cq_shape moved = moved_shape(&pair->shape, 1, UNTURNED, shift);
        store_row(&moved, rows + i * cq_row_columns(moved.kind));
    }
}

REPEATED_TEST(and_so_do_those_of_solids_and_lines, BLOCK_KIND_COUNT) {
    rng random = {test_seed(_i)};
    size_t hits = 0, total = 0;
    for (int i = 0; i < scaled(12 * FAMILIES); i++) {
        scene pair = any_scene(&random, BLOCK_KINDS[_i], (scene_family)(i % FAMILIES));
        double rows[FEW_ROWS * 15];
        jostle_rows(&random, &pair, rows);
        size_t count = (size_t)below(&random, FEW_ROWS + 1);
        hits += compare_on_every_path(&pair, rows, count);
        total += count;
    }
    EXPECT_MIXED((double)hits, (double)total, 0.1);
}

/* Else the tests above would only compare the pair query with itself. */
TABLE_TEST(the_kernels_leave_few_rows, BLOCK_KINDS) {
    cq_shape_kind kind = BLOCK_KINDS[_i];
    bool is_straight = kind >= CQ_LINE && kind <= CQ_SEGMENT;
    const kernel_set *kernels = *cq_usable_kernels();
    rng random = {test_seed(_i)};
    int screened = 0, measured = 0, total = 0;
    for (; total < 100 * BLOCK_ROWS; total += BLOCK_ROWS) {
        cq_cone cone = blind_scene(&random, kind, FAMILY_SCATTERED).cone;
        double *rows = random_rows(&random, kind, FAMILY_SCATTERED, BLOCK_ROWS),
               numbers[2 * BLOCK_ROWS];
        const char *bytes = (const char *)rows;
        screened +=
            __builtin_popcountll((is_straight ? kernels->screen_lines : kernels->screen_solids)(
                &cone, kind, bytes, BLOCK_ROWS, &(row_set){0}));
        if (is_straight || kind == CQ_BOX) {
            measured +=
                __builtin_popcountll((is_straight ? kernels->cross_lines : kernels->measure_boxes)(
                    &cone, kind, bytes, BLOCK_ROWS, numbers));
        }
        free(rows);
    }
    ck_assert_int_gt(screened, total * 9 / 10);
    ck_assert(measured > total * 9 / 10 || !(is_straight || kind == CQ_BOX));
}

/* As files hold them: in floats, to a few decimals, of any length, or too far out of square. */
TEST(rough_box_axes_are_squared_as_the_pair_query_does) {
    rng random = {test_seed(0)};
    size_t hits = 0, total = 0;
    for (int i = 0; i < scaled(24); i++, total += FEW_ROWS) {
        scene pair = blind_scene(&random, CQ_BOX, FAMILY_SCATTERED);
        double *rows = random_rows(&random, CQ_BOX, FAMILY_SCATTERED, FEW_ROWS);
        for (double *row = rows; row < rows + 15 * FEW_ROWS; row += 15) {
            double error = log_uniform(&random, -17, -2), length = chance(&random, 0.1) ? 3 : 1;
            for (int column = 3; column < 12; column++) {
                row[column] = i % 2 ? (float)row[column]
                                    : length * row[column] + uniform(&random, -error, error);
            }
        }
        hits += compare_on_every_path(&pair, rows, FEW_ROWS);
        free(rows);
    }
    EXPECT_MIXED((double)hits, (double)total, 0.1);
}

/* Its side leans less than a float can tell from its cap. */
TEST(a_nearly_flat_cone_is_as_thick_to_the_screen) {
    for (int exponent = 1; exponent < 50; exponent++) {
        scene pair = {.shape.kind = CQ_CAPSULE};
        require_ok(cq_cone_from_radius(&pair.cone, ORIGIN, UP, pow(10, exponent), 0, 1));
        double rows[KERNEL_GROUP][7];
        for (int i = 0; i < KERNEL_GROUP; i++) {
            memcpy(rows[i], (double[]){1, 2, 9, 3, 1, i % 2 ? 0.9 : 1.1, 0}, sizeof rows[i]);
        }
        ck_assert_uint_eq(compare_on_every_path(&pair, rows[0], KERNEL_GROUP), KERNEL_GROUP / 2);
    }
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
    for (int i = 0; i < 8 * 5; i++) {
        cq_shape_kind kind = (cq_shape_kind)(i % 8);
        scene pair = kind <= CQ_SPHERE
                         ? sensor_scene(&random, (cone_form_family)(i / 8), kind, FAMILY_SCATTERED)
                         : blind_scene(&random, kind, FAMILY_SCATTERED);
        size_t count = kind <= CQ_SPHERE ? ROWS : FEW_ROWS, columns = cq_row_columns(kind);
        double *rows = random_rows(&random, kind, FAMILY_SCATTERED, count);
        for (size_t column = 0; column < columns; column++) {
            rows[(size_t)below(&random, (int)count) * columns + column] = BAD_NUMBERS[_i];
        }
        compare_on_every_path(&pair, rows, count);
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

TABLE_TEST(wild_and_lattice_solids_and_lines, BLOCK_KINDS) {
    rng random = {test_seed(_i)};
    for (int i = 0; i < scaled(60); i++) {
        scene_family family = i % 3 ? FAMILY_WILD : FAMILY_LATTICE;
        scene pair = blind_scene(&random, BLOCK_KINDS[_i], family);
        double *rows = random_rows(&random, BLOCK_KINDS[_i], family, BLOCK_ROWS);
        compare_on_every_path(&pair, rows, BLOCK_ROWS);
        free(rows);
    }
}
