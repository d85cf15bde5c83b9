/* Rectangles and ellipses, held to the proofs of round cones, and to the shapes that they equal. */
#include "fixtures.h"
#include "precise_sensor.h"
#include "sensor_scenes.h"

static const cq_shape_kind KINDS[] = {CQ_POINT,    CQ_SPHERE, CQ_BOX,       CQ_SEGMENT, CQ_CAPSULE,
                                      CQ_TRIANGLE, CQ_HULL,   CQ_ELLIPSOID, CQ_PLANE};

enum { KIND_COUNT = sizeof KINDS / sizeof *KINDS, SOLID_COUNT = KIND_COUNT - 1 };

static cone_form_family form_of(int variant) {
    return variant % 2 ? FORM_ELLIPSE : FORM_RECTANGLE;
}

static scene_family family_of(int variant) {
    return (scene_family)(variant / 2);
}

REPEATED_TEST(every_distance_is_proved, 2 * FAMILIES) {
    rng random = {test_seed(_i)};
    int count = scaled(2000), hits = 0;
    for (int i = 0; i < count; i++) {
        scene pair = sensor_scene(&random, form_of(_i), KINDS[i % KIND_COUNT], family_of(_i));
        hits += touches_by_proved_distance(&pair);
    }
    EXPECT_MIXED(hits, count, 0.1);
}

REPEATED_TEST(every_crossing_is_verified, 2 * FAMILIES) {
    rng random = {test_seed(_i)};
    int count = scaled(_i % 2 ? 90 : 180), hits = 0;
    for (int i = 0; i < count; i++) {
        scene pair = sensor_crossing_scene(&random, form_of(_i), (cq_shape_kind)(CQ_LINE + i % 3),
                                           family_of(_i));
        cq_crossing answer;
        expect_no_fault(&pair, ask_crossing(&pair, &answer));
        hits += answer.kind != CQ_CROSSING_EMPTY;
    }
    EXPECT_MIXED(hits, count, 0.05);
}

static cq_section proved_section(const scene *pair) {
    cq_section answer;
    expect_no_fault(pair, ask_section(pair, 48, &answer));
    return answer;
}

static bool has_section(const scene *pair) {
    return cq_cone_kind_of(&pair->cone) != CQ_CONE_RANGED_ELLIPSE;
}

REPEATED_TEST(outlines_lie_on_both_and_enclose_the_area, 2 * FAMILIES) {
    rng random = {test_seed(_i)};
    int count = scaled(250), hits = 0;
    for (int i = 0; i < count; i++) {
        scene pair = sensor_scene(&random, form_of(_i), CQ_PLANE, family_of(_i));
        hits += has_section(&pair) && proved_section(&pair).kind != CQ_SECTION_NONE;
    }
    EXPECT_MIXED(hits, count, 0.1);
}

REPEATED_TEST(at_contact_or_a_hair_from_it_all_queries_agree, 2 * CONSTRUCTED_FAMILIES) {
    rng random = {test_seed(_i)};
    int count = scaled(6 * KIND_COUNT), apart = 0;
    for (int i = 0; i < count; i++) {
        scene pair =
            sensor_contact_scene(&random, form_of(_i), KINDS[i % KIND_COUNT], family_of(_i));
        EXPECT(touches_by_proved_distance(&pair), "a contact was missed: %s", scene_json(&pair));
        vec way = vec_scale(random_direction(&random), size_of(&pair) / 16);
        if (i / KIND_COUNT % 2) {
            pair = shifted(&pair, vec_scale(unit(way), scene_tolerance(&pair) /
                                                           (double)tolerance_factor(&pair.shape) *
                                                           log_uniform(&random, -1, 4)));
        }
        bool touches = touches_by_proved_distance(&pair);
        apart += !touches;
        proved_reading(&pair, &random);
        if (pair.shape.kind == CQ_PLANE) {
            if (has_section(&pair)) {
                proved_section(&pair);
            }
            continue;
        }
        EXPECT((touches || !contains(&pair.cone, &pair.shape)) &&
                   proved_window(&pair, way, 0).intersects == touches,
               "contains or sweep disagrees: %s", scene_json(&pair));
        scene earlier = shifted(&pair, vec_scale(way, -8));
        EXPECT(proved_window(&earlier, way, INFINITY).intersects || i / KIND_COUNT % 2,
               "the touch at 8 was missed: %s", sweep_json(&earlier, way, INFINITY));
    }
    EXPECT_MIXED(apart, count, 0.03);
}

REPEATED_TEST(contains_flips_where_the_shape_reaches_the_surface, 2) {
    rng random = {test_seed(_i)};
    int count = scaled(140), flips = 0;
    for (int i = 0; i < count;) {
        scene pair = sensor_scene(&random, form_of(_i), KINDS[i % SOLID_COUNT],
                                  i % 2 ? FAMILY_LATTICE : FAMILY_SCATTERED),
              beyond;
        pair = moved_scene(&pair, 1, UNTURNED, (vec){i % 3 ? 0 : 6.4e6, 0, 0});
        if (!contains(&pair.cone, &pair.shape)) {
            continue;
        }
        slide_to_flip(&pair, vec_scale(random_direction(&random), 8), contains, &beyond);
        precise_cone cone = precise_cone_from(&pair.spec);
        bool has_flipped = !contains(&beyond.cone, &beyond.shape);
        EXPECT(shape_protrusion(&cone, &pair.shape) <= scene_tolerance(&pair) &&
                   (!has_flipped || shape_protrusion(&cone, &beyond.shape) > 0),
               "%s", scene_json(&pair));
        flips += has_flipped;
        i++;
    }
    ck_assert_int_gt(flips, count / 3);
}

static bool is_close(double a, double b, double within) {
    return a == b || fabs(a - b) <= within || (isnan(a) && isnan(b));
}

REPEATED_TEST(an_ellipse_with_equal_angles_is_the_round_cone, FAMILIES) {
    rng random = {test_seed(_i)};
    int count = scaled(800), hits = 0;
    for (int i = 0; i < count; i++) {
        scene round = sensor_scene(&random, FORM_PLAIN, KINDS[i % SOLID_COUNT], (scene_family)_i);
        const cone_spec *spec = &round.spec;
        double degrees = clamp(spec->half_angle * (180 / M_PI), 1e-28, nextafter(90, 0));
        require_ok(cq_cone_from_degrees(&round.cone, spec->origin, spec->axis, degrees,
                                        spec->min_height, spec->max_height));
        require_ok(spec->range > 0 ? cq_cone_limit_range(&round.cone, spec->range) : CQ_OK);
        scene oval = round;
        oval.spec.field = (cq_field_of_view){CQ_APERTURE_ELLIPSE, 2 * degrees, 2 * degrees};
        oval.spec.up = vec_cross(unit(spec->axis), random_direction(&random));
        prepare_cone(&oval);
        cq_separation apart = separation_of(&round.cone, &round.shape);
        double margins[2] = {0, 0}, tol = scene_tolerance(&round);
        (void)cq_angular_margin(&round.cone, &round.shape, &margins[0]);
        (void)cq_angular_margin(&oval.cone, &oval.shape, &margins[1]);
        /* A round cone's margin stops at the far pole, and a sphere's outline is ill-conditioned.
         */
        bool has_margin = round.shape.kind == CQ_POINT;
        EXPECT(is_close(separation_of(&oval.cone, &oval.shape).distance, apart.distance, tol) &&
                   (!has_margin || is_close(margins[0], margins[1], 1e-14)),
               "%s", scene_json(&oval));
        hits += apart.intersects;
    }
    EXPECT_MIXED(hits, count, 0.1);
}

/* A segment or a sphere's centre is also a cone with no width, which the hull can be put to. */
REPEATED_TEST(a_capped_rectangle_is_the_hull_of_its_corners, FAMILIES) {
    rng random = {test_seed(_i)};
    int count = scaled(400), hits = 0;
    for (int i = 0; i < count;) {
        scene pair =
            sensor_scene(&random, FORM_RECTANGLE, i % 2 ? CQ_SEGMENT : CQ_SPHERE, (scene_family)_i);
        precise_cone cone = precise_cone_from(&pair.spec);
        vec corners[8];
        double farthest = size_of(&pair);
        for (int k = 0; k < 8; k++) {
            wide_vec ruling =
                wide_along(cone.axis, k & 1 ? cone.tangents[0] : -cone.tangents[0], cone.across[0]);
            ruling =
                wide_along(ruling, k & 2 ? cone.tangents[1] : -cone.tangents[1], cone.across[1]);
            wide_vec at = wide_along(cone.origin, k & 4 ? cone.high : cone.low, ruling);
            corners[k] = narrowed(at);
            farthest = greater(farthest, (double)(cone.high * wide_length(ruling)));
        }
        vec start = pair.shape.segment.start,
            end = i % 2 ? pair.shape.segment.end : vec_along(start, -1e-13 * farthest, UP);
        cq_cone rod;
        if (cone.range > 0 || !(farthest < 1e49) ||
            cq_cone_from_ends(&rod, start, end, 0, 0) != CQ_OK) {
            continue;
        }
        cq_shape hull = stored_hull(corners, 8);
        double wanted = greater(
            separation_of(&rod, &hull).distance - (i % 2 ? 0 : pair.shape.sphere.radius), 0);
        EXPECT(is_close(separation_of(&pair.cone, &pair.shape).distance, wanted,
                        (double)contract_tolerance(&cone, 4 * farthest)),
               "%.17g: %s", wanted, scene_json(&pair));
        hits += wanted == 0;
        i++;
    }
    EXPECT_MIXED(hits, count, 0.05);
}

REPEATED_TEST(the_angular_margin_is_the_least_angle_to_the_side, 2 * FAMILIES) {
    rng random = {test_seed(_i)};
    for (int i = 0; i < scaled(500); i++) {
        scene pair =
            sensor_scene(&random, form_of(_i), i % 2 ? CQ_POINT : CQ_SPHERE, family_of(_i));
        precise_cone cone = precise_cone_from(&pair.spec);
        wide_vec center = relative_to(&cone, pair.shape.sphere.center);
        wide sine = pair.shape.sphere.radius / wide_length(center);
        double margin;
        require_ok(cq_angular_margin(&pair.cone, &pair.shape, &margin));
        bool is_clear = sine < 0.99 && wide_length(center) > 1e3 * scene_tolerance(&pair);
        EXPECT(is_clear ? fabsl(margin - (angle_inside_side(&cone, center) - asinl(sine))) < 1e-14
                        : !(sine >= 1) || isnan(margin),
               "%.17g: %s", margin, scene_json(&pair));
    }
}

#define RECTANGLE CQ_APERTURE_RECTANGLE
#define ELLIPSE CQ_APERTURE_ELLIPSE
#define NONE CQ_FEATURE_NONE
#define SIDE CQ_FEATURE_SIDE
#define NEAR CQ_FEATURE_NEAR_CAP
#define FAR CQ_FEATURE_FAR_CAP
#define VERTEX CQ_FEATURE_VERTEX

/* Its tangents are 1 along x, and a half along y. */
static cone_spec two_by_one(cq_aperture aperture, double min_height, double max_height) {
    return camera(aperture, 90, atan(0.5) * (360 / M_PI), min_height, max_height);
}

static const struct {
    const char *name;
    cq_aperture aperture;
    double min_height, max_height;
    vec origin, step;
    double enter, exit;
    cq_feature enter_feature, exit_feature;
} LINES[] = {
    /* clang-format off */
    {"both faces",            RECTANGLE, 0, INFINITY, {0, -3, 2},  {0, 1, 0},   2, 4, SIDE, SIDE},
    {"in a face",             RECTANGLE, 0, 3,        {2, -3, 2},  {0, 1, 0},   2, 4, SIDE, SIDE},
    {"across an edge",        RECTANGLE, 0, 3,        {1, 2, 2},   {1, -1, 0},  1, 1, SIDE, SIDE},
    {"along an edge",         RECTANGLE, 1, 3,        {0, 0, 0},   {2, 1, 2},   0.5, 1.5, NEAR, FAR},
    {"along an endless edge", RECTANGLE, 0, INFINITY, {2, 1, 2},   {-2, -1, -2}, -INFINITY, 1, NONE, VERTEX},
    {"in the far cap",        RECTANGLE, 1, 4,        {0, 1, 4},   {1, 0, 0},   -4, 4, SIDE, SIDE},
    {"parallel, enters",      RECTANGLE, 0, INFINITY, {-2, 0, 0},  {1, 0, 1},   1, INFINITY, SIDE, NONE},
    {"parallel, outside",     RECTANGLE, 0, INFINITY, {2, 0, 0},   {1, 0, 1},   NAN, NAN, NONE, NONE},
    {"vertex alone",          RECTANGLE, 0, 3,        {-2, 0, -1}, {2, 0, 1},   1, 1, VERTEX, VERTEX},
    {"both sides",            ELLIPSE,   0, INFINITY, {3, -4, 5},  {0, 1, 0},   2, 6, SIDE, SIDE},
    {"tangent",               ELLIPSE,   0, INFINITY, {-2, 1, 2},  {1, 0, 0},   2, 2, SIDE, SIDE},
    {"in the side",           ELLIPSE,   5, 10,       {0, 0, 0},   {3, 2, 5},   1, 2, NEAR, FAR},
    {"in an endless side",    ELLIPSE,   0, INFINITY, {3, 2, 5},   {-3, -2, -5}, -INFINITY, 1, NONE, VERTEX},
    {"in the near cap",       ELLIPSE,   5, 9,        {0, 2, 5},   {1, 0, 0},   -3, 3, SIDE, SIDE},
    {"tangent to a rim",      ELLIPSE,   1, 4,        {-1, 2, 4},  {1, 0, 0},   1, 1, SIDE, SIDE},
    {"parallel, enters",      ELLIPSE,   0, INFINITY, {-2, 0, 0},  {1, 0, 1},   1, INFINITY, SIDE, NONE},
    {"parallel, outside",     ELLIPSE,   0, INFINITY, {2, 0, 0},   {1, 0, 1},   NAN, NAN, NONE, NONE},
    {"in a tangent plane",    ELLIPSE,   0, INFINITY, {0, 1, 0},   {1, 0, 1},   NAN, NAN, NONE, NONE},
    {"vertex alone",          ELLIPSE,   0, 3,        {-2, 0, -1}, {2, 0, 1},   1, 1, VERTEX, VERTEX},
    {"up the axis",           ELLIPSE,   0, 2,        {0, 0, -1},  {0, 0, 1},   1, 3, VERTEX, FAR},
    {"mirror cone",           ELLIPSE,   0, INFINITY, {0, 0, -2},  {1, 0, 0},   NAN, NAN, NONE, NONE},
    /* clang-format on */
};

/* Turning the scene makes every exact tie inexact, and the answer must not change. */
TABLE_TEST(special_lines_in_any_frame, LINES) {
    scene upright = {.spec =
                         two_by_one(LINES[_i].aperture, LINES[_i].min_height, LINES[_i].max_height),
                     .shape = straight_shape(CQ_LINE, LINES[_i].origin, LINES[_i].step)};
    rng random = {test_seed(_i)};
    vec axes[3] = {UNTURNED[0], UNTURNED[1], UP}, shift = ORIGIN;
    for (int i = 0; i < scaled(500); i++) {
        scene pair = moved_scene(&upright, 1, axes, shift);
        cq_crossing got = crossing_of(&pair.cone, &pair.shape);
        EXPECT(is_close(got.enter.t, LINES[_i].enter, 1e-12) &&
                   is_close(got.exit.t, LINES[_i].exit, 1e-12) &&
                   (got.kind == CQ_CROSSING_POINT) == (LINES[_i].enter == LINES[_i].exit) &&
                   got.enter.feature == LINES[_i].enter_feature &&
                   got.exit.feature == LINES[_i].exit_feature,
               "%s: t from %.17g to %.17g, features %d and %d: %s", LINES[_i].name, got.enter.t,
               got.exit.t, got.enter.feature, got.exit.feature, scene_json(&pair));
        random_frame(&random, axes);
        shift = uniform_vec(&random, -2, 2);
    }
}

typedef struct {
    cq_aperture aperture;
    double min_height, max_height, range;
    cq_plane plane;
    cq_section_kind kind;
    bool clipped;
    double area;
} known_section;

enum { KNOWN = 14 };

static known_section known(int index) {
    const double band = 2 * (2 * sqrt(5) + 9 * asin(2.0 / 3)); /* of a circle of 3, within 2 of x */
    const known_section sections[KNOWN] = {
        /* clang-format off */
        {RECTANGLE, 0, INFINITY, 0,   {{0, 0, 2}, {0, 0, 1}},  CQ_SECTION_POLYGON,   false, 8},
        {RECTANGLE, 1, 4, 0,          {{9, 0, 4}, {0, 0, -1}}, CQ_SECTION_POLYGON,   false, 32},
        {RECTANGLE, 1, 3, 0,          {{0, 0, 2}, {0, 1, 0}},  CQ_SECTION_POLYGON,   true,  8},
        {RECTANGLE, 0, 2, 0,          {{1, 0, 1}, {1, 0, -1}}, CQ_SECTION_POLYGON,   true,  2 * M_SQRT2},
        {RECTANGLE, 0, 3, 0,          {{0, 1, 0}, {1, 0, 3}},  CQ_SECTION_POLYGON,   false, 0},
        {RECTANGLE, 0, INFINITY, 0,   {{3, 0, 0}, {1, 0, 0}},  CQ_SECTION_POLYGON,   false, INFINITY},
        {RECTANGLE, 0, INFINITY, 5,   {{0, 0, 2}, {0, 1, 0}},  CQ_SECTION_POLYGON,   true,  25 * M_PI / 4},
        {RECTANGLE, 0, INFINITY, 5,   {{0, 0, 4}, {0, 0, 1}},  CQ_SECTION_POLYGON,   true,  band},
        {RECTANGLE, 0, INFINITY, 13,  {{0, 0, 12}, {0, 0, 1}}, CQ_SECTION_DISC,      false, 25 * M_PI},
        {ELLIPSE,   0, INFINITY, 0,   {{0, 0, 2}, {0, 0, 1}},  CQ_SECTION_ELLIPSE,   false, 2 * M_PI},
        {ELLIPSE,   0, 9, 0,          {{0, 0, 3}, {1, 0, 2}},  CQ_SECTION_ELLIPSE,   false, M_PI * sqrt(20 * 3)},
        {ELLIPSE,   1, 4, 0,          {{0, 0, 4}, {0, 0, 1}},  CQ_SECTION_DISC,      false, 8 * M_PI},
        {ELLIPSE,   0, 2, 0,          {{0, 0, 2}, {1, 0, 1}},  CQ_SECTION_PARABOLA,  true,  4 * M_SQRT2 / 3},
        {ELLIPSE,   1, 3, 0,          {{0, 0, 2}, {1, 0, 0}},  CQ_SECTION_LINE_PAIR, true,  4},
        /* clang-format on */
    };
    return sections[index];
}

REPEATED_TEST(known_sections_in_any_frame, KNOWN) {
    const known_section wanted = known(_i);
    scene upright = {.spec = two_by_one(wanted.aperture, wanted.min_height, wanted.max_height)};
    upright.spec.range = wanted.range;
    require_ok(cq_shape_plane(&upright.shape, wanted.plane.point, wanted.plane.normal));
    rng random = {test_seed(_i)};
    vec axes[3] = {UNTURNED[0], UNTURNED[1], UP};
    for (int i = 0; i < scaled(30); i++) {
        scene pair = moved_scene(&upright, 1, axes, ORIGIN);
        cq_section got = proved_section(&pair);
        EXPECT(got.kind == wanted.kind && got.clipped == wanted.clipped &&
                   is_close(got.area, wanted.area, 1e-12),
               "kind %d, clipped %d, area %.17g: %s", got.kind, got.clipped, got.area,
               scene_json(&pair));
        random_frame(&random, axes);
    }
}

TEST(four_samples_of_a_cameras_ground_are_its_corners) {
    scene pair = pair_of(two_by_one(RECTANGLE, 0, INFINITY),
                         (cq_shape){.kind = CQ_PLANE, .plane = {{0, 0, 2}, UP}});
    vec outline[4];
    require_ok(cq_cut(&pair.cone, &pair.shape, &(cq_section){0}, outline, 4));
    for (int i = 0; i < 4; i++) {
        ck_assert(is_near(vec_abs(outline[i]), (vec){2, 1, 2}, 1e-14));
        ck_assert_double_eq_tol(vec_cross(outline[i], outline[(i + 1) % 4]).z, 4, 1e-13);
    }
}

TEST(a_line_is_within_a_margin_of_an_endless_aperture) {
    for (int i = 0; i < 4; i++) {
        /* One runs beside the side, and one passes behind the vertex. */
        scene pair = pair_of(two_by_one(i % 2 ? ELLIPSE : RECTANGLE, 0, INFINITY),
                             i < 2 ? straight_shape(CQ_LINE, (vec){M_SQRT2, 0, 0}, (vec){1, 0, 1})
                                   : straight_shape(CQ_RAY, (vec){-70, 0, -1}, (vec){1, 0, 0}));
        cq_scene *tree;
        require_ok(cq_scene_from_shapes(&tree, &pair.shape, 1));
        for (size_t wanted = 0, count; wanted < 2; wanted++) {
            require_ok(cq_scene_touching(&pair.cone, &(cq_scene_view){.scene = tree},
                                         wanted ? 1 + 1e-9 : 1 - 1e-9, &(uint32_t){0}, &count));
            ck_assert_uint_eq(count, wanted);
        }
        cq_scene_destroy(tree);
    }
}
