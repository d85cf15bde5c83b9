#include "fixtures.h"
#include "sensor_scenes.h"

REPEATED_TEST(distance_and_depth_are_the_cones_extent, 3 * FAMILIES) {
    rng random = {test_seed(_i)};
    int count = scaled(400), hits = 0;
    for (int i = 0; i < count; i++) {
        scene_family family = (scene_family)(_i / 3);
        scene pair = _i % 3 ? sensor_scene(&random, (cone_form_family)(_i % 3), CQ_PLANE, family)
                            : solid_scene(&random, CQ_PLANE, family);
        pair.shape.kind = CQ_HALF_SPACE;
        hits += touches_by_proved_distance(&pair);
        expect_no_fault(&pair, ask_penetration(&pair, &random, &(cq_penetration){0}));
    }
    EXPECT_MIXED(hits, count, 0.1);
}

TEST(an_endless_cone_has_a_depth_only_if_it_points_out) {
    cq_cone cone = upright_cone(45, 0, INFINITY);
    cq_shape ground;
    require_ok(cq_shape_half_space(&ground, (vec){0, 0, 2}, (vec){0, 0, 3}));
    ck_assert_double_eq(penetration_of(&cone, &ground).depth, 2);
    require_ok(cq_shape_half_space(&ground, (vec){0, 0, 2}, (vec){-1, 0, 1}));
    ck_assert_double_eq_tol(penetration_of(&cone, &ground).depth, M_SQRT2, 1e-15);
    require_ok(cq_shape_half_space(&ground, (vec){0, 0, 2}, (vec){-1.01, 0, 1}));
    ck_assert_int_eq(cq_penetrate(&cone, &ground, &(cq_penetration){0}), CQ_UNBOUNDED);
}
