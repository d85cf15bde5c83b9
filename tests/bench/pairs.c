/* One query at a time: the engine beside other libraries and the papers' methods. */
#include "reference.h"
#include "rival_scene.h"
#include "sensor_scenes.h"
#include "timing.h"

#include <stdlib.h>
#include <string.h>

enum { SCENES = 10000, ROUNDS = 5, MAX_ROWS = 8, SEED = 1 };

typedef struct {
    cq_cone cone;
    cq_shape shape;
} engine_scene;

typedef struct {
    engine_scene engine[SCENES];
    paper_cone papers[SCENES];
    rival_scene rivals[SCENES];
    shape_storage storage[SCENES];
    double gaps[SCENES];
} scene_set;

typedef double own_method(const scene_set *set, size_t index);

typedef struct {
    const char *name;
    own_method *own; /* or else */
    const rival *other;
    size_t count; /* fewer for a slow method */
    const scene_set *set;
    void *prepared;
    double *answers;
} row;

/* Rejected scenes use up the shared storage, so the kept ones need their own. */
static void keep_own_copy(scene_set *set, size_t index, cq_shape *shape) {
    shape_storage *storage = &set->storage[index];
    if (shape->kind == CQ_CONE) {
        *storage = *(const shape_storage *)shape->cone;
        shape->cone = &storage->cone;
    } else if (shape->kind == CQ_HULL) {
        memcpy(storage->vertices, shape->hull.vertices, shape->hull.count * sizeof(vec));
        shape->hull.vertices = storage->vertices;
    }
}

typedef enum { AMOUNT, YES_OR_NO, DEPTH, PYRAMID_AMOUNT } answer_type;

/* Depths are measured on blindly placed shapes that overlap, as those go deep. */
static scene_set *make_scenes(cq_shape_kind kind, answer_type type) {
    scene_set *set = allocate(1, sizeof *set);
    rng random = {SEED};
    for (size_t i = 0; i < SCENES;) {
        scene pair =
            type == PYRAMID_AMOUNT
                ? sensor_scene(&random, FORM_RECTANGLE, kind, FAMILY_ORDINARY)
                : any_scene(&random, kind, type == DEPTH ? FAMILY_SCATTERED : FAMILY_ORDINARY);
        bool overlaps = true;
        require_ok(type == DEPTH ? cq_intersect(&pair.cone, &pair.shape, &overlaps) : CQ_OK);
        bool is_solid_hull = kind != CQ_HULL || pair.shape.hull.count > 3;
        if (suits_rivals(&pair) && overlaps && is_solid_hull) {
            keep_own_copy(set, i, &pair.shape);
            set->engine[i] = (engine_scene){pair.cone, pair.shape};
            set->papers[i] = paper_cone_from(&pair.spec);
            set->rivals[i] = for_rivals(&pair);
            set->gaps[i++] = pair.gap;
        }
    }
    return set;
}

static double engine_distance(const scene_set *set, size_t i) {
    cq_separation found;
    require_ok(cq_distance(&set->engine[i].cone, &set->engine[i].shape, &found));
    return found.distance;
}

static double engine_intersect(const scene_set *set, size_t i) {
    bool intersects;
    require_ok(cq_intersect(&set->engine[i].cone, &set->engine[i].shape, &intersects));
    return intersects;
}

static double engine_depth(const scene_set *set, size_t i) {
    cq_penetration found;
    require_ok(cq_penetrate(&set->engine[i].cone, &set->engine[i].shape, &found));
    return found.depth;
}

static double engine_chord(const scene_set *set, size_t i) {
    cq_crossing found;
    require_ok(cq_cross(&set->engine[i].cone, &set->engine[i].shape, &found));
    return found.kind == CQ_CROSSING_EMPTY ? 0 : found.exit.t - found.enter.t;
}

static double paper_distance(const scene_set *set, size_t i) {
    return cross_section_distance(&set->papers[i], &set->engine[i].shape.box);
}

static double paper_regions(const scene_set *set, size_t i) {
    return regions_intersect(&set->papers[i], &set->engine[i].shape.sphere);
}

static double paper_perpendicular(const scene_set *set, size_t i) {
    return perpendicular_intersects(&set->papers[i], &set->engine[i].shape.sphere);
}

static double paper_chord(const scene_set *set, size_t i) {
    t_interval found = quadratic_crossing(&set->papers[i], &set->engine[i].shape.line,
                                          (t_interval){-INFINITY, INFINITY});
    return greater(found.exit - found.enter, 0);
}

static void run_row(void *context) {
    row *method = context;
    if (method->other) {
        method->other->run(method->prepared, method->answers);
        return;
    }
    for (size_t i = 0; i < method->count; i++) {
        method->answers[i] = method->own(method->set, i);
    }
}

static void print_errors(const row *method, const double *truth, bool is_yes_or_no) {
    static double errors[SCENES];
    size_t wrong = 0;
    for (size_t i = 0; i < method->count; i++) {
        errors[i] = fabs(method->answers[i] - (is_yes_or_no ? truth[i] == 0 : truth[i]));
        wrong += errors[i] != 0;
    }
    if (is_yes_or_no) {
        printf("  %zu wrong\n", wrong);
    } else {
        printf("  off by: 90th percentile %.1e, worst %.1e\n",
               percentile(errors, method->count, 90), percentile(errors, method->count, 100));
    }
}

/* The first row is the engine's. Returns how many times faster it is than the best other library.
 * Where scenes have no known answer, errors are differences from the engine. */
static double compare(const char *title, cq_shape_kind kind, answer_type type, row *rows) {
    scene_set *set = make_scenes(kind, type);
    contender contenders[MAX_ROWS];
    size_t count = 0, overlapping = 0;
    for (row *each = rows; each->own || each->other; each++) {
        each->set = set;
        each->count = each->count ? each->count : SCENES;
        each->answers = allocate(SCENES, sizeof(double));
        each->prepared = each->other ? each->other->prepare(set->rivals, SCENES) : NULL;
        contenders[count++] =
            (contender){each->other ? each->other->name : each->name, run_row, each, 0};
    }
    time_contenders(contenders, count, ROUNDS);

    for (size_t i = 0; i < SCENES; i++) {
        overlapping += engine_intersect(set, i) != 0;
    }
    printf("\n%s (%d scenes, seed %d, %.0f%% overlapping)\n", title, SCENES, SEED,
           100.0 * (double)overlapping / SCENES);
    double best_other = INFINITY;
    for (size_t i = 0; i < count; i++) {
        printf("  %-28s %9.1f ns", contenders[i].name,
               1e9 * contenders[i].seconds / (double)rows[i].count);
        print_errors(&rows[i], isnan(set->gaps[0]) ? rows[0].answers : set->gaps,
                     type == YES_OR_NO);
        if (rows[i].other) {
            best_other = lesser(best_other, contenders[i].seconds);
            rows[i].other->release(rows[i].prepared);
        }
    }
    for (size_t i = 0; i < count; i++) {
        free(rows[i].answers);
    }
    for (size_t i = 0; i < SCENES; i++) {
        free((void *)set->rivals[i].faces);
    }
    free(set);
    return best_other / contenders[0].seconds;
}

#define OWN(label, method)                                                                         \
    { .name = (label), .own = (method) }
#define OTHER(library)                                                                             \
    { .other = &(library) }
#define ROWS(...) ((row[]){__VA_ARGS__, {0}})

static void compare_more_shapes(void) {
    static const char FASTER[] = "times the faster of FCL and Bullet";
    static const struct {
        cq_shape_kind kind;
        const char *name;
        double target;
    } SHAPES[] = {{CQ_BOX, "Box", 0},
                  {CQ_CAPSULE, "Capsule", 3},
                  {CQ_TRIANGLE, "Triangle", 3},
                  {CQ_HULL, "Hull", 1},
                  {CQ_CONE, "Cone", 1}};
    char title[80];
    for (size_t i = 1; i < sizeof SHAPES / sizeof *SHAPES; i++) {
        snprintf(title, sizeof title, "%s distance, with closest points", SHAPES[i].name);
        report_at_least(FASTER,
                        compare(title, SHAPES[i].kind, AMOUNT,
                                ROWS(OWN("conequery", engine_distance), OTHER(FCL_CCD_DISTANCE),
                                     OTHER(FCL_OWN_DISTANCE), OTHER(BULLET_DISTANCE))),
                        SHAPES[i].target);
    }
    for (size_t i = 0; i < sizeof SHAPES / sizeof *SHAPES; i++) {
        snprintf(title, sizeof title, "%s penetration, against conequery's depth", SHAPES[i].name);
        report_at_least(FASTER,
                        compare(title, SHAPES[i].kind, DEPTH,
                                ROWS(OWN("conequery", engine_depth), OTHER(FCL_CCD_PENETRATION),
                                     OTHER(FCL_OWN_PENETRATION), OTHER(BULLET_PENETRATION))),
                        1);
    }
}

int main(void) {
    row cross_sections = {
        .name = "cross-section LCP (Eberly)", .own = paper_distance, .count = 1000};
    report_at_least("times the faster of FCL and Bullet",
                    compare("Box distance, with closest points", CQ_BOX, AMOUNT,
                            ROWS(OWN("conequery", engine_distance), OTHER(FCL_CCD_DISTANCE),
                                 OTHER(FCL_OWN_DISTANCE), OTHER(BULLET_DISTANCE), cross_sections)),
                    4);
    report_at_least("times FCL's faster solver",
                    compare("Box distance from a rectangular cone, a pyramid to FCL", CQ_BOX,
                            PYRAMID_AMOUNT,
                            ROWS(OWN("conequery", engine_distance), OTHER(FCL_CCD_DISTANCE),
                                 OTHER(FCL_OWN_DISTANCE))),
                    1);
    report_at_least("times libccd's MPR",
                    compare("Box, yes or no", CQ_BOX, YES_OR_NO,
                            ROWS(OWN("conequery", engine_intersect), OTHER(CCD_MPR_INTERSECT))),
                    2);
    compare("Sphere, yes or no", CQ_SPHERE, YES_OR_NO,
            ROWS(OWN("conequery", engine_intersect), OWN("swept regions (Eberly)", paper_regions),
                 OWN("perpendicular (Gough)", paper_perpendicular)));
    compare("Line crossing, its length in t against conequery's", CQ_LINE, AMOUNT,
            ROWS(OWN("conequery", engine_chord), OWN("double-cone quadratic", paper_chord)));
    compare_more_shapes();
    return 0;
}
