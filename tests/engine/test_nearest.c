#include "fixtures.h"
#include "sensor_scenes.h"

/* Those that a cone which is not convex takes come first, and the second cone last. */
static const cq_shape_kind KINDS[] = {CQ_POINT,   CQ_SPHERE,  CQ_TRIANGLE, CQ_BOX,       CQ_HULL,
                                      CQ_SEGMENT, CQ_CAPSULE, CQ_PLANE,    CQ_ELLIPSOID, CQ_CONE};

static const int KIND_COUNTS[FORMS] = {10, 9, 9, 5, 5};

static scene varied_scene(rng *random, int variant, int turn) {
    cone_form_family form = (cone_form_family)(variant % FORMS);
    return sensor_scene(random, form, KINDS[turn % KIND_COUNTS[form]],
                        (scene_family)(variant / FORMS));
}

REPEATED_TEST(no_search_finds_a_nearer_point, FORMS *FAMILIES) {
    rng random = {test_seed(_i)};
    int count = scaled(_i % FORMS == FORM_PLAIN ? 250 : 60), hits = 0;
    for (int i = 0; i < count; i++) {
        scene pair = varied_scene(&random, _i, i);
        hits += proved_reading(&pair, &random).intersects;
    }
    EXPECT_MIXED(hits, count, 0.03);
}

/* By a gap of at most `allowed`, if there is a distance to tell. */
static bool touches_within(const scene *pair, double range, double allowed) {
    cone_spec spec = pair->spec;
    spec.range = range;
    cq_cone cut;
    cq_separation apart;
    return range > 0 && try_cone(&spec, &cut) == CQ_OK &&
           (intersects(&cut, &pair->shape) ||
            (cq_distance(&cut, &pair->shape, &apart) == CQ_OK && apart.distance <= allowed));
}

/* At a graze, a shape touches well short of where it first goes deep, which the contract allows. */
REPEATED_TEST(a_cone_cut_just_short_misses_and_just_past_hits, FORMS *FAMILIES) {
    rng random = {test_seed(_i)};
    int count = scaled(1200), hits = 0, grazes = 0;
    for (int i = 0; i < count; i++) {
        scene pair = varied_scene(&random, _i, i);
        pair.spec.max_height = INFINITY; /* a cone has a range or a far cap, not both */
        prepare_cone(&pair);
        cq_reading echo;
        require_ok(cq_nearest(&pair.cone, &pair.shape, &echo));
        precise_cone cone = precise_cone_from(&pair.spec);
        double tol = (double)(tolerance_factor(&pair.shape) *
                              contract_tolerance(&cone, greater(size_of(&pair), echo.range)));
        if (!echo.intersects || echo.range + tol > CQ_MAX_MAGNITUDE) {
            continue;
        }
        hits++;
        /* A hull or a second cone may call any gap below its 1000 tol a touch, or not. */
        EXPECT(touches_within(&pair, echo.range + tol, tolerance_factor(&pair.shape) > 1 ? tol : 0),
               "it misses just past %.17g: %s", echo.range, scene_json(&pair));
        scene cut = pair;
        cut.spec.range = echo.range - 4 * tol;
        cut.gap = NAN;
        if (touches_within(&pair, cut.spec.range, 0)) {
            /* Only a graze may, and then nothing there is deep in the whole cone. */
            prepare_cone(&cut);
            cq_reading nearer;
            require_ok(cq_nearest(&cut.cone, &cut.shape, &nearer));
            EXPECT(cone_signed_distance(&cone, relative_to(&cone, nearer.point)) >= -tol,
                   "it hits just short of %.17g: %s", echo.range, scene_json(&pair));
            grazes++;
        }
    }
    ck_assert_int_gt(hits - grazes, count / 20);
}

/* So the closed forms for a triangle agree with the general search. */
REPEATED_TEST(a_triangle_reads_as_the_hull_of_its_corners, FORMS) {
    rng random = {test_seed(_i)};
    int count = scaled(4000), hits = 0;
    for (int i = 0; i < count; i++) {
        scene pair = sensor_scene(&random, (cone_form_family)_i, CQ_TRIANGLE, FAMILY_SCATTERED);
        cq_shape hull = stored_hull(pair.shape.triangle, 3);
        cq_reading own, general;
        require_ok(cq_nearest(&pair.cone, &pair.shape, &own));
        require_ok(cq_nearest(&pair.cone, &hull, &general));
        EXPECT(own.intersects == general.intersects &&
                   !(fabs(own.range - general.range) > 1000 * scene_tolerance(&pair)),
               "%.17g, %.17g: %s", own.range, general.range, scene_json(&pair));
        hits += own.intersects;
    }
    EXPECT_MIXED(hits, count, 0.1);
}

typedef struct {
    cone_spec cone;
    cq_shape shape;
    vec point;
} known_reading;

enum { KNOWN = 8 };

static known_reading known(int index) {
    const cone_spec frustum = {
        .axis = UP, .half_angle = M_PI / 4, .min_height = 1, .max_height = 3};
    const cone_spec sonar = {
        .axis = UP, .half_angle = M_PI / 4, .max_height = INFINITY, .range = 9};
    const cone_spec flat_ellipse = camera(CQ_APERTURE_ELLIPSE, 90, atan(0.5) * (360 / M_PI), 5, 9);
    const vec slant = {0.8, 0, -0.6};
    const known_reading readings[KNOWN] = {
        {frustum, {.kind = CQ_PLANE, .plane = {{7, 0, 3}, UP}}, {0, 0, 3}},
        {frustum, {.kind = CQ_PLANE, .plane = {{7, 0, 1}, UP}}, {0, 0, 1}},
        {frustum, {.kind = CQ_PLANE, .plane = {{0.5, 0, 0}, {1, 0, 0}}}, {0.5, 0, 1}},
        /* Its nearer part is past the far cap. */
        {frustum, {.kind = CQ_SEGMENT, .segment = {{0, 0, 3.1}, {4, 0, 2.9}}}, {2, 0, 3}},
        {frustum, ball_at((vec){0, 0, 1.5}, 4), {0, 0, 1}},
        {sonar, {.kind = CQ_PLANE, .plane = {{0, 0, 1}, slant}}, {-3.0 / 7, 0, 3.0 / 7}},
        {sonar, ball_at((vec){5, 0, 2}, sqrt(17)), {1, 0, 1}},
        /* The plane's foot in the near cap is beside the ellipse. */
        {flat_ellipse, {.kind = CQ_PLANE, .plane = {{3, 2, 5}, unit((vec){1, 1.2, 0})}}, {3, 2, 5}},
    };
    return readings[index];
}

REPEATED_TEST(known_readings_in_any_frame, KNOWN) {
    const known_reading wanted = known(_i);
    scene upright = {.spec = wanted.cone, .shape = wanted.shape, .gap = NAN};
    rng random = {test_seed(_i)};
    vec axes[3] = {UNTURNED[0], UNTURNED[1], UP};
    for (int i = 0; i < scaled(100); i++) {
        scene pair = moved_scene(&upright, 1, axes, ORIGIN);
        cq_reading got = proved_reading(&pair, &random);
        EXPECT(fabs(got.range - vec_length(wanted.point)) < 1e-11 &&
                   is_near(got.point, turned(axes, wanted.point), 1e-10),
               "%.17g: %s", got.range, scene_json(&pair));
        random_frame(&random, axes);
    }
}

/* The checker itself must be able to fail. */
TEST(the_proof_rejects_a_farther_point_and_a_false_miss) {
    rng random = {test_seed(0)};
    scene pair = pair_of(camera(CQ_APERTURE_ELLIPSE, 60, 40, 0, 9), ball_at((vec){0, 0, 5}, 1));
    ck_assert(!reading_fault(&pair, &(cq_reading){true, 4, {0, 0, 4}}, &random));
    ck_assert(reading_fault(&pair, &(cq_reading){true, 4.3, {0, 0, 4.3}}, &random));
    ck_assert(reading_fault(&pair, &(cq_reading){true, 3.999, {0, 0, 3.999}}, &random));
    ck_assert(reading_fault(&pair, &(cq_reading){.range = NAN}, &random));
}
