/* Every query of a scene must give what the pair queries give over all of its shapes. */
#include "scene/screens.h" /* first, since it names parameters as the tests name a type */

#include "brute_force_driver.h"
#include "fixtures.h"
#include "rows.h"
#include "sensor_scenes.h"

#include <pthread.h>

/* The AVX-512 screens' source and width without its instructions. */
extern const screen_set cq_screens_wide;

enum { MOST = 1200, MOST_IGNORED = 4 };

typedef struct {
    cq_shape shapes[MOST];
    double rows[MOST * 15];
    uint32_t corners[MOST * 3];
    size_t count;
    cq_scene *scene;
} sample;

typedef enum { FROM_SHAPES, FROM_ROWS, FROM_MESH } source;

static void make_scene(sample *made, source from) {
    cq_shape_kind kind = made->shapes[0].kind;
    size_t count = made->count, columns = cq_row_columns(kind);
    if (from == FROM_SHAPES || columns == 0) {
        require_ok(cq_scene_from_shapes(&made->scene, made->shapes, count));
        return;
    }
    bool is_mesh = from == FROM_MESH && kind == CQ_TRIANGLE;
    for (size_t i = 0; i < count; i++) {
        size_t place = is_mesh ? count - 1 - i : i;
        store_row(&made->shapes[i], made->rows + place * columns);
        for (size_t corner = 0; corner < 3; corner++) {
            made->corners[3 * i + corner] = (uint32_t)(3 * place + corner);
        }
    }
    require_ok(is_mesh ? cq_scene_from_mesh(&made->scene, (const vec *)made->rows, 3 * count,
                                            made->corners, count, NULL)
                       : cq_scene_from_rows(&made->scene, kind, made->rows, count, NULL));
}

/* Some stretches are empty, some meet, and the last may run past the end. */
static size_t random_stretches(rng *random, size_t count, cq_stretch stretches[MOST_IGNORED]) {
    size_t made = chance(random, 0.5) ? 0 : 1 + (size_t)below(random, MOST_IGNORED);
    for (size_t i = 0, next = 0; i < made; i++) {
        next += chance(random, 0.3) ? 0 : (size_t)below(random, (int)count / 3 + 1);
        stretches[i] = (cq_stretch){next, (size_t)below(random, (int)count / 2 + 2)};
        next += stretches[i].count;
    }
    return made;
}

/* Each set of screens takes its turn. */
static void pick_screens(rng *random, cq_scene *tree) {
    const kernel_set *const *kernels = cq_usable_kernels();
    for (int skipped = below(random, 4); skipped > 0 && *kernels; skipped--) {
        kernels++;
    }
    tree->screens = *kernels ? FOR_WIDTH_OF(*kernels, cq_screens) : &cq_screens_wide;
}

/* The margin and the motion are often just what takes the shape `own` to the cone. */
static void ask_everything(rng *random, const sample *made, const scene *own, double scale,
                           bool sweeps, scene_tally *tally) {
    cq_stretch ignored[MOST_IGNORED];
    cq_separation apart = {0};
    (void)cq_distance(&own->cone, &own->shape, &apart);
    bool is_aimed = apart.distance > 0 && chance(random, 0.6);
    scene_question question = {
        .cone = &own->cone,
        .view = {made->scene, ignored, random_stretches(random, made->count, ignored)},
        .shapes = made->shapes,
        .margin = is_aimed ? apart.distance : scale * log_uniform(random, -2, 0),
        .velocity = is_aimed ? vec_negate(apart.normal) : random_direction(random),
        .max_time = chance(random, 0.6) ? INFINITY
                    : is_aimed          ? apart.distance
                                        : scale};
    question.velocity = vec_scale(question.velocity, chance(random, 0.1)   ? 0
                                                     : chance(random, 0.5) ? 1
                                                                           : 30);
    pick_screens(random, made->scene);
    const char *fault = scene_fault(&question, tally);
    fault = fault || !sweeps ? fault : scene_sweep_fault(&question, tally);
    EXPECT(!fault, "%s, of %zu shapes with margin %.17g: %s", fault, made->count, question.margin,
           sweep_json(own, question.velocity, question.max_time));
}

/* Each cone's own shape is at a chosen gap from it, so some are on the very edge of touching. */
REPEATED_TEST(every_kind_equals_the_pair_queries, FAMILIES) {
    static const size_t COUNTS[] = {0, 1, 1, 2, 5, 9, 26, 120};
    enum { SIZES = sizeof COUNTS / sizeof *COUNTS, CONES = 5, MIXED = SCENE_KINDS };
    static sample made;
    static scene pairs[MOST];
    rng random = {test_seed(_i)};
    scene_tally tally = {0};
    for (int round = 0; round < scaled(SIZES * (MIXED + 2)); round++) {
        int kind = round / SIZES % (MIXED + 2);
        made.count = COUNTS[round % SIZES];
        for (size_t i = 0; i <= made.count; i++) {
            cq_shape_kind own = kind < MIXED    ? scene_kind(kind)
                                : kind == MIXED ? scene_kind(below(&random, SCENE_KINDS))
                                                : BOUNDED_KINDS[below(&random, BOUNDED_COUNT)];
            pairs[i] = any_scene(&random, own, (scene_family)_i);
            made.shapes[i] = pairs[i].shape;
        }
        make_scene(&made, kind >= MIXED ? FROM_SHAPES : (source)below(&random, 3));
        for (size_t i = 0; i < CONES; i++) {
            ask_everything(&random, &made, &pairs[i % (made.count + !made.count)], 1, true, &tally);
        }
        cq_scene_destroy(made.scene);
    }
    EXPECT_MIXED(tally.touching, tally.asked, 0.1);
    EXPECT_MIXED(tally.widened_by_margin, tally.asked, 0.1);
    EXPECT_MIXED(tally.met_later, tally.swept, 0.05);
}

REPEATED_TEST(so_it_does_with_sensor_cones, FAMILIES) {
    static const size_t COUNTS[] = {1, 9, 40};
    enum { SIZES = sizeof COUNTS / sizeof *COUNTS, MIXED = SCENE_KINDS };
    static sample made;
    static scene pairs[MOST];
    rng random = {test_seed(_i)};
    scene_tally tally = {0};
    for (int round = 0; round < scaled(SIZES * (MIXED + 1)); round++) {
        int kind = round / SIZES % (MIXED + 1);
        made.count = COUNTS[round % SIZES];
        for (size_t i = 0; i < made.count; i++) {
            cq_shape_kind own = scene_kind(kind < MIXED ? kind : below(&random, CQ_CONE));
            pairs[i] =
                sensor_scene(&random, (cone_form_family)(1 + (i + (size_t)round) % (FORMS - 1)),
                             own, (scene_family)_i);
            made.shapes[i] = pairs[i].shape;
            made.shapes[i].kind = own == CQ_PLANE && chance(&random, 0.2) ? CQ_HALF_SPACE : own;
        }
        make_scene(&made, kind == MIXED ? FROM_SHAPES : (source)below(&random, 3));
        for (size_t i = 0; i < FORMS - 1; i++) {
            ask_everything(&random, &made, &pairs[i % made.count], 1, true, &tally);
        }
        cq_scene_destroy(made.scene);
    }
    EXPECT_MIXED(tally.touching, tally.asked, 0.1);
    EXPECT_MIXED(tally.widened_by_margin, tally.asked, 0.05);
}

typedef enum { SMOOTH, FLAT, SLIVERS, DEGENERATE, DUPLICATES, ONE_HUGE, OUTLIER, LAYOUTS } layout;

enum { GRID = 24 };

static vec on_sheet(size_t column, size_t row, layout style) {
    double x = (double)column / 8 - 1.5, y = (double)row / 8 - 1.5;
    return (vec){x, y, style == FLAT ? 0 : sin(2 * x) * cos(3 * y) / 2};
}

static void lay_triangle(rng *random, size_t index, layout style, vec corners[3]) {
    size_t cell = (style == DUPLICATES ? index % 5 * 201 : index) / 2;
    size_t column = cell % GRID, row = cell / GRID;
    corners[0] = on_sheet(column, row, style);
    corners[1] = on_sheet(column + index % 2, row + !(index % 2), style);
    corners[2] = on_sheet(column + 1, row + 1, style);
    if (style == SLIVERS) {
        corners[1] = vec_along(corners[0], log_uniform(random, -15, -2), random_direction(random));
        corners[2] = vec_along(corners[0], log_uniform(random, -1, 0.5), random_direction(random));
    } else if (style == DEGENERATE) {
        corners[1] = index % 3 ? corners[0] : vec_scale(vec_add(corners[0], corners[2]), 0.5);
        corners[2] = index % 3 == 1 ? corners[0] : corners[2];
    }
    for (int i = 0; i < 3 && index == 77 && style >= ONE_HUGE; i++) {
        vec far = style == ONE_HUGE ? (vec){i ? 1e6 : -1e6, 1e6 * (i % 2 ? -i : i), -1}
                                    : (vec){1e9, 0, 0};
        corners[i] = vec_add(corners[i], far);
    }
}

/* Of every form, and from needles to nearly flat. Half are upright on the sheet's own grid. */
static scene cone_near_sheet(rng *random) {
    static const double ANGLES[] = {1e-9, 0.05, 0.3, M_PI / 4, 1.2, M_PI / 2 - 1e-7};
    bool is_upright = chance(random, 0.5), is_distant = chance(random, 0.15);
    vec target = is_upright
                     ? on_sheet((size_t)below(random, GRID), (size_t)below(random, GRID), FLAT)
                     : uniform_vec(random, -2, 2);
    vec axis = is_upright ? UP : random_direction(random);
    double back = is_distant ? 1e7 : below(random, 6) - 1,
           length = greater(back, 0) + 0.25 * (below(random, 12) - 6);
    length = greater(length, 0.25);
    int form = below(random, 5);
    cone_spec spec = {.by_ends = form == 0,
                      .origin = vec_along(target, -back, axis),
                      .axis = axis,
                      .half_angle = is_distant ? 5e-8 : ANGLES[below(random, 6)],
                      .min_height = chance(random, 0.3) ? length / 2 : 0,
                      .max_height = form < 3 ? length : INFINITY,
                      .range = form == 3 ? length : 0,
                      .start_radius = 0.5 * below(random, 3),
                      .end_radius = 0.5 * below(random, 3)};
    spec.end = vec_along(spec.origin, length, axis);
    scene pair = {.spec = spec, .shape = {.kind = CQ_POINT}};
    prepare_cone(&pair);
    return pair;
}

static const struct {
    double scale;
    vec shift;
} PLACES[] = {
    {1, {0, 0, 0}}, {1, {4.2e6, -1.1e6, 4.7e6}}, {0x1p-300, {0, 0, 0}}, {0x1p120, {-1e37, 0, 0}}};

enum { PLACE_COUNT = sizeof PLACES / sizeof *PLACES };

static void lay_sheet(rng *random, sample *made, layout style, cq_shape_kind kind, int place) {
    made->count = 2 * GRID * GRID;
    for (size_t i = 0; i < made->count; i++) {
        vec corners[3];
        cq_shape shape;
        lay_triangle(random, i, style, corners);
        corners[1].x = kind == CQ_SPHERE ? 0.0625 : corners[1].x;
        require_ok(cq_shape_from_row(&shape, kind, corners));
        made->shapes[i] = moved_shape(&shape, PLACES[place].scale, UNTURNED, PLACES[place].shift);
    }
}

REPEATED_TEST(meshes_and_clouds_equal_the_pair_queries, LAYOUTS) {
    static const cq_shape_kind KINDS[] = {CQ_TRIANGLE, CQ_TRIANGLE, CQ_POINT, CQ_SPHERE};
    static sample made;
    rng random = {test_seed(_i)};
    scene_tally tally = {0};
    for (int round = 0; round < scaled(4 * PLACE_COUNT); round++) {
        int place = round / 4 % PLACE_COUNT;
        lay_sheet(&random, &made, (layout)_i, KINDS[round % 4], place);
        make_scene(&made, round % 4 ? FROM_ROWS : FROM_MESH);
        for (int i = 0; i < 10; i++) {
            scene own = cone_near_sheet(&random);
            if (i >= 8 && !own.spec.by_ends) {
                own.spec =
                    reformed(&random, &own.spec, (cone_form_family)(1 + below(&random, FORMS - 1)),
                             FAMILY_SCATTERED);
            }
            own = moved_scene(&own, PLACES[place].scale, UNTURNED, PLACES[place].shift);
            own.shape = made.shapes[below(&random, (int)made.count)];
            ask_everything(&random, &made, &own, PLACES[place].scale, i % 2, &tally);
        }
        cq_scene_destroy(made.scene);
    }
    EXPECT_MIXED(tally.touching, tally.asked, 0.1);
    EXPECT_MIXED(tally.with_any_inside, tally.asked, 0.05);
    EXPECT_MIXED(tally.widened_by_margin, tally.asked, 0.1);
    EXPECT_MIXED(tally.met_later, tally.swept, 0.05);
}

TEST(one_corner_decides_whether_a_mesh_is_contained) {
    static sample made;
    rng random = {test_seed(0)};
    scene_tally tally = {0};
    lay_sheet(&random, &made, FLAT, CQ_TRIANGLE, 0);
    made.shapes[500].triangle[1] = (vec){3, 0, 0};
    make_scene(&made, FROM_MESH);
    for (int i = 0; i < 40; i++) {
        double miss = i % 4 ? (i % 2 ? 1 : -1) * log_uniform(&random, -14, -9) : 0;
        scene own = {.spec = {.origin = {0, 0, miss - 3},
                              .axis = UP,
                              .half_angle = M_PI / 4,
                              .max_height = 4},
                     .shape = made.shapes[500]};
        prepare_cone(&own);
        ask_everything(&random, &made, &own, 1, false, &tally);
    }
    EXPECT_MIXED(tally.wholly_inside, tally.asked, 0.05);
    cq_scene_destroy(made.scene);
}

static void *find_fault(void *question) {
    scene_tally tally = {0};
    const char *fault = scene_fault(question, &tally);
    return (void *)(fault ? fault : scene_sweep_fault(question, &tally));
}

TEST(threads_may_share_a_scene) {
    enum { THREADS = 4 };
    static sample made;
    lay_sheet(&(rng){1}, &made, SMOOTH, CQ_TRIANGLE, 0);
    make_scene(&made, FROM_MESH);
    cq_cone cone = upright_cone(60, 0.25, 2);
    scene_question question = {&cone, {.scene = made.scene}, made.shapes, 0.1, {1, 0, 1}, 2};
    pthread_t threads[THREADS];
    for (int i = 0; i < THREADS; i++) {
        pthread_create(&threads[i], NULL, find_fault, &question);
    }
    for (int i = 0; i < THREADS; i++) {
        void *fault;
        pthread_join(threads[i], &fault);
        EXPECT(!fault, "%s", (const char *)fault);
    }
    cq_scene_destroy(made.scene);
}
