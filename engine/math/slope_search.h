/* The greatest root u of x = y u + pull u / sqrt(u^2 + minor^2), in LANES lanes: the slope of an
 * ellipse's normal through a point. The right side is concave or convex as `pull` is positive or
 * negative, so Newton's method closes in from one side. A lane that is done stays as it is, and so
 * owes nothing to its neighbours. */
#ifndef ENGINE_MATH_SLOPE_SEARCH_H
#define ENGINE_MATH_SLOPE_SEARCH_H

#include "math/lanes.h"

/* Where an ellipse is thin, Newton's steps grow by half each time until they reach its end. */
enum { MAX_SLOPE_STEPS = 120 };

typedef struct {
    lanes x, y, pull, u;
    lane_mask moving;
} slope_search;

ALWAYS_INLINE slope_search start_slope_search(lanes x, lanes y, lanes pull, double minor) {
    y = lanes_greater(y, (lanes_abs(x) + lanes_abs(pull)) * 1e-60 + 1e-200);
    lanes u = (x - pull) / y;
    u = lanes_select(pull > 0, lanes_greater(u, x * minor / (y * minor + pull)), u);
    return (slope_search){x, y, pull, u, u > 0};
}

/* Newton's step, with its fractions cleared, so that it has one root and one division. */
ALWAYS_INLINE void step_slope_search(slope_search *search, double minor) {
    lanes x = search->x, y = search->y, pull = search->pull, u = search->u;
    lanes square = u * u + minor * minor, length = lanes_sqrt(square), cube = square * length;
    lanes rising = y * u * length, bent = pull * u, slope = y * cube + pull * (minor * minor);
    lanes next = (x * cube - bent * (u * u)) / slope;
    lane_mask is_off = lanes_abs(x * length - rising - bent) > 4e-16 * (rising + lanes_abs(bent));
    lane_mask moves = search->moving & is_off & (lanes_lesser(slope, next) > 0);
    search->u = lanes_select(moves, next, u);
    /* A flat aperture's lines turn on digits of u that are far below `minor`. */
    search->moving = moves & (lanes_abs(next - u) > lanes_lesser(1e-8 * length, next));
}

ALWAYS_INLINE lanes slope_found(const slope_search *search) {
    return lanes_greater(search->u, lanes_of(0));
}

ALWAYS_INLINE lanes find_slope(slope_search search, double minor) {
    for (int step = 0; step < MAX_SLOPE_STEPS && lanes_bits(search.moving); step++) {
        step_slope_search(&search, minor);
    }
    return slope_found(&search);
}

enum { MOST_SLOPE_SEARCHES = 32 };

/* A step mostly waits for its root and its division, so many searches take turns. */
static inline void finish_slope_searches(slope_search *searches, size_t count, double minor) {
    slope_search *open[MOST_SLOPE_SEARCHES];
    for (size_t i = 0; i < count; i++) {
        open[i] = &searches[i];
    }
    for (int step = 0; step < MAX_SLOPE_STEPS && count > 0; step++) {
        size_t left = 0;
        for (size_t i = 0; i < count; i++) {
            step_slope_search(open[i], minor);
        }
        for (size_t i = 0; i < count; i++) {
            open[left] = open[i];
            left += lanes_bits(open[left]->moving) != 0;
        }
        count = left;
    }
}

#endif
