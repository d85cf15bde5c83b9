/* A path from one frame to the next. Its share runs from 0 to 1. */
#ifndef ENGINE_WINDOWS_LEG_H
#define ENGINE_WINDOWS_LEG_H

#include "math/vec.h"

typedef struct {
    double from, to; /* times */
    double speed;    /* at most, per share */
    vec start, end;
    vec leaving, arriving; /* the velocities per share, less the chord: zero on a straight leg */
} path_leg;

/* Kept in two parts, so that far-off frames can be subtracted before anything is rounded. */
typedef struct {
    vec frame, offset;
    vec rate; /* per share */
} leg_point;

static inline path_leg resting_leg(vec point, double from, double to) {
    return (path_leg){.from = from, .to = to, .start = point, .end = point};
}

/* A path of one frame has one leg, which takes no time. */
static inline size_t leg_count(const cq_path *path) {
    return path->count > 1 ? path->count - 1 : 1;
}

static inline path_leg leg_of(const cq_path *path, size_t index) {
    const cq_waypoint *first = &path->frames[index];
    if (path->count == 1) {
        return resting_leg(first->point, first->t, first->t);
    }
    const cq_waypoint *second = first + 1;
    path_leg leg = {.from = first->t, .to = second->t, .start = first->point, .end = second->point};
    vec chord = vec_sub(leg.end, leg.start);
    double square = vec_dot(chord, chord);
    if (path->has_velocities) {
        /* The velocity is a quadratic Bezier curve with these three control points. */
        vec leaving = vec_scale(first->velocity, leg.to - leg.from);
        vec arriving = vec_scale(second->velocity, leg.to - leg.from);
        leg.leaving = vec_sub(leaving, chord);
        leg.arriving = vec_sub(arriving, chord);
        vec middle = vec_sub(chord, vec_add(leg.leaving, leg.arriving));
        square = greater(greater(vec_dot(leaving, leaving), vec_dot(arriving, arriving)),
                         vec_dot(middle, middle));
    }
    leg.speed = sqrt(square);
    return leg;
}

/* Of a time within the leg. */
static inline double share_at(const path_leg *leg, double time) {
    return time == leg->from || isinf(leg->to) ? 0 : (time - leg->from) / (leg->to - leg->from);
}

/* Measured from the nearer frame, so that each frame is met exactly. */
static inline leg_point point_on(const path_leg *leg, double share) {
    double rest = 1 - share;
    bool is_early = share < 0.5;
    vec chord = vec_sub(leg->end, leg->start);
    vec bend = vec_along(vec_scale(leg->leaving, rest), -share, leg->arriving);
    vec rate = vec_along(chord, rest * (rest - 2 * share), leg->leaving);
    return (leg_point){is_early ? leg->start : leg->end,
                       vec_along(vec_scale(chord, is_early ? share : -rest), share * rest, bend),
                       vec_along(rate, share * (share - 2 * rest), leg->arriving)};
}

#endif
