/* The engine against the papers' methods, wherever those are valid. They square their terms, so
 * they are compared away from ties, and not on needle or flat cones. */
#include "fixtures.h"
#include "reference.h"

static scene by_vertex(rng *random, cq_shape_kind kind, scene_family family) {
    for (;;) {
        scene pair = (kind == CQ_SPHERE || kind == CQ_BOX ? solid_scene
                                                          : crossing_scene)(random, kind, family);
        if (!pair.spec.by_ends && pair.spec.range == 0 && pair.spec.half_angle > 0.01 &&
            pair.spec.half_angle < 1.5) {
            return pair;
        }
    }
}

static const scene_family SPHERE_FAMILIES[] = {FAMILY_ORDINARY, FAMILY_SCATTERED, FAMILY_FAR,
                                               FAMILY_TINY, FAMILY_HUGE};

TABLE_TEST(spheres_agree_with_both_sphere_methods, SPHERE_FAMILIES) {
    rng random = {test_seed(_i)};
    int count = scaled(20000), hits = 0, beside_wall = 0, cone_kinds[4] = {0};
    for (int i = 0; i < count; i++) {
        scene pair = by_vertex(&random, CQ_SPHERE, SPHERE_FAMILIES[_i]);
        paper_cone cone = paper_cone_from(&pair.spec);
        bool hit = intersects(&pair.cone, &pair.shape);
        EXPECT(regions_intersect(&cone, &pair.shape.sphere) == hit, "%s", scene_json(&pair));
        if (perpendicular_applies(&cone, &pair.shape.sphere)) {
            EXPECT(perpendicular_intersects(&cone, &pair.shape.sphere) == hit, "%s",
                   scene_json(&pair));
            beside_wall++;
        }
        hits += hit;
        cone_kinds[2 * (cone.min_height > 0) + (cone.max_height < INFINITY)]++;
    }
    EXPECT_MIXED(hits, count, 0.1);
    EXPECT_MIXED(beside_wall, count, 0.1);
    for (int kind = 0; kind < 4; kind++) {
        EXPECT_MIXED(cone_kinds[kind], count, 0.05);
    }
}

TEST(the_papers_errors_are_corrected) {
    paper_cone truncated = paper_cone_from(
        &(cone_spec){.axis = UP, .half_angle = M_PI / 4, .min_height = 10, .max_height = INFINITY});
    ck_assert(!regions_intersect(&truncated, &(cq_sphere){{10.4, 0, 9.05}, 1}));

    paper_cone whole = truncated;
    whole.min_height = 0;
    const t_interval all = {-INFINITY, INFINITY};
    t_interval parallel = quadratic_crossing(&whole, &(cq_line){{-2, 0, 0}, {1, 0, 1}}, all);
    ck_assert_double_eq_tol(parallel.enter, 1, 1e-14);
    ck_assert(parallel.exit == INFINITY);
    t_interval in_side = quadratic_crossing(&whole, &(cq_line){{1, 0, 1}, {1, 0, 1}}, all);
    ck_assert(in_side.enter == -1 && in_side.exit == INFINITY);
    t_interval tangent = quadratic_crossing(&whole, &(cq_line){{1, -2, 1}, {0, 1, 0}}, all);
    ck_assert(tangent.enter == tangent.exit && fabs(tangent.enter - 2) < 1e-14);

    const cq_sphere behind = {{0, 0, -1.3}, 1};
    ck_assert(perpendicular_intersects(&whole, &behind) && !perpendicular_applies(&whole, &behind));
}

REPEATED_TEST(lines_agree_with_the_quadratic, 3) {
    const cq_shape_kind kind = (cq_shape_kind[]){CQ_LINE, CQ_RAY, CQ_SEGMENT}[_i];
    rng random = {test_seed(_i)};
    int count = scaled(20000), hits = 0;
    for (int i = 0; i < count; i++) {
        scene pair = by_vertex(&random, kind, FAMILY_SCATTERED);
        paper_cone cone = paper_cone_from(&pair.spec);
        cq_line line = pair.shape.line;
        t_interval range = {kind == CQ_LINE ? -INFINITY : 0, kind == CQ_SEGMENT ? 1 : INFINITY};
        if (kind == CQ_SEGMENT) {
            line.direction = vec_sub(pair.shape.segment.end, pair.shape.segment.start);
        }
        t_interval wanted = quadratic_crossing(&cone, &line, range);
        cq_crossing got = crossing_of(&pair.cone, &pair.shape);
        bool hit = wanted.enter <= wanted.exit;
        EXPECT(hit == (got.kind != CQ_CROSSING_EMPTY), "%s", scene_json(&pair));
        const double ends[2][2] = {{wanted.enter, got.enter.t}, {wanted.exit, got.exit.t}};
        for (int end = 0; end < 2 && hit; end++) {
            double t = ends[end][0];
            /* A root near infinity is ill-conditioned, in proportion to its square. */
            EXPECT(t == ends[end][1] || fabs(t - ends[end][1]) <= 1e-9 * (1 + t * t), "%s",
                   scene_json(&pair));
        }
        hits += hit;
    }
    EXPECT_MIXED(hits, count, 0.1);
}

REPEATED_TEST(the_cross_section_search_bounds_box_distance, 2) {
    rng random = {test_seed(_i)};
    int count = 0, close = 0;
    while (count < scaled(1000)) {
        scene pair = by_vertex(&random, CQ_BOX, _i ? FAMILY_SCATTERED : FAMILY_ORDINARY);
        if (isinf(pair.spec.max_height)) {
            continue;
        }
        paper_cone cone = paper_cone_from(&pair.spec);
        double excess = cross_section_distance(&cone, &pair.shape.box) -
                        separation_of(&pair.cone, &pair.shape).distance;
        EXPECT(excess >= -1e-9, "nearer by %g: %s", -excess, scene_json(&pair));
        close += excess < 1e-6;
        count++;
    }
    ck_assert_int_ge(close, count * 9 / 10);
}
