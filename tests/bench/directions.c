/* Whether a direction is in a field of view, against fovray of NAIF's CSPICE. */
#include "precise.h"
#include "spice.h"
#include "timing.h"

enum { CAMERAS = 40, EACH = 256, DIRECTIONS = CAMERAS * EACH, ROUNDS = 3 };

typedef struct {
    char id[16];
    wide_vec axes[3]; /* the horizontal, the vertical and the axis */
    wide tangents[2];
    cq_cone cone;
} camera;

typedef struct {
    cq_aperture aperture;
    camera cameras[CAMERAS];
    vec directions[DIRECTIONS];
    uint8_t by_rows[DIRECTIONS];
    bool by_pairs[DIRECTIONS];
    int by_spice[DIRECTIONS];
} direction_work;

static void ask_rows(void *context) {
    direction_work *work = context;
    for (size_t i = 0; i < CAMERAS; i++) {
        require_ok(cq_intersect_rows(&work->cameras[i].cone, CQ_POINT, work->directions + i * EACH,
                                     EACH, work->by_rows + i * EACH)
                       .status);
    }
}

static void ask_pairs(void *context) {
    direction_work *work = context;
    for (size_t i = 0; i < DIRECTIONS; i++) {
        cq_shape point;
        require_ok(cq_shape_point(&point, work->directions[i]));
        require_ok(cq_intersect(&work->cameras[i / EACH].cone, &point, &work->by_pairs[i]));
    }
}

static void ask_spice(void *context) {
    direction_work *work = context;
    for (size_t i = 0; i < DIRECTIONS; i++) {
        vec to = work->directions[i];
        fovray_c(work->cameras[i / EACH].id, (double[]){to.x, to.y, to.z}, "J2000", "NONE", "EARTH",
                 &(double){0}, &work->by_spice[i]);
    }
}

/* The pool reads text less exactly than it takes numbers. */
static void put_numbers(const char *prefix, int id, const char *suffix, int count,
                        const double *values) {
    char name[40];
    snprintf(name, sizeof name, "%s%d_%s", prefix, id, suffix);
    pdpool_c(name, count, values);
}

/* An instrument that looks along the third axis of its own frame, which is fixed in J2000. */
static void define_instrument(int id, const camera *made, cq_field_of_view field) {
    enum { LINES = 13, ROOM = 80 };
    char lines[LINES][ROOM];
    snprintf(lines[0], ROOM, "FRAME_CAMERA%d = %d", id, id);
    snprintf(lines[1], ROOM, "FRAME_%d_NAME = 'CAMERA%d'", id, id);
    snprintf(lines[2], ROOM, "FRAME_%d_CLASS = 4", id);
    snprintf(lines[3], ROOM, "FRAME_%d_CLASS_ID = %d", id, id);
    snprintf(lines[4], ROOM, "FRAME_%d_CENTER = 399", id);
    snprintf(lines[5], ROOM, "TKFRAME_%d_RELATIVE = 'J2000'", id);
    snprintf(lines[6], ROOM, "TKFRAME_%d_SPEC = 'MATRIX'", id);
    snprintf(lines[7], ROOM, "INS%d_FOV_FRAME = 'CAMERA%d'", id, id);
    snprintf(lines[8], ROOM, "INS%d_FOV_SHAPE = '%s'", id, SPICE_SHAPES[field.aperture]);
    snprintf(lines[9], ROOM, "INS%d_FOV_CLASS_SPEC = 'ANGLES'", id);
    snprintf(lines[10], ROOM, "INS%d_FOV_ANGLE_UNITS = 'DEGREES'", id);
    snprintf(lines[11], ROOM, "INS%d_BORESIGHT = (0, 0, 1)", id);
    snprintf(lines[12], ROOM, "INS%d_FOV_REF_VECTOR = (1, 0, 0)", id);
    lmpool_c(lines, ROOM, LINES);
    const vec columns[] = {narrowed(made->axes[0]), narrowed(made->axes[1]),
                           narrowed(made->axes[2])};
    put_numbers("TKFRAME_", id, "MATRIX", 9, (const double *)columns);
    put_numbers("INS", id, "FOV_REF_ANGLE", 1, &(double){field.horizontal_deg / 2});
    put_numbers("INS", id, "FOV_CROSS_ANGLE", 1, &(double){field.vertical_deg / 2});
}

static void make_camera(rng *random, cq_aperture aperture, int id, camera *made) {
    vec axis = random_direction(random), up = random_direction(random), origin = {0, 0, 0};
    cq_field_of_view field = {aperture, uniform(random, 1, 170), 0};
    bool is_round = aperture == CQ_APERTURE_ROUND;
    field.vertical_deg = is_round ? field.horizontal_deg : uniform(random, 1, 170);
    require_ok(
        is_round
            ? cq_cone_from_degrees(&made->cone, origin, axis, field.vertical_deg / 2, 0, INFINITY)
            : cq_cone_from_field_of_view(&made->cone, origin, axis, up, field, 0, INFINITY));
    made->axes[2] = wide_unit(widen(axis));
    made->axes[0] = wide_unit(wide_cross(widen(up), made->axes[2]));
    made->axes[1] = wide_cross(made->axes[2], made->axes[0]);
    made->tangents[0] = tanl(field.horizontal_deg * M_PIl / 360);
    made->tangents[1] = tanl(field.vertical_deg * M_PIl / 360);
    snprintf(made->id, sizeof made->id, "%d", id);
    define_instrument(id, made, field);
}

/* 1 on the outline, in the plane where that is a unit circle or square. */
static wide outline_measure(cq_aperture aperture, wide x, wide y) {
    return aperture == CQ_APERTURE_RECTANGLE ? fmaxl(fabsl(x), fabsl(y)) : hypotl(x, y);
}

/* Off the boundary, to either side, by 1e-16 to 1e-3 of its distance from the axis. */
static vec near_boundary(rng *random, cq_aperture aperture, const camera *eye) {
    wide turn = uniform(random, 0, 2 * M_PI), off = log_uniform(random, -16, -3);
    wide out = (chance(random, 0.5) ? 1 + off : 1 - off) /
               outline_measure(aperture, cosl(turn), sinl(turn));
    wide_vec at = wide_along(eye->axes[2], out * cosl(turn) * eye->tangents[0], eye->axes[0]);
    return narrowed(wide_unit(wide_along(at, out * sinl(turn) * eye->tangents[1], eye->axes[1])));
}

/* In radians, to first order; negative inside. */
static wide angle_outside(cq_aperture aperture, const camera *eye, vec direction) {
    wide x = wide_dot(widen(direction), eye->axes[0]) / eye->tangents[0];
    wide y = wide_dot(widen(direction), eye->axes[1]) / eye->tangents[1];
    wide measure = outline_measure(aperture, x, y);
    wide slope = aperture == CQ_APERTURE_RECTANGLE
                     ? 1 / eye->tangents[fabsl(y) > fabsl(x)]
                     : hypotl(x / eye->tangents[0], y / eye->tangents[1]) / measure;
    return (measure - wide_dot(widen(direction), eye->axes[2])) / hypotl(slope, 1);
}

enum { TOUCHING, SPICE_TAKES, SPICE_DROPS, OUR_FAULT, CAUSE_COUNT };

static void explain_differences(const direction_work *work) {
    static const char *const CAUSES[CAUSE_COUNT] = {
        "outside, but within conequery's tolerance, so touching", "outside, but CSPICE takes it",
        "inside, but CSPICE drops it", "conequery is wrong"};
    size_t counts[CAUSE_COUNT] = {0}, inside = 0, differing = 0;
    wide worst[CAUSE_COUNT] = {0};
    for (size_t i = 0; i < DIRECTIONS; i++) {
        bool ours = work->by_pairs[i];
        insist(ours == work->by_rows[i], "a row and its pair query disagree");
        wide off = angle_outside(work->aperture, &work->cameras[i / EACH], work->directions[i]);
        bool is_wrong = ours ? off > 1e-12L : off <= 0;
        int cause = is_wrong ? OUR_FAULT : !ours ? SPICE_TAKES : off > 0 ? TOUCHING : SPICE_DROPS;
        if (is_wrong || ours != (work->by_spice[i] != 0)) {
            counts[cause]++;
            worst[cause] = fmaxl(worst[cause], fabsl(off));
        }
        differing += ours != (work->by_spice[i] != 0);
        inside += ours;
    }
    printf("  %zu are inside; %zu differ\n", inside, differing);
    for (int cause = 0; cause < CAUSE_COUNT; cause++) {
        record_figure((double)counts[cause], "%s", CAUSES[cause]);
        record_figure((double)worst[cause], "%s: worst", CAUSES[cause]);
        if (counts[cause] > 0) {
            printf("   %6zu: %s; up to %.1Le radians from the boundary\n", counts[cause],
                   CAUSES[cause], worst[cause]);
        }
    }
    insist(counts[OUR_FAULT] == 0, "long double contradicts conequery");
}

static void compare(cq_aperture aperture) {
    direction_work *work = allocate(1, sizeof *work);
    rng random = {1};
    work->aperture = aperture;
    for (int i = 0; i < CAMERAS; i++) {
        make_camera(&random, aperture, 1400000 + (int)aperture * CAMERAS + i, &work->cameras[i]);
    }
    for (int is_near = 0; is_near < 2; is_near++) {
        for (size_t i = 0; i < DIRECTIONS; i++) {
            work->directions[i] = is_near
                                      ? near_boundary(&random, aperture, &work->cameras[i / EACH])
                                      : random_direction(&random);
        }
        contender rows[] = {{"conequery, rows", ask_rows, work, 0},
                            {"conequery, one at a time", ask_pairs, work, 0},
                            {"CSPICE fovray", ask_spice, work, 0}};
        time_contenders(rows, 3, ROUNDS);
        printf(" %s, %d directions %s\n", SPICE_SHAPES[aperture], DIRECTIONS,
               is_near ? "near the boundary" : "of any kind");
        begin_figures("directions, %s, %s", SPICE_SHAPES[aperture], is_near ? "near" : "any");
        print_rates(rows, 3, DIRECTIONS);
        explain_differences(work);
    }
    free(work);
}

int main(void) {
    if (!has_spice("Directions")) {
        return 0;
    }
    printf("\nDirections against %s, %d cameras of 1 to 170 degrees for each shape, %s\n",
           tkvrsn_c("TOOLKIT"), CAMERAS, cq_instruction_set());
    begin_figures("machine");
    record_text("CSPICE", tkvrsn_c("TOOLKIT"));
    compare(CQ_APERTURE_ROUND);
    compare(CQ_APERTURE_ELLIPSE);
    compare(CQ_APERTURE_RECTANGLE);
    return 0;
}
