#include "fixtures.h"

#include <stdlib.h>

REPEATED_TEST(the_move_leaves_them_touching_and_none_is_shorter, BOUNDED_COUNT *FAMILIES) {
    rng random = {test_seed(_i)};
    int count = scaled(100), hits = 0;
    for (int i = 0; i < count || hits < count / 5; i++) {
        ck_assert_int_lt(i, 100 * count);
        scene pair =
            solid_scene(&random, BOUNDED_KINDS[_i / FAMILIES], (scene_family)(_i % FAMILIES));
        cq_penetration answer = penetration_of(&pair.cone, &pair.shape);
        const char *fault = penetration_fault(&pair, &answer, &random);
        EXPECT(!fault, "%s: %s", fault, scene_json(&pair));
        EXPECT(answer.intersects == intersects(&pair.cone, &pair.shape), "%s", scene_json(&pair));
        hits += answer.intersects;
    }
}

TEST(the_search_notices_a_longer_way) {
    scene pair = {.spec = {.axis = UP, .half_angle = M_PI / 4, .max_height = 10}};
    prepare_cone(&pair);
    require_ok(cq_shape_point(&pair.shape, (vec){0, 0, 5.8}));
    cq_penetration by_the_cap = {true, 4.2, UP, {0, 0, 10}, {0, 0, 5.8}};
    ck_assert_str_eq(penetration_fault(&pair, &by_the_cap, &(rng){1}),
                     "there is a shorter way out");
}

TEST(a_triangle_with_no_area_leaves_as_its_segment_does) {
    rng random = {test_seed(0)};
    for (int i = 0; i < scaled(3000); i++) {
        scene pair = blind_scene(&random, CQ_SEGMENT, FAMILY_SCATTERED);
        cq_segment ends = pair.shape.segment;
        cq_shape triangle;
        require_ok(
            cq_shape_triangle(&triangle, ends.start, ends.end,
                              vec_along(ends.start, i % 3 / 2.0, vec_sub(ends.end, ends.start))));
        double difference = penetration_of(&pair.cone, &triangle).depth -
                            penetration_of(&pair.cone, &pair.shape).depth;
        EXPECT(fabs(difference) <= scene_tolerance(&pair), "%s", scene_json(&pair));
    }
}

TEST(concentric_overlaps_have_a_way_out) {
    cq_cone tube, cone = upright_cone(30, 0, INFINITY);
    cq_shape ball, same, rod;
    require_ok(cq_cone_from_ends(&tube, ORIGIN, (vec){0, 0, 10}, 1, 1));
    require_ok(cq_shape_sphere(&ball, (vec){0, 0, 4}, 0.5));
    require_ok(cq_shape_cone(&same, &tube));
    require_ok(cq_shape_capsule(&rod, (vec){0, 0, 2}, (vec){0, 0, 8}, 0.25));
    const struct {
        const cq_cone *cone;
        const cq_shape *shape;
        double depth, normal_z;
    } cases[] = {{&tube, &ball, 1.5, 0},
                 {&tube, &same, 2, 0},
                 {&tube, &rod, 1.25, 0},
                 {&cone, &ball, 2.5, -0.5}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        cq_penetration answer = penetration_of(cases[i].cone, cases[i].shape);
        ck_assert_double_eq_tol(answer.depth, cases[i].depth, 1e-14);
        ck_assert_double_eq_tol(answer.normal.z, cases[i].normal_z, 1e-14);
        ck_assert_double_eq_tol(vec_length(answer.normal), 1, 1e-15);
    }
}

/* Points on a ball, on a circle, on a line and on a grid, each against a shape that they approach.
 */
REPEATED_TEST(the_largest_hulls, 4) {
    static vec points[CQ_MAX_HULL_VERTICES];
    const vec center = {1.5, 0, 2};
    rng random = {test_seed(_i)};
    for (int i = 0; i < CQ_MAX_HULL_VERTICES; i++) {
        double angle = 2 * M_PI * i / CQ_MAX_HULL_VERTICES;
        const vec offsets[] = {
            random_direction(&random),
            {cos(angle), sin(angle), 0},
            {cos(angle), 0, 0},
            {below(&random, 3) - 1, below(&random, 3) - 1, below(&random, 3) - 1}};
        points[i] = vec_add(center, offsets[_i]);
    }
    cq_cone disc;
    cq_shape hull, ideals[4];
    require_ok(cq_shape_hull(&hull, points, CQ_MAX_HULL_VERTICES));
    require_ok(cq_shape_sphere(&ideals[0], center, 1));
    require_ok(cq_cone_from_ends(&disc, center, vec_along(center, 1e-14, UP), 1, 1));
    require_ok(cq_shape_cone(&ideals[1], &disc));
    ideals[2] = straight_shape(CQ_SEGMENT, (vec){0.5, 0, 2}, (vec){2, 0, 0});
    require_ok(cq_shape_box(&ideals[3], center, (vec){1, 1, 1}, NULL));
    const double within[] = {3e-3, 1e-7, 1e-10, 1e-10};
    for (int i = 0; i < 6; i++) {
        cq_cone cone;
        require_ok(cq_cone_from_angle(&cone, ORIGIN, vec_along(UP, 0.3, random_direction(&random)),
                                      i % 2 ? 0.05 : 0.7, 0, 2.5));
        ck_assert_double_eq_tol(penetration_of(&cone, &hull).depth,
                                penetration_of(&cone, &ideals[_i]).depth, within[_i]);
        ck_assert_double_eq_tol(separation_of(&cone, &hull).distance,
                                separation_of(&cone, &ideals[_i]).distance, within[_i]);
    }
}
