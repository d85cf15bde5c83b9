/* Point rows on each kind of sensor cone, against a round cone with the same far end. */
#include "scenes.h"
#include "timing.h"

enum { POINTS = 4096, ROUNDS = 1500, KINDS = 5 };

static vec points[POINTS];
static uint8_t hits[POINTS];
static double distances[POINTS];

/* New ones each round, or the processor learns the branches by heart. */
static void deal_points(void *random) {
    for (size_t i = 0; i < POINTS; i++) {
        points[i] = vec_add(uniform_vec(random, -3, 3), (vec){0, 0, 2});
    }
}

static void intersect_rows(void *cone) {
    cq_intersect_rows(cone, CQ_POINT, points, POINTS, hits);
}

static void distance_rows(void *cone) {
    cq_distance_rows(cone, CQ_POINT, points, POINTS, distances);
}

/* A wide cone takes no cap, so it always has the range. */
static cq_cone cone_of_kind(int kind, bool is_capped) {
    cone_spec spec = {
        .axis = {0.2, 0.3, 1}, .half_angle = kind == KINDS - 1 ? 2.2 : 0.6, .up = {0, 1, 0}};
    is_capped &= kind < KINDS - 1;
    spec.max_height = is_capped ? 4 : INFINITY;
    spec.range = is_capped ? 0 : 4;
    spec.min_height = is_capped && kind < 3 ? 1 : 0;
    spec.min_range = kind == 3 ? 1 : 0;
    spec.field = (cq_field_of_view){kind < 3 ? (cq_aperture)kind : CQ_APERTURE_ROUND, 80, 50};
    cq_cone cone;
    require_ok(try_cone(&spec, &cone));
    return cone;
}

static void compare(const char *query, void (*run)(void *), bool is_capped) {
    static const char *const NAMES[KINDS] = {"round", "rectangle", "ellipse", "min_range", "wide"};
    rng random = {1};
    cq_cone cones[KINDS];
    contender rows[1 + KINDS] = {{"", deal_points, &random, 0}};
    for (int kind = 0; kind < KINDS; kind++) {
        cones[kind] = cone_of_kind(kind, is_capped);
        rows[1 + kind] = (contender){NAMES[kind], run, &cones[kind], 0};
    }
    time_contenders(rows, 1 + KINDS, ROUNDS);
    printf("\nPoint rows in cache, %s, with %s, one thread, %s\n", query,
           is_capped ? "caps" : "a range", cq_instruction_set());
    begin_figures("point rows, %s, with %s", query, is_capped ? "caps" : "a range");
    print_rates(rows + 1, KINDS, POINTS);
    for (int kind = 1; kind < KINDS; kind++) {
        char what[64];
        snprintf(what, sizeof what, "%s over round", NAMES[kind]);
        report_at_most(what, rows[1 + kind].seconds / rows[1].seconds, 2);
    }
}

int main(void) {
    for (int is_capped = 0; is_capped < 2; is_capped++) {
        compare("yes or no", intersect_rows, is_capped);
        compare("distance", distance_rows, is_capped);
    }
    return 0;
}
