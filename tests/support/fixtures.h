/* Short ways to make and compare things in engine tests. */
#ifndef TESTS_FIXTURES_H
#define TESTS_FIXTURES_H

#include "proofs.h"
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

static inline bool touches_by_proved_distance(const scene *pair) {
    cq_separation answer;
    cq_status status = cq_distance(&pair->cone, &pair->shape, &answer);
    const char *fault = status == CQ_OK ? separation_fault(pair, &answer) : cq_status_text(status);
    EXPECT(!fault, "%s: %s", fault, scene_json(pair));
    EXPECT(intersects(&pair->cone, &pair->shape) == answer.intersects, "intersect disagrees: %s",
           scene_json(pair));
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

static const cq_shape_kind BOUNDED_KINDS[] = {CQ_POINT,   CQ_SPHERE,   CQ_BOX,  CQ_SEGMENT,
                                              CQ_CAPSULE, CQ_TRIANGLE, CQ_HULL, CQ_CONE};

enum { BOUNDED_COUNT = sizeof BOUNDED_KINDS / sizeof *BOUNDED_KINDS };

static inline bool is_near(vec a, vec b, double within) {
    return vec_length(vec_sub(a, b)) <= within;
}

static inline bool same_bits(double a, double b) {
    uint64_t bits[2];
    memcpy(bits, (double[]){a, b}, sizeof bits);
    return bits[0] == bits[1];
}

/* A test whose scenes nearly all hit, or all miss, would prove little. */
#define EXPECT_MIXED(hits, count, least)                                                           \
    ck_assert_msg((hits) >= (least) * (count) && (hits) <= (1 - (least)) * (count),                \
                  "%d hits in %d scenes", (int)(hits), (int)(count))

#endif
