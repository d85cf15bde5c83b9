#include "fixtures.h"

static const cq_shape_kind KINDS[] = {CQ_LINE, CQ_RAY, CQ_SEGMENT};

REPEATED_TEST(every_crossing_is_verified, 3 * FAMILIES) {
    rng random = {test_seed(_i)};
    int count = scaled(2000), hits = 0;
    for (int i = 0; i < count; i++) {
        scene pair = crossing_scene(&random, KINDS[_i / FAMILIES], (scene_family)(_i % FAMILIES));
        cq_crossing answer = crossing_of(&pair.cone, &pair.shape);
        const char *fault = crossing_fault(&pair, &answer);
        EXPECT(!fault, "%s: %s", fault, scene_json(&pair));
        bool hit = answer.kind != CQ_CROSSING_EMPTY;
        EXPECT(intersects(&pair.cone, &pair.shape) == hit, "intersect disagrees: %s",
               scene_json(&pair));
        hits += hit;
    }
    EXPECT_MIXED(hits, count, 0.1);
}

#define NONE CQ_FEATURE_NONE
#define SIDE CQ_FEATURE_SIDE
#define NEAR CQ_FEATURE_NEAR_CAP
#define FAR CQ_FEATURE_FAR_CAP
#define VERTEX CQ_FEATURE_VERTEX
#define INSIDE CQ_FEATURE_INTERIOR

/* Against an upright cone of 45 degrees. */
static const struct {
    const char *name;
    double min_height, max_height;
    cq_shape_kind kind;
    vec origin, step;
    double enter, exit;
    cq_feature enter_feature, exit_feature;
} SPECIAL[] = {
    /* clang-format off */
    {"both sides",         0, INFINITY, CQ_LINE,    {-4, 0, 2}, {2, 0, 0},  1, 3, SIDE, SIDE},
    {"tangent",            0, INFINITY, CQ_LINE,    {1, -2, 1}, {0, 1, 0},  2, 2, SIDE, SIDE},
    {"vertex alone",       0, 3,        CQ_LINE,    {-2, 0, -1}, {2, 0, 1}, 1, 1, VERTEX, VERTEX},
    {"in the side",        1, 3,        CQ_LINE,    {0, 0, 0},  {1, 0, 1},  1, 3, NEAR, FAR},
    {"in an endless side", 0, INFINITY, CQ_LINE,    {2, 0, 2},  {-1, 0, -1}, -INFINITY, 2, NONE, VERTEX},
    {"segment in the side", 1, 3,       CQ_SEGMENT, {0, 0, 0},  {0, 4, 4},  0.25, 0.75, NEAR, FAR},
    {"in the far cap",     1, 5,        CQ_LINE,    {0, 3, 5},  {1, 0, 0},  -4, 4, SIDE, SIDE},
    {"in the near cap",    5, 9,        CQ_RAY,     {0, 3, 5},  {2, 0, 0},  0, 2, NEAR, SIDE},
    {"tangent to a rim",   1, 3,        CQ_LINE,    {3, -1, 3}, {0, 1, 0},  1, 1, SIDE, SIDE},
    {"parallel, enters",   0, INFINITY, CQ_LINE,    {-2, 0, 0}, {1, 0, 1},  1, INFINITY, SIDE, NONE},
    {"parallel, outside",  0, INFINITY, CQ_LINE,    {2, 0, 0},  {1, 0, 1},  NAN, NAN, NONE, NONE},
    {"in a tangent plane", 0, INFINITY, CQ_LINE,    {0, 1, 0},  {1, 0, 1},  NAN, NAN, NONE, NONE},
    {"up the axis",        0, 2,        CQ_RAY,     {0, 0, -1}, {0, 0, 1},  1, 3, VERTEX, FAR},
    {"wholly inside",      0, INFINITY, CQ_SEGMENT, {0, 0, 1},  {0, 1, 1},  0, 1, INSIDE, INSIDE},
    {"ends on the side",   0, INFINITY, CQ_SEGMENT, {3, 0, 1},  {-2, 0, 0}, 1, 1, SIDE, SIDE},
    {"mirror cone",        0, INFINITY, CQ_LINE,    {0, 0, -2}, {1, 0, 0},  NAN, NAN, NONE, NONE},
    /* clang-format on */
};

static bool is_about(double got, double wanted) {
    return isnan(wanted) ? isnan(got) : got == wanted || fabs(got - wanted) < 1e-12;
}

/* Turning the scene makes every exact tie inexact, and the answer must not change. */
TABLE_TEST(special_lines_in_any_frame, SPECIAL) {
    scene upright = {
        .spec = {.axis = UP,
                 .half_angle = M_PI / 4,
                 .min_height = SPECIAL[_i].min_height,
                 .max_height = SPECIAL[_i].max_height},
        .shape = {.kind = SPECIAL[_i].kind, .line = {SPECIAL[_i].origin, SPECIAL[_i].step}}};
    if (upright.shape.kind == CQ_SEGMENT) {
        upright.shape.segment.end = vec_add(SPECIAL[_i].origin, SPECIAL[_i].step);
    }
    rng random = {test_seed(_i)};
    vec axes[3] = {{1, 0, 0}, {0, 1, 0}, UP}, shift = ORIGIN;
    for (int i = 0; i < scaled(500); i++) {
        scene pair = moved_scene(&upright, 1, axes, shift);
        cq_crossing got = crossing_of(&pair.cone, &pair.shape);
        EXPECT(is_about(got.enter.t, SPECIAL[_i].enter) && is_about(got.exit.t, SPECIAL[_i].exit) &&
                   (got.kind == CQ_CROSSING_POINT) == (SPECIAL[_i].enter == SPECIAL[_i].exit),
               "%s: t from %.17g to %.17g: %s", SPECIAL[_i].name, got.enter.t, got.exit.t,
               scene_json(&pair));
        EXPECT(got.enter.feature == SPECIAL[_i].enter_feature &&
                   got.exit.feature == SPECIAL[_i].exit_feature,
               "%s: features %d and %d: %s", SPECIAL[_i].name, got.enter.feature, got.exit.feature,
               scene_json(&pair));
        random_frame(&random, axes);
        shift = uniform_vec(&random, -2, 2);
    }
}

TEST(a_steep_ray_beyond_a_flat_cones_rim_misses) {
    cq_cone disc;
    cq_shape ray;
    require_ok(cq_cone_from_radius(&disc, ORIGIN, UP, 0.4, 0, 1e-16));
    require_ok(cq_shape_ray(&ray, (vec){0, 84.5, 23184.4}, (vec){1e-3, 0.08, -310257.2}));
    ck_assert_int_eq(crossing_of(&disc, &ray).kind, CQ_CROSSING_EMPTY);
}

TEST(a_level_line_crosses_both_halves_of_the_flattest_cone) {
    cq_cone cone;
    cq_shape line;
    require_ok(cq_cone_from_radius(&cone, ORIGIN, UP, 3e16, 1, 3));
    require_ok(cq_shape_line(&line, (vec){0, 0, 2}, (vec){1, 0, 0}));
    cq_crossing got = crossing_of(&cone, &line);
    ck_assert_double_eq_tol(got.enter.t, -2e16, 1e3);
    ck_assert_double_eq_tol(got.exit.t, 2e16, 1e3);
}

TEST(a_cone_smaller_than_the_rounding_of_its_position_is_touched) {
    const vec far = {-7, -2, -7e34}, diagonal = {5, 5, 5};
    cq_cone cone;
    require_ok(cq_cone_from_degrees(&cone, far, diagonal, 45, 4, INFINITY));
    require_ok(cq_cone_limit_range(&cone, 6));
    cq_shape line = straight_shape(CQ_LINE, far, diagonal);
    ck_assert_int_ne(crossing_of(&cone, &line).kind, CQ_CROSSING_EMPTY);
}

TEST(a_direction_may_be_short_until_t_overflows) {
    cq_cone cone = upright_cone(45, 0, 1e20);
    cq_shape ray;
    require_ok(cq_shape_ray(&ray, UP, (vec){0, 0, 1e-200}));
    ck_assert_double_eq_tol(crossing_of(&cone, &ray).exit.t, 1e220, 1e206);
    require_ok(cq_shape_ray(&ray, UP, (vec){0, 0, 1e-300}));
    ck_assert_int_eq(cq_cross(&cone, &ray, &(cq_crossing){0}), CQ_OVERFLOW);
}

/* It passes the dome at just the depth that still counts as a graze. */
TEST(only_a_shapes_own_end_is_interior) {
    scene pair = pair_of(
        (cone_spec){.origin = {161115323036705.34, -173282870605966.97, -274270304329865.44},
                    .axis = {-0.6000955167035682, 0.0058256029095601625, -0.79990714035006438},
                    .half_angle = 0.84599293184423452,
                    .min_height = 134110805737306.42,
                    .max_height = INFINITY,
                    .range = 281917433620370.44},
        straight_shape(CQ_RAY, (vec){-75157989420915.438, -160565872829979.84, -452379189528860.5},
                       (vec){328325726844537.38, -233064069626283.75, -218759436800148.97}));
    cq_crossing got = crossing_of(&pair.cone, &pair.shape);
    ck_assert_int_eq(got.enter.feature, CQ_FEATURE_FAR_CAP);
    ck_assert_pstr_eq(crossing_fault(&pair, &got), NULL);
}
