/* The distance is convex in time. Each distance comes with a separating plane, and nothing can
 * touch before the shape reaches that plane, so stepping to it never tunnels: it is Newton's
 * method, from the safe side. A step can still pass over a bare touch, and then ends where the gap
 * widens; so such a step is searched. The exit is found the same way, backwards from a time when
 * they must be apart. */
#include "distance/solvers.h"
#include "shapes/kinds_taken.h"
#include "shapes/solid.h"

/* A graze halves the way left each step; and backwards, 100 steps cover any span of sizes. */
enum { MAX_STEPS = 300, MOST_SHRINKING = 16 };

static const cq_window MISS = {false, {.t = NAN}, {.t = NAN}};

/* Here t is the distance travelled. */
typedef struct {
    const solid *body;
    vec direction; /* unit, in the cone's frame */
} journey;

typedef struct {
    double t;
    cq_separation found;
    double closing; /* how fast the gap shrinks, going the way of the search */
} sample;

static double touch_at_start(const journey *path) {
    return touching_gap(path->body->cone, path->body->size);
}

static cq_status sample_at(const journey *path, double sense, double travelled, sample *at) {
    cq_cone moved = *path->body->cone;
    moved.shift = vec_scale(path->direction, travelled);
    /* At the start it must agree with the other queries; later, the start's size still counts. */
    moved.touch_floor = travelled > 0 ? touch_at_start(path) : moved.touch_floor;
    *at = (sample){.t = travelled};
    cq_status status = cq_distance(&moved, path->body->shape, &at->found);
    at->closing = -sense * vec_dot(at->found.normal, world_direction(&moved, path->direction));
    return status;
}

static bool is_between(double t, const sample *first, const sample *second) {
    return t > lesser(first->t, second->t) && t < greater(first->t, second->t);
}

/* The gap narrows at `before` and widens at `after`. Narrows them down to the closest pass, and
 * leaves any contact in `after`. Each sample's plane clears the side of it that is dropped. */
static cq_status search_step(const journey *path, double sense, sample *before, sample *after) {
    double doubt = touch_at_start(path) +
                   FALLBACK_PRECISION_PER_SIZE * (path->body->size + greater(before->t, after->t));
    for (int step = 0; step < MAX_STEPS && !after->found.intersects; step++) {
        /* The two tangents meet below the least gap. */
        double width = fabs(after->t - before->t);
        double ahead = (before->found.distance - after->found.distance - after->closing * width) /
                       (before->closing - after->closing);
        double next = before->t + sense * ahead;
        next = step % 2 || !is_between(next, before, after) ? (before->t + after->t) / 2 : next;
        if (before->found.distance - before->closing * ahead > doubt ||
            width < touch_at_start(path) / 4 || !is_between(next, before, after)) {
            break;
        }
        sample middle;
        cq_status status = sample_at(path, sense, next, &middle);
        if (status != CQ_OK) {
            return status;
        }
        *(middle.closing > 0 ? before : after) = middle;
    }
    return CQ_OK;
}

/* Goes from contact->t towards `limit`, and stops at the first contact; NaN if there is none. */
static cq_status approach(const journey *path, double limit, cq_contact *contact) {
    double sense = limit < contact->t ? -1 : 1;
    sample at;
    cq_status status = sample_at(path, sense, contact->t, &at);
    for (int step = 0; status == CQ_OK && at.closing > PARALLEL_ANGLE && at.t != limit; step++) {
        if (step == MAX_STEPS) {
            return CQ_NO_CONVERGENCE;
        }
        sample before = at;
        double next = at.t + sense * at.found.distance / at.closing;
        /* A step from far away is only as exact as that place's size. */
        next = greater(next, at.t / MOST_SHRINKING - path->body->size);
        status =
            sample_at(path, sense, sense > 0 ? lesser(next, limit) : greater(next, limit), &at);
        if (status == CQ_OK && at.closing < 0) {
            status = search_step(path, sense, &before, &at);
        }
        contact->normal = before.found.normal;
    }
    contact->t = at.found.intersects ? at.t : NAN;
    contact->point = at.found.cone_point;
    return status;
}

/* When the shape will be `margin` past a plane that the cone lies behind; never, if it stays. For a
 * bounded cone the plane is square to the path, so that a shape cannot slide along it. */
static cq_contact surely_past(const journey *path, double margin) {
    const cq_cone *cone = path->body->cone;
    vec direction = path->direction;
    support_plane plane = {side_normal_towards(cone, direction), 0};
    if (!is_infinite(cone)) {
        plane = (support_plane){direction, offset_of_any_cone(cone, INFINITY, direction)};
    } else if (-direction.z > vec_dot(plane.normal, direction)) {
        plane = (support_plane){{0, 0, -1}, -cone->near_height};
    }
    double receding = vec_dot(plane.normal, direction);
    if (receding <= PARALLEL_ANGLE) {
        return (cq_contact){.t = INFINITY};
    }
    double behind =
        plane.offset + path->body->radius + solid_extent(path->body, vec_negate(plane.normal));
    return (cq_contact){.t = (behind + margin) / receding,
                        .normal = world_direction(cone, plane.normal)};
}

static cq_status sweep_solid(const journey *path, double most, cq_window *window) {
    double last_touch = surely_past(path, touch_at_start(path)).t;
    *window = (cq_window){.intersects = true};
    cq_status status = approach(path, greater(lesser(most, last_touch), 0), &window->enter);
    if (status != CQ_OK || isnan(window->enter.t)) {
        *window = MISS;
        return status;
    }
    cq_contact past = surely_past(path, 0);
    window->exit = past.t <= most ? past : (cq_contact){.t = most};
    if (isinf(window->exit.t)) {
        return CQ_OK;
    }
    window->exit.t = greater(window->exit.t, window->enter.t);
    status = approach(path, window->enter.t, &window->exit);
    window->exit = isnan(window->exit.t) ? window->enter : window->exit;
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

static cq_contact contact_at(const cq_crossing_end *end) {
    return (cq_contact){end->t, end->point, end->normal};
}

/* A moving point is a ray. But a ray's times are where it crosses the surface, and the point may
 * be near enough to touch before that: at the start, or as time runs out. */
static cq_status sweep_point(const cq_cone *cone, const cq_shape *point, vec velocity,
                             double max_time, cq_window *window) {
    cq_line path = {point->sphere.center, velocity};
    cq_crossing crossing;
    cq_status status = cq_cross(cone, &(cq_shape){.kind = CQ_RAY, .line = path}, &crossing);
    *window = MISS;
    if (status != CQ_OK || crossing.kind == CQ_CROSSING_EMPTY) {
        return status;
    }
    bool starts_touching = false;
    (void)cq_intersect(cone, point, &starts_touching);
    if (!starts_touching && (crossing.enter.t > max_time || max_time == 0)) {
        return sweep_moving(cone, point, velocity, max_time, window);
    }
    *window = (cq_window){true, contact_at(&crossing.enter), contact_at(&crossing.exit)};
    if (starts_touching && window->enter.t > 0) {
        double touch = touching_gap(cone, vec_length(vec_sub(path.origin, cone->origin)));
        bool enters_here = window->enter.t * vec_length(velocity) <= touch;
        window->enter = (cq_contact){0, path.origin, enters_here ? window->enter.normal : (vec){0}};
    }
    if (window->exit.t > max_time) {
        window->exit =
            (cq_contact){.t = max_time, .point = vec_along(path.origin, max_time, velocity)};
    }
    return CQ_OK;
}

cq_status cq_sweep(const cq_cone *cone, const cq_shape *shape, cq_vec3 velocity, double max_time,
                   cq_window *window) {
    if (!is_one_of(shape, sweep_kinds(cone))) {
        return CQ_UNSUPPORTED;
    }
    cq_status status = check_motion(velocity, max_time);
    if (status != CQ_OK) {
        return status;
    }
    cq_window found;
    if (vec_is_zero(velocity)) {
        status = sweep_at_rest(cone, shape, max_time, &found);
    } else if (shape->kind == CQ_POINT) {
        status = sweep_point(cone, shape, velocity, max_time, &found);
    } else {
        status = sweep_moving(cone, shape, velocity, max_time, &found);
    }
    if (status == CQ_OK) {
        *window = found;
    }
    return status;
}
