#include "fixtures.h"

static cq_window window_of(const cq_cone *cone, const cq_shape *shape, vec velocity,
                           double max_time) {
    cq_window answer;
    require_ok(cq_sweep(cone, shape, velocity, max_time, &answer));
    return answer;
}

REPEATED_TEST(contact_at_both_ends_and_none_outside, BOUNDED_COUNT *FAMILIES) {
    rng random = {test_seed(_i)};
    scene_family family = (scene_family)(_i % FAMILIES);
    int count = scaled(400), hits = 0;
    for (int i = 0; i < count; i++) {
        scene pair = solid_scene(&random, BOUNDED_KINDS[_i / FAMILIES], family);
        vec velocity =
            random_velocity(&random, &pair, separation_of(&pair.cone, &pair.shape).normal, family);
        double max_time = chance(&random, 0.3) ? uniform(&random, 0, 3) : INFINITY;
        hits += proved_window(&pair, velocity, max_time).intersects;
    }
    EXPECT_MIXED(hits, count, 0.1);
}

/* A sphere of no size takes the general path, so it is an independent check on the ray. */
TEST(a_points_sweep_is_the_ray_query) {
    rng random = {test_seed(0)};
    int count = scaled(20000), hits = 0;
    for (int i = 0; i < count; i++) {
        scene pair = crossing_scene(&random, CQ_RAY, FAMILY_SCATTERED);
        cq_line path = pair.shape.line;
        cq_shape point, speck;
        require_ok(cq_shape_point(&point, path.origin));
        require_ok(cq_shape_sphere(&speck, path.origin, 0));
        cq_crossing ray = crossing_of(&pair.cone, &pair.shape);
        cq_window exact = window_of(&pair.cone, &point, path.direction, INFINITY);
        cq_window stepped = window_of(&pair.cone, &speck, path.direction, INFINITY);
        EXPECT(same_bits(exact.enter.t, ray.enter.t) && same_bits(exact.exit.t, ray.exit.t) &&
                   stepped.intersects == exact.intersects,
               "%s", scene_json(&pair));
        EXPECT(!(fabs(stepped.enter.t - ray.enter.t) > 1e-8 * (1 + ray.enter.t)) &&
                   !(fabs(stepped.exit.t - ray.exit.t) > 1e-8 * (1 + ray.exit.t)),
               "%s", scene_json(&pair));
        hits += exact.intersects;
    }
    EXPECT_MIXED(hits, count, 0.1);
}

TEST(a_fast_speck_does_not_tunnel_through_a_needle) {
    cq_cone needle;
    cq_shape speck;
    require_ok(cq_cone_from_radius(&needle, ORIGIN, UP, 2e-7, 0, 2));
    require_ok(cq_shape_sphere(&speck, (vec){-1000, 0, 1}, 1e-7));
    cq_window window = window_of(&needle, &speck, (vec){1e9, 0, 0}, INFINITY);
    ck_assert_double_eq_tol(window.enter.t * 1e9, 1000 - 2e-7, 1e-9);
    ck_assert_double_eq_tol(window.exit.t * 1e9, 1000 + 2e-7, 1e-9);
}

TEST(a_graze_and_a_slide_end) {
    cq_cone cone = upright_cone(45, 0, 2);
    cq_shape ball, block;
    require_ok(cq_shape_sphere(&ball, (vec){3, -5, 2}, 1));
    cq_window graze = window_of(&cone, &ball, (vec){0, 1, 0}, INFINITY);
    ck_assert(graze.intersects && fabs(graze.enter.t - 5) < 1e-5 && fabs(graze.exit.t - 5) < 1e-5);
    require_ok(cq_shape_aligned_box(&block, (vec){-7, -1, 2}, (vec){-6, 1, 3}));
    cq_window slide = window_of(&cone, &block, (vec){2, 0, 0}, INFINITY);
    ck_assert_double_eq_tol(slide.enter.t, 2, 1e-11);
    ck_assert_double_eq_tol(slide.exit.t, 4.5, 1e-11);
}

TEST(a_huge_max_height_does_not_spoil_the_exit) {
    cq_cone cone = upright_cone(45, 0, 1e50);
    cq_shape ball;
    require_ok(cq_shape_sphere(&ball, (vec){0, 0, 4}, 1));
    ck_assert_double_eq_tol(window_of(&cone, &ball, (vec){2, 0, 1}, INFINITY).exit.t, 4 + M_SQRT2,
                            1e-11);
}

TEST(backing_out_of_an_infinite_needle_has_an_exit) {
    cq_cone needle = upright_cone(1e-28, 0, INFINITY);
    cq_shape ball;
    require_ok(cq_shape_sphere(&ball, (vec){0, 0, 4}, 1));
    ck_assert_double_eq_tol(window_of(&needle, &ball, (vec){0, 0, -1}, INFINITY).exit.t, 5, 1e-11);
}
