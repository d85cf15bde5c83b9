#include "fixtures.h"

#include <stdlib.h>

REPEATED_TEST(the_move_leaves_them_touching_and_none_is_shorter, WITH_DEPTH_COUNT *FAMILIES) {
    rng random = {test_seed(_i)};
    int count = scaled(100), hits = 0;
    for (int i = 0; i < count || hits < count / 5; i++) {
        ck_assert_int_lt(i, 100 * count);
        scene pair =
            solid_scene(&random, BOUNDED_KINDS[_i / FAMILIES], (scene_family)(_i % FAMILIES));
        cq_penetration answer;
        expect_no_fault(&pair, ask_penetration(&pair, &random, &answer));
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

/* A repeated point, or many points, take a hull from gift wrapping to Quickhull. */
TEST(both_ways_of_finding_faces_give_one_depth) {
    rng random = {test_seed(0)};
    int hits = 0;
    for (int i = 0; i < scaled(4000); i++) {
        scene pair = blind_scene(&random, CQ_POINT, FAMILY_SCATTERED);
        vec points[80];
        size_t count = 4 + (size_t)below(&random, 37);
        double thickness = pow(10, -below(&random, 8));
        for (size_t j = 0; j < count; j++) {
            vec offset = random_direction(&random);
            offset.z *= thickness;
            points[j] = points[count + j] = vec_add(pair.shape.sphere.center, offset);
        }
        cq_shape repeated;
        require_ok(cq_shape_hull(&pair.shape, points, count));
        require_ok(cq_shape_hull(&repeated, points, 2 * count));
        double depth = penetration_of(&pair.cone, &pair.shape).depth;
        ck_assert_double_eq_tol(depth, penetration_of(&pair.cone, &repeated).depth, 2e-11);
        hits += depth > 0;
    }
    ck_assert_int_gt(hits, scaled(4000) / 5);
}

/* The wide cone's far rim is some 1e7 out, so a normal one rounding off its side costs 1e-9. */
TEST(two_flat_cones_leave_side_against_side) {
    scene pair = {
        .spec = {.origin = {-0.44115859937402202, 1.7695775737590851, -0.82095937819557241},
                 .axis = {-0.20968714281278983, -0.77001127228721034, 0.602589364899216},
                 .half_angle = 1.5707961887390396,
                 .max_height = INFINITY},
        .shape = stored_cone(
            &(cone_spec){.by_ends = true,
                         .origin = {1.3793381040898489, 0.93123247259105546, -1.2587370941347515},
                         .end = {1.3793380880696251, 0.93123241376177102, -1.2587370480965809},
                         .start_radius = 1.2772607248999548})};
    prepare_cone(&pair);
    cq_penetration answer = penetration_of(&pair.cone, &pair.shape);
    const char *fault = penetration_fault(&pair, &answer, &(rng){1});
    EXPECT(!fault, "%s", fault);
    /* A longer move along this normal, less the gap that the distance query finds after it. */
    ck_assert_double_eq_tol(answer.depth, 2.61555e-8 - 2.83032e-9, 1e-12);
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
