/* Windows whose ends are known, targets that ride along a boundary, and bad paths. */
#include "journeys.h"
#include "suite.h"

static const vec ORIGIN = {0, 0, 0}, X = {1, 0, 0}, Y = {0, 1, 0}, Z = {0, 0, 1};

static found_windows found;

static journey upward(double half_angle) {
    return (journey){.spec = {.axis = Z, .up = Y, .half_angle = half_angle, .max_height = INFINITY},
                     .clearance = CQ_DEFAULT_CLEARANCE};
}

static track straight(double start, vec from, double end, vec to) {
    return (track){{{start, from, ORIGIN}, {end, to, ORIGIN}}, 2, false};
}

static void expect_one_window(const journey *trip, double start, double end, double within) {
    find_windows(trip, &found);
    EXPECT(found.status == CQ_OK && found.count == 1 &&
               fabs(found.windows[0].start - start) <= within &&
               fabs(found.windows[0].end - end) <= within,
           "status %d, %zu windows, from %.17g to %.17g, and not %.17g to %.17g: %.3000s",
           found.status, found.count, found.windows[0].start, found.windows[0].end, start, end,
           journey_json(trip));
}

TEST(a_microsecond_in_a_day_is_found_whoever_moves) {
    rng random = {test_seed(0)};
    for (int i = 0; i < scaled(200); i++) {
        double when = uniform(&random, 1, 86399), speed = log_uniform(&random, 0, 3);
        journey trip = upward(atan(speed * 0.5e-6 / 10));
        track passing =
            straight(0, (vec){-when * speed, 0, 0}, 86400, (vec){(86400 - when) * speed, 0, 0});
        trip.target.frames[0].point = (vec){0, 0, 10};
        trip.vertex = passing;
        trip.aims[0] = trip.aims[1] = (cq_aim){Z, Y};
        expect_one_window(&trip, when - 0.5e-6, when + 0.5e-6, 1e-10);

        trip.vertex = (track){.frames[0].point = trip.spec.origin = (vec){0, 0, -10}};
        trip.target = passing;
        expect_one_window(&trip, when - 0.5e-6, when + 0.5e-6, 1e-10);
    }
}

TEST(a_beam_that_sweeps_past_in_a_microsecond_is_found) {
    rng random = {test_seed(0)};
    for (int i = 0; i < scaled(200); i++) {
        double when = uniform(&random, 1, 59), rate = 3.0 / 60;
        journey trip = upward(rate * 0.5e-6);
        trip.vertex = straight(0, ORIGIN, 60, ORIGIN);
        trip.aims[0] = (cq_aim){X, Z};
        trip.aims[1] = (cq_aim){{cos(3), sin(3), 0}, Z};
        trip.target.frames[0].point = (vec){cos(rate * when), sin(rate * when), 0};
        expect_one_window(&trip, when - 0.5e-6, when + 0.5e-6, 1e-12);
    }
}

TEST(a_microsecond_between_two_shadows_is_found) {
    journey trip = upward(1.5);
    trip.target = straight(-1000, (vec){-1000, 0, 100}, 3000, (vec){3000, 0, 100});
    trip.occluder_count = 2;
    for (int i = 0; i < 2; i++) {
        /* It touches the line to the target at x = 0.5e-6 on its side. */
        vec center = {(i ? 1 : -1) * (49 + 0.25e-6), 0, 50};
        require_ok(cq_shape_sphere(&trip.occluders[i], center, 49));
    }
    expect_one_window(&trip, -0.5e-6, 0.5e-6, 1e-10);
}

/* Near 1.7e9 a double has steps of a quarter of a microsecond. */
TEST(a_pass_or_a_gap_shorter_than_a_step_of_t_is_kept) {
    journey trip = upward(1e-6);
    trip.target = straight(1.7e9, (vec){-1000, 0, 1}, 1.7e9 + 1, (vec){3000, 0, 1});
    expect_one_window(&trip, 1.7e9 + 0.25, 1.7e9 + 0.25, 0);
    trip.spec.half_angle = M_PI - 1e-6;
    trip.spec.axis = vec_negate(Z);
    find_windows(&trip, &found);
    ck_assert_uint_eq(found.count, 2);
    ck_assert(found.windows[0].end == 1.7e9 + 0.25);
    ck_assert(found.windows[1].start == nextafter(1.7e9 + 0.25, INFINITY));
}

/* So long a leg cannot be placed well enough to tell whether the ball hides it. */
TEST(one_legs_rounding_is_not_carried_into_the_next) {
    journey trip = upward(1);
    trip.target =
        (track){{{0, {0, 0, -1e30}, ORIGIN}, {1, Z, ORIGIN}, {2, {0, 0, 1.1}, ORIGIN}}, 3, false};
    require_ok(cq_shape_sphere(&trip.occluders[trip.occluder_count++], (vec){5, 0, 0}, 1));
    expect_one_window(&trip, 1, 2, 1e-14);
}

TEST(a_cone_of_all_directions_sees_straight_behind) {
    journey trip = upward(M_PI);
    trip.spec.min_range = 1;
    trip.spec.range = 3;
    trip.target = straight(0, ORIGIN, 4, (vec){0, 0, -4});
    expect_one_window(&trip, 1, 3, 1e-13);
}

/* The line's near end goes round a unit circle, and leaves or enters a ball by 1e-9 at the top. */
TEST(the_end_that_a_clearance_leaves_is_followed_on_its_curve) {
    journey trip = upward(1);
    trip.clearance = 1;
    trip.target = straight(-2, (vec){-2, 0, 10}, 2, (vec){2, 0, 10});
    require_ok(cq_shape_sphere(&trip.occluders[trip.occluder_count++], (vec){0, 0, -1e-6},
                               1 + 1e-6 - 1e-9));
    double reach = 10 * tan(acos(1 - 1.000001e-3));
    expect_one_window(&trip, -reach, reach, 1e-5);
    require_ok(cq_shape_sphere(trip.occluders, (vec){0, 0, 1e-6}, 1 - 1e-6 + 1e-9));
    find_windows(&trip, &found);
    ck_assert_uint_eq(found.count, 2);
    ck_assert_double_eq_tol(found.windows[1].start, reach, 1e-5);
}

/* All the way out to 1.15, the target is within 1e-10 of both the cap and the side. */
TEST(a_target_that_leaves_by_a_sharp_rim_is_out_of_view) {
    journey trip = upward(M_PI / 2 - 1e-10);
    double height = trip.spec.max_height = 1 / tan(trip.spec.half_angle);
    trip.target = (track){{{0, {0.9, 0, height}, X}, {1, {0.9, 0, height}, {-1, 0, 0}}}, 2, true};
    find_windows(&trip, &found);
    ck_assert_uint_eq(found.count, 2);
    ck_assert_double_eq_tol(found.windows[0].end, 0.5 - sqrt(0.15), 1e-12);
}

TEST(a_target_is_followed_while_both_paths_last) {
    journey trip = upward(1);
    trip.target.frames[0].point = Z;
    find_windows(&trip, &found);
    ck_assert(found.count == 1 && found.windows[0].start == -INFINITY &&
              found.windows[0].end == INFINITY);
    trip.vertex = straight(0.1, ORIGIN, 0.7, ORIGIN);
    trip.aims[0] = trip.aims[1] = (cq_aim){Z, Y};
    expect_one_window(&trip, 0.1, 0.7, 0);
    trip.target = straight(0.3, Z, 9, Z);
    expect_one_window(&trip, 0.3, 0.7, 0);
    trip.target.frames[0].t = 0.7;
    expect_one_window(&trip, 0.7, 0.7, 0);
    trip.target = (track){{{0.2, Z, ORIGIN}}, 1, false};
    expect_one_window(&trip, 0.2, 0.2, 0);
    trip.target.frames[0].t = 0.8;
    find_windows(&trip, &found);
    ck_assert(found.status == CQ_OK && found.count == 0);
}

/* Eleven legs of a quarter turn each. */
static void spin(journey *trip, vec pivot, cq_aim aim) {
    trip->vertex.count = MOST_FRAMES;
    for (size_t i = 0; i < MOST_FRAMES; i++) {
        trip->vertex.frames[i] = (cq_waypoint){(double)i, ORIGIN, ORIGIN};
        trip->aims[i] = aim;
        aim.axis = vec_along(vec_cross(pivot, aim.axis), vec_dot(pivot, aim.axis), pivot);
        aim.up = vec_along(vec_cross(pivot, aim.up), vec_dot(pivot, aim.up), pivot);
    }
}

/* Roughly, at four frames a turn. */
static void circle(track *path, double radius, double height) {
    *path = (track){.count = MOST_FRAMES, .has_velocities = true};
    vec out = {radius, 0, 0};
    for (size_t i = 0; i < MOST_FRAMES; i++, out = vec_cross(Z, out)) {
        path->frames[i] = (cq_waypoint){(double)i, vec_along(out, height, Z), vec_cross(Z, out)};
    }
}

enum {
    AT_THE_RANGE,
    AT_THE_MIN_RANGE,
    ROUND_A_CURVED_SIDE,
    IN_A_FACE,
    UP_THE_SIDE,
    ON_A_CAP,
    ALONG_A_SLIT,
    LAST_SEEN_RIDER = ALONG_A_SLIT,
    ALONG_A_SHADOW,
    ON_AN_OCCLUDER,
    CLEARANCE_TO_THE_SURFACE,
    IN_A_DISC,
    RIDERS
};

static journey rider(int kind) {
    journey trip = upward(M_PI / 4);
    cq_shape *occluder = trip.occluders;
    trip.occluder_count = kind > LAST_SEEN_RIDER;
    trip.spec.half_angle = kind > LAST_SEEN_RIDER || kind <= AT_THE_MIN_RANGE ? M_PI : M_PI / 4;
    trip.target.frames[0].point = (vec){3, 4, 5};
    switch (kind) {
    case AT_THE_RANGE:
    case AT_THE_MIN_RANGE:
        *(kind == AT_THE_RANGE ? &trip.spec.range : &trip.spec.min_range) = sqrt(50);
        spin(&trip, Y, (cq_aim){Z, Y});
        break;
    case ROUND_A_CURVED_SIDE:
        trip.spec.field = (cq_field_of_view){CQ_APERTURE_ELLIPSE, 90, 90};
        spin(&trip, Z, (cq_aim){Z, Y});
        break;
    case IN_A_FACE:
        trip.spec.field = (cq_field_of_view){CQ_APERTURE_RECTANGLE, 179, 90};
        trip.vertex = straight(0, ORIGIN, 11, ORIGIN);
        trip.aims[0] = (cq_aim){{0.6, 0.8, 1}, Z};
        trip.aims[1] = (cq_aim){{0.6, -0.8, 1}, Z};
        trip.target.frames[0].point = X;
        break;
    case UP_THE_SIDE:
        trip.target = straight(0, ORIGIN, 11, (vec){3e6, 4e6, 5e6});
        break;
    case ON_A_CAP:
        trip.spec.max_height = 0.7;
        circle(&trip.target, 0.3, 0.7);
        break;
    case ALONG_A_SLIT:
        trip.spec.field = (cq_field_of_view){CQ_APERTURE_ELLIPSE, 90, 1e-12};
        circle(&trip.target, 0.5, 0);
        trip.spec.origin = (vec){0, -2, 0};
        trip.spec.axis = Y;
        trip.spec.up = Z;
        break;
    case ALONG_A_SHADOW:
        require_ok(cq_shape_sphere(occluder, (vec){0, 0, 5}, 3));
        trip.target = straight(0, (vec){0, 6, 8}, 11, (vec){0, 600, 800});
        break;
    case ON_AN_OCCLUDER:
        require_ok(cq_shape_ellipsoid(occluder, (vec){3, 4, 4}, (vec){2, 3, 1}, NULL));
        trip.clearance = 0;
        circle(&trip.vertex, 50, 90);
        for (size_t i = 0; i < MOST_FRAMES; i++) {
            trip.aims[i] = (cq_aim){Z, Y};
        }
        break;
    case CLEARANCE_TO_THE_SURFACE:
        require_ok(cq_shape_sphere(occluder, ORIGIN, trip.clearance = 1));
        circle(&trip.target, 50, 9);
        break;
    default:
        require_ok(cq_shape_ellipsoid(occluder, ORIGIN, (vec){1, 2, 0}, NULL));
        trip.spec.origin = (vec){1, 0, 0};
        trip.clearance = 0;
        circle(&trip.target, 5, 0);
    }
    return trip;
}

/* Turned, so that rounding is all that keeps the target from the boundary. */
static void tilt(journey *trip, const vec axes[3]) {
    track *paths[] = {&trip->vertex, &trip->target};
    for (size_t i = 0; i < MOST_FRAMES; i++) {
        for (int k = 0; k < 2; k++) {
            paths[k]->frames[i].point = turned(axes, paths[k]->frames[i].point);
            paths[k]->frames[i].velocity = turned(axes, paths[k]->frames[i].velocity);
        }
        trip->aims[i] = (cq_aim){turned(axes, trip->aims[i].axis), turned(axes, trip->aims[i].up)};
    }
    trip->spec.origin = turned(axes, trip->spec.origin);
    trip->spec.axis = turned(axes, trip->spec.axis);
    trip->spec.up = turned(axes, trip->spec.up);
    for (size_t i = 0; i < trip->occluder_count; i++) {
        trip->occluders[i] = moved_shape(&trip->occluders[i], 1, axes, ORIGIN);
    }
}

/* Cones and occluders are closed. The work is counted, not timed: a question is 50 microseconds. */
REPEATED_TEST(a_target_that_rides_a_boundary_is_settled_in_little_work, RIDERS) {
    rng random = {test_seed(0)};
    for (int i = 0; i < 4; i++) {
        vec axes[3];
        random_frame(&random, axes);
        journey trip = rider(_i);
        tilt(&trip, i > 0 ? axes : UNTURNED);
        if (_i <= LAST_SEEN_RIDER) {
            expect_one_window(&trip, 0, 11, 0);
        } else {
            find_windows(&trip, &found);
            ck_assert(found.status == CQ_OK && found.count == 0);
        }
        ck_assert_uint_le(found.questions, _i == CLEARANCE_TO_THE_SURFACE ? 3000 : 100);
    }
}

static bool refuse_window(void *context, cq_interval window) {
    (void)window;
    ++*(int *)context;
    return false;
}

static bool stop_at_once(void *context) {
    ++*(int *)context;
    return true;
}

TEST(either_callback_ends_the_search) {
    journey trip = rider(ROUND_A_CURVED_SIDE);
    cq_cone cone;
    cq_motion *motion;
    require_ok(try_cone(&trip.spec, &cone));
    require_ok(cq_motion_create(&motion, &cone, &(cq_path){trip.vertex.frames, MOST_FRAMES, false},
                                trip.aims, NULL));
    int calls = 0;
    cq_watch watch = {.take = refuse_window, .context = &calls};
    ck_assert_int_eq(cq_point_windows(motion, Z, &watch), CQ_INTERRUPTED);
    watch.should_stop = stop_at_once;
    ck_assert_int_eq(cq_point_windows(motion, (vec){3, 4, 5}, &watch), CQ_INTERRUPTED);
    ck_assert_int_eq(calls, 2);
    cq_motion_destroy(motion);
}

static void expect_refusal(const cq_cone *cone, const journey *trip, cq_status status,
                           size_t frame) {
    cq_motion *motion = NULL;
    size_t bad_frame = 99;
    cq_path path = {trip->vertex.frames, trip->vertex.count, trip->vertex.has_velocities};
    ck_assert_int_eq(cq_motion_create(&motion, cone, &path, trip->aims, &bad_frame), status);
    ck_assert_uint_eq(bad_frame, frame);
    ck_assert((motion != NULL) == (status == CQ_OK));
    cq_motion_destroy(motion);
}

TEST(a_bad_path_is_refused_at_its_frame) {
    const journey good = rider(ROUND_A_CURVED_SIDE);
    cq_cone camera, round, tube;
    require_ok(try_cone(&good.spec, &camera));
    require_ok(cq_cone_from_degrees(&round, ORIGIN, Z, 10, 0, INFINITY));
    require_ok(cq_cone_from_ends(&tube, ORIGIN, Z, 1, 1));
    expect_refusal(&tube, &good, CQ_UNSUPPORTED, 99);
    journey trip = good;
    trip.aims[9].up = trip.aims[8].axis;
    expect_refusal(&camera, &trip, CQ_BAD_UP, 9);
    trip.aims[8].up = vec_negate(trip.aims[7].up);
    expect_refusal(&camera, &trip, CQ_HALF_TURN, 8);
    expect_refusal(&round, &trip, CQ_OK, 99);
    trip.aims[7].axis = (vec){2e-6, 0, -1};
    expect_refusal(&round, &trip, CQ_OK, 99);
    trip.aims[7].axis.x = 0.5e-6;
    expect_refusal(&round, &trip, CQ_HALF_TURN, 7);
    trip.aims[6].axis = ORIGIN;
    expect_refusal(&round, &trip, CQ_BAD_DIRECTION, 6);
    trip.vertex.frames[5].t = 4;
    trip.vertex.frames[3].velocity.x = NAN;
    expect_refusal(&round, &trip, CQ_BAD_PATH, 5);
    trip.vertex.has_velocities = true;
    expect_refusal(&round, &trip, CQ_BAD_NUMBER, 3);
    trip.vertex.frames[0] = (cq_waypoint){-1e30, ORIGIN, {1e30, 0, 0}};
    expect_refusal(&round, &trip, CQ_BAD_NUMBER, 1);
    trip.vertex.count = 0;
    expect_refusal(&round, &trip, CQ_BAD_PATH, 0);
}

static cq_status status_of(const journey *trip) {
    find_windows(trip, &found);
    return found.status;
}

TEST(a_bad_target_or_occluder_is_refused) {
    journey trip = rider(ALONG_A_SHADOW);
    trip.clearance = -2;
    ck_assert_int_eq(status_of(&trip), CQ_BAD_RADIUS);
    trip.spec = (cone_spec){.by_ends = true, .end = Z, .end_radius = 1};
    ck_assert_int_eq(status_of(&trip), CQ_UNSUPPORTED);
    trip = rider(ALONG_A_SHADOW);
    require_ok(cq_shape_aligned_box(trip.occluders, ORIGIN, Z));
    ck_assert_int_eq(status_of(&trip), CQ_UNSUPPORTED);
    trip.target.frames[1].t = -1;
    ck_assert_int_eq(status_of(&trip), CQ_BAD_PATH);
    trip.target = (track){.frames[0].point.x = INFINITY};
    ck_assert_int_eq(status_of(&trip), CQ_BAD_NUMBER);
}
