/* The motion as the contract words it: Hermite's basis, and spherical interpolation. */
#include "journeys.h"

static size_t leg_at(const track *path, wide time) {
    size_t leg = 0;
    while (leg + 2 < path->count && path->frames[leg + 1].t <= time) {
        leg++;
    }
    return leg;
}

static wide share_of(const track *path, size_t leg, wide time) {
    const cq_waypoint *from = &path->frames[leg];
    return (time - from->t) / ((wide)from[1].t - from->t);
}

wide_motion track_at(const track *path, wide time) {
    const cq_waypoint *from = &path->frames[leg_at(path, time)], *to = from + 1;
    wide_vec start = widen(from->point);
    if (path->count < 2) {
        return (wide_motion){start, {0, 0, 0}};
    }
    wide span = (wide)to->t - from->t, s = (time - from->t) / span;
    wide_vec chord = wide_along(widen(to->point), -1, start);
    if (!path->has_velocities) {
        return (wide_motion){wide_along(start, s, chord), wide_scale(chord, 1 / span)};
    }
    wide_vec first = widen(from->velocity), last = widen(to->velocity);
    wide_vec at = wide_along(start, s * s * (3 - 2 * s), chord);
    at = wide_along(wide_along(at, span * s * (1 - s) * (1 - s), first), span * s * s * (s - 1),
                    last);
    wide_vec rate = wide_scale(chord, 6 * s * (1 - s) / span);
    return (wide_motion){
        at, wide_along(wide_along(rate, (1 - s) * (1 - 3 * s), first), s * (3 * s - 2), last)};
}

static void frame_of(cq_aim aim, wide_vec axes[3]) {
    axes[2] = wide_unit(widen(aim.axis));
    axes[0] = wide_unit(wide_cross(widen(aim.up), axes[2]));
    axes[1] = wide_cross(axes[2], axes[0]);
}

static wide_vec rotated(wide_vec v, wide_vec pivot, wide angle) {
    wide_vec along = wide_scale(pivot, wide_dot(pivot, v)), across = wide_along(v, -1, along);
    return wide_along(wide_along(along, cosl(angle), across), sinl(angle), wide_cross(pivot, v));
}

void frame_at(const journey *trip, wide time, wide_vec axes[3]) {
    size_t leg = leg_at(&trip->vertex, time);
    frame_of(trip->aims[leg], axes);
    if (trip->vertex.count < 2) {
        return;
    }
    wide_vec next[3];
    frame_of(trip->aims[leg + 1], next);
    wide_vec pivot = wide_cross(axes[2], next[2]);
    wide cosine = wide_dot(axes[2], next[2]);
    if (trip->spec.field.aperture != CQ_APERTURE_ROUND) {
        pivot = wide_along(pivot, 1, wide_cross(axes[0], next[0]));
        pivot = wide_scale(wide_along(pivot, 1, wide_cross(axes[1], next[1])), 0.5L);
        cosine = (cosine + wide_dot(axes[0], next[0]) + wide_dot(axes[1], next[1]) - 1) / 2;
    }
    wide sine = wide_length(pivot), angle = atan2l(sine, cosine);
    for (int i = 0; i < 3 && sine > 0; i++) {
        axes[i] = rotated(axes[i], wide_scale(pivot, 1 / sine),
                          angle * share_of(&trip->vertex, leg, time));
    }
}

static wide_vec sight_at(const journey *trip, wide time) {
    return wide_along(track_at(&trip->target, time).at, -1, track_at(&trip->vertex, time).at);
}

wide_vec seen_from_cone(const journey *trip, wide time) {
    wide_vec axes[3], sight = sight_at(trip, time);
    frame_at(trip, time, axes);
    return (wide_vec){wide_dot(sight, axes[0]), wide_dot(sight, axes[1]), wide_dot(sight, axes[2])};
}

precise_cone upright_cone(const journey *trip) {
    cone_spec spec = trip->spec;
    spec.end = (vec){0, 0, (double)wide_distance(widen(spec.end), widen(spec.origin))};
    spec.origin = (vec){0, 0, 0};
    spec.axis = (vec){0, 0, 1};
    spec.up = (vec){0, 1, 0};
    return precise_cone_from(&spec);
}

/* How far the point goes on its leg. One rounding of the time moves it by 1e-16 of that. */
static wide leg_length(const track *path, wide time) {
    if (path->count < 2) {
        return 0;
    }
    const cq_waypoint *from = &path->frames[leg_at(path, time)], *to = from + 1;
    wide speeds = wide_length(widen(from->velocity)) + wide_length(widen(to->velocity));
    return wide_distance(widen(from->point), widen(to->point)) +
           (path->has_velocities ? speeds * (to->t - from->t) : 0);
}

static wide both_legs(const journey *trip, wide time) {
    return leg_length(&trip->vertex, time) + leg_length(&trip->target, time);
}

wide allowance_at(const journey *trip, wide time) {
    return 1e-9L * wide_length(sight_at(trip, time)) +
           2e-12L * wide_length(track_at(&trip->vertex, time).at) + 4e-15L * both_legs(trip, time) +
           1e-97L;
}

/* With each radius longer by `growth`. */
static bool is_met(const cq_ellipsoid *body, wide growth, wide_vec start, wide_vec step) {
    wide from[3], way[3];
    for (int i = 0; i < 3; i++) {
        wide radius = wide_max(body->radii[i] + growth, 1e-300L);
        from[i] =
            wide_dot(wide_along(start, -1, widen(body->center)), widen(body->axes[i])) / radius;
        way[i] = wide_dot(step, widen(body->axes[i])) / radius;
    }
    wide_vec a = {from[0], from[1], from[2]}, d = {way[0], way[1], way[2]}, b = wide_along(a, 1, d);
    return wide_length(a) <= 1 || wide_length(b) <= 1 ||
           (wide_dot(a, d) < 0 && wide_dot(b, d) > 0 &&
            wide_length(wide_cross(a, d)) <= wide_length(d));
}

/* A sphere is held to a tenth of tol, and only the flattest ellipsoid to 1000 tol. */
static sighting_verdict verdict_past(const journey *trip, const cq_shape *occluder, wide time) {
    double radius = occluder->sphere.radius;
    cq_ellipsoid body = occluder->kind == CQ_ELLIPSOID
                            ? occluder->ellipsoid
                            : (cq_ellipsoid){occluder->sphere.center,
                                             {UNTURNED[0], UNTURNED[1], UNTURNED[2]},
                                             {radius, radius, radius}};
    wide_vec vertex = track_at(&trip->vertex, time).at, sight = sight_at(trip, time);
    wide length = wide_length(sight), allowance = allowance_at(trip, time);
    wide cut = trip->clearance < 0 ? 1e-6L * length : trip->clearance;
    if (length - 2 * cut <= allowance) {
        return 2 * cut - length > allowance ? SURELY_SEEN : ON_THE_BOUNDARY;
    }
    wide size = wide_distance(vertex, widen(body.center)) + body.radii[0] + body.radii[1] +
                body.radii[2] + both_legs(trip, time);
    wide least = lesser(lesser(body.radii[0], body.radii[1]), body.radii[2]);
    wide most = greater(greater(body.radii[0], body.radii[1]), body.radii[2]);
    wide doubt = wide_min(1e-13L * sqrtl(most / least), 1e-9L) * size +
                 4e-15L * wide_length(vertex) + 1e-97L;
    wide_vec start = wide_along(vertex, cut / length, sight);
    wide_vec step = wide_scale(sight, 1 - 2 * cut / length);
    /* Longer radii alone would leave a flat one's rim next to no allowance. */
    bool is_hidden = is_met(&body, 0, start, step);
    for (int i = 0; i < 6; i++) {
        wide_vec moved = wide_along(start, i < 3 ? doubt : -doubt, widen(body.axes[i % 3]));
        if (is_met(&body, is_hidden ? 0 : doubt, moved, step) != is_hidden) {
            return ON_THE_BOUNDARY;
        }
    }
    return is_hidden ? SURELY_UNSEEN : SURELY_SEEN;
}

sighting_verdict verdict_at(const journey *trip, const precise_cone *upright, wide time) {
    wide gap = cone_signed_distance(upright, seen_from_cone(trip, time));
    sighting_verdict verdict = fabsl(gap) <= allowance_at(trip, time) ? ON_THE_BOUNDARY
                               : gap < 0                              ? SURELY_SEEN
                                                                      : SURELY_UNSEEN;
    for (size_t i = 0; i < trip->occluder_count && verdict != SURELY_UNSEEN; i++) {
        sighting_verdict own = verdict_past(trip, &trip->occluders[i], time);
        verdict = own < verdict ? own : verdict;
    }
    return verdict;
}
