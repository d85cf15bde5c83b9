#include "fixtures.h"

static const cq_shape_kind KINDS[] = {CQ_POINT,    CQ_SPHERE, CQ_BOX,   CQ_SEGMENT, CQ_CAPSULE,
                                      CQ_TRIANGLE, CQ_HULL,   CQ_PLANE, CQ_CONE,    CQ_ELLIPSOID};

enum { KIND_COUNT = sizeof KINDS / sizeof *KINDS };

REPEATED_TEST(every_distance_is_proved, KIND_COUNT *FAMILIES) {
    rng random = {test_seed(_i)};
    scene_family family = (scene_family)(_i % FAMILIES);
    int count = scaled(3000), hits = 0;
    for (int i = 0; i < count; i++) {
        scene pair = solid_scene(&random, KINDS[_i / FAMILIES], family);
        hits += touches_by_proved_distance(&pair);
    }
    EXPECT_MIXED(hits, count, family < CONSTRUCTED_FAMILIES ? 0.2 : 0.01);
}

/* An edge that almost touches a rim or the vertex has a slope that is nearly a step. */
TEST(grazing_boxes_by_the_hundred_thousand) {
    rng random = {test_seed(0)};
    int count = scaled(200000), hits = 0;
    for (int i = 0; i < count; i++) {
        scene pair = solid_scene(&random, CQ_BOX, FAMILY_GRAZING);
        hits += touches_by_proved_distance(&pair);
    }
    EXPECT_MIXED(hits, count, 0.2);
}

REPEATED_TEST(rigid_motion_and_scale_change_nothing, KIND_COUNT *CONSTRUCTED_FAMILIES) {
    rng random = {test_seed(_i)};
    scene_family family = (scene_family)(_i % CONSTRUCTED_FAMILIES);
    for (int i = 0; i < scaled(500); i++) {
        scene pair = solid_scene(&random, KINDS[_i / CONSTRUCTED_FAMILIES], family);
        if (isnan(pair.gap)) {
            continue; /* moving it would round its ends, and so change the cone */
        }
        vec axes[3];
        random_frame(&random, axes);
        double scale = log_uniform(&random, -1, 1);
        vec shift = vec_scale(random_direction(&random), scale * vec_length(pair.spec.origin) / 4);
        scene moved = moved_scene(&pair, scale, axes, shift);
        cq_separation before = separation_of(&pair.cone, &pair.shape);
        cq_separation after = separation_of(&moved.cone, &moved.shape);
        /* A plane along the side is nearest all along it, so the two answers' L can differ. */
        wide tol = pair.shape.kind == CQ_PLANE ? fmaxl(scale * separation_tolerance(&pair, &before),
                                                       separation_tolerance(&moved, &after))
                                               : scene_tolerance(&moved);
        EXPECT(fabs(after.distance - scale * before.distance) <= tol, "%.17g, then %.17g: %s",
               before.distance, after.distance / scale, scene_json(&pair));
    }
}

REPEATED_TEST(a_thin_box_agrees_with_a_segment, CONSTRUCTED_FAMILIES) {
    rng random = {test_seed(_i)};
    for (int i = 0; i < scaled(1000); i++) {
        scene pair = solid_scene(&random, CQ_SEGMENT, (scene_family)_i);
        cq_segment segment = pair.shape.segment;
        vec half = vec_scale(vec_sub(segment.end, segment.start), 0.5), axes[3];
        frame_from(unit(half), random_direction(&random), axes);
        cq_shape box;
        require_ok(
            cq_shape_box(&box, vec_add(segment.start, half), (vec){vec_length(half), 0, 0}, axes));
        double difference = separation_of(&pair.cone, &box).distance -
                            separation_of(&pair.cone, &pair.shape).distance;
        EXPECT(fabs(difference) <= scene_tolerance(&pair), "%s", scene_json(&pair));
    }
}

REPEATED_TEST(the_hull_of_a_boxs_corners_is_the_box, FAMILIES) {
    rng random = {test_seed(_i)};
    for (int i = 0; i < scaled(1000); i++) {
        scene pair = solid_scene(&random, CQ_BOX, (scene_family)_i);
        const cq_box *box = &pair.shape.box;
        vec corners[8];
        for (int corner = 0; corner < 8; corner++) {
            vec signs = {corner & 1 ? 1 : -1, corner & 2 ? 1 : -1, corner & 4 ? 1 : -1};
            const double *half = box->half_extents;
            corners[corner] = vec_add(
                box->center,
                turned(box->axes, (vec){signs.x * half[0], signs.y * half[1], signs.z * half[2]}));
        }
        cq_shape hull = stored_hull(corners, 8);
        double tol = scene_tolerance(&pair);
        double apart = separation_of(&pair.cone, &hull).distance -
                       separation_of(&pair.cone, &pair.shape).distance;
        double deep =
            penetration_of(&pair.cone, &hull).depth - penetration_of(&pair.cone, &pair.shape).depth;
        EXPECT(fabs(apart) <= tol && fabs(deep) <= 1000 * tol, "%g, %g: %s", apart, deep,
               scene_json(&pair));
    }
}

REPEATED_TEST(two_cones_may_swap_places, FAMILIES) {
    rng random = {test_seed(_i)};
    for (int i = 0; i < scaled(1500); i++) {
        scene pair = solid_scene(&random, CQ_CONE, (scene_family)_i);
        if (isinf(pair.cone.far_height)) {
            continue;
        }
        scene swapped = {*spec_of(&pair.shape), *pair.shape.cone, stored_cone(&pair.spec), NAN};
        double tol = scene_tolerance(&pair) + scene_tolerance(&swapped);
        double apart = separation_of(&pair.cone, &pair.shape).distance -
                       separation_of(&swapped.cone, &swapped.shape).distance;
        double deep = penetration_of(&pair.cone, &pair.shape).depth -
                      penetration_of(&swapped.cone, &swapped.shape).depth;
        EXPECT(fabs(apart) <= tol && fabs(deep) <= tol, "%g, %g: %s", apart, deep,
               scene_json(&pair));
    }
}

TEST(the_papers_box_and_frustum) {
    cq_cone cone;
    cq_shape box;
    require_ok(cq_cone_from_angle(&cone, (vec){-1, -1, -1},
                                  (vec){0.267261237, 0.534522474, 0.801783681}, 0.6, 0.5, 3));
    require_ok(cq_shape_box(&box, (vec){1.46770716, -1.06458569, 0.403121471},
                            (vec){0.75, 0.5, 0.25},
                            (vec[]){{4, 28, 10}, {20, -10, 20}, {22, 4, -20}}));
    ck_assert_double_eq_tol(separation_of(&cone, &box).distance, 0.059035627003766, 1e-14);
}

TEST(touching_ends_between_an_eighth_of_tol_and_tol) {
    cq_cone cone = upright_cone(45, 0, 1);
    for (int apart = 0; apart < 2; apart++) {
        double height = 1 + (apart ? 1.01e-12 : 1.24e-13);
        cq_shape shapes[5];
        require_ok(cq_shape_point(&shapes[0], (vec){0, 0, height}));
        require_ok(cq_shape_sphere(&shapes[1], (vec){0, 0, height + 0x1p-9}, 0x1p-9));
        require_ok(cq_shape_aligned_box(&shapes[2], (vec){0, 0, height}, (vec){1e-3, 1e-3, 1.001}));
        require_ok(cq_shape_segment(&shapes[3], (vec){0, 0, height}, (vec){1e-3, 0, 1.001}));
        require_ok(cq_shape_ray(&shapes[4], (vec){0, 0, height}, (vec){1, 0, 1}));
        for (int i = 0; i < 5; i++) {
            ck_assert_msg(intersects(&cone, &shapes[i]) == !apart, "shape %d", i);
        }
    }
}

TEST(a_huge_max_height_does_not_spoil_a_nearby_answer) {
    cq_cone infinite = upright_cone(30, 0, INFINITY), huge = upright_cone(30, 0, 1e50);
    cq_shape box;
    require_ok(cq_shape_box(&box, (vec){6, 0, 2}, (vec){1, 1, 1}, NULL));
    ck_assert_double_eq_tol(separation_of(&infinite, &box).distance, 2.830127018922193, 1e-14);
    ck_assert_double_eq_tol(separation_of(&huge, &box).distance, 2.830127018922193, 1e-14);
}

/* The checker itself must be able to fail. */
TEST(the_proof_rejects_wrong_answers) {
    rng random = {test_seed(0)};
    for (int i = 0; i < 300; i++) {
        scene pair = solid_scene(&random, CQ_BOX, FAMILY_ORDINARY);
        cq_separation right = separation_of(&pair.cone, &pair.shape);
        if (right.intersects) {
            continue;
        }
        pair.gap = NAN;
        cq_separation too_near = right, too_far = right, askew = right;
        too_near.distance -= 1e-10;
        too_near.cone_point = vec_along(right.cone_point, 1e-10, right.normal);
        too_far.distance += 1e-10;
        too_far.shape_point = vec_along(right.shape_point, 1e-10, right.normal);
        askew.normal = unit(vec_along(right.normal, 1e-3, random_direction(&random)));
        ck_assert(separation_fault(&pair, &too_near) && separation_fault(&pair, &too_far) &&
                  separation_fault(&pair, &askew));
    }
}
