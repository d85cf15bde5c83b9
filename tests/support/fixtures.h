/* Short ways to make and compare things in engine tests. */
#ifndef TESTS_FIXTURES_H
#define TESTS_FIXTURES_H

#include "contact.h"
#include "proofs.h"
#include "questions.h"
#include "suite.h"

#include <string.h>

static const vec ORIGIN = {0, 0, 0}, UP = {0, 0, 1};

static inline cq_cone upright_cone(double degrees, double min_height, double max_height) {
    cq_cone cone;
    require_ok(cq_cone_from_degrees(&cone, ORIGIN, UP, degrees, min_height, max_height));
    return cone;
}

static inline cq_cone ranged_cone(double degrees, double min_height, double range) {
    cq_cone cone = upright_cone(degrees, min_height, INFINITY);
    require_ok(cq_cone_limit_range(&cone, range));
    return cone;
}

static inline bool intersects(const cq_cone *cone, const cq_shape *shape) {
    bool answer;
    require_ok(cq_intersect(cone, shape, &answer));
    return answer;
}

static inline bool contains(const cq_cone *cone, const cq_shape *shape) {
    bool answer;
    require_ok(cq_contains(cone, shape, &answer));
    return answer;
}

static inline cq_separation separation_of(const cq_cone *cone, const cq_shape *shape) {
    cq_separation answer;
    require_ok(cq_distance(cone, shape, &answer));
    return answer;
}

static inline void expect_no_fault(const scene *pair, const char *fault) {
    EXPECT(!fault, "%s: %s", fault, scene_json(pair));
}

static inline bool touches_by_proved_distance(const scene *pair) {
    cq_separation answer;
    expect_no_fault(pair, ask_distance(pair, &answer));
    return answer.intersects;
}

static inline cq_crossing crossing_of(const cq_cone *cone, const cq_shape *shape) {
    cq_crossing answer;
    require_ok(cq_cross(cone, shape, &answer));
    return answer;
}

static inline cq_penetration penetration_of(const cq_cone *cone, const cq_shape *shape) {
    cq_penetration answer;
    require_ok(cq_penetrate(cone, shape, &answer));
    return answer;
}

static inline cq_window proved_window(const scene *pair, vec velocity, double max_time) {
    cq_window answer;
    const char *fault = ask_sweep(pair, velocity, max_time, &answer);
    EXPECT(!fault, "%s: %s", fault, sweep_json(pair, velocity, max_time));
    return answer;
}

static inline cq_reading proved_reading(const scene *pair, rng *random) {
    cq_reading answer;
    expect_no_fault(pair, ask_nearest(pair, random, &answer));
    return answer;
}

static inline bool fits_by_proof(const scene *pair) {
    bool answer;
    expect_no_fault(pair, ask_contains(pair, &answer));
    return answer;
}

static inline scene pair_of(cone_spec spec, cq_shape shape) {
    scene pair = {.spec = spec, .shape = shape, .gap = NAN};
    prepare_cone(&pair);
    return pair;
}

static inline cq_shape ball_at(vec center, double radius) {
    return (cq_shape){.kind = radius > 0 ? CQ_SPHERE : CQ_POINT, .sphere = {center, radius}};
}

/* Upright at the origin, with y for its vertical. */
static inline cone_spec camera(cq_aperture aperture, double horizontal_deg, double vertical_deg,
                               double min_height, double max_height) {
    return (cone_spec){.axis = UP,
                       .min_height = min_height,
                       .max_height = max_height,
                       .field = {aperture, horizontal_deg, vertical_deg},
                       .up = {0, 1, 0}};
}

/* All but the last have a depth. */
static const cq_shape_kind BOUNDED_KINDS[] = {CQ_POINT,   CQ_SPHERE,  CQ_BOX,
                                              CQ_SEGMENT, CQ_CAPSULE, CQ_TRIANGLE,
                                              CQ_HULL,    CQ_CONE,    CQ_ELLIPSOID};

enum {
    BOUNDED_COUNT = sizeof BOUNDED_KINDS / sizeof *BOUNDED_KINDS,
    WITH_DEPTH_COUNT = BOUNDED_COUNT - 1
};

static inline bool is_near(vec a, vec b, double within) {
    return vec_length(vec_sub(a, b)) <= within;
}

/* A test whose scenes nearly all hit, or all miss, would prove little. */
#define EXPECT_MIXED(hits, count, least)                                                           \
    ck_assert_msg((hits) >= (least) * (count) && (hits) <= (1 - (least)) * (count),                \
                  "%d hits in %d scenes", (int)(hits), (int)(count))

#endif
