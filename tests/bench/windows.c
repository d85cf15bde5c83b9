/* A day's windows of a low orbit, against gftfov of NAIF's CSPICE on the same frames. */
#include "precise.h"
#include "spice.h"
#include "timing.h"

#include <unistd.h>

enum { DAY = 86400, FRAMES = 1440, TARGETS = 100, MOST_FOUND = 100, ROUNDS = 15 };

/* NAIF's numbers. */
enum { EARTH = 399, SATELLITE = -999, STATION = 399999, ATTITUDE = -999000, SENSOR = -999001 };

static const double ORBIT_RADIUS = CQ_WGS84_EQUATORIAL_RADIUS + 700e3, INCLINATION_DEG = 98.2;
static const double EARTH_GM = 3.986004418e14, EARTH_RATE = 7.292115e-5;

typedef struct {
    cq_cone cone;
    cq_path path;
    cq_aim *aims;
    vec targets[10 * TARGETS];
    size_t target_count;
    cq_shape earth;
    size_t occluder_count;
    cq_interval windows[MOST_FOUND];
    size_t window_count;
} day;

/* A circular orbit, as the turning Earth sees it. */
static cq_waypoint orbit_at(double t, vec *normal) {
    double rate = sqrt(EARTH_GM / pow(ORBIT_RADIUS, 3)), tilt = INCLINATION_DEG * M_PI / 180;
    vec node = {cos(EARTH_RATE * t), -sin(EARTH_RATE * t), 0};
    vec top = vec_along(vec_scale(vec_cross(UNTURNED[2], node), cos(tilt)), sin(tilt), UNTURNED[2]);
    vec point =
        vec_scale(vec_along(vec_scale(node, cos(rate * t)), sin(rate * t), top), ORBIT_RADIUS);
    *normal = vec_cross(node, top);
    return (cq_waypoint){
        t, point, vec_cross(vec_along(vec_scale(*normal, rate), -EARTH_RATE, UNTURNED[2]), point)};
}

/* The sensor looks straight down. */
static day *make_day(cq_field_of_view field, size_t frame_count, size_t target_count) {
    day *made = allocate(1, sizeof *made);
    cq_waypoint *frames = allocate(frame_count, sizeof *frames);
    made->aims = allocate(frame_count, sizeof *made->aims);
    made->path = (cq_path){frames, frame_count, true};
    for (size_t i = 0; i < frame_count; i++) {
        frames[i] = orbit_at(DAY * (double)i / (double)(frame_count - 1), &made->aims[i].up);
        made->aims[i].axis = vec_negate(frames[i].point);
    }
    vec origin = {0, 0, 0};
    require_ok(field.aperture == CQ_APERTURE_ROUND
                   ? cq_cone_from_degrees(&made->cone, origin, UNTURNED[2], field.vertical_deg / 2,
                                          0, INFINITY)
                   : cq_cone_from_field_of_view(&made->cone, origin, UNTURNED[2], UNTURNED[1],
                                                field, 0, INFINITY));
    /* Svalbard, and then a spiral that covers the globe evenly however many there are. */
    made->target_count = target_count;
    for (size_t i = 0; i < target_count; i++) {
        cq_geodetic place = {asin(1 - 2 * (double)i / (double)target_count) * 180 / M_PI,
                             137.508 * (double)i, 0};
        require_ok(cq_from_geodetic(&made->targets[i], i ? place : (cq_geodetic){78.23, 15.39, 0}));
    }
    vec radii = {CQ_WGS84_EQUATORIAL_RADIUS, CQ_WGS84_EQUATORIAL_RADIUS, CQ_WGS84_POLAR_RADIUS};
    require_ok(cq_shape_ellipsoid(&made->earth, origin, radii, NULL));
    return made;
}

static void free_day(day *made) {
    free((void *)made->path.frames);
    free(made->aims);
    free(made);
}

static bool keep_window(void *context, cq_interval window) {
    day *work = context;
    work->windows[work->window_count++ % MOST_FOUND] = window;
    return true;
}

/* From the frames on, so the motion is made anew each time. */
static void find_ours(void *context) {
    day *work = context;
    cq_motion *motion;
    cq_watch watch = {&work->earth, work->occluder_count, CQ_DEFAULT_CLEARANCE, keep_window, NULL,
                      work};
    work->window_count = 0;
    require_ok(cq_motion_create(&motion, &work->cone, &work->path, work->aims, NULL));
    for (size_t i = 0; i < work->target_count; i++) {
        require_ok(cq_point_windows(motion, work->targets[i], &watch));
    }
    cq_motion_destroy(motion);
}

static void define_sensor(cq_field_of_view field) {
    enum { ROOM = 80 };
    char lines[][ROOM] = {"",
                          "",
                          "",
                          "SCLK_DATA_TYPE_999 = 1",
                          "SCLK01_TIME_SYSTEM_999 = 1",
                          "SCLK01_N_FIELDS_999 = 1",
                          "SCLK01_MODULI_999 = 1E9",
                          "SCLK01_OFFSETS_999 = 0",
                          "SCLK01_OUTPUT_DELIM_999 = 1",
                          "SCLK_PARTITION_START_999 = 0",
                          "SCLK_PARTITION_END_999 = 1E9",
                          "SCLK01_COEFFICIENTS_999 = (0, 0, 1)",
                          "FRAME_CRAFT = -999000",
                          "FRAME_-999000_NAME = 'CRAFT'",
                          "FRAME_-999000_CLASS = 3",
                          "FRAME_-999000_CLASS_ID = -999000",
                          "FRAME_-999000_CENTER = -999",
                          "CK_-999000_SCLK = -999",
                          "CK_-999000_SPK = -999",
                          "INS-999001_FOV_FRAME = 'CRAFT'",
                          "INS-999001_FOV_CLASS_SPEC = 'ANGLES'",
                          "INS-999001_FOV_ANGLE_UNITS = 'DEGREES'",
                          "INS-999001_BORESIGHT = (0, 0, 1)",
                          "INS-999001_FOV_REF_VECTOR = (1, 0, 0)"};
    snprintf(lines[0], ROOM, "INS%d_FOV_SHAPE = '%s'", SENSOR, SPICE_SHAPES[field.aperture]);
    snprintf(lines[1], ROOM, "INS%d_FOV_REF_ANGLE = %g", SENSOR, field.horizontal_deg / 2);
    snprintf(lines[2], ROOM, "INS%d_FOV_CROSS_ANGLE = %g", SENSOR, field.vertical_deg / 2);
    lmpool_c(lines, ROOM, sizeof lines / ROOM);
}

/* Segments of type 13 and degree 3 are the same Hermite curves. No frame is converted, so J2000
 * stands for the Earth's own. */
static void write_positions(const day *work, const double *times, const char *file) {
    static vec states[FRAMES][2];
    for (size_t i = 0; i < FRAMES; i++) {
        states[i][0] = work->path.frames[i].point;
        states[i][1] = work->path.frames[i].velocity;
    }
    int handle;
    const vec resting[2][2] = {{work->targets[0]}, {work->targets[0]}};
    spkopn_c(file, "positions", 0, &handle);
    spkw13_c(handle, SATELLITE, EARTH, "J2000", 0, DAY, "satellite", 3, FRAMES, states, times);
    spkw13_c(handle, STATION, EARTH, "J2000", 0, DAY, "station", 3, 2, resting, (double[]){0, DAY});
    spkcls_c(handle);
}

/* Type 3 turns evenly about one axis too. A round sensor's frame is carried along with no roll, so
 * that its axis keeps to the great circle. */
static void write_attitudes(const day *work, bool is_round, const double *times, const char *file) {
    static double quaternions[FRAMES][4], rates[FRAMES][3];
    vec axes[3];
    for (size_t i = 0; i < FRAMES; i++) {
        vec axis = unit(work->aims[i].axis), up = work->aims[i].up;
        if (is_round && i > 0) {
            up = vec_along(axes[1], -vec_dot(axes[1], axis) / (1 + vec_dot(axes[2], axis)),
                           vec_add(axes[2], axis));
        }
        axes[0] = unit(vec_cross(up, axis));
        axes[1] = vec_cross(axis, axes[0]);
        axes[2] = axis;
        m2q_c(axes, quaternions[i]);
    }
    int handle;
    ckopn_c(file, "attitudes", 0, &handle);
    ckw03_c(handle, 0, DAY, ATTITUDE, "J2000", 0, "sensor", FRAMES, times, quaternions, rates, 1,
            times);
    ckcls_c(handle);
}

typedef struct {
    double step;
    size_t count;
    double room[SPICE_CELL_CONTROLS + 2 * MOST_FOUND];
} spice_search;

static void find_by_spice(void *context) {
    spice_search *search = context;
    double whole_day[SPICE_CELL_CONTROLS + 2];
    spice_cell within = {
        SPICE_DOUBLES, 0, 2, 0, 1, 0, 0, whole_day, whole_day + SPICE_CELL_CONTROLS};
    spice_cell found = {SPICE_DOUBLES,
                        0,
                        2 * MOST_FOUND,
                        0,
                        1,
                        0,
                        0,
                        search->room,
                        search->room + SPICE_CELL_CONTROLS};
    wninsd_c(0, DAY, &within);
    gftfov_c("-999001", "399999", "POINT", " ", "NONE", "-999", search->step, &within, &found);
    search->count = (size_t)found.count / 2;
}

/* The longest that finds them all, with luck, in steps of 5%. A user could not know it. */
static void choose_step(spice_search *search, size_t wanted) {
    search->step = 600;
    find_by_spice(search);
    printf("  at a step of 600 s, gftfov finds %zu of the %zu windows\n", search->count, wanted);
    record_figure((double)wanted, "windows");
    record_figure((double)search->count, "found at 600 s");
    while (search->count != wanted) {
        search->step *= 0.95;
        insist(search->step > 0.5 && search->count < wanted, "CSPICE finds other windows");
        find_by_spice(search);
    }
    record_figure(search->step, "step");
}

static void compare_ends(const day *work, const spice_search *search) {
    const double *ends = search->room + SPICE_CELL_CONTROLS;
    double worst = 0;
    for (size_t i = 0; i < search->count; i++) {
        worst = fmax(worst, fmax(fabs(ends[2 * i] - work->windows[i].start),
                                 fabs(ends[2 * i + 1] - work->windows[i].end)));
    }
    printf("  at %.1f s it finds all, and their ends differ by up to %.1e s\n", search->step,
           worst);
    record_figure(worst, "ends differ by");
    insist(worst < 2e-6, "the ends differ by more than gftfov's tolerance of a microsecond");
}

static void compare_with_spice(cq_field_of_view field) {
    day *work = make_day(field, FRAMES, 1);
    char folder[] = "/tmp/conequery-bench-XXXXXX", files[2][sizeof folder + 2];
    insist(mkdtemp(folder), "no temporary folder");
    double times[FRAMES];
    for (size_t i = 0; i < FRAMES; i++) {
        times[i] = work->path.frames[i].t;
    }
    for (int i = 0; i < 2; i++) {
        snprintf(files[i], sizeof *files, "%s/%d", folder, i);
    }
    define_sensor(field);
    write_positions(work, times, files[0]);
    write_attitudes(work, field.aperture == CQ_APERTURE_ROUND, times, files[1]);
    furnsh_c(files[0]);
    furnsh_c(files[1]);

    printf(" %s\n", begin_figures("windows, %s, %g by %g", SPICE_SHAPES[field.aperture],
                                  field.horizontal_deg, field.vertical_deg));
    spice_search search;
    find_ours(work);
    choose_step(&search, work->window_count);
    compare_ends(work, &search);
    contender rows[] = {{"conequery", find_ours, work, 0},
                        {"CSPICE gftfov", find_by_spice, &search, 0}};
    time_contenders(rows, 2, ROUNDS);
    print_rates(rows, 2, 1);
    report_at_least("against CSPICE", rows[1].seconds / rows[0].seconds, 10);
    for (int i = 0; i < 2; i++) {
        unload_c(files[i]);
        unlink(files[i]);
    }
    rmdir(folder);
    free_day(work);
}

/* With the Earth as an occluder. */
static void measure_growth(const char *what, size_t frame_factor, size_t targets,
                           size_t target_factor) {
    const cq_field_of_view field = {CQ_APERTURE_ROUND, 110, 110};
    day *few = make_day(field, FRAMES, targets);
    day *many = make_day(field, FRAMES * frame_factor, targets * target_factor);
    few->occluder_count = many->occluder_count = 1;
    printf(" %s\n", begin_figures("windows, %s", what));
    contender rows[] = {{"before", find_ours, few, 0}, {"ten times", find_ours, many, 0}};
    time_contenders(rows, 2, ROUNDS);
    print_rates(rows, 2, 1);
    report_at_most("growth", rows[1].seconds / rows[0].seconds, 12);
    free_day(few);
    free_day(many);
}

int main(void) {
    printf("\nWindows in a day of %d frames, from 700 km\n", FRAMES);
    measure_growth("frames, one target", 10, 1, 1);
    measure_growth("frames, 100 targets", 10, TARGETS, 1);
    measure_growth("targets", 1, TARGETS, 10);
    if (has_spice("Windows")) {
        compare_with_spice((cq_field_of_view){CQ_APERTURE_ROUND, 110, 110});
        compare_with_spice((cq_field_of_view){CQ_APERTURE_ROUND, 30, 30});
        compare_with_spice((cq_field_of_view){CQ_APERTURE_RECTANGLE, 20, 90});
        compare_with_spice((cq_field_of_view){CQ_APERTURE_ELLIPSE, 40, 90});
    }
    return 0;
}
