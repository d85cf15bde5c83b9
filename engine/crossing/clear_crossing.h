/* The crossings of LANES lines that clearly miss, graze or go through a plain cone. The pair query
 * and the rows both run this source, so they have the same bits.
 *
 * The side's gap is convex along a line, and its least value between the caps says which case it
 * is. The ends are the roots of the factored quadratic, a * b = m^2, of cone/line_span.c. That file
 * takes what is left: a line that lies in a surface, or is at the very limit of touching. */
#ifndef ENGINE_CROSSING_CLEAR_CROSSING_H
#define ENGINE_CROSSING_CLEAR_CROSSING_H

#include "cone/frame.h"
#include "cone/probe_lanes.h"
#include "math/tolerance.h"

typedef struct {
    lanes enter, exit;
} t_lanes;

/* Each stage below fills in the next group. It ends with its roots and divisions, so that rows can
 * go on to other lines while those are worked out. */
typedef struct {
    vec_lanes origin, step; /* in the cone's frame; a step along the axis is given some heading */
    lanes size, speed;      /* at least L, and the step's length */
    lanes across, level;    /* the square of its part across the axis, and that part */
    lanes lead, flatness;   /* positive if it is flatter than the side; and the root of that */

    t_lanes flat;     /* between the flat caps */
    t_lanes capped;   /* and within the range, and the line's own ends */
    t_lanes loose;    /* the same, with the caps moved out by the doubt */
    lanes doubt;      /* a gap above this is no touch */
    lanes least_turn; /* a step that leaves a surface by more does not lie in it */
    lane_mask is_usual;

    lanes turn, outward, deepest, a_rate, per_level, per_b_rate;

    lanes nearest, height, radius; /* of the capped part's deepest point */
    lanes slip;                    /* how much deeper the loose part could go */

    lanes m, b, slope, intercept, spread;

    lanes low, high; /* values of b */

    lane_mask misses, grazes, goes_deep;

    t_lanes side, ends;
    lane_mask pierces;
} crossing_lanes;

static inline bool has_clear_crossings(const cq_cone *cone) {
    return is_plain(cone) && cone->cosine >= LEAST_BLUNT_COSINE;
}

ALWAYS_INLINE t_lanes t_between(lanes one, lanes other) {
    return (t_lanes){lanes_lesser(one, other), lanes_greater(one, other)};
}

ALWAYS_INLINE t_lanes t_common(t_lanes a, t_lanes b) {
    return (t_lanes){lanes_greater(a.enter, b.enter), lanes_lesser(a.exit, b.exit)};
}

ALWAYS_INLINE lanes t_within(lanes t, t_lanes limits) {
    return lanes_clamp(t, limits.enter, limits.exit);
}

ALWAYS_INLINE t_lanes own_ends(cq_shape_kind kind) {
    return (t_lanes){lanes_of(kind == CQ_LINE ? -INFINITY : 0),
                     lanes_of(kind == CQ_SEGMENT ? 1 : INFINITY)};
}

/* `first` and `second` are the shape's two vectors, as given. */
ALWAYS_INLINE void place_lines(const cq_cone *cone, cq_shape_kind kind, vec_lanes first,
                               vec_lanes second, crossing_lanes *at) {
    vec_lanes origin = in_cone_frame(cone, vec_lanes_sub(first, vec_lanes_of(cone->origin)));
    vec_lanes step =
        in_cone_frame(cone, kind == CQ_SEGMENT ? vec_lanes_sub(second, first) : second);
    step.x = lanes_flipped_by(lanes_greater(lanes_abs(step.x), lanes_of(SMALLEST_LENGTH)), step.x);
    at->origin = origin;
    at->step = step;
    at->size = lanes_taxicab(origin);
    at->speed = lanes_taxicab(step);
    if (kind == CQ_SEGMENT) {
        at->size = lanes_greater(lanes_taxicab(vec_lanes_add(origin, step)), at->size);
    }
    lanes widening = step.z * cone->sine;
    at->across = step.x * step.x + step.y * step.y;
    at->lead = at->across * (cone->cosine * cone->cosine) - widening * widening;
    at->level = lanes_sqrt(at->across);
    at->flatness = lanes_sqrt(lanes_abs(at->lead));
}

ALWAYS_INLINE void clip_by_dome(const cq_cone *cone, crossing_lanes *at) {
    const lanes zero = {0};
    lanes per_square = 1 / lanes_dot(at->step, at->step);
    lanes middle = -lanes_dot(at->origin, at->step) * per_square;
    vec_lanes nearest = vec_lanes_along(at->origin, middle, at->step);
    lanes miss = lanes_dot(nearest, nearest), outer = cone->range + at->doubt;
    lanes room = cone->range * cone->range - miss;
    lanes half = lanes_sqrt(lanes_greater(room, zero) * per_square);
    lanes loose_half = lanes_sqrt(lanes_greater(outer * outer - miss, zero) * per_square);
    at->capped = t_common(at->capped, (t_lanes){middle - half, middle + half});
    at->loose = t_common(at->loose, (t_lanes){middle - loose_half, middle + loose_half});
    at->is_usual &= lanes_abs(room) > 4 * outer * at->doubt;
}

ALWAYS_INLINE void clip_lines(const cq_cone *cone, cq_shape_kind kind, crossing_lanes *at) {
    const t_lanes own = own_ends(kind);
    lanes doubt = CLEAR_PER_SIZE * at->size +
                  (CLEAR_PER_SIZE * cone->near_height + 2 * cone->touch_floor + LEAST_CLEAR_LENGTH);
    lanes to_near = cone->near_height - at->origin.z, to_far = far_cap_height(cone) - at->origin.z;
    lanes rise = at->step.z, per_rise = 1 / rise;
    at->doubt = doubt;
    at->flat = t_between(to_near / rise, to_far / rise);
    at->capped = t_common(at->flat, own);
    at->loose = t_common(t_between((to_near - doubt) * per_rise, (to_far + doubt) * per_rise), own);
    at->least_turn =
        CLEAR_ANGLE * at->speed + (kind == CQ_SEGMENT ? 2 * doubt : lanes_of(LEAST_CLEAR_LENGTH));
    lane_mask is_off_caps = (lanes_lesser(lanes_abs(to_near), lanes_abs(to_far)) > doubt) |
                            (lanes_abs(rise) > at->least_turn);
    at->is_usual = is_off_caps & (at->size + at->speed <= safe_reach(cone));
    if (cone->range > 0) {
        clip_by_dome(cone, at);
    }
}

/* b grows with the cone's width, so its rate has the widening's sign. */
ALWAYS_INLINE void find_rates(const cq_cone *cone, crossing_lanes *at) {
    vec_lanes origin = at->origin, step = at->step;
    lanes widening = step.z * cone->sine, radial = at->level * cone->cosine;
    lanes b_rate = lanes_abs(widening) + radial;
    at->turn = lanes_abs(origin.x * step.y - origin.y * step.x);
    at->outward = origin.x * step.x + origin.y * step.y;
    at->deepest = (at->turn * widening - at->outward * at->flatness) / (at->across * at->flatness);
    at->a_rate = lanes_abs(widening) - radial;
    at->per_level = cone->cosine / at->level;
    at->per_b_rate = 1 / lanes_flipped_by(b_rate, widening);
    at->is_usual &= (is_infinite(cone) ? lanes_abs(at->a_rate) : b_rate) > at->least_turn;
}

ALWAYS_INLINE void sound_lines(const cq_cone *cone, crossing_lanes *at) {
    lanes deepest = lanes_select(at->lead > 0, at->deepest,
                                 lanes_flipped_by(lanes_of(INFINITY), at->step.z * cone->sine));
    at->nearest = t_within(deepest, at->capped);
    at->slip = lanes_abs(t_within(deepest, at->loose) - at->nearest) * at->speed;
    vec_lanes point = vec_lanes_along(at->origin, at->nearest, at->step);
    at->height = point.z;
    at->radius = lanes_sqrt(point.x * point.x + point.y * point.y);
}

/* With a = intercept + slope * b. */
ALWAYS_INLINE void set_quadratic(const cq_cone *cone, crossing_lanes *at) {
    lanes width = at->origin.z * cone->sine + cone->side_offset;
    lanes u = lanes_flipped_by(at->outward * at->per_level, at->per_b_rate);
    at->m = at->turn * at->per_level;
    at->b = width + u;
    at->slope = at->a_rate * lanes_abs(at->per_b_rate);
    at->intercept = width - u - at->slope * at->b;
    at->spread = lanes_sqrt(at->intercept * at->intercept + 4 * at->slope * (at->m * at->m));
}

ALWAYS_INLINE void solve_quadratic(crossing_lanes *at) {
    lanes half_sum = (lanes_abs(at->intercept) + at->spread) * 0.5;
    lanes larger = half_sum / lanes_abs(at->slope);
    at->low = lanes_select(at->intercept > 0, at->m * at->m / half_sum, larger);
    at->high = lanes_select(at->slope < 0, larger, lanes_of(INFINITY));
}

ALWAYS_INLINE void judge_lines(const cq_cone *cone, crossing_lanes *at) {
    lanes gap = at->radius * cone->cosine - (at->height * cone->sine + cone->side_offset);
    lanes doubt = lanes_greater(at->doubt, CLEAR_PER_SIZE * (at->radius + lanes_abs(at->height)));
    lanes touch = (GRAZE_PER_SIZE * at->size + cone->touch_floor / 2) * cone->cosine;
    at->misses = at->is_usual & (~(at->loose.enter < at->loose.exit) | (gap > doubt + at->slip));
    at->goes_deep = at->is_usual & ((gap < -doubt) | (lanes_abs(at->nearest) == INFINITY));
    at->grazes = at->is_usual & (at->capped.enter < at->capped.exit) & (lanes_abs(gap) <= touch) &
                 (lanes_abs(at->a_rate) > at->least_turn);
}

/* NaN for a line that neither grazes nor pierces. */
ALWAYS_INLINE void find_ends(crossing_lanes *at) {
    at->side = t_between((at->low - at->b) * at->per_b_rate, (at->high - at->b) * at->per_b_rate);
    t_lanes ends = t_common(at->side, at->capped);
    at->pierces = at->goes_deep & ((ends.exit - ends.enter) * at->speed > at->doubt);
    /* Adding zero turns -0 into 0. */
    lanes otherwise = lanes_select(at->grazes, at->nearest + 0.0, lanes_of(NAN));
    at->ends = (t_lanes){lanes_select(at->pierces, ends.enter + 0.0, otherwise),
                         lanes_select(at->pierces, ends.exit + 0.0, otherwise)};
}

#endif
