/* Sends a query to the solver for its shape and its kind of cone. */
#include "distance/ball_screen.h"
#include "distance/solvers.h"
#include "ranging/hollow.h"
#include "rows/kernels.h"
#include "shapes/kinds_taken.h"

static opening_verdict try_opening(const cq_cone *cone, const cq_shape *shape,
                                   cq_separation *separation) {
    if (is_shifted(cone)) {
        return OPENING_UNSETTLED;
    }
    switch (shape->kind) {
    case CQ_BOX:
        return separation ? cq_open_box(cone, &shape->box, separation) : OPENING_UNSETTLED;
    case CQ_CONE:
        return cq_open_cone(cone, shape->cone, separation);
    case CQ_TRIANGLE:
    case CQ_HULL:
        return (*cq_usable_kernels())->open_polytope(cone, shape, separation);
    default:
        return OPENING_UNSETTLED;
    }
}

static cq_status plain_query(const cq_cone *cone, const cq_shape *shape, bool *intersects,
                             cq_separation *separation) {
    opening_verdict verdict = try_opening(cone, shape, separation);
    if (verdict == OPENING_UNSETTLED) {
        return solid_query(cone, shape, intersects, separation);
    }
    *intersects = verdict == OPENING_TOUCHES;
    return CQ_OK;
}

static cq_status sensor_intersect(const cq_cone *cone, const cq_shape *shape, bool *intersects) {
    if (!is_one_of(shape, intersect_kinds(cone))) {
        return CQ_UNSUPPORTED;
    }
    return is_convex(cone) || is_one_of(shape, BALL_KINDS)
               ? cq_sensor_solid_query(cone, shape, intersects, NULL)
               : cq_hollow_intersect(cone, shape, intersects);
}

static __attribute__((noinline)) cq_status
intersect_exactly(const cq_cone *cone, const cq_shape *shape, bool *intersects) {
    if (shape->kind != CQ_LINE && shape->kind != CQ_RAY) {
        return is_plain(cone) ? plain_query(cone, shape, intersects, NULL)
                              : sensor_intersect(cone, shape, intersects);
    }
    cq_crossing crossing;
    cq_status status = cq_cross(cone, shape, &crossing);
    if (status == CQ_OK) {
        *intersects = crossing.kind != CQ_CROSSING_EMPTY;
    }
    return status;
}

ALWAYS_INLINE cq_status intersect_ball(const cq_cone *cone, const cq_shape *shape,
                                       bool *intersects) {
    return screen_ball(cone, &shape->sphere, intersects)
               ? CQ_OK
               : intersect_exactly(cone, shape, intersects);
}

WITH_AVX2 static cq_status intersect_ball_with_avx2(const cq_cone *cone, const cq_shape *shape,
                                                    bool *intersects) {
    return intersect_ball(cone, shape, intersects);
}

cq_status cq_intersect(const cq_cone *cone, const cq_shape *shape, bool *intersects) {
    if ((shape->kind != CQ_POINT && shape->kind != CQ_SPHERE) || !is_plain(cone)) {
        return intersect_exactly(cone, shape, intersects);
    }
    return HAS_AVX2 ? intersect_ball_with_avx2(cone, shape, intersects)
                    : intersect_ball(cone, shape, intersects);
}

cq_status cq_distance(const cq_cone *cone, const cq_shape *shape, cq_separation *separation) {
    bool intersects;
    if (is_plain(cone)) {
        return plain_query(cone, shape, &intersects, separation);
    }
    return is_one_of(shape, distance_kinds(cone))
               ? cq_sensor_solid_query(cone, shape, &intersects, separation)
               : CQ_UNSUPPORTED;
}
