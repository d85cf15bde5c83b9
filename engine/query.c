/* Sends a query to the solver for its shape and its kind of cone. */
#include "distance/ball_screen.h"
#include "distance/solvers.h"
#include "ranging/hollow.h"
#include "shapes/kinds_taken.h"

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
        return is_plain(cone) ? solid_query(cone, shape, intersects, NULL)
                              : sensor_intersect(cone, shape, intersects);
    }
    cq_crossing crossing;
    cq_status status = cq_cross(cone, shape, &crossing);
    if (status == CQ_OK) {
        *intersects = crossing.kind != CQ_CROSSING_EMPTY;
    }
    return status;
}

cq_status cq_intersect(const cq_cone *cone, const cq_shape *shape, bool *intersects) {
    bool is_ball = shape->kind == CQ_POINT || shape->kind == CQ_SPHERE;
    return is_ball && is_plain(cone) && !is_shifted(cone) &&
                   screen_ball(cone, &shape->sphere, intersects)
               ? CQ_OK
               : intersect_exactly(cone, shape, intersects);
}

cq_status cq_distance(const cq_cone *cone, const cq_shape *shape, cq_separation *separation) {
    bool intersects;
    if (is_plain(cone)) {
        if (shape->kind == CQ_BOX && !is_shifted(cone) &&
            cq_open_box(cone, &shape->box, separation)) {
            return CQ_OK;
        }
        return solid_query(cone, shape, &intersects, separation);
    }
    return is_one_of(shape, distance_kinds(cone))
               ? cq_sensor_solid_query(cone, shape, &intersects, separation)
               : CQ_UNSUPPORTED;
}
