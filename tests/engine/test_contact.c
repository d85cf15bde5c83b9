/* Every shape is brought to exact contact, or to just fitting, and then asked every question. */
#include "fixtures.h"

static scene movable_scene(rng *random, int variant, double sizes) {
    for (;;) {
        scene pair = solid_scene(random, BOUNDED_KINDS[variant / FAMILIES],
                                 (scene_family)(variant % FAMILIES));
        /* An ellipsoid has no depth to be moved out by. */
        if (can_be_moved(&pair, sizes) &&
            (pair.shape.kind != CQ_ELLIPSOID || !intersects(&pair.cone, &pair.shape))) {
            return pair;
        }
    }
}

/* Returns the normal of the contact. */
static vec bring_to_contact(scene *pair) {
    vec normal;
    require_ok(move_to_contact(pair, &normal));
    return normal;
}

static double proved_depth(const scene *pair, rng *random) {
    cq_penetration deep;
    expect_no_fault(pair, ask_penetration(pair, random, &deep));
    return deep.depth;
}

/* Returns whether they touch, on which all must agree. */
static bool ask_everything(const scene *pair, rng *random) {
    bool touches = touches_by_proved_distance(pair);
    EXPECT(touches || !contains(&pair->cone, &pair->shape), "contains disagrees: %s",
           scene_json(pair));
    if (pair->shape.kind != CQ_ELLIPSOID) {
        proved_depth(pair, random);
    }

    vec velocity = vec_scale(random_direction(random), size_of(pair) / 100);
    EXPECT(proved_window(pair, velocity, 0).intersects == touches &&
               (!touches || proved_window(pair, velocity, INFINITY).enter.t == 0),
           "sweep disagrees: %s", sweep_json(pair, velocity, 0));
    return touches;
}

REPEATED_TEST(at_contact_or_a_hair_from_it_all_queries_agree, BOUNDED_COUNT *FAMILIES) {
    rng random = {test_seed(_i)};
    int count = scaled(60), hits = 0;
    for (int i = 0; i < count; i++) {
        scene pair = movable_scene(&random, _i, 2);
        vec normal = bring_to_contact(&pair);
        pair = shifted(&pair, vec_scale(normal, random_hair(&random, i) * touch_tolerance(&pair)));
        hits += ask_everything(&pair, &random);
    }
    EXPECT_MIXED(hits, count, 0.15);
}

/* A plane at contact, and a line and a ray in it through the point of contact. */
REPEATED_TEST(tangent_planes_and_lines_touch_in_every_query, FAMILIES) {
    rng random = {test_seed(_i)};
    int count = scaled(300), hits = 0;
    for (int i = 0; i < count; i++) {
        scene pair = solid_scene(&random, CQ_POINT, (scene_family)_i);
        vec axes[3], normal = bring_to_contact(&pair);
        double hair = i % 2 ? 0 : scene_tolerance(&pair) * log_uniform(&random, -1, 3);
        vec at = vec_along(pair.shape.sphere.center, hair, normal), outline[64];
        frame_from(normal, random_direction(&random), axes);

        require_ok(cq_shape_plane(&pair.shape, at, normal));
        cq_separation apart = separation_of(&pair.cone, &pair.shape);
        cq_section section;
        require_ok(cq_cut(&pair.cone, &pair.shape, &section, outline, 64));
        const char *fault = separation_fault(&pair, &apart);
        fault = fault ? fault : section_fault(&pair, &section, outline, 64);
        EXPECT(!fault && apart.intersects == (section.kind != CQ_SECTION_NONE), "%s: %s",
               fault ? fault : "the section disagrees", scene_json(&pair));

        vec step = vec_scale(axes[1], greater(size_of(&pair) / 64, (double)LEAST_SIZE));
        pair.shape = straight_shape(i % 4 < 2 ? CQ_LINE : CQ_RAY, vec_sub(at, step), step);
        cq_crossing crossing = crossing_of(&pair.cone, &pair.shape);
        fault = crossing_fault(&pair, &crossing);
        EXPECT(!fault, "%s: %s", fault, scene_json(&pair));
        hits += crossing.kind != CQ_CROSSING_EMPTY;
    }
    EXPECT_MIXED(hits, count, 0.2);
}

REPEATED_TEST(just_fitting_or_just_not_all_queries_agree, BOUNDED_COUNT) {
    rng random = {test_seed(_i)};
    int count = scaled(100), flips = 0;
    for (int i = 0; i < count;) {
        scene pair = blind_scene(&random, BOUNDED_KINDS[_i],
                                 i % 2 ? FAMILY_LATTICE : FAMILY_SCATTERED),
              beyond;
        if (!contains(&pair.cone, &pair.shape)) {
            continue;
        }
        vec way = i % 4 < 2 ? random_direction(&random) : UNTURNED[below(&random, 3)];
        slide_to_flip(&pair, vec_scale(way, 8), contains, &beyond);
        EXPECT(ask_everything(&pair, &random), "it fits and is apart: %s", scene_json(&pair));
        ask_everything(&beyond, &random);
        flips += !contains(&beyond.cone, &beyond.shape);
        i++;
    }
    ck_assert_int_gt(flips, count / 10);
}

static void expect_shapes_to_agree_with_point(const scene *pair, vec outward) {
    vec at = pair->shape.sphere.center, corners[3] = {at, at, at};
    cq_shape same[7] = {straight_shape(CQ_RAY, at, outward), straight_shape(CQ_SEGMENT, at, ORIGIN),
                        stored_hull(corners, 1)};
    require_ok(cq_shape_sphere(&same[3], at, 0));
    require_ok(cq_shape_triangle(&same[4], at, at, at));
    require_ok(cq_shape_box(&same[5], at, ORIGIN, NULL));
    require_ok(cq_shape_ellipsoid(&same[6], at, ORIGIN, NULL));
    bool touches = intersects(&pair->cone, &pair->shape);
    for (int i = 0; i < 7; i++) {
        EXPECT(intersects(&pair->cone, &same[i]) == touches, "a %s differs: %s",
               KIND_NAMES[same[i].kind], scene_json(pair));
    }
    EXPECT(proved_window(pair, outward, INFINITY).intersects == touches, "%s",
           sweep_json(pair, outward, INFINITY));
}

/* The gaps span the contract's room for choice, which all must make alike. */
REPEATED_TEST(a_point_its_ray_and_shapes_of_no_size_touch_alike, CONSTRUCTED_FAMILIES) {
    rng random = {test_seed(_i)};
    int count = scaled(2000), hits = 0;
    for (int i = 0; i < count; i++) {
        scene pair = solid_scene(&random, CQ_POINT, (scene_family)_i);
        vec normal = bring_to_contact(&pair);
        pair =
            shifted(&pair, vec_scale(normal, uniform(&random, 0.1, 0.45) * scene_tolerance(&pair)));
        expect_shapes_to_agree_with_point(&pair, normal);
        hits += intersects(&pair.cone, &pair.shape);
    }
    EXPECT_MIXED(hits, count, 0.2);
}

TEST(a_box_touches_when_its_farthest_corner_does) {
    cq_cone tube;
    cq_shape corner, box;
    require_ok(cq_cone_from_ends(&tube, ORIGIN, UP, 9, 9));
    const vec far = {4, 0, 1 + 1e-12};
    require_ok(cq_shape_point(&corner, far));
    require_ok(cq_shape_aligned_box(&box, (vec){0, 0, far.z}, far));
    ck_assert(intersects(&tube, &corner) && intersects(&tube, &box));
}

/* The shape is sent back along a path through a contact: a graze, a shallow landing, or head on. */
REPEATED_TEST(a_sweep_finds_a_touch_at_any_slope_and_as_time_runs_out, BOUNDED_COUNT *FAMILIES) {
    rng random = {test_seed(_i)};
    int count = scaled(200), certain = 0;
    for (int i = 0; i < count; i++) {
        double lead = (double[]){1, 3, 1000}[below(&random, 3)];
        scene pair = movable_scene(&random, _i, 2 * lead);
        vec normal = bring_to_contact(&pair);
        vec contact = separation_of(&pair.cone, &pair.shape).cone_point;
        vec velocity = vec_scale(landing_heading(&random, &pair, normal), size_of(&pair) / 16384);
        lead *= 1024;
        pair = shifted(&pair, vec_scale(velocity, -lead));
        double max_time = i % 2 ? lead : INFINITY;
        bool must_touch = must_touch_at(&pair, velocity, lead, contact);
        EXPECT(proved_window(&pair, velocity, max_time).intersects || !must_touch,
               "the touch at %g was missed: %s", lead, sweep_json(&pair, velocity, max_time));
        certain += must_touch;
    }
    ck_assert_int_gt(certain, count / 5);
}

static scene unit_cylinder(void) {
    scene pair = {.spec = {.by_ends = true, .end = UP, .start_radius = 1, .end_radius = 1},
                  .gap = NAN};
    prepare_cone(&pair);
    return pair;
}

/* It sinks towards the cap, and gets there just as its tail leaves the rim. */
TEST(a_shallow_landing_clips_the_rim) {
    rng random = {test_seed(0)};
    scene pair = unit_cylinder();
    for (int i = 0; i < scaled(3000); i++) {
        double slope = log_uniform(&random, -10, -1), time = 2 + below(&random, 19);
        vec tail = {0.8 - time, 0.6, 1 + slope * time}, head = {0, 0.6, tail.z};
        vec velocity = {1, 0, -slope}, above = {0, 2, 2 + tail.z};
        cq_shape shapes[4] = {stored_hull((vec[]){tail, head, above}, 3)};
        require_ok(cq_shape_segment(&shapes[1], tail, head));
        require_ok(cq_shape_triangle(&shapes[2], tail, head, above));
        require_ok(cq_shape_aligned_box(&shapes[3], tail, above));
        pair.shape = shapes[i % 4];
        EXPECT(fabs(proved_window(&pair, velocity, INFINITY).enter.t - time) * slope <=
                   1e-12 * time,
               "%s", sweep_json(&pair, velocity, INFINITY));
    }
}

TEST(a_point_on_small_integers_arrives_on_time) {
    scene pair = {.spec = {.axis = UP, .half_angle = M_PI / 4, .max_height = 4}};
    prepare_cone(&pair);
    for (int i = 0; i < 5 * 7 * 7 * 7; i++) {
        int x = i % 7, y = i / 7 % 7, z = i / 49 % 7, height = i / 343;
        vec velocity = {x - 3, y - 3, z - 3};
        require_ok(cq_shape_point(&pair.shape, vec_sub((vec){0, height, height}, velocity)));
        EXPECT(proved_window(&pair, velocity, 1).exit.t >= 1 - 1e-5, "%s",
               sweep_json(&pair, velocity, 1));
    }
}

/* A second cylinder, of any thickness and tilt, is pushed a known way into the first one's rim. */
REPEATED_TEST(rims_that_barely_cross_part_by_the_shortest_way, 2) {
    rng random = {test_seed(_i)};
    int count = scaled(1500), hits = 0;
    for (int i = 0; i < count; i++) {
        scene pair = unit_cylinder();
        double radius = _i ? 1 - log_uniform(&random, -12, -0.1) : log_uniform(&random, -9, 0);
        double tilt = log_uniform(&random, -9, 0), elevation = uniform(&random, 0, M_PI / 2);
        elevation = i % 3 ? elevation : M_PI / 2 - tilt * log_uniform(&random, -1, 1);
        vec axis = unit(vec_along(UP, tilt, random_direction(&random)));
        vec normal = {cos(elevation), 0, sin(elevation)};
        vec spoke = vec_scale(unit(vec_cross(vec_cross(axis, normal), axis)), radius);
        double push = chance(&random, 0.2) ? 0 : radius * log_uniform(&random, -9, 0);
        vec start = vec_along(vec_add((vec){1, 0, 1}, spoke), -push, normal);
        cone_spec rod = {.by_ends = true,
                         .origin = start,
                         .end = vec_add(start, axis),
                         .start_radius = radius,
                         .end_radius = radius};
        pair.shape = stored_cone(&rod);
        scene swapped = {rod, *pair.shape.cone, stored_cone(&pair.spec), NAN};
        double depth = proved_depth(&pair, &random), other = proved_depth(&swapped, &random);
        bool is_known = vec_dot(axis, normal) >= 0 && normal.x >= 0 && normal.z >= 0;
        EXPECT(fabs(depth - other) <= 1e-11 && (!is_known || depth <= push + 1e-11),
               "%g, or swapped %g, after a push of %g: %s", depth, other, push, scene_json(&pair));
        hits += depth > 0;
    }
    ck_assert_int_gt(hits, count / 2);
}

/* A small slip along so large a rim turns the normal a long way. */
TEST(a_speck_of_a_cone_beside_a_rim_has_a_proved_distance) {
    rng random = {test_seed(0)};
    cone_spec drum = {
        .by_ends = true, .origin = UP, .end = {0.5, 0, 1}, .start_radius = 1, .end_radius = 1};
    for (int i = 0; i < scaled(8000); i++) {
        double size = log_uniform(&random, -9, -7);
        vec place = vec_add((vec){-11, -5, 0}, uniform_vec(&random, -0.5, 0.5));
        scene pair = {.spec = {.origin = vec_scale(place, size),
                               .axis = vec_add((vec){0, 1, -4}, uniform_vec(&random, -0.3, 0.3)),
                               .half_angle = uniform(&random, 0.4, 0.6),
                               .min_height = size,
                               .max_height = 2.4 * size},
                      .shape = stored_cone(&drum),
                      .gap = NAN};
        prepare_cone(&pair);
        EXPECT(!touches_by_proved_distance(&pair), "touches: %s", scene_json(&pair));
    }
}
