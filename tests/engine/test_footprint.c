/* Footprints against long double, and at the edges of what the library takes. */
#include "earth/footprint.h"
#include "earth/rings.h"
#include "footprint_proofs.h"
#include "scenes.h"
#include "suite.h"

enum { ROOM = 100000 };

static const double RADIUS = CQ_WGS84_EQUATORIAL_RADIUS;
static const cq_body WGS84 = {CQ_WGS84_EQUATORIAL_RADIUS, CQ_WGS84_POLAR_RADIUS};
static const cq_body BALL = {CQ_WGS84_EQUATORIAL_RADIUS, CQ_WGS84_EQUATORIAL_RADIUS};

static cq_map_point points[ROOM];

static drawn_footprint draw(const ground_scene *given, double tolerance) {
    drawn_footprint drawn = {.points = points, .tolerance = tolerance};
    cq_footprint *found = &drawn.footprint;
    cq_status status = cq_footprint_of(&given->cone, given->body, tolerance, found, points, ROOM);
    EXPECT(status == CQ_OK, "%s: %s", cq_status_text(status), given->request);
    drawn.count = found->ring_count ? found->ring_ends[found->ring_count - 1] : 0;
    if (tolerance == CQ_DEFAULT_TOLERANCE) {
        drawn.tolerance = greater(1e-3 * sqrt(found->area), 2e-13 * vec_length(given->cone.origin));
    }
    return drawn;
}

REPEATED_TEST(outlines_are_simple_and_keep_the_tolerance, GROUND_FAMILIES) {
    rng random = {test_seed(_i)};
    int count = scaled(100), seen = 0;
    for (int i = 0; i < count; i++) {
        ground_scene given = random_ground_scene(&random, (ground_family)_i);
        drawn_footprint drawn = draw(&given, CQ_DEFAULT_TOLERANCE);
        if (i % 3 == 0 && drawn.footprint.area > 1e4) {
            drawn = draw(&given, drawn.tolerance * log_uniform(&random, -1, 3));
        }
        const char *fault = fault_in_rings(&drawn);
        fault = fault ? fault : fault_in_outline(&given, &drawn, &random);
        EXPECT(!fault, "%s, at a tolerance of %.17g: %s", fault, drawn.tolerance, given.request);
        seen += drawn.count > 0;
    }
    ck_assert_int_gt(seen, count * 3 / 4);
}

REPEATED_TEST(areas_have_nine_digits, GROUND_FAMILIES) {
    rng random = {test_seed(_i)};
    int count = scaled(12), judged = 0;
    for (int i = 0; i < count; i++) {
        ground_scene given = random_ground_scene(&random, (ground_family)_i);
        drawn_footprint drawn = draw(&given, CQ_DEFAULT_TOLERANCE);
        const char *fault = fault_in_area(&given, &drawn, &judged);
        EXPECT(!fault, "%s: %s", fault, given.request);
    }
    ck_assert_int_gt(judged, count / 2);
}

static ground_scene over_a_ball(double distance, double tilt, double half_angle) {
    ground_scene given = {.body = BALL, .target = {0.6 * RADIUS, 0, 0.8 * RADIUS}};
    vec down = {-0.6, 0, -0.8}, aside = {0.48, 0.8, -0.36};
    require_ok(cq_cone_from_angle(&given.cone, vec_scale(down, -distance),
                                  vec_along(vec_scale(down, cos(tilt)), sin(tilt), aside),
                                  half_angle, 0, INFINITY));
    return given;
}

TEST(the_proofs_notice_a_spoiled_footprint) {
    rng random = {1};
    ground_scene given = over_a_ball(7e6, 0.8, 0.5);
    drawn_footprint drawn = draw(&given, 1000);
    ck_assert_ptr_null(fault_in_outline(&given, &drawn, &random));
    drawn.tolerance = 500;
    ck_assert_ptr_nonnull(fault_in_outline(&given, &drawn, &random));
    drawn.footprint.area *= 1 + 2e-9;
    ck_assert_ptr_nonnull(fault_in_area(&given, &drawn, &(int){0}));
    points[3] = points[9];
    ck_assert_ptr_nonnull(fault_in_rings(&drawn));
}

TEST(a_side_that_is_the_limb_or_the_range_gives_the_whole_cap) {
    for (int i = 0; i < 17; i++) {
        double distance = 6.4e6 * pow(1.37, i);
        double limb = asin(RADIUS / distance), cap = 2 * M_PI * RADIUS * RADIUS;
        ground_scene given = over_a_ball(distance, 0, limb);
        cq_footprint whole = draw(&given, CQ_DEFAULT_TOLERANCE).footprint;
        ck_assert_int_eq(whole.limb, CQ_LIMB_WHOLE);
        ck_assert_double_eq_tol(whole.area / (cap * (1 - RADIUS / distance)), 1, 1e-9);

        given = over_a_ball(distance, 0, limb / 2);
        double area = draw(&given, CQ_DEFAULT_TOLERANCE).footprint.area;
        double range = distance * cos(limb / 2) - half_chord(RADIUS, distance * sin(limb / 2));
        require_ok(cq_cone_limit_range(&given.cone, range));
        drawn_footprint ranged = draw(&given, CQ_DEFAULT_TOLERANCE);
        ck_assert_ptr_null(fault_in_rings(&ranged));
        ck_assert_double_eq_tol(ranged.footprint.area / area, 1, 1e-9);
    }
}

/* Just inside the limb, the area between it and a side goes as the angle between them. */
TEST(a_cone_that_only_grazes_is_found_however_slightly) {
    double limb = asin(RADIUS / 7e6), area_per_angle = 0;
    for (int digits = 8; digits <= 13; digits++) {
        double overlap = pow(10, -digits);
        ground_scene given = over_a_ball(7e6, limb + 0.3 - overlap, 0.3);
        drawn_footprint drawn = draw(&given, CQ_DEFAULT_TOLERANCE);
        ck_assert_uint_eq(drawn.footprint.ring_count, 1);
        ck_assert_int_eq(drawn.footprint.limb, CQ_LIMB_PARTIAL);
        ck_assert_ptr_null(fault_in_rings(&drawn));
        area_per_angle = digits > 8 ? area_per_angle : drawn.footprint.area / overlap;
        ck_assert_double_eq_tol(drawn.footprint.area / overlap / area_per_angle, 1, 0.02);
        given = over_a_ball(7e6, limb + 0.3 + overlap, 0.3);
        ck_assert_double_eq(draw(&given, CQ_DEFAULT_TOLERANCE).footprint.area, 0);
    }
}

/* Both of its faces then leave the limb along the line of sight, so the footprint has a cusp. */
TEST(a_corner_on_the_limb_is_drawn_also_beside_a_pole) {
    rng random = {test_seed(0)};
    for (int i = 0; i < scaled(150); i++) {
        vec ground[3], local[3], world[3];
        double off_pole = i % 4 ? log_uniform(&random, -6, 1) : 0;
        vec up = unit(vec_along(UNTURNED[2], off_pole, random_direction(&random)));
        frame_from(up, random_direction(&random), ground);
        vec half = uniform_vec(&random, 0.1, 1), sight = ground[1];
        frame_from(unit((vec){tan(half.x), tan(half.y), 1}), UNTURNED[2], local);
        frame_from(sight, vec_along(vec_scale(ground[2], half.z - 0.55), -1, ground[0]), world);
        ground_scene given = {.body = BALL, .target = vec_scale(ground[0], RADIUS)};
        cq_field_of_view field = {CQ_APERTURE_RECTANGLE, half.x * 360 / M_PI, half.y * 360 / M_PI};
        require_ok(cq_cone_from_field_of_view(
            &given.cone, vec_along(given.target, -uniform(&random, 1e6, 3e7), sight),
            turned(world, (vec){local[0].z, local[1].z, local[2].z}),
            turned(world, (vec){local[0].y, local[1].y, local[2].y}), field, 0, INFINITY));
        drawn_footprint drawn = draw(&given, CQ_DEFAULT_TOLERANCE);
        const char *fault = fault_in_rings(&drawn);
        fault = fault ? fault : fault_in_outline(&given, &drawn, &random);
        EXPECT(!fault && drawn.count > 0, "case %d: %s", i, fault ? fault : "nothing is drawn");
    }
}

/* A wedge whose edge touches the ground at the equator. Its first kilometre is under 20 cm wide. */
TEST(a_cusp_along_the_antimeridian_keeps_its_tip) {
    ground_scene given = {.body = BALL};
    cq_field_of_view wedge = {CQ_APERTURE_RECTANGLE, 90, 179.99999};
    require_ok(cq_cone_from_field_of_view(&given.cone, (vec){-RADIUS, 0, 7e5}, (vec){1, 0, -1e-7},
                                          UNTURNED[2], wedge, 0, INFINITY));
    drawn_footprint drawn = draw(&given, 300);
    double least_lat_deg = 90;
    for (size_t i = 0; i < drawn.count; i++) {
        least_lat_deg = lesser(least_lat_deg, points[i].lat_deg);
    }
    ck_assert_ptr_null(fault_in_rings(&drawn));
    ck_assert_double_eq_tol(least_lat_deg * M_PI / 180 * RADIUS, 0, 300);
}

TEST(a_range_must_pass_the_ground) {
    ground_scene given = over_a_ball(7e6, 0.1, 0.5);
    require_ok(cq_cone_limit_range(&given.cone, 7e6 - RADIUS));
    ck_assert_uint_eq(draw(&given, CQ_DEFAULT_TOLERANCE).count, 0);
}

TEST(every_instruction_set_gives_the_same_bits) {
    static cq_map_point others[ROOM];
    rng random = {test_seed(0)};
    for (int i = 0; i < scaled(200); i++) {
        ground_scene given = random_ground_scene(&random, (ground_family)(i % GROUND_FAMILIES));
        drawn_footprint drawn = draw(&given, CQ_DEFAULT_TOLERANCE);
        for (const kernel_set *const *kernels = cq_usable_kernels() + 1; *kernels; kernels++) {
            cq_footprint other;
            require_ok(cq_footprint_by(*kernels, &given.cone, given.body, CQ_DEFAULT_TOLERANCE,
                                       &other, others, ROOM));
            EXPECT(other.area == drawn.footprint.area &&
                       other.ring_count == drawn.footprint.ring_count &&
                       memcmp(others, points, drawn.count * sizeof *points) == 0,
                   "%s differs: %s", (*kernels)->name, given.request);
        }
    }
}

TEST(too_little_room_is_refused_and_never_overrun) {
    rng random = {test_seed(0)};
    for (int i = 0; i < 30; i++) {
        ground_scene given = random_ground_scene(&random, GROUND_ORBIT);
        size_t count = draw(&given, CQ_DEFAULT_TOLERANCE).count;
        for (size_t room = 0; room < count; room += room + 12 < count ? 11 : 1) {
            cq_footprint untouched = {.area = -1};
            points[room].lat_deg = 100;
            cq_status status = cq_footprint_of(&given.cone, given.body, CQ_DEFAULT_TOLERANCE,
                                               &untouched, points, room);
            EXPECT(status == CQ_TOO_MANY_POINTS && untouched.area == -1 &&
                       points[room].lat_deg == 100,
                   "with room for %zu: %s", room, given.request);
        }
    }
}

static cq_status status_of(const cq_cone *cone, cq_body body, double tolerance) {
    return cq_footprint_of(cone, body, tolerance, &(cq_footprint){0}, points, ROOM);
}

TEST(bad_numbers_and_vantages_have_their_statuses) {
    cq_cone cone = over_a_ball(7e6, 0, 0.5).cone;
    ck_assert_int_eq(status_of(&cone, WGS84, NAN), CQ_BAD_NUMBER);
    ck_assert_int_eq(status_of(&cone, WGS84, 0), CQ_BAD_TOLERANCE);
    ck_assert_int_eq(status_of(&cone, WGS84, -2), CQ_BAD_TOLERANCE);
    ck_assert_int_eq(status_of(&cone, (cq_body){NAN, 1}, 1), CQ_BAD_NUMBER);
    ck_assert_int_eq(status_of(&cone, (cq_body){-1, -1}, 1), CQ_BAD_RADII);
    ck_assert_int_eq(status_of(&cone, (cq_body){1e5, 1.01e6}, 1), CQ_BAD_RADII);
    ck_assert_int_eq(status_of(&cone, (cq_body){1e-100, 1e-100}, 1), CQ_TOO_FAR);
    ck_assert_int_eq(status_of(&cone, (cq_body){1e50, 1e50}, 1), CQ_NOT_ABOVE_GROUND);
    for (int i = 0; i <= 250; i++) {
        double lat_deg = 180.0 * i / 250 - 90;
        vec on, above;
        require_ok(cq_from_geodetic(&on, (cq_geodetic){lat_deg, 3 * lat_deg, 0}));
        require_ok(cq_from_geodetic(&above, (cq_geodetic){lat_deg, 3 * lat_deg, 1e-6}));
        require_ok(cq_cone_from_angle(&cone, on, vec_negate(on), 1, 0, INFINITY));
        EXPECT(status_of(&cone, WGS84, 1) == CQ_NOT_ABOVE_GROUND, "on the ground at %g", lat_deg);
        require_ok(cq_cone_from_angle(&cone, above, vec_negate(on), 1, 0, INFINITY));
        EXPECT(status_of(&cone, WGS84, 1) == CQ_OK, "just above the ground at %g", lat_deg);
    }
}

static double any_size(rng *random, double least_exponent, double most_exponent) {
    return chance(random, 0.5) ? log_uniform(random, least_exponent, most_exponent)
                               : log_uniform(random, -2, 1);
}

static double any_field(rng *random) {
    return chance(random, 0.5) ? any_size(random, -300, 2) : 180 - any_size(random, -13, 2);
}

TEST(wild_sizes_give_rings_or_a_refusal) {
    rng random = {test_seed(0)};
    for (int i = 0; i < scaled(1000); i++) {
        double radius = any_size(&random, -90, 38), height = radius * any_size(&random, -15, 5.9);
        cq_body body = {radius, chance(&random, 0.5) ? radius : radius * uniform(&random, 0.1, 10)};
        vec way = chance(&random, 0.3) ? UNTURNED[below(&random, 3)] : random_direction(&random);
        vec vertex =
            vec_scale((vec){way.x, way.y, way.z * body.polar_radius / radius}, -radius - height);
        vec axis = vec_along(unit(vertex), any_size(&random, -17, 0), random_direction(&random));
        cq_field_of_view field = {i % 4 < 2 ? CQ_APERTURE_RECTANGLE : CQ_APERTURE_ELLIPSE,
                                  any_field(&random), 0};
        field.vertical_deg = any_field(&random);
        cq_cone cone;
        require_ok(cq_cone_from_field_of_view(&cone, vertex, vec_negate(axis),
                                              random_direction(&random), field, 0, INFINITY));
        if (i % 2) {
            (void)cq_cone_limit_range(&cone, height * (1 + any_size(&random, -16, 2)));
        }
        drawn_footprint drawn = {.points = points};
        cq_footprint *found = &drawn.footprint;
        cq_status status = cq_footprint_of(&cone, body, CQ_DEFAULT_TOLERANCE, found, points, 500);
        drawn.count = found->ring_count ? found->ring_ends[found->ring_count - 1] : 0;
        EXPECT(status == CQ_OK || status == CQ_TOO_MANY_POINTS || status == CQ_NOT_ABOVE_GROUND,
               "case %d: %s", i, cq_status_text(status));
        EXPECT(found->area <= 2 * M_PI * radius * greater(radius, body.polar_radius) &&
                   !fault_in_rings(&drawn),
               "case %d has an area of %g, or bad rings", i, found->area);
    }
}

static const struct {
    size_t count;
    cq_map_point lap[8];
    size_t ring_count; /* 0 if it is not simple */
    double map_area;
} LAPS[] = {
    {4, {{170, 0}, {-170, 0}, {-170, 10}, {170, 10}}, 2, 200},
    {4, {{180, 0}, {-170, 0}, {-170, 10}, {180, 10}}, 1, 100}, /* along the antimeridian */
    {3, {{170, 0}, {180, 5}, {170, 10}}, 1, 50},               /* touching it */
    {3, {{10, 80}, {130, 80}, {-110, 80}}, 1, 3600},           /* round a pole */
    {3, {{10, -80}, {-110, -80}, {130, -80}}, 1, 3600},        /* and the other */
    {3, {{170, 80}, {-170, 80}, {3, 90}}, 2, 200},             /* a corner on it */
    {6, {{0, 80}, {120, 80}, {-170, 80}, {170, 70}, {170, 60}, {-120, 70}}, 2, 5150},
    {6, {{170, 0}, {-170, 0}, {175, 5}, {-170, 10}, {170, 10}, {165, 5}}, 3, 150},
    {3, {{0, 0}, {0, 10}, {10, 0}}, 0, 0},                    /* clockwise */
    {4, {{0, 0}, {30, 0}, {0, 10}, {10, 10}}, 0, 0},          /* crossing itself */
    {5, {{0, 0}, {20, 0}, {20, 10}, {10, 0}, {0, 10}}, 0, 0}, /* touching itself */
};

TABLE_TEST(laps_are_cut_into_rings_and_tangles_are_noticed, LAPS) {
    memcpy(points, LAPS[_i].lap, sizeof LAPS[_i].lap);
    point_list lap = {points, LAPS[_i].count, ROOM};
    cq_footprint cut;
    bool is_simple =
        cq_cut_into_rings(&lap, &cut) == RINGS_MADE && cq_rings_are_simple(points, &cut);
    ck_assert_uint_eq(is_simple ? cut.ring_count : 0, LAPS[_i].ring_count);
    double area = 0;
    for (size_t ring = 0, i = 1; is_simple && ring < cut.ring_count; ring++, i++) {
        for (; i < cut.ring_ends[ring]; i++) {
            area += (points[i].lon_deg + points[i - 1].lon_deg) *
                    (points[i].lat_deg - points[i - 1].lat_deg) / 2;
        }
    }
    ck_assert_double_eq_tol(area, LAPS[_i].map_area, 1e-9);
}
