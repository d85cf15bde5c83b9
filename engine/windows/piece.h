/* A piece is a time in which neither the cone nor the target passes a frame. Its share runs from 0
 * to 1, which resolves passes that are shorter than the rounding of t. */
#ifndef ENGINE_WINDOWS_PIECE_H
#define ENGINE_WINDOWS_PIECE_H

#include "math/tolerance.h"
#include "windows/bezier.h"
#include "windows/motion.h"

/* The part of a leg that a piece is. */
typedef struct {
    double first, last;
} leg_part;

typedef struct {
    const cq_motion *motion;
    const cq_watch *watch;
    const cone_leg *cone;
    const path_leg *target;
    double from, to; /* times */
    leg_part cone_part, target_part;
} piece;

/* Rates are per share of the piece. */
typedef struct {
    double share;
    /* Positive if the target is unseen. Its size is at most how far the target or the vertex must
     * move to change that. */
    double excess;
    double cone_excess;  /* the same with no occluders */
    double rounding;     /* that may be in the excess, and not in another piece's */
    moving_point vertex; /* from the start of its leg */
    moving_point sight;  /* from the vertex to the target */
    moving_point local;  /* the same in the cone's frame */
} moment;

/* The time between two moments. */
typedef struct {
    const piece *whole;
    const moment *first, *last;
    arc vertex, sight, local;
    double slack; /* how far a proof may move the target */
} stretch;

static inline bool is_seen(const moment *at) {
    return at->excess <= 0;
}

static inline double turn_in(const piece *whole) {
    return whole->cone->angle * (whole->cone_part.last - whole->cone_part.first);
}

/* What rounding can do to the way from the vertex to the target, on top of its own last digits. */
static inline double leg_rounding(const piece *whole) {
    return LEG_ROUNDING * (whole->cone->path.speed + whole->target->speed);
}

moment cq_moment_at(const piece *whole, double share);

stretch cq_stretch_between(const piece *whole, const moment *first, const moment *last);

/* Whether the target is proved to be seen all the time, or unseen all the time, if it may be moved
 * by the slack. For a short enough stretch, what holds at its ends is always proved. */
bool cq_stays(const stretch *span, bool seen);

#endif
