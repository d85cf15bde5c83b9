#include "trials.h"
#include "contact.h"
#include "proofs.h"
#include "questions.h"
#include "row_checks.h"
#include "sightings.h"

static cone_group group_of(const cone_spec *spec) {
    if (spec->by_ends) {
        return CONE_BY_ENDS;
    }
    if (spec->field.aperture == CQ_APERTURE_ROUND && spec->half_angle >= M_PI / 2) {
        return CONE_WIDE;
    }
    if (spec->min_range > 0) {
        return CONE_MIN_RANGE;
    }
    if (spec->field.aperture != CQ_APERTURE_ROUND) {
        return spec->field.aperture == CQ_APERTURE_RECTANGLE ? CONE_RECTANGLE : CONE_ELLIPSE;
    }
    return spec->range > 0 ? CONE_RANGE : CONE_ROUND;
}

static verdict judged(const scene *pair, const char *fault, bool is_hit) {
    return (verdict){fault, fault ? scene_json(pair) : NULL, group_of(&pair->spec), is_hit, 0};
}

static verdict judged_with_rows(rng *random, const recipe *wanted, scene *pair, const char *fault,
                                bool is_hit, unsigned checks) {
    size_t rows = 0;
    if (!fault && wanted->with_rows && cq_row_columns(wanted->kind) > 0) {
        fault = rows_fault(random, pair, wanted->family, checks, &rows);
    }
    verdict found = judged(pair, fault, is_hit);
    found.rows = rows;
    return found;
}

static verdict distance_trial(rng *random, const recipe *wanted) {
    placed_scene made = scene_for(random, wanted);
    cq_separation answer = {0};
    const char *fault = made.fault ? made.fault : ask_distance(&made.pair, &answer);
    return judged_with_rows(random, wanted, &made.pair, fault, answer.intersects,
                            CHECK_DISTANCE_ROWS | CHECK_INTERSECT_ROWS);
}

static verdict crossing_trial(rng *random, const recipe *wanted) {
    recipe line = *wanted;
    line.as_line = true;
    placed_scene made = scene_for(random, &line);
    cq_crossing answer = {0};
    const char *fault = made.fault ? made.fault : ask_crossing(&made.pair, &answer);
    return judged_with_rows(random, wanted, &made.pair, fault, answer.kind != CQ_CROSSING_EMPTY,
                            CHECK_CROSS_ROWS | CHECK_INTERSECT_ROWS);
}

/* A yes or no is proved by the fuller answer that it must agree with. */
static verdict intersect_trial(rng *random, const recipe *wanted) {
    placed_scene made = scene_for(random, wanted);
    cq_shape_kind kind = wanted->kind;
    cq_separation apart = {0};
    cq_crossing crossing = {0};
    cq_reading echo = {0};
    const char *fault = made.fault;
    if (fault) {
        return judged(&made.pair, fault, false);
    }
    if (kind == CQ_LINE || kind == CQ_RAY) {
        fault = ask_crossing(&made.pair, &crossing);
    } else if (wanted->form >= FORM_BLIND && kind != CQ_POINT && kind != CQ_SPHERE) {
        fault = ask_nearest(&made.pair, random, &echo);
    } else {
        fault = ask_distance(&made.pair, &apart);
    }
    bool is_hit = apart.intersects || crossing.kind != CQ_CROSSING_EMPTY || echo.intersects;
    return judged_with_rows(random, wanted, &made.pair, fault, is_hit, CHECK_INTERSECT_ROWS);
}

static verdict contains_trial(rng *random, const recipe *wanted) {
    scene pairs[2];
    bool answer = false;
    const char *fault = NULL;
    int counted = 0;
    if (wanted->at_contact) {
        /* Both sides of the flip are proved, and one of them counts. */
        fitting_scenes(random, wanted, &pairs[0], &pairs[1]);
        counted = below(random, 2);
        fault = ask_contains(&pairs[!counted], &answer);
    } else {
        pairs[0] = free_scene(random, wanted, 0);
    }
    if (fault) {
        return judged(&pairs[!counted], fault, answer);
    }
    fault = ask_contains(&pairs[counted], &answer);
    return judged_with_rows(random, wanted, &pairs[counted], fault, answer, CHECK_CONTAINS_ROWS);
}

static verdict penetration_trial(rng *random, const recipe *wanted) {
    recipe own = *wanted;
    own.kind = wanted->form == FORM_PLAIN ? wanted->kind : CQ_HALF_SPACE;
    bool goes_deep = own.at_contact && own.kind != CQ_HALF_SPACE && chance(random, 0.5);
    placed_scene made = goes_deep ? touching_scene(random, &own, 3) : scene_for(random, &own);
    if (goes_deep && !made.fault) {
        double push = size_of(&made.pair) * log_uniform(random, -4, 0) / 2;
        made.pair = shifted(&made.pair, vec_scale(made.normal, -push));
    }
    cq_penetration answer = {0};
    const char *fault = made.fault ? made.fault : ask_penetration(&made.pair, random, &answer);
    return judged(&made.pair, fault, answer.intersects);
}

typedef struct {
    placed_scene made;
    vec velocity;
    double max_time;
    bool must_touch;
} journey;

static journey free_journey(rng *random, const recipe *wanted) {
    journey path = {.made.pair = free_scene(random, wanted, 0)};
    cq_separation apart = {0};
    (void)cq_distance(&path.made.pair.cone, &path.made.pair.shape, &apart);
    path.velocity = random_velocity(random, &path.made.pair, apart.normal, wanted->family);
    path.max_time = chance(random, 0.3) ? uniform(random, 0, 3) : INFINITY;
    return path;
}

/* The shape begins at contact or a hair from it, or is sent back along a path through one. */
static journey journey_at_contact(rng *random, const recipe *wanted) {
    double lead = (double[]){0, 1, 3, 1000}[below(random, 4)];
    journey path = {.made = lead > 0 ? touching_scene(random, wanted, 2 * lead)
                                     : scene_for(random, wanted)};
    scene *pair = &path.made.pair;
    cq_separation contact = {0};
    if (path.made.fault) {
        return path;
    }
    vec heading =
        lead > 0 ? landing_heading(random, pair, path.made.normal) : random_direction(random);
    path.velocity = vec_scale(heading, size_of(pair) / 16384);
    lead *= 1024;
    path.max_time = chance(random, 0.5) ? lead : INFINITY;
    if (lead > 0 && cq_distance(&pair->cone, &pair->shape, &contact) == CQ_OK) {
        *pair = shifted(pair, vec_scale(path.velocity, -lead));
        path.must_touch = must_touch_at(pair, path.velocity, lead, contact.cone_point);
    }
    return path;
}

static verdict sweep_trial(rng *random, const recipe *wanted) {
    journey path = (wanted->at_contact ? journey_at_contact : free_journey)(random, wanted);
    const scene *pair = &path.made.pair;
    if (path.made.fault) {
        return judged(pair, path.made.fault, false);
    }
    cq_window answer = {0};
    const char *fault = ask_sweep(pair, path.velocity, path.max_time, &answer);
    fault = !fault && path.must_touch && !answer.intersects ? "a touch was missed" : fault;
    verdict found = judged(pair, fault, answer.intersects);
    found.body = fault ? sweep_json(pair, path.velocity, path.max_time) : NULL;
    return found;
}

static verdict nearest_trial(rng *random, const recipe *wanted) {
    recipe own = *wanted;
    own.needs_vertex = true;
    placed_scene made = scene_for(random, &own);
    cq_reading answer = {0};
    const char *fault = made.fault ? made.fault : ask_nearest(&made.pair, random, &answer);
    return judged_with_rows(random, wanted, &made.pair, fault, answer.intersects,
                            CHECK_NEAREST_ROWS);
}

static verdict section_trial(rng *random, const recipe *wanted) {
    placed_scene made;
    do {
        made = scene_for(random, wanted);
    } while (!made.fault && cq_cone_kind_of(&made.pair.cone) == CQ_CONE_RANGED_ELLIPSE);
    /* Twelve hold every corner; the area is checked more closely the more there are. */
    int samples = chance(random, 0.05) ? MAX_OUTLINE : 12 + below(random, 37);
    cq_section answer = {0};
    const char *fault = made.fault ? made.fault : ask_section(&made.pair, (size_t)samples, &answer);
    return judged(&made.pair, fault, answer.kind != CQ_SECTION_NONE);
}

/* The cone only picks the targets, so it is all space. A hit is a line that is blocked. */
static verdict sight_trial(rng *random, const recipe *wanted) {
    sighting lines[2] = {
        random_sighting(random, wanted->kind, &PLACINGS[below(random, PLACING_COUNT)])};
    lines[1] = aimed_aside(random, &lines[0], chance(random, 0.3));
    bool is_seen[2] = {false, false};
    if (wanted->at_contact && look_along(&lines[0], &is_seen[0]) == CQ_OK &&
        look_along(&lines[1], &is_seen[1]) == CQ_OK && !is_seen[0] && is_seen[1]) {
        close_in(&lines[0], &lines[1]);
    }
    const sighting *line = &lines[below(random, 2)];
    const char *fault = ask_sight(line, &is_seen[0]);
    return (verdict){fault, fault ? sighting_json(line) : NULL, CONE_WIDE, !is_seen[0], 0};
}

enum {
    BALLS = 1 << CQ_POINT | 1 << CQ_SPHERE,
    BALLS_AND_FACETS = BALLS | 1 << CQ_BOX | 1 << CQ_TRIANGLE | 1 << CQ_HULL,
    WITH_DEPTH = BALLS_AND_FACETS | 1 << CQ_SEGMENT | 1 << CQ_CAPSULE | 1 << CQ_CONE,
    BOUNDED = WITH_DEPTH | 1 << CQ_ELLIPSOID,
    STRAIGHT = 1 << CQ_LINE | 1 << CQ_RAY | 1 << CQ_SEGMENT,
    PLANES = 1 << CQ_PLANE,
    HALF_SPACES = 1 << CQ_HALF_SPACE,
    ALL = BOUNDED | STRAIGHT | PLANES | HALF_SPACES
};

/* The shares are of plain cones, rectangles, ellipses, those with a min_range, and wide ones.
 * Those cost several times as much as plain ones. */
const query QUERIES[QUERY_COUNT] = {
    {"distance", 1e8, BOUNDED | PLANES | HALF_SPACES, BALLS, {87, 5, 4, 2, 2}, distance_trial},
    {"crossing", 1e8, STRAIGHT, 0, {94, 4, 2, 0, 0}, crossing_trial},
    {"intersect", 1e7, ALL, BALLS_AND_FACETS, {80, 7, 7, 3, 3}, intersect_trial},
    {"contains", 1e7, BOUNDED, BALLS_AND_FACETS, {76, 10, 8, 3, 3}, contains_trial},
    {"penetration", 1e7, WITH_DEPTH | HALF_SPACES, 0, {90, 5, 5, 0, 0}, penetration_trial},
    {"sweep", 1e7, BOUNDED, 0, {80, 10, 10, 0, 0}, sweep_trial},
    {"nearest", 1e7, BOUNDED | PLANES, BALLS_AND_FACETS, {80, 7, 7, 3, 3}, nearest_trial},
    {"section", 1e7, PLANES, 0, {86, 7, 7, 0, 0}, section_trial},
    {"sight", 1e7, BOUNDED, 0, {100, 0, 0, 0, 0}, sight_trial},
};

enum {
    SCENES_PER_RECIPE = 16, /* like scenes in a row run faster */
    SCENES_PER_ROW_CHECK = 16,
    SENSOR_SCENES_PER_ROW_CHECK = 64,
    STORED_SHAPES = 1024 /* more than any trial makes while it holds one */
};

static recipe random_recipe(rng *random, const query *asked) {
    recipe wanted = {.family = (scene_family)below(random, FAMILIES)};
    wanted.at_contact = chance(random, 0.3);
    for (int share = below(random, 100); share >= asked->shares[wanted.form]; wanted.form++) {
        share -= asked->shares[wanted.form];
    }
    unsigned kinds = wanted.form >= FORM_BLIND   ? asked->hollow_kinds
                     : wanted.form == FORM_PLAIN ? asked->kinds
                                                 : asked->kinds & ~(1U << CQ_CONE);
    do {
        wanted.kind = (cq_shape_kind)below(random, CQ_ELLIPSOID + 1);
    } while (!(kinds >> wanted.kind & 1));
    return wanted;
}

/* Each number is mixed before the next goes in, so that no two streams overlap but by chance. */
static rng stream_for(uint64_t seed, int purpose, uint64_t index) {
    rng random = {seed};
    random.state = random_bits(&random) + (uint64_t)purpose;
    random.state = random_bits(&random) + index;
    return (rng){random_bits(&random)};
}

verdict run_trial(uint64_t seed, int query_index, uint64_t scene_index) {
    static _Thread_local shape_storage storage[STORED_SHAPES];
    store_shapes_in(storage, STORED_SHAPES);
    rng random = stream_for(seed, 2 * query_index, scene_index / SCENES_PER_RECIPE);
    recipe wanted = random_recipe(&random, &QUERIES[query_index]);
    wanted.with_rows = scene_index % (wanted.form == FORM_PLAIN ? SCENES_PER_ROW_CHECK
                                                                : SENSOR_SCENES_PER_ROW_CHECK) ==
                       0;
    random = stream_for(seed, 2 * query_index + 1, scene_index);
    return QUERIES[query_index].run(&random, &wanted);
}
