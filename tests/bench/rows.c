/* The row functions, one cone a call, beside other libraries, the papers and the pair queries.
 * There are far more rows than a branch predictor can learn. */
#include "contest_methods.h"
#include "rival_scene.h"
#include "timing.h"
#include "json/field.h"

#include <string.h>

enum { CONES = 200, ROWS_PER_CONE = 300 };

/* Each contest has every kind of plain cone that all its entrants take. */
static bool run_rows(cq_shape_kind kind, placement placed, bool (*takes_cone)(const cone_spec *),
                     question asked, entrant *entrants) {
    static const char *const QUESTIONS[] = {
        [YES_OR_NO] = "yes or no", [DISTANCE] = "distance", [CROSSING] = "crossing"};
    char title[40];
    snprintf(title, sizeof title, "%s %s rows", KIND_NAMES[kind], QUESTIONS[asked]);
    pair_recipe recipe = {kind, placed, takes_cone, .cone_count = CONES,
                          .shapes_per_cone = ROWS_PER_CONE};
    return run_contest(title, recipe, asked, entrants);
}

static bool suits_papers(const cone_spec *spec) {
    return !spec->by_ends && spec->range == 0;
}

static void compare_crossings(cq_shape_kind kind, placement placed) {
    entrant entrants[] = {{"conequery", rows_cross},
                          {"quadratic", paper_quadratic},
                          {"lean quadratic", paper_lean_quadratic},
                          {"pair query", pairs_cross, .is_exact = true},
                          {0}};
    if (run_rows(kind, placed, suits_papers, CROSSING, entrants)) {
        report_at_least("times the quadratic", entrants[1].seconds / entrants[0].seconds, 2);
    }
}

static void compare_box_distances(placement placed) {
    entrant entrants[] = {{"conequery", rows_distance},
                          {.library = &FCL_CCD_DISTANCE},
                          {.library = &FCL_OWN_DISTANCE},
                          {.library = &BULLET_DISTANCE},
                          {"pair query", pairs_distance, .is_exact = true},
                          {0}};
    if (run_rows(CQ_BOX, placed, suits_rivals, DISTANCE, entrants)) {
        report_at_least("times the fastest library", lead_over_libraries(entrants),
                        strcmp(cq_instruction_set(), "avx512") == 0 ? 15 : 11);
    }
}

static void compare_tests(cq_shape_kind kind, placement placed) {
    entrant entrants[] = {{"conequery", rows_intersect},
                          {"baseline, from rows", pairs_intersect_from_rows, .is_baseline = true},
                          {"baseline, on ready shapes", pairs_intersect, .is_baseline = true},
                          {"pair query, from rows", pairs_intersect_from_rows, .is_exact = true},
                          {"pair query", pairs_intersect, .is_exact = true},
                          {0}};
    if (run_rows(kind, placed, NULL, YES_OR_NO, entrants)) {
        report_over_baseline(&entrants[0], &entrants[1], 4);
    }
}

int main(void) {
    static const cq_shape_kind STRAIGHT[] = {CQ_LINE, CQ_RAY, CQ_SEGMENT};
    static const cq_shape_kind SOLID[] = {CQ_BOX, CQ_TRIANGLE, CQ_CAPSULE};
    for (placement placed = 0; placed < PLACEMENTS; placed++) {
        for (size_t i = 0; i < COUNT_OF(STRAIGHT); i++) {
            compare_crossings(STRAIGHT[i], placed);
        }
        compare_box_distances(placed);
        for (size_t i = 0; i < COUNT_OF(SOLID); i++) {
            compare_tests(SOLID[i], placed);
        }
    }
    return 0;
}
