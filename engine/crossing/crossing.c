/* One line, ray or segment. It runs the vector source in both of two lanes, and if its case is
 * clear, describes an end in each. */
#define LANES 2

#include "crossing/careful_crossing.h"
#include "crossing/clear_crossing.h"
#include "crossing/end_surface.h"
#include "shapes/shape.h"

_Static_assert(CQ_FEATURE_NEAR_CAP == CQ_FEATURE_FAR_CAP - 1, "a mask turns one into the other");

/* The enter in the first lane, and the exit in the second. */
ALWAYS_INLINE lanes both_ends(t_lanes t) {
    return (lanes){t.enter[0], t.exit[0]};
}

/* For an end that is open, or not simply on the side or a flat cap. */
static __attribute__((noinline)) void describe_special_end(const cq_cone *cone, cq_shape_kind kind,
                                                           vec origin, vec step,
                                                           cq_crossing_end *end) {
    if (isinf(end->t)) {
        *end = (cq_crossing_end){.t = end->t};
        return;
    }
    vec point = vec_along(origin, end->t, step),
        last = kind == CQ_SEGMENT ? vec_add(origin, step) : point;
    double size = sqrt(greater(vec_dot(origin, origin), vec_dot(last, last)));
    bool is_own = (kind != CQ_LINE && end->t == 0) || (kind == CQ_SEGMENT && end->t == 1);
    cq_name_surface(cone, point, touching_gap(cone, size), is_own, end);
}

ALWAYS_INLINE void describe_ends(const cq_cone *cone, const cq_shape *shape,
                                 const crossing_lanes *at, cq_crossing *crossing) {
    lanes t = both_ends(at->ends), upward = lanes_flipped_by((lanes){-1, 1}, at->step.z);
    lane_mask on_side = t == both_ends(at->side), on_flat = t == both_ends(at->flat);
    lane_mask on_none = (t == both_ends(own_ends(shape->kind))) | at->grazes;
    lane_mask cap = CQ_FEATURE_FAR_CAP + (on_flat & (upward < 0));
    lane_mask feature = (on_side & CQ_FEATURE_SIDE) | (~on_side & cap);

    vec_lanes point = vec_lanes_along(at->origin, t, at->step);
    lanes square = point.x * point.x + point.y * point.y,
          radial = cone->cosine / lanes_sqrt(square);
    vec_lanes normal =
        in_world_frame(cone, (vec_lanes){lanes_where(on_side, point.x * radial),
                                         lanes_where(on_side, point.y * radial),
                                         lanes_select(on_side, lanes_of(-cone->sine), upward)});
    crossing->kind = CQ_CROSSING_SEGMENT;
    crossing->enter = (cq_crossing_end){(cq_feature)feature[0], t[0], straight_point(shape, t[0]),
                                        vec_in_lane(normal, 0)};
    crossing->exit = (cq_crossing_end){(cq_feature)feature[1], t[1], straight_point(shape, t[1]),
                                       vec_in_lane(normal, 1)};

    lanes tip = 4 * (at->doubt + CLEAR_PER_SIZE * lanes_abs(point.z));
    unsigned special = lanes_bits(on_none | ~(on_side | on_flat) | (square <= tip * tip));
    if (cone->range > 0 && cone->sine <= 0) {
        special |= lanes_bits(on_side); /* the range has left no side */
    }
    if (!special) {
        return;
    }
    for (int i = 0; i < (at->grazes[0] ? 1 : 2); i++) {
        cq_crossing_end *end = i ? &crossing->exit : &crossing->enter;
        if (special >> i & 1) {
            end->feature = on_none[i] ? CQ_FEATURE_INTERIOR : end->feature;
            describe_special_end(cone, shape->kind, vec_in_lane(at->origin, 0),
                                 vec_in_lane(at->step, 0), end);
        }
    }
    if (at->grazes[0]) {
        crossing->kind = CQ_CROSSING_POINT;
        crossing->exit = crossing->enter;
    } else if (isinf(t[1] - t[0])) {
        crossing->kind = CQ_CROSSING_RAY;
    }
}

ALWAYS_INLINE cq_status cross_if_clear(const cq_cone *cone, const cq_shape *shape,
                                       cq_crossing *crossing) {
    cq_shape_kind kind = shape->kind;
    crossing_lanes at;
    place_lines(cone, kind, vec_lanes_of(shape->line.origin), vec_lanes_of(shape->line.direction),
                &at);
    clip_lines(cone, kind, &at);
    find_rates(cone, &at);
    sound_lines(cone, &at);
    set_quadratic(cone, &at);
    judge_lines(cone, &at);
    solve_quadratic(&at);
    find_ends(&at);
    if (isnan(at.ends.enter[0])) {
        if (at.misses[0]) {
            *crossing = NO_CROSSING;
            return CQ_OK;
        }
        return cq_cross_with_care(cone, shape, crossing);
    }
    describe_ends(cone, shape, &at, crossing);
    return CQ_OK;
}

cq_status cq_cross(const cq_cone *cone, const cq_shape *shape, cq_crossing *crossing) {
    if (!is_one_of(shape, STRAIGHT_KINDS) || !is_convex(cone)) {
        return CQ_UNSUPPORTED;
    }
    return has_clear_crossings(cone) ? cross_if_clear(cone, shape, crossing)
                                     : cq_cross_with_care(cone, shape, crossing);
}
