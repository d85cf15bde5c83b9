/* Wide cones, and cones with a min_range. */
#include "fixtures.h"
#include "precise_sensor.h"
#include "sensor_scenes.h"

static const cq_shape_kind KINDS[] = {CQ_POINT, CQ_SPHERE, CQ_TRIANGLE, CQ_BOX, CQ_HULL};

enum { KIND_COUNT = sizeof KINDS / sizeof *KINDS };

static cone_form_family form_of(int variant) {
    return variant % 2 ? FORM_WIDE : FORM_BLIND;
}

REPEATED_TEST(a_balls_distance_is_the_true_one, 2 * FAMILIES) {
    rng random = {test_seed(_i)};
    int count = scaled(1500), hits = 0;
    for (int i = 0; i < count; i++) {
        scene pair = sensor_scene(&random, form_of(_i), KINDS[i % 2], (scene_family)(_i / 2));
        hits += touches_by_proved_distance(&pair);
    }
    EXPECT_MIXED(hits, count, 0.1);
}

REPEATED_TEST(a_contact_touches_and_so_has_a_reading, 2 * CONSTRUCTED_FAMILIES) {
    rng random = {test_seed(_i)};
    for (int i = 0; i < scaled(1000); i++) {
        scene pair = sensor_contact_scene(&random, form_of(_i), KINDS[i % KIND_COUNT],
                                          (scene_family)(_i / 2));
        EXPECT(i < scaled(40) ? proved_reading(&pair, &random).intersects
                              : intersects(&pair.cone, &pair.shape),
               "%s", scene_json(&pair));
    }
}

static bool misses(const cq_cone *cone, const cq_shape *shape) {
    return !intersects(cone, shape);
}

static scene everyday_scene(rng *random, cone_form_family form, int turn) {
    scene pair = sensor_scene(random, form, KINDS[turn % KIND_COUNT],
                              turn % 2 ? FAMILY_LATTICE : FAMILY_SCATTERED);
    return moved_scene(&pair, 1, UNTURNED, (vec){turn % 3 ? 0 : 6.4e6, 0, 0});
}

/* The first touch must have a point that is in both; so nothing touches too soon. */
REPEATED_TEST(touching_begins_at_the_surface, 2) {
    rng random = {test_seed(_i)};
    int count = scaled(150), flips = 0;
    for (int i = 0; i < count;) {
        scene pair = everyday_scene(&random, form_of(_i), i), beyond;
        if (misses(&pair.cone, &pair.shape)) {
            slide_to_flip(&pair, vec_scale(random_direction(&random), 3), misses, &beyond);
            proved_reading(&pair, &random);
            flips += proved_reading(&beyond, &random).intersects;
            i++;
        }
    }
    ck_assert_int_gt(flips, count / 20);
}

REPEATED_TEST(contains_flips_where_the_shape_leaves, 2) {
    rng random = {test_seed(_i)};
    int count = scaled(150), flips = 0;
    for (int i = 0; i < count;) {
        scene pair = everyday_scene(&random, form_of(_i), i), beyond;
        if (contains(&pair.cone, &pair.shape)) {
            slide_to_flip(&pair, vec_scale(random_direction(&random), 4), contains, &beyond);
            fits_by_proof(&pair);
            flips += !fits_by_proof(&beyond);
            i++;
        }
    }
    ck_assert_int_gt(flips, count / 4);
}

REPEATED_TEST(a_wide_cone_and_its_complement_share_only_their_boundary, FAMILIES) {
    rng random = {test_seed(_i)};
    int count = scaled(1000), in_both = 0;
    for (int i = 0; i < count; i++) {
        cq_shape_kind kind = KINDS[i % KIND_COUNT];
        scene narrow = (i % 3 || _i >= CONSTRUCTED_FAMILIES ? sensor_scene : sensor_contact_scene)(
            &random, FORM_PLAIN, kind, (scene_family)_i);
        cone_spec spec = {.origin = narrow.spec.origin,
                          .axis = vec_negate(narrow.spec.axis),
                          .half_angle = lesser(M_PI - narrow.spec.half_angle, M_PI - 1e-15),
                          .max_height = INFINITY};
        scene wide_one = pair_of(spec, narrow.shape);
        spec.axis = narrow.spec.axis;
        spec.half_angle = lesser(M_PI - spec.half_angle, nextafter(M_PI / 2, 0));
        narrow = pair_of(spec, narrow.shape);

        const cq_shape *shape = &narrow.shape;
        bool meets_narrow = intersects(&narrow.cone, shape),
             meets_wide = intersects(&wide_one.cone, shape);
        precise_cone cone = precise_cone_from(&spec);
        wide out_of_narrow = shape_protrusion(&cone, shape), tol = scene_tolerance(&narrow);
        EXPECT(meets_wide ? out_of_narrow >= -tol
                          : out_of_narrow < 0 && contains(&narrow.cone, shape),
               "intersect: %s", scene_json(&wide_one));
        EXPECT(meets_narrow || contains(&wide_one.cone, shape), "contains: %s",
               scene_json(&wide_one));
        if (kind == CQ_POINT) {
            EXPECT(fabsl(separation_of(&wide_one.cone, shape).distance -
                         fmaxl(-out_of_narrow, 0)) <= tol,
                   "distance: %s", scene_json(&wide_one));
        }
        in_both += meets_narrow && meets_wide;
    }
    EXPECT_MIXED(in_both, count, 0.1);
}

/* Where a ray from the vertex meets a triangle; NaN if it does not, or nearly does not. */
static wide range_on(const precise_cone *cone, const cq_shape *triangle, wide_vec direction) {
    wide_vec at[3], sum = {0, 0, 0};
    wide weights[3], total = 0;
    for (int i = 0; i < 3; i++) {
        at[i] = relative_to(cone, triangle->triangle[i]);
    }
    for (int i = 0; i < 3; i++) {
        total += weights[i] = wide_dot(direction, wide_cross(at[(i + 1) % 3], at[(i + 2) % 3]));
    }
    for (int i = 0; i < 3; i++) {
        sum = wide_along(sum, weights[i] / total > 1e-6L ? weights[i] / total : NAN, at[i]);
    }
    return wide_dot(sum, direction) > 0 ? wide_length(sum) : NAN;
}

/* A wall's edges are far off, so only the far tip of its section can be past the blind zone. */
REPEATED_TEST(the_far_tip_of_a_section_is_heard, 3) {
    rng random = {test_seed(_i)};
    int count = scaled(300), hits = 0;
    for (int i = 0; i < count; i++) {
        cone_spec spec = camera((cq_aperture)_i, uniform(&random, 5, 120), uniform(&random, 5, 120),
                                0, INFINITY);
        spec.half_angle = uniform(&random, 0.05, 1);
        spec.origin = (vec){i % 3 ? 0 : 6.4e6, 0, 0};
        spec.min_range = 1;
        precise_cone cone = precise_cone_from(&spec);
        vec axes[3], corners[3];
        frame_from(unit(vec_along(UP, log_uniform(&random, -2, 0), random_direction(&random))),
                   random_direction(&random), axes);
        for (int k = 0; k < 3; k++) {
            corners[k] =
                vec_add(spec.origin, turned(axes, (vec){1, 6 * cos(k * 2.1), 6 * sin(k * 2.1)}));
        }
        cq_shape wall = {.kind = CQ_TRIANGLE, .triangle = {corners[0], corners[1], corners[2]}};
        wide farthest = 0;
        for (int k = 0; k < 400; k++) {
            double x = cos(k * M_PI / 200), y = sin(k * M_PI / 200),
                   out = cone.is_rectangle ? greater(fabs(x), fabs(y)) : 1;
            wide_vec ruling =
                wide_along(wide_along(cone.axis, cone.tangents[0] * x / out, cone.across[0]),
                           cone.tangents[1] * y / out, cone.across[1]);
            farthest = fmaxl(farthest, range_on(&cone, &wall, ruling));
        }
        spec.min_range = (double)farthest * (i % 2 ? 1 - 1e-7 : 1.02);
        scene pair = pair_of(spec, i % 4 < 2 ? wall : stored_hull(corners, 3));
        bool is_heard = proved_reading(&pair, &random).intersects;
        EXPECT(is_heard || i % 2 == 0, "%s", scene_json(&pair));
        hits += is_heard;
    }
    EXPECT_MIXED(hits, count, 0.25);
}

TEST(the_whole_sphere_has_no_blind_line) {
    cone_spec all_round = {
        .axis = UP, .half_angle = M_PI, .max_height = INFINITY, .range = 5, .min_range = 1};
    scene pair = pair_of(all_round, ball_at((vec){0, 0, -3}, 1));
    ck_assert(contains(&pair.cone, &pair.shape));
    require_ok(cq_shape_aligned_box(&pair.shape, (vec){-1, -1, -3}, (vec){1, 1, -2}));
    ck_assert(contains(&pair.cone, &pair.shape));
    require_ok(cq_shape_aligned_box(&pair.shape, (vec){-2, -2, -2}, (vec){2, 2, 2}));
    ck_assert(!contains(&pair.cone, &pair.shape));
    ck_assert_double_eq(proved_reading(&pair, &(rng){1}).range, 1);
    pair.shape = ball_at(ORIGIN, 0);
    ck_assert_double_eq(separation_of(&pair.cone, &pair.shape).distance, 1);
}

/* Its corners are all in view, and its middle is not. */
TEST(a_triangle_across_the_blind_spot_is_not_contained) {
    cone_spec spec = {.axis = UP, .half_angle = 0.75 * M_PI, .max_height = INFINITY};
    scene pair = pair_of(
        spec, (cq_shape){.kind = CQ_TRIANGLE, .triangle = {{9, 0, -1}, {-9, 9, -1}, {-9, -9, -1}}});
    ck_assert(!contains(&pair.cone, &pair.shape));
    ck_assert_double_eq_tol(proved_reading(&pair, &(rng){1}).range, M_SQRT2, 1e-14);
}
