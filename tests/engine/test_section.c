#include "fixtures.h"

enum { SAMPLES = 200 };

REPEATED_TEST(outlines_lie_on_both_and_enclose_the_area, FAMILIES) {
    rng random = {test_seed(_i)};
    int count = scaled(1500), hits = 0;
    for (int i = 0; i < count; i++) {
        scene pair = solid_scene(&random, CQ_PLANE, (scene_family)_i);
        cq_section answer;
        expect_no_fault(&pair, ask_section(&pair, SAMPLES, &answer));
        hits += answer.kind != CQ_SECTION_NONE;
    }
    EXPECT_MIXED(hits, count, 0.2);
}

#define UPRIGHT(low, high, sphere)                                                                 \
    {                                                                                              \
        .axis = {0, 0, 1}, .half_angle = M_PI / 4, .min_height = (low), .max_height = (high),      \
        .range = (sphere)                                                                          \
    }
#define TUBE                                                                                       \
    { .by_ends = true, .end = {0, 0, 4}, .start_radius = 5, .end_radius = 5 }

typedef struct {
    cone_spec cone;
    cq_plane plane;
    cq_section_kind kind;
    bool clipped;
    double area;
    size_t corner_count;
} known_section;

enum { KNOWN = 19 };

/* With the areas of the textbook formulas. */
static known_section known(int index) {
    const double hyperbolic = 4 * 5 - 9 * acosh(5.0 / 3), segment = 25 * acos(0.6) - 12;
    const known_section sections[KNOWN] = {
        /* clang-format off */
        {UPRIGHT(0, 5, 0),        {{0, 0, 2}, {0, 0, 1}},  CQ_SECTION_ELLIPSE,   false, 4 * M_PI, 0},
        {UPRIGHT(0, 9, 0),        {{0, 0, 3}, {1, 0, 2}},  CQ_SECTION_ELLIPSE,   false, M_PI * sqrt(20 * 12), 0},
        {UPRIGHT(1, 5, 0),        {{0, 0, 5}, {0, 0, -1}}, CQ_SECTION_DISC,      false, 25 * M_PI, 0},
        {UPRIGHT(1, 5, 0),        {{7, 0, 1}, {0, 0, 1}},  CQ_SECTION_DISC,      false, M_PI, 0},
        {UPRIGHT(0, 2, 0),        {{0, 0, 2}, {1, 0, 1}},  CQ_SECTION_PARABOLA,  true,  8 * M_SQRT2 / 3, 2},
        {UPRIGHT(0, 5, 0),        {{3, 0, 0}, {1, 0, 0}},  CQ_SECTION_HYPERBOLA, true,  hyperbolic, 2},
        {UPRIGHT(0, INFINITY, 0), {{3, 0, 0}, {1, 0, 0}},  CQ_SECTION_HYPERBOLA, false, INFINITY, 0},
        {UPRIGHT(0, INFINITY, 0), {{0, 0, 2}, {1, 0, 1}},  CQ_SECTION_PARABOLA,  false, INFINITY, 0},
        {UPRIGHT(1, 3, 0),        {{0, 0, 2}, {0, 1, 0}},  CQ_SECTION_LINE_PAIR, true,  8, 4},
        {UPRIGHT(0, 3, 0),        {{1, 0, 1}, {1, 0, -1}}, CQ_SECTION_LINE,      true,  0, 0},
        {UPRIGHT(0, 3, 0),        {{0, 1, 0}, {1, 0, 3}},  CQ_SECTION_POINT,     false, 0, 0},
        {UPRIGHT(0, 3, 0),        {{0, 0, 4}, {0, 0, 1}},  CQ_SECTION_NONE,      false, 0, 0},
        {UPRIGHT(0, INFINITY, 5), {{0, 0, 4}, {0, 0, 1}},  CQ_SECTION_DISC,      false, 9 * M_PI, 0},
        {UPRIGHT(0, INFINITY, 5), {{0, 0, 2}, {0, 1, 0}},  CQ_SECTION_LINE_PAIR, true,  25 * M_PI / 4, 0},
        {UPRIGHT(1, INFINITY, 5), {{0, 0, 2}, {0, 1, 0}},  CQ_SECTION_LINE_PAIR, true,  25 * M_PI / 4 - 1, 0},
        {UPRIGHT(4, INFINITY, 5), {{0, 0, 2}, {0, 1, 0}},  CQ_SECTION_DISC,      true,  25 * acos(0.8) - 12, 0},
        {TUBE,                    {{3, 0, 0}, {1, 0, 0}},  CQ_SECTION_LINE_PAIR, true,  32, 4},
        {TUBE,                    {{5, 0, 0}, {1, 0, 0}},  CQ_SECTION_LINE,      true,  0, 0},
        {TUBE,                    {{3, 0, 0}, {-1, 0, 1}}, CQ_SECTION_ELLIPSE,   true,  segment * M_SQRT2, 2},
        /* clang-format on */
    };
    return sections[index];
}

/* Even the fewest samples must hold every corner, which is where the outline meets a rim. */
static size_t points_on_rims(const scene *pair, const vec *outline, size_t count) {
    size_t found = 0;
    for (size_t i = 0; i < count; i++) {
        vec offset = vec_sub(outline[i], pair->cone.origin);
        double height = vec_dot(offset, pair->cone.basis[2]);
        found += fabs(height - pair->cone.near_height) < 1e-12 ||
                 fabs(height - pair->cone.far_height) < 1e-12;
    }
    return found;
}

REPEATED_TEST(known_sections_in_any_frame, KNOWN) {
    const known_section wanted = known(_i);
    scene upright = {.spec = wanted.cone};
    require_ok(cq_shape_plane(&upright.shape, wanted.plane.point, wanted.plane.normal));
    rng random = {test_seed(_i)};
    vec axes[3] = {UNTURNED[0], UNTURNED[1], UNTURNED[2]}, outline[SAMPLES];
    for (int i = 0; i < scaled(200); i++) {
        scene pair = moved_scene(&upright, 1, axes, ORIGIN);
        size_t count = i % 2 ? 4 + (size_t)i % 7 : SAMPLES;
        cq_section got;
        require_ok(cq_cut(&pair.cone, &pair.shape, &got, outline, count));
        EXPECT(got.kind == wanted.kind && got.clipped == wanted.clipped &&
                   (got.area == wanted.area || fabs(got.area - wanted.area) < 1e-12),
               "kind %d, clipped %d, area %.17g: %s", got.kind, got.clipped, got.area,
               scene_json(&pair));
        const char *fault = section_fault(&pair, &got, outline, count);
        EXPECT(!fault, "%s: %s", fault, scene_json(&pair));
        EXPECT(!wanted.corner_count || points_on_rims(&pair, outline, count) == wanted.corner_count,
               "%s", scene_json(&pair));
        random_frame(&random, axes);
    }
}

/* Each is 1e-14 thick, and has a rim of radius 5 within that of a height of 0. */
static const cone_spec WAFERS[] = {
    {.by_ends = true, .end = {0, 0, 1e-14}, .start_radius = 5, .end_radius = 5},
    {.by_ends = true, .end = {0, 0, 1e-14}, .start_radius = 5},
    {.by_ends = true, .end = {0, 0, 1e-14}, .start_radius = 4, .end_radius = 5},
    {.by_ends = true, .end = {0, 0, 1e-14}, .end_radius = 5},
};

TABLE_TEST(a_wafer_is_cut_in_a_whole_chord, WAFERS) {
    scene pair = {.spec = WAFERS[_i]};
    prepare_cone(&pair);
    for (int lean = -2; lean <= 2; lean++) {
        cq_section got;
        vec outline[8];
        require_ok(cq_shape_plane(&pair.shape, (vec){3, 0, 0}, (vec){1, 0, lean}));
        require_ok(cq_cut(&pair.cone, &pair.shape, &got, outline, 8));
        const char *fault = section_fault(&pair, &got, outline, 8);
        EXPECT(!fault, "%s: %s", fault, scene_json(&pair));
        double low = 0, high = 0;
        for (int i = 0; i < 8; i++) {
            low = lesser(low, outline[i].y);
            high = greater(high, outline[i].y);
        }
        EXPECT(fabs(low + 4) < 1e-11 && fabs(high - 4) < 1e-11, "%g to %g: %s", low, high,
               scene_json(&pair));
    }
}

TEST(a_speck_of_an_ellipse_is_clipped_only_at_a_cap) {
    cq_cone needle, cone = upright_cone(45, 1, 2);
    cq_shape plane;
    cq_section got;
    require_ok(cq_cone_from_radius(&needle, ORIGIN, UP, 2, 0, 2e14));
    require_ok(cq_shape_plane(&plane, (vec){1, 1, 1}, (vec){1, 1, 1}));
    require_ok(cq_cut(&needle, &plane, &got, NULL, 0));
    ck_assert(got.kind == CQ_SECTION_ELLIPSE && !got.clipped);
    cq_cone tube;
    require_ok(cq_cone_from_ends(&tube, ORIGIN, UP, 3, 3));
    require_ok(cq_shape_plane(&plane, (vec){0, -3, 1}, (vec){-4.4e-10, -1, 6.6e-10}));
    require_ok(cq_cut(&tube, &plane, &got, NULL, 0));
    ck_assert(got.kind == CQ_SECTION_ELLIPSE && got.clipped);
    require_ok(cq_shape_plane(&plane, (vec){2, 0, 2}, (vec){1, 0, 2}));
    require_ok(cq_cut(&cone, &plane, &got, NULL, 0));
    ck_assert(got.kind == CQ_SECTION_ELLIPSE && got.clipped && got.area < 1e-12);
}

/* The gap touches at the rim, where L is greater, but not at the plane's own point. */
TEST(a_plane_a_hair_under_a_dome_has_its_outline_on_the_rim) {
    scene pair = {
        .spec = {
            .axis = UP, .half_angle = 1.57, .min_height = 0.1, .max_height = INFINITY, .range = 4}};
    prepare_cone(&pair);
    for (int i = 0; i < 4; i++) {
        cq_section got;
        vec outline[64], normal = {i & 1 ? 1e-16 : -1e-16, 0, i & 2 ? 1 : -1};
        require_ok(cq_shape_plane(&pair.shape, (vec){0, 0, 0.1 - 2e-13}, normal));
        require_ok(cq_cut(&pair.cone, &pair.shape, &got, outline, 64));
        const char *fault = section_fault(&pair, &got, outline, 64);
        EXPECT(!fault && got.kind != CQ_SECTION_NONE, "%s: %s", fault, scene_json(&pair));
    }
}

TEST(a_plane_within_rounding_of_the_start_cuts_the_whole_cap) {
    cq_cone cone;
    cq_shape plane;
    cq_section got;
    require_ok(cq_cone_from_ends(&cone, ORIGIN, UP, 3, 0));
    require_ok(cq_shape_plane(&plane, (vec){0, 0, -4e-16}, (vec){3e-16, 0, 1}));
    require_ok(cq_cut(&cone, &plane, &got, NULL, 0));
    ck_assert(got.kind == CQ_SECTION_DISC && fabs(got.area - 9 * M_PI) < 1e-12);
}

/* Each plane passes through a rim at a shallow angle, to the side or to the dome. */
REPEATED_TEST(a_whole_ellipse_or_disc_ends_on_the_surface, 2) {
    rng random = {test_seed(_i)};
    scene upright = {.spec = UPRIGHT(0, _i ? INFINITY : 1, _i ? M_SQRT2 : 0)};
    int count = scaled(2000), whole = 0;
    for (int i = 0; i < count; i++) {
        double tilt = 1 + log_uniform(&random, -5, -3);
        vec axes[3];
        random_frame(&random, axes);
        require_ok(cq_shape_plane(&upright.shape, (vec){1, 0, 1}, (vec){_i ? 1 : -1, 0, tilt}));
        scene pair = moved_scene(&upright, 1, axes, ORIGIN);
        precise_cone cone = precise_cone_from(&pair.spec);
        cq_section got;
        require_ok(cq_cut(&pair.cone, &pair.shape, &got, NULL, 0));
        for (int side = -1; side <= 1 && !got.clipped; side += 2) {
            vec tip = vec_along(got.center, side * got.semi_major, got.major_axis);
            EXPECT(fabsl(cone_signed_distance(&cone, widen(tip))) <= scene_tolerance(&pair), "%s",
                   scene_json(&pair));
        }
        whole += !got.clipped;
    }
    ck_assert_int_gt(whole, count / 10);
}
