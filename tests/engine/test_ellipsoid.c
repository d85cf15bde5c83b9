/* The ellipsoid against the shapes that it can equal, and as the Earth. The other files give it the
 * proofs of every shape. */
#include "fixtures.h"
#include "precise_ellipsoid.h"
#include "sensor_scenes.h"
#include "sightings.h"

static cq_shape ellipsoid_at(vec center, vec radii, const vec axes[3]) {
    cq_shape shape;
    require_ok(cq_shape_ellipsoid(&shape, center, radii, axes));
    return shape;
}

/* Of a sphere or a segment. */
static cq_shape as_ellipsoid(rng *random, const cq_shape *shape) {
    vec axes[3];
    random_frame(random, axes);
    if (shape->kind == CQ_SPHERE) {
        return ellipsoid_at(shape->sphere.center, vec_scale((vec){1, 1, 1}, shape->sphere.radius),
                            axes);
    }
    vec half = vec_scale(vec_sub(shape->segment.end, shape->segment.start), 0.5);
    frame_from(vec_is_zero(half) ? UP : unit(half), axes[0], axes);
    return ellipsoid_at(vec_add(shape->segment.start, half), (vec){vec_length(half), 0, 0}, axes);
}

/* Those two have solvers of their own, and a thousandth of the tolerance. */
REPEATED_TEST(equal_radii_make_a_sphere_and_two_of_zero_a_segment, FORM_BLIND *FAMILIES) {
    rng random = {test_seed(_i)};
    int count = scaled(300), hits = 0;
    for (int i = 0; i < count; i++) {
        scene pair = sensor_scene(&random, (cone_form_family)(_i % FORM_BLIND),
                                  i % 2 ? CQ_SPHERE : CQ_SEGMENT, (scene_family)(_i / FORM_BLIND));
        cq_shape same = as_ellipsoid(&random, &pair.shape);
        cq_separation apart = separation_of(&pair.cone, &same);
        EXPECT(fabs(apart.distance - separation_of(&pair.cone, &pair.shape).distance) <=
                   2 * scene_tolerance(&pair),
               "%s", scene_json(&pair));
        hits += apart.intersects;
    }
    EXPECT_MIXED(hits, count, 0.03);
}

/* ---- Containment ---- */

static void expect_flip(cone_spec spec, cq_shape inside, cq_shape outside) {
    rng random = {test_seed(0)};
    vec axes[3] = {UNTURNED[0], UNTURNED[1], UP};
    for (int i = 0; i < 20; i++) {
        scene fitting = moved_scene(&(scene){.spec = spec, .shape = inside}, 1, axes, ORIGIN);
        scene jutting = moved_scene(&(scene){.spec = spec, .shape = outside}, 1, axes, ORIGIN);
        EXPECT(fits_by_proof(&fitting), "it does not fit: %s", scene_json(&fitting));
        EXPECT(!fits_by_proof(&jutting), "it fits: %s", scene_json(&jutting));
        random_frame(&random, axes);
    }
}

/* Every plane of the side ties, so none can be ruled out by being far off. */
TEST(one_that_touches_the_side_all_round_fits) {
    const cone_spec round = {.axis = UP, .half_angle = M_PI / 4, .max_height = INFINITY};
    expect_flip(round, ellipsoid_at((vec){0, 0, 5}, (vec){3, 3, 4}, NULL),
                ellipsoid_at((vec){0, 0, 5}, (vec){3, 3 + 1e-10, 4}, NULL));
    expect_flip(camera(CQ_APERTURE_ELLIPSE, 90, atan(0.5) * (360 / M_PI), 0, 2),
                ellipsoid_at((vec){0, 0, 2}, (vec){2, 1, 0}, NULL),
                ellipsoid_at((vec){0, 0, 2}, (vec){2, 1 + 1e-10, 0}, NULL));
}

/* The square of so small a gap is below the rounding of the needle's own. */
TEST(a_needle_that_lies_in_the_side_fits) {
    vec axes[3];
    frame_from(unit((vec){3, 4, 5}), UP, axes);
    expect_flip((cone_spec){.axis = UP, .half_angle = M_PI / 4, .max_height = INFINITY},
                ellipsoid_at((vec){3, 4, 5}, (vec){2, 0, 0}, axes),
                ellipsoid_at((vec){3, 4, 5}, (vec){2, 1e-10, 0}, axes));
}

/* It is within rounding of both the cap and the side. */
TEST(a_disc_that_passes_a_sharp_rim_does_not_fit) {
    const double degrees = 180 - 0x1p-30, height = tan(0x1p-30 * M_PI / 360);
    const cone_spec cones[] = {{.by_ends = true, .end = {0, 0, height}, .end_radius = 1},
                               camera(CQ_APERTURE_RECTANGLE, degrees, degrees, 0, height),
                               camera(CQ_APERTURE_ELLIPSE, degrees, degrees, 0, height)};
    for (int i = 0; i < 3; i++) {
        expect_flip(cones[i], ellipsoid_at((vec){0, 0, height}, (vec){1, 1, 0}, NULL),
                    ellipsoid_at((vec){0, 0, height}, (vec){1, 1.001, 0}, NULL));
    }
}

/* Seen from beside its waist, the farthest points are a pair, and neither is on an axis. */
TEST(a_range_holds_it_just_when_it_reaches_the_farthest_points) {
    expect_flip((cone_spec){.axis = UP, .half_angle = 1, .max_height = INFINITY, .range = sqrt(27)},
                ellipsoid_at((vec){0, 0, 4}, (vec){3, 2, 1}, NULL),
                ellipsoid_at((vec){0, 0, 4 + 1e-10}, (vec){3, 2, 1}, NULL));
}

TEST(what_is_not_offered_is_refused) {
    cq_shape shape = ellipsoid_at(UP, (vec){1, 2, 3}, NULL);
    cq_cone cones[3] = {upright_cone(120, 0, INFINITY), upright_cone(30, 0, 9),
                        upright_cone(30, 0, 9)};
    require_ok(cq_cone_limit_min_range(&cones[1], 1));
    for (int i = 0; i < 2; i++) {
        ck_assert_int_eq(cq_intersect(&cones[i], &shape, &(bool){0}), CQ_UNSUPPORTED);
        ck_assert_int_eq(cq_distance(&cones[i], &shape, &(cq_separation){0}), CQ_UNSUPPORTED);
        ck_assert_int_eq(cq_contains(&cones[i], &shape, &(bool){0}), CQ_UNSUPPORTED);
        ck_assert_int_eq(cq_nearest(&cones[i], &shape, &(cq_reading){0}), CQ_UNSUPPORTED);
        ck_assert_int_eq(cq_sweep(&cones[i], &shape, UP, 1, &(cq_window){0}), CQ_UNSUPPORTED);
    }
    ck_assert_int_eq(cq_penetrate(&cones[2], &shape, &(cq_penetration){0}), CQ_UNSUPPORTED);
    ck_assert_uint_eq(cq_row_columns(CQ_ELLIPSOID), 0);
}

/* ---- The Earth ---- */

static const vec WGS84 = {CQ_WGS84_EQUATORIAL_RADIUS, CQ_WGS84_EQUATORIAL_RADIUS,
                          CQ_WGS84_POLAR_RADIUS};

static const double HEIGHTS[] = {0.01, 2, 3e3, 7e5, 35786e3, 4e8};

typedef struct {
    cq_shape earth;
    vec ground, axes[3]; /* the first is up */
} site;

static site random_site(rng *random) {
    site made = {.earth = ellipsoid_at(ORIGIN, WGS84, NULL)};
    random_frame(random, made.axes);
    made.ground =
        narrowed(ellipsoid_tip(&(precise_cone){0}, &made.earth.ellipsoid, widen(made.axes[0])));
    return made;
}

/* Any convex cone, of this half-angle towards `up`. */
static cone_spec beam(rng *random, vec vertex, vec axis, vec up, double half_angle) {
    double degrees = half_angle * (360 / M_PI);
    return (cone_spec){.origin = vertex,
                       .axis = axis,
                       .half_angle = half_angle,
                       .max_height = INFINITY,
                       .field = {(cq_aperture)below(random, 3), degrees / 2, degrees},
                       .up = up};
}

/* The contract would let it be hundreds of metres to one side. */
TABLE_TEST(the_point_below_the_vertex_has_every_digit, HEIGHTS) {
    rng random = {test_seed(_i)};
    for (int i = 0; i < scaled(200); i++) {
        site at = random_site(&random);
        vec vertex = vec_along(at.ground, HEIGHTS[_i], at.axes[0]);
        vec axis = vec_along(at.axes[0], uniform(&random, 0, 0.1), at.axes[1]);
        scene upward = pair_of(beam(&random, vertex, axis, at.axes[2], 0.4), at.earth);
        scene downward =
            pair_of(beam(&random, vertex, vec_negate(axis), at.axes[2], 0.4), at.earth);
        cq_separation apart = separation_of(&upward.cone, &at.earth);
        cq_reading echo = proved_reading(&downward, &random);
        double tol = touch_tolerance(&upward);
        EXPECT(fabs(apart.distance - HEIGHTS[_i]) <= tol &&
                   is_near(apart.shape_point, at.ground, tol) &&
                   fabs(echo.range - HEIGHTS[_i]) <= tol && is_near(echo.point, at.ground, tol),
               "%s", scene_json(&downward));
    }
}

TABLE_TEST(a_pencil_beam_reads_the_slant_range, HEIGHTS) {
    rng random = {test_seed(_i)};
    for (int i = 0; i < scaled(200); i++) {
        site at = random_site(&random);
        double elevation = i % 2 ? uniform(&random, 0.1, M_PI / 2) : log_uniform(&random, -4, -1);
        vec back = turned(at.axes, (vec){sin(elevation), cos(elevation), 0});
        scene pair = pair_of(beam(&random, vec_along(at.ground, HEIGHTS[_i], back),
                                  vec_negate(back), at.axes[2], 1e-12),
                             at.earth);
        cq_reading echo = proved_reading(&pair, &random);
        EXPECT(fabs(echo.range - HEIGHTS[_i]) * sin(elevation) <= 2 * touch_tolerance(&pair),
               "%.17g: %s", echo.range, scene_json(&pair));
    }
}

/* The lowest line of its side is level above the site, at a known gap. */
TABLE_TEST(a_cone_that_grazes_the_limb_has_its_gap, HEIGHTS) {
    rng random = {test_seed(_i)};
    int count = scaled(300), hits = 0;
    for (int i = 0; i < count; i++) {
        site at = random_site(&random);
        double angle = i % 2 ? log_uniform(&random, -12, 0) : uniform(&random, 0.1, 1.5);
        double gap = log_uniform(&random, -4, 4) * (double[]){1, 0, -1}[i % 3];
        vec vertex = vec_add(at.ground, turned(at.axes, (vec){gap, -HEIGHTS[_i], 0}));
        scene pair =
            pair_of(beam(&random, vertex, turned(at.axes, (vec){sin(angle), cos(angle), 0}),
                         turned(at.axes, (vec){cos(angle), -sin(angle), 0}), angle),
                    at.earth);
        cq_separation apart;
        expect_no_fault(&pair, ask_distance(&pair, &apart));
        EXPECT(fabs(apart.distance - greater(gap, 0)) <= touch_tolerance(&pair) &&
                   (gap > 0 || apart.intersects),
               "%.17g for %.17g: %s", apart.distance, gap, scene_json(&pair));
        hits += proved_reading(&pair, &random).intersects;
    }
    EXPECT_MIXED(hits, count, 0.2);
}

TEST(a_vertex_underground_reads_zero) {
    rng random = {test_seed(0)};
    for (int i = 0; i < scaled(300); i++) {
        site at = random_site(&random);
        vec vertex = vec_along(at.ground, i % 10 ? -log_uniform(&random, -7, 6.8) : 0, at.axes[0]);
        scene pair = pair_of(beam(&random, vertex, random_direction(&random), at.axes[2],
                                  log_uniform(&random, -12, 0)),
                             at.earth);
        cq_reading echo = proved_reading(&pair, &random);
        EXPECT(touches_by_proved_distance(&pair) && echo.range <= touch_tolerance(&pair) &&
                   !contains(&pair.cone, &pair.shape),
               "%.17g: %s", echo.range, scene_json(&pair));
    }
}

/* With the default clearance, the Earth must not hide what lies on it. */
TEST(the_ground_is_seen_just_from_above_its_horizon) {
    rng random = {test_seed(0)};
    for (int i = 0; i < scaled(2000); i++) {
        site at = random_site(&random);
        double distance = log_uniform(&random, 2, 8);
        double rise = log_uniform(&random, -0.1 - log10(distance) / 2, 0) * (i % 2 ? 1 : -1);
        vec way = turned(at.axes, (vec){rise, half_chord(1, fabs(rise)), 0});
        sighting line = {vec_along(at.ground, distance, way), at.ground, CQ_DEFAULT_CLEARANCE,
                         at.earth};
        bool is_seen;
        require_ok(look_along(&line, &is_seen));
        EXPECT(is_seen == (rise > 0), "%s", sighting_json(&line));
    }
}

/* Rounding puts such a line beside the needle, where longer radii alone would not reach. */
TEST(no_line_slips_past_a_needles_tip_or_along_a_discs_rim) {
    rng random = {test_seed(0)};
    for (int i = 0; i < scaled(2000); i++) {
        vec axes[3], center = uniform_vec(&random, -1, 1);
        random_frame(&random, axes);
        vec tip = vec_add(center, axes[0]), way = i % 2 ? axes[1] : random_direction(&random);
        sighting line = {vec_sub(tip, way), vec_add(tip, way), 0,
                         ellipsoid_at(center, (vec){1, i % 2, 0}, axes)};
        bool is_seen;
        require_ok(look_along(&line, &is_seen));
        EXPECT(!is_seen, "%s", sighting_json(&line));
    }
}
