/* The quick ways that go first must settle most pairs, and agree with the general solvers. */
#include "crossing/careful_crossing.h"
#include "fixtures.h"
#include "rows/kernels.h"

extern const kernel_set cq_kernels_wide;

static opening_verdict open_pair(const kernel_set *kernels, const scene *pair,
                                 cq_separation *found) {
    const cq_shape *shape = &pair->shape;
    if (shape->kind == CQ_BOX) {
        return cq_open_box(&pair->cone, &shape->box, found);
    }
    return shape->kind == CQ_CONE ? cq_open_cone(&pair->cone, shape->cone, found)
                                  : kernels->open_polytope(&pair->cone, shape, found);
}

static bool same_vec(vec a, vec b) {
    return same_bits(a.x, b.x) && same_bits(a.y, b.y) && same_bits(a.z, b.z);
}

static void expect_at_every_width(const scene *pair, opening_verdict verdict,
                                  const cq_separation *wanted) {
    for (const kernel_set *const *kernels = cq_usable_kernels(); *kernels; kernels++) {
        cq_separation found = {0};
        EXPECT(open_pair(*kernels, pair, &found) == verdict &&
                   same_bits(found.distance, wanted->distance) &&
                   same_vec(found.shape_point, wanted->shape_point) &&
                   same_vec(found.normal, wanted->normal),
               "%s: %s", (*kernels)->name, scene_json(pair));
    }
}

static const cq_shape_kind KINDS[] = {CQ_BOX, CQ_TRIANGLE, CQ_HULL, CQ_CONE};

/* Sweeps and sensor cones still rest on the general solvers, so their answers are proved too. */
REPEATED_TEST(an_opening_and_its_general_solver_are_both_proved, 4 * FAMILIES) {
    rng random = {test_seed(_i)};
    scene_family family = (scene_family)(_i % FAMILIES);
    int count = scaled(500), settled = 0;
    for (int i = 0; i < count; i++) {
        scene pair = solid_scene(&random, KINDS[_i / FAMILIES], family);
        cq_separation opened = {0}, solved;
        bool touches;
        opening_verdict verdict = open_pair(&cq_kernels_wide, &pair, &opened);
        expect_at_every_width(&pair, verdict, &opened);
        require_ok(solid_query(&pair.cone, &pair.shape, &touches, &solved));
        const char *fault = separation_fault(&pair, &solved);
        if (!fault && verdict != OPENING_UNSETTLED) {
            fault = (verdict == OPENING_TOUCHES) == touches ? separation_fault(&pair, &opened)
                                                            : "they disagree";
            settled++;
        }
        EXPECT(!fault, "%s: %s", fault, scene_json(&pair));
    }
    bool is_everyday = family == FAMILY_ORDINARY || family == FAMILY_SCATTERED;
    ck_assert_int_gt(settled, count * (is_everyday ? 85 : 10) / 100);
}

REPEATED_TEST(a_clear_crossing_is_the_careful_one, 3) {
    rng random = {test_seed(_i)};
    int count = scaled(5000), hits = 0;
    for (int i = 0; i < count; i++) {
        scene pair = crossing_scene(&random, (cq_shape_kind)(CQ_LINE + _i), FAMILY_SCATTERED);
        cq_crossing clear = crossing_of(&pair.cone, &pair.shape), careful;
        require_ok(cq_cross_with_care(&pair.cone, &pair.shape, &careful));
        EXPECT(clear.kind == careful.kind, "%s", scene_json(&pair));
        for (int end = 0; end < 2; end++) {
            const cq_crossing_end *a = end ? &clear.exit : &clear.enter,
                                  *b = end ? &careful.exit : &careful.enter;
            EXPECT(a->feature == b->feature && is_near(a->normal, b->normal, 1e-9) &&
                       is_near(a->point, b->point, 1e-9 * (1 + vec_length(b->point))),
                   "%s", scene_json(&pair));
        }
        hits += clear.kind != CQ_CROSSING_EMPTY;
    }
    EXPECT_MIXED(hits, count, 0.05);
}

/* The screen's radius has only half its digits there. */
TEST(a_ball_beside_a_needle_is_judged_as_by_its_distance) {
    rng random = {test_seed(0)};
    int count = scaled(20000), hits = 0;
    for (int i = 0; i < count; i++) {
        vec axes[3];
        random_frame(&random, axes);
        double angle = log_uniform(&random, -12, -5), radius = i % 2 ? 0 : angle;
        vec center = vec_along(axes[0], angle * uniform(&random, 0, 4), axes[1]);
        scene pair = pair_of((cone_spec){.axis = axes[0], .half_angle = angle, .max_height = 2},
                             ball_at(center, radius));
        hits += touches_by_proved_distance(&pair);
    }
    EXPECT_MIXED(hits, count, 0.2);
}
