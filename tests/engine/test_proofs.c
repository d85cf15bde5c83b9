/* A certificate must never pass a wrong answer. Each of these is right but for one thing. */
#include "fixtures.h"
#include "rough.h"
#include "sensor_scenes.h"

static scene everyday_scene(rng *random, int turn, cq_shape_kind kind) {
    cone_form_family form = kind == CQ_CONE ? FORM_PLAIN : (cone_form_family)(turn % FORM_BLIND);
    return sensor_scene(random, form, kind, FAMILY_SCATTERED);
}

TEST(a_line_that_crosses_is_no_miss_and_no_tangent) {
    rng random = {test_seed(0)};
    int count = scaled(600), hits = 0;
    for (int i = 0; i < count; i++) {
        scene pair = everyday_scene(&random, i, i % 2 ? CQ_LINE : CQ_RAY);
        cq_crossing right = crossing_of(&pair.cone, &pair.shape);
        if (right.kind == CQ_CROSSING_SEGMENT && right.enter.feature == CQ_FEATURE_SIDE) {
            cq_crossing miss = {CQ_CROSSING_EMPTY, {.t = NAN}, {.t = NAN}};
            cq_crossing tangent = {CQ_CROSSING_POINT, right.enter, right.enter};
            ck_assert_str_eq(crossing_fault(&pair, &miss), "a touch was missed");
            ck_assert_str_eq(crossing_fault(&pair, &tangent), "part of the crossing was missed");
            hits++;
        }
    }
    EXPECT_MIXED(hits, count, 0.03);
}

REPEATED_TEST(no_surface_of_moves_shows_a_greater_depth, WITH_DEPTH_COUNT - 2) {
    rng random = {test_seed(_i)};
    int count = scaled(400), shown = 0;
    for (int i = 0; i < count; i++) {
        scene pair = solid_scene(&random, BOUNDED_KINDS[2 + _i], (scene_family)(i % FAMILIES));
        precise_cone cone = precise_cone_from(&pair.spec);
        cq_penetration right = penetration_of(&pair.cone, &pair.shape);
        double depth = right.depth - radius_of_shape(&pair.shape), reach = 10 * size_of(&pair);
        double tol = 1000 * touch_tolerance(&pair);
        vec ways[2] = {random_direction(&random), right.normal};
        EXPECT(!every_way_out_is_as_long(&cone, &pair.shape, depth + tol, reach, &ways[0]), "%s",
               scene_json(&pair));
        shown += every_way_out_is_as_long(&cone, &pair.shape, depth - tol, reach, &ways[1]);
    }
    ck_assert_int_gt(shown, count / 100);
}

REPEATED_TEST(no_plane_hides_an_overlap, BOUNDED_COUNT) {
    rng random = {test_seed(_i)};
    int count = scaled(500), hits = 0, caught = 0;
    for (int i = 0; i < count; i++) {
        scene pair = everyday_scene(&random, i, BOUNDED_KINDS[_i]);
        precise_cone cone = precise_cone_from(&pair.spec);
        vec inner = point_on_axis(&random, &pair.cone);
        vec way = vec_sub(inner, separation_of(&pair.cone, &pair.shape).shape_point);
        if (vec_length(way) < 5 * size_of(&pair) &&
            cone_signed_distance(&cone, widen(inner)) < -1e-3) {
            ck_assert(window_fault(&pair, way, INFINITY, &(cq_window){0}));
        }
        /* The search that follows a failed certificate can miss a slight overlap. */
        cq_reading echo = proved_reading(&pair, &random);
        hits += echo.intersects;
        caught += echo.intersects && reading_fault(&pair, &(cq_reading){.range = NAN}, &random);
    }
    ck_assert_int_gt(caught, hits * 3 / 4);
}

REPEATED_TEST(containment_has_one_answer_a_little_way_from_the_flip, FORMS) {
    rng random = {test_seed(_i)};
    int count = scaled(300), flips = 0;
    for (int i = 0; i < count; i++) {
        cq_shape_kind kind = i % 2 ? CQ_BOX : (_i == FORM_PLAIN ? CQ_CONE : CQ_SPHERE);
        scene pair = sensor_scene(&random, (cone_form_family)_i, kind, FAMILY_SCATTERED), beyond;
        vec inner = point_on_axis(&random, &pair.cone);
        grow_to_flip(&pair, kind == CQ_CONE ? pair.shape.cone->origin : pair.shape.sphere.center,
                     inner, contains, &beyond);
        if (!contains(&beyond.cone, &beyond.shape)) {
            scene smaller = shrunk(&pair, inner, inner, 1 - 1e-4);
            scene larger = shrunk(&pair, inner, inner, 1 + 1e-4);
            flips += containment_fault(&smaller, false) && containment_fault(&larger, true);
        }
    }
    ck_assert_int_gt(flips, count * 3 / 5);
}

TEST(a_point_beside_a_hull_is_not_in_it) {
    rng random = {test_seed(0)};
    for (int i = 0; i < scaled(300); i++) {
        scene pair = solid_scene(&random, CQ_HULL, FAMILY_ORDINARY);
        precise_cone cone = precise_cone_from(&pair.spec);
        cq_separation apart = separation_of(&pair.cone, &pair.shape);
        wide_vec point = relative_to(&cone, vec_along(apart.shape_point, -2e-9, apart.normal));
        ck_assert(is_near_shape(&cone, &pair.shape, point, 1e-9L) == apart.intersects);
    }
}
