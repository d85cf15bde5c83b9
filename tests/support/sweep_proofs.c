#include "precise_sensor.h"
#include "proofs.h"

static cq_status separation_at(const scene *pair, vec velocity, double t, cq_separation *found) {
    cq_cone moved = pair->cone;
    moved.origin = vec_along(moved.origin, -t, velocity);
    return cq_distance(&moved, &pair->shape, found);
}

static double distance_at(const scene *pair, vec velocity, double t) {
    cq_separation found;
    require_ok(separation_at(pair, velocity, t, &found));
    return found.distance;
}

/* A plane parts them at all times before some time, or after it. The engine only suggests planes,
 * until no time is left. */
static bool is_always_parted(const scene *pair, const precise_cone *cone, vec velocity,
                             double horizon) {
    wide reach = 2 * (shape_farthest(cone, &pair->shape) + horizon * vec_length(velocity));
    wide low = 0, high = horizon;
    for (int i = 0; i < 24 && low <= high; i++) {
        cq_separation found;
        double t = i == 0 ? 0 : (double)((low + high) / 2);
        if (separation_at(pair, velocity, t, &found) != CQ_OK || found.intersects) {
            return false;
        }
        wide_vec normal = widen(found.normal);
        wide slab =
            shape_lowest_along(cone, &pair->shape, normal) - cone_support(cone, normal, reach);
        wide rate = wide_dot(normal, widen(velocity));
        if (rate == 0) {
            return slab > 0;
        }
        low = rate < 0 ? wide_max(low, -slab / rate) : low;
        high = rate > 0 ? wide_min(high, -slab / rate) : high;
    }
    return low > high;
}

/* Of the times at which the distance is least, the first or the last. */
static double nearest_time(const scene *pair, vec velocity, double horizon, bool is_last) {
    double low = 0, high = horizon;
    for (int i = 0; i < 40; i++) {
        double left = low + 0.4 * (high - low), right = high - 0.4 * (high - low);
        double fall = distance_at(pair, velocity, left) - distance_at(pair, velocity, right);
        bool goes_on = fall > 0 || (fall == 0 && is_last);
        *(goes_on ? &low : &high) = goes_on ? left : right;
    }
    return low;
}

/* A miss that no planes prove is held to the distances along the way, which are convex. Those come
 * from the engine, and have their own proofs. */
static bool overlaps_clearly(const scene *pair, vec velocity, double horizon, rng *random) {
    double middle = (nearest_time(pair, velocity, horizon, false) +
                     nearest_time(pair, velocity, horizon, true)) /
                    2;
    if (distance_at(pair, velocity, middle) > 0) {
        return false;
    }
    /* A bare touch may count either way, so it must survive nudges of several tolerances. */
    double nudge = 4e-9 * (scene_tolerance(pair) * 1e12 / (double)tolerance_factor(&pair->shape) +
                           middle * vec_length(velocity));
    for (int i = 0; i < 30; i++) {
        if (distance_at(pair,
                        vec_along(vec_scale(velocity, middle), nudge, random_direction(random)),
                        1) > 0) {
            return false;
        }
    }
    return true;
}

/* A common point proves contact. A plane between them, which the shape is on the far side of at all
 * times beyond this one, proves there is none outside. `outside` is -1 for enter and 1 for exit. */
static const char *contact_fault(const scene *pair, vec velocity, const cq_contact *contact,
                                 double limit, int outside) {
    precise_cone cone = precise_cone_from(&pair->spec);
    wide_vec point = relative_to(&cone, contact->point),
             travel = wide_scale(widen(velocity), contact->t);
    wide size = wide_max(shape_farthest(&cone, &pair->shape) + wide_length(travel), LEAST_SIZE);
    wide tol = 1000 * contract_tolerance(&cone, size);
    if (!(cone_signed_distance(&cone, point) <= tol &&
          is_near_shape(&cone, &pair->shape, wide_along(point, -1, travel), tol))) {
        return "there is no contact at an end";
    }
    if (contact->t == limit) {
        return NULL;
    }
    wide_vec normal = widen(contact->normal);
    wide slab = shape_lowest_along(&cone, &pair->shape, normal) + wide_dot(travel, normal) -
                cone_support(&cone, normal, 10 * size);
    if (!(fabsl(wide_length(normal) - 1) <= 1e-14L && slab >= -tol)) {
        return "an end's normal does not separate them";
    }
    /* A point's normal is the surface's, and at a vertex or a graze that need not face the way. */
    bool faces =
        pair->shape.kind == CQ_POINT || outside * vec_dot(contact->normal, unit(velocity)) >= 0;
    return faces ? NULL : "they overlap beyond an end";
}

const char *window_fault(const scene *pair, vec velocity, double max_time,
                         const cq_window *answer) {
    precise_cone cone = precise_cone_from(&pair->spec);
    double horizon = 10 * (double)shape_farthest(&cone, &pair->shape) / vec_length(velocity);
    if (!answer->intersects) {
        horizon = lesser(horizon, max_time);
        return !is_always_parted(pair, &cone, velocity, horizon) &&
                       overlaps_clearly(pair, velocity, horizon, &(rng){1})
                   ? "an overlap was missed"
                   : NULL;
    }
    if (!(0 <= answer->enter.t && answer->enter.t <= answer->exit.t &&
          answer->exit.t <= max_time)) {
        return "the times are out of order";
    }
    const char *fault = contact_fault(pair, velocity, &answer->enter, 0, -1);
    if (fault || answer->exit.t == answer->enter.t) {
        return fault;
    }
    if (isinf(answer->exit.t)) {
        double off_axis = atan2(vec_length(vec_cross(velocity, pair->spec.axis)),
                                vec_dot(velocity, pair->spec.axis));
        wide inside = cone.is_sensor ? angle_inside_side(&cone, widen(velocity))
                                     : pair->spec.half_angle - off_axis;
        bool stays = isinf(cone.high) && inside >= -1e-14;
        return stays ? NULL : "an exit is missing";
    }
    return contact_fault(pair, velocity, &answer->exit, max_time, 1);
}

bool must_touch_at(const scene *pair, vec velocity, double t, vec guess) {
    precise_cone cone = precise_cone_from(&pair->spec);
    wide_vec point = relative_to(&cone, guess);
    wide room = contract_tolerance(&cone, shape_farthest(&cone, &pair->shape)) / 8 -
                wide_max(cone_signed_distance(&cone, point), 0);
    return room >= 0 &&
           is_near_shape(&cone, &pair->shape, wide_along(point, -t, widen(velocity)), room);
}
