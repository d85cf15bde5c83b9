/* The distance is convex in time. Each distance comes with a separating plane, and nothing can
 * touch before the shape reaches that plane, so stepping to it never tunnels: it is Newton's
 * method, from the safe side. The exit is found the same way, backwards from a time when they must
 * be apart. */
#include "cone/probe.h"
#include "shapes/shape.h"
#include "shapes/solid.h"

/* A graze halves the way left each step; and backwards, 100 steps cover any span of sizes. */
enum { MAX_STEPS = 300, MOST_SHRINKING = 16 };

static const cq_window MISS = {false, {.t = NAN}, {.t = NAN}};

/* Here t is the distance travelled. */
typedef struct {
    const solid *body;
    vec direction; /* unit, in the cone's frame */
} journey;

static cq_status separation_at(const journey *path, double travelled, cq_separation *found) {
    cq_cone moved = *path->body->cone;
    moved.shift = vec_scale(path->direction, travelled);
    /* At the start it must agree with the other queries; later, the start's size still counts. */
    moved.touch_floor =
        travelled > 0 ? touching_gap(&moved, path->body->size / 2) : moved.touch_floor;
    return cq_distance(&moved, path->body->shape, found);
}

/* Goes from contact->t towards `limit`, and stops at the first contact; NaN if there is none. */
static cq_status approach(const journey *path, double limit, cq_contact *contact) {
    double sense = limit < contact->t ? -1 : 1;
    vec heading_there = world_direction(path->body->cone, vec_scale(path->direction, sense));
    for (int step = 0; step < MAX_STEPS; step++) {
        cq_separation found;
        cq_status status = separation_at(path, contact->t, &found);
        if (status != CQ_OK || found.intersects) {
            contact->point = status == CQ_OK ? found.cone_point : contact->point;
            return status;
        }
        double closing = -vec_dot(found.normal, heading_there);
        if (closing <= PARALLEL_ANGLE || contact->t == limit) {
            contact->t = NAN;
            return CQ_OK;
        }
        double next = contact->t + sense * found.distance / closing;
        /* A step from far away is only as exact as that place's size. */
        next = greater(next, contact->t / MOST_SHRINKING - path->body->size);
        contact->t = sense > 0 ? lesser(next, limit) : greater(next, limit);
        contact->normal = found.normal;
    }
    return CQ_NO_CONVERGENCE;
}

/* When the shape will have passed a plane that the cone lies behind; never, if it stays. For a
 * bounded cone the plane is square to the path, so that a shape cannot slide along it. */
static cq_contact surely_past(const journey *path) {
    const cq_cone *cone = path->body->cone;
    vec direction = path->direction;
    support_plane plane = {side_normal(cone, azimuth_of(direction)), 0};
    if (!is_infinite(cone)) {
        plane = (support_plane){direction, support_offset(cone, INFINITY, direction)};
    } else if (-direction.z > vec_dot(plane.normal, direction)) {
        plane = (support_plane){{0, 0, -1}, -cone->near_height};
    }
    double receding = vec_dot(plane.normal, direction);
    if (receding <= PARALLEL_ANGLE) {
        return (cq_contact){.t = INFINITY};
    }
    double behind =
        plane.offset + path->body->radius + solid_extent(path->body, vec_negate(plane.normal));
    return (cq_contact){.t = behind / receding, .normal = world_direction(cone, plane.normal)};
}

static cq_status sweep_solid(const journey *path, double most, cq_window *window) {
    cq_contact past = surely_past(path);
    *window = (cq_window){.intersects = true};
    cq_status status = approach(path, greater(lesser(most, past.t), 0), &window->enter);
    if (status != CQ_OK || isnan(window->enter.t)) {
        *window = MISS;
        return status;
    }
    window->exit = past.t <= most ? past : (cq_contact){.t = most};
    if (isinf(window->exit.t)) {
        return CQ_OK;
    }
    window->exit.t = greater(window->exit.t, window->enter.t);
    status = approach(path, window->enter.t, &window->exit);
    window->exit = isnan(window->exit.t) ? window->enter : window->exit;
    return status;
}

static cq_contact contact_at(const cq_crossing_end *end) {
    return (cq_contact){end->t, end->point, end->normal};
}

/* A moving point is a ray. */
static cq_status sweep_point(const cq_cone *cone, cq_line path, double max_time,
                             cq_window *window) {
    cq_crossing crossing;
    cq_status status = cq_cross(cone, &(cq_shape){.kind = CQ_RAY, .line = path}, &crossing);
    *window = MISS;
    if (status == CQ_OK && crossing.enter.t <= max_time) {
        *window = (cq_window){true, contact_at(&crossing.enter), contact_at(&crossing.exit)};
    }
    if (window->exit.t > max_time) {
        window->exit =
            (cq_contact){.t = max_time, .point = vec_along(path.origin, max_time, path.direction)};
    }
    return status;
}

static cq_status sweep_at_rest(const cq_cone *cone, const cq_shape *shape, double max_time,
                               cq_window *window) {
    cq_separation found;
    cq_status status = cq_distance(cone, shape, &found);
    *window = MISS;
    if (status == CQ_OK && found.intersects) {
        *window = (cq_window){true, {.point = found.cone_point}, {.t = max_time}};
        window->exit.point = isinf(max_time) ? window->exit.point : found.cone_point;
    }
    return status;
}

static cq_status sweep_moving(const cq_cone *cone, const cq_shape *shape, vec velocity,
                              double max_time, cq_window *window) {
    solid body;
    cq_solid_from(&body, cone, shape);
    double speed;
    journey path = {&body, local_direction(cone, vec_unit(velocity, &speed))};
    cq_status status = sweep_solid(&path, max_time * speed, window);
    cq_contact *ends[] = {&window->enter, &window->exit};
    for (int i = 0; i < 2 && status == CQ_OK && isfinite(ends[i]->t); i++) {
        bool is_at_limit = ends[i]->t == max_time * speed && (i == 1 || ends[i]->t > 0);
        ends[i]->t = is_at_limit ? max_time : lesser(ends[i]->t / speed, max_time);
        status = isinf(ends[i]->t) ? CQ_OVERFLOW : CQ_OK;
    }
    return status;
}

cq_status cq_sweep(const cq_cone *cone, const cq_shape *shape, cq_vec3 velocity, double max_time,
                   cq_window *window) {
    if (!is_bounded(shape)) {
        return CQ_UNSUPPORTED;
    }
    if (!vec_in_range(velocity) || !(in_range(max_time) || max_time == INFINITY)) {
        return CQ_BAD_NUMBER;
    }
    if (max_time < 0) {
        return CQ_BAD_TIME;
    }
    cq_window found;
    cq_status status;
    if (vec_is_zero(velocity)) {
        status = sweep_at_rest(cone, shape, max_time, &found);
    } else if (shape->kind == CQ_POINT) {
        status = sweep_point(cone, (cq_line){shape->sphere.center, velocity}, max_time, &found);
    } else {
        status = sweep_moving(cone, shape, velocity, max_time, &found);
    }
    if (status == CQ_OK) {
        *window = found;
    }
    return status;
}
