#include "fixtures.h"
#include "sensor_scenes.h"

/* A half-space's signed distance is that of the cone's farthest point into it. */
REPEATED_TEST(distance_and_depth_are_the_cones_extent, 3 * FAMILIES) {
    rng random = {test_seed(_i)};
    int count = scaled(400), hits = 0;
    for (int i = 0; i < count; i++) {
        scene_family family = (scene_family)(_i / 3);
        scene pair = _i % 3 ? sensor_scene(&random, (cone_form_family)(_i % 3), CQ_PLANE, family)
                            : solid_scene(&random, CQ_PLANE, family);
        cq_plane boundary = pair.shape.plane;
        cq_shape solid;
        require_ok(cq_shape_half_space(&solid, boundary.point, boundary.normal));
        cq_separation apart = separation_of(&pair.cone, &solid);
        cq_penetration deep;
        cq_status status = cq_penetrate(&pair.cone, &solid, &deep);

        precise_cone cone = precise_cone_from(&pair.spec);
        wide_vec inward = wide_scale(widen(solid.plane.normal), -1),
                 own = relative_to(&cone, apart.cone_point);
        wide offset = wide_dot(inward, relative_to(&cone, boundary.point));
        wide size = fmaxl(size_of(&pair), wide_length(own)), tol = contract_tolerance(&cone, size);
        EXPECT(cone_signed_distance(&cone, own) <= tol &&
                   fabsl(fmaxl(offset - wide_dot(inward, own), 0) - apart.distance) <= tol &&
                   offset - cone_support(&cone, inward, 10 * size) >=
                       apart.distance - (apart.intersects ? INFINITY : tol) &&
                   intersects(&pair.cone, &solid) == apart.intersects,
               "distance: %s", scene_json(&pair));
        hits += apart.intersects;
        if (status != CQ_OK) {
            EXPECT(status == CQ_UNBOUNDED && cone_support(&cone, inward, 1e60L) > offset + size,
                   "refused: %s", scene_json(&pair));
        } else if (apart.intersects) {
            own = relative_to(&cone, deep.cone_point);
            size = fmaxl(size, wide_length(own));
            tol = contract_tolerance(&cone, size);
            EXPECT(cone_signed_distance(&cone, own) <= tol &&
                       fabsl(wide_dot(inward, own) - offset - deep.depth) <= tol &&
                       cone_support(&cone, inward, 10 * size) - offset <= deep.depth + tol &&
                       is_near(deep.normal, vec_negate(solid.plane.normal), 0),
                   "depth: %s", scene_json(&pair));
        }
        EXPECT(status != CQ_OK || deep.intersects == apart.intersects, "%s", scene_json(&pair));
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
