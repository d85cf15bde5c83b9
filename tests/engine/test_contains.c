#include "fixtures.h"

/* Bisection finds the size at which the answer flips, and both sides of it are checked. */
REPEATED_TEST(the_answer_flips_where_the_shape_reaches_the_surface,
              BOUNDED_COUNT *CONSTRUCTED_FAMILIES) {
    rng random = {test_seed(_i)};
    cq_shape_kind kind = BOUNDED_KINDS[_i / CONSTRUCTED_FAMILIES];
    int count = scaled(60), flips = 0;
    for (int i = 0; i < count; i++) {
        scene pair = solid_scene(&random, kind, (scene_family)(_i % CONSTRUCTED_FAMILIES));
        fits_by_proof(&pair);
        if (kind == CQ_CONE && spec_of(&pair.shape)->by_ends &&
            _i % CONSTRUCTED_FAMILIES >= FAMILY_NEEDLE) {
            pair.shape = stored_cone(&(cone_spec){.origin = spec_of(&pair.shape)->origin,
                                                  .axis = random_direction(&random),
                                                  .half_angle = 0.5,
                                                  .max_height = pair.shape.cone->far_height});
        }
        scene outside;
        grow_to_flip(&pair, separation_of(&pair.cone, &pair.shape).cone_point,
                     point_on_axis(&random, &pair.cone), contains, &outside);
        bool fits = fits_by_proof(&pair);
        flips += fits != fits_by_proof(&outside);
    }
    ck_assert_int_ge(flips, count / 3);
}

REPEATED_TEST(blindly_placed_shapes, BOUNDED_COUNT) {
    rng random = {test_seed(_i)};
    int count = scaled(3000), inside = 0;
    for (int i = 0; i < count; i++) {
        scene pair =
            blind_scene(&random, BOUNDED_KINDS[_i], i % 2 ? FAMILY_LATTICE : FAMILY_SCATTERED);
        precise_cone cone = precise_cone_from(&pair.spec);
        /* An exact tie may come out a hair either side of zero. */
        wide protrusion = shape_protrusion(&cone, &pair.shape), tol = scene_tolerance(&pair);
        bool contained = contains(&pair.cone, &pair.shape);
        EXPECT(contained ? protrusion <= tol : protrusion > tol / 8 / tolerance_factor(&pair.shape),
               "%s", scene_json(&pair));
        inside += contained;
    }
    EXPECT_MIXED(inside, count, 0.003);
}

TEST(a_cone_contains_itself) {
    rng random = {test_seed(0)};
    for (int i = 0; i < scaled(2000); i++) {
        scene pair = solid_scene(&random, CQ_CONE, (scene_family)(i % CONSTRUCTED_FAMILIES));
        EXPECT(contains(pair.shape.cone, &pair.shape), "%s", cone_json(spec_of(&pair.shape)));
    }
}

TEST(a_sphere_that_reaches_behind_the_vertex_is_not_contained) {
    cq_cone cone = upright_cone(80, 0, INFINITY);
    cq_shape sphere;
    double margin;
    require_ok(cq_shape_sphere(&sphere, (vec){0, 0, 0.5}, 1));
    require_ok(cq_angular_margin(&cone, &sphere, &margin));
    ck_assert(!contains(&cone, &sphere) && isnan(margin));
}

TEST(the_angular_margin_matches_libm) {
    rng random = {test_seed(0)};
    for (int i = 0; i < scaled(20000); i++) {
        double degrees = uniform(&random, 1, 89), margin;
        cq_cone cone = i % 2 ? upright_cone(degrees, 0, 1) : ranged_cone(degrees, 0.9, 1);
        vec center = uniform_vec(&random, -2, 2);
        cq_shape sphere;
        require_ok(cq_shape_sphere(&sphere, center, uniform(&random, 0, 0.9) * vec_length(center)));
        require_ok(cq_angular_margin(&cone, &sphere, &margin));
        double widest = atan2(hypot(center.x, center.y), center.z) +
                        asin(sphere.sphere.radius / vec_length(center));
        EXPECT(fabs(margin - (degrees * M_PI / 180 - lesser(widest, M_PI))) < 1e-14, "%.17g",
               margin);
    }
}
