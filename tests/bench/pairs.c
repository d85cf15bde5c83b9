/* One query at a time: the engine beside other libraries and the papers' methods. */
#include "contest_methods.h"
#include "rival_scene.h"
#include "timing.h"
#include "json/field.h"

enum { SCENES = 10000, SCENES_FOR_CROSS_SECTIONS = 1000, SCENES_FOR_SIGNED_DISTANCE = 500 };

static const char FASTEST_LIBRARY[] = "times the fastest library";

static const struct {
    cq_shape_kind kind;
    double distance_target;
} SOLIDS[] = {{CQ_BOX, 4}, {CQ_CAPSULE, 3}, {CQ_TRIANGLE, 3}, {CQ_HULL, 4}, {CQ_CONE, 6}};

static const char *name_of(cq_shape_kind kind) {
    return kind == CQ_CONE ? "cone" : KIND_NAMES[kind];
}

static pair_recipe lone_pairs(cq_shape_kind kind, placement placed) {
    return (pair_recipe){kind, placed, suits_rivals, .cone_count = SCENES, .shapes_per_cone = 1};
}

static void compare_distances(cq_shape_kind kind, placement placed, double target) {
    char title[40];
    snprintf(title, sizeof title, "%s distance", name_of(kind));
    entrant entrants[] = {{"conequery", pairs_distance},
                          AT_BOTH_TOLERANCES(FCL_CCD_CLOSEST_POINTS),
                          AT_BOTH_TOLERANCES(FCL_OWN_CLOSEST_POINTS),
                          AT_BOTH_TOLERANCES(BULLET_DISTANCE),
                          {"cross sections", kind == CQ_BOX ? paper_cross_sections : NULL,
                           .cone_count = SCENES_FOR_CROSS_SECTIONS},
                          {0}};
    if (run_contest(title, lone_pairs(kind, placed), DISTANCE, entrants)) {
        report_at_least(FASTEST_LIBRARY, lead_over_libraries(entrants), target);
    }
}

static void compare_pyramids(placement placed) {
    pair_recipe recipe = lone_pairs(CQ_BOX, placed);
    recipe.form = FORM_RECTANGLE;
    entrant entrants[] = {{"conequery", pairs_distance},
                          AT_BOTH_TOLERANCES(FCL_CCD_CLOSEST_POINTS),
                          AT_BOTH_TOLERANCES(FCL_OWN_CLOSEST_POINTS),
                          {0}};
    if (run_contest("pyramid distance", recipe, DISTANCE, entrants)) {
        report_at_least(FASTEST_LIBRARY, lead_over_libraries(entrants), 1);
    }
}

/* On blindly placed shapes, as those go deep. */
static void compare_depths(cq_shape_kind kind) {
    char title[40];
    snprintf(title, sizeof title, "%s penetration", name_of(kind));
    pair_recipe recipe = lone_pairs(kind, BLIND);
    recipe.must_overlap = true;
    entrant entrants[] = {
        {"conequery", pairs_penetrate},
        AT_BOTH_TOLERANCES(FCL_OWN_PENETRATION),
        AT_BOTH_TOLERANCES(BULLET_PENETRATION),
        {.library = &FCL_SIGNED_DISTANCE, .cone_count = SCENES_FOR_SIGNED_DISTANCE},

        {.library = &FCL_CCD_PENETRATION, .is_rough = true},
        {0}};
    if (run_contest(title, recipe, DEPTH, entrants)) {
        report_at_least("times the fastest EPA", lead_over_libraries(entrants), 1);
    }
}

static void compare_box_tests(placement placed) {
    entrant entrants[] = {
        {"conequery", pairs_intersect}, AT_BOTH_TOLERANCES(CCD_MPR_INTERSECT), {0}};
    if (run_contest("box yes or no", lone_pairs(CQ_BOX, placed), YES_OR_NO, entrants)) {
        report_at_least(FASTEST_LIBRARY, lead_over_libraries(entrants), 2);
    }
}

static void compare_cone_tests(placement placed) {
    entrant entrants[] = {
        {"conequery", pairs_intersect}, {"baseline", pairs_intersect, .is_baseline = true}, {0}};
    if (run_contest("cone yes or no", lone_pairs(CQ_CONE, placed), YES_OR_NO, entrants)) {
        report_over_baseline(&entrants[0], &entrants[1], 2);
    }
}

static void compare_sphere_tests(placement placed) {
    entrant entrants[] = {{"conequery", pairs_intersect},
                          {"swept regions", paper_regions},
                          {"perpendicular", paper_perpendicular, .is_rough = true},
                          {0}};
    if (run_contest("sphere yes or no", lone_pairs(CQ_SPHERE, placed), YES_OR_NO, entrants)) {
        report_at_least("times the swept regions", entrants[1].seconds / entrants[0].seconds, 1);
    }
}

static void compare_crossings(placement placed) {
    entrant entrants[] = {{"conequery", pairs_cross},
                          {"quadratic", paper_quadratic},
                          {"lean quadratic", paper_lean_quadratic},
                          {0}};
    if (run_contest("line crossing", lone_pairs(CQ_LINE, placed), CROSSING, entrants)) {
        report_at_least("times the quadratic", entrants[1].seconds / entrants[0].seconds, 0.5);
    }
}

int main(void) {
    for (placement placed = 0; placed < PLACEMENTS; placed++) {
        compare_sphere_tests(placed);
        compare_crossings(placed);
        compare_box_tests(placed);
        compare_cone_tests(placed);
        for (size_t i = 0; i < COUNT_OF(SOLIDS); i++) {
            compare_distances(SOLIDS[i].kind, placed, SOLIDS[i].distance_target);
        }
        compare_pyramids(placed);
    }
    for (size_t i = 0; i < COUNT_OF(SOLIDS); i++) {
        compare_depths(SOLIDS[i].kind);
    }
    return 0;
}
