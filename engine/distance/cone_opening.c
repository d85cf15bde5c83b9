/* The opening of a second cone. Two cones are nearest at a rim of one, or on both sides. The search
 * is the same either way round, so it runs both at once: in each of two lanes one cone is the
 * owner, which offers its points, and the other is the target, which is probed. */
#define LANES 2

#include "cone/probe_lanes.h"
#include "distance/opening.h"

enum { MOST_TURNS = 8 };

/* A rim is given up when less than this share of the fall is around it. */
static const double LEAST_SHARE_AROUND = 0.05;

typedef struct {
    lanes height, radius;
} rim_lanes;

typedef struct {
    lanes cosine, sine;
} heading_lanes;

/* The second cone is the first lane's owner. */
typedef struct {
    const cq_cone *cones[2]; /* the targets */
    profile_lanes target;
    bool has_dome;
    rim_lanes near, far; /* the owner's */
    lanes range;
    vec_lanes origin, axes[3]; /* the owner's frame in the target's */
    opening_limits limits;
} cone_match;

typedef struct {
    probe_lanes at;
    vec_lanes normal;  /* in the target's frame */
    vec_lanes towards; /* the way to the target, in the owner's */
    lanes across;      /* that way's length across the axis */
    lanes fall;        /* how much nearer along it the owner goes */
} cone_move;

ALWAYS_INLINE lanes swapped(lanes v) {
    return (lanes){v[1], v[0]};
}

ALWAYS_INLINE vec_lanes vec_pair(vec first, vec second) {
    return (vec_lanes){{first.x, second.x}, {first.y, second.y}, {first.z, second.z}};
}

ALWAYS_INLINE void match_cones(const cq_cone *first, const cq_cone *second, cone_match *match) {
    vec_lanes bases[3], offset = vec_pair(vec_sub(second->origin, first->origin),
                                          vec_sub(first->origin, second->origin));
    for (int i = 0; i < 3; i++) {
        bases[i] = vec_pair(first->basis[i], second->basis[i]);
    }
    match->origin = (vec_lanes){lanes_dot(offset, bases[0]), lanes_dot(offset, bases[1]),
                                lanes_dot(offset, bases[2])};
    for (int i = 0; i < 3; i++) {
        vec_lanes axis = vec_pair(second->basis[i], first->basis[i]);
        match->axes[i] = (vec_lanes){lanes_dot(axis, bases[0]), lanes_dot(axis, bases[1]),
                                     lanes_dot(axis, bases[2])};
    }
    match->cones[0] = first;
    match->cones[1] = second;
#define BOTH(member) .member = {first->member, second->member}
    match->target =
        (profile_lanes){BOTH(near_height), BOTH(near_radius), BOTH(far_height),  BOTH(far_radius),
                        BOTH(sine),        BOTH(cosine),      BOTH(side_offset), BOTH(range)};
    match->has_dome = first->range + second->range > 0;

    /* From a quarter of L to L. */
    vec start = vec_in_lane(match->origin, 0),
        end = vec_along(start, second->far_height, vec_in_lane(match->axes[2], 0));
    double size =
        greater(sqrt(greater(vec_dot(start, start), vec_dot(end, end))),
                greater(greater(second->near_radius, second->far_radius), first->near_height));
    match->limits = opening_limits_for(first, CQ_CONE, size);
    double reach = 4 * REACH_PER_SIZE * size;
    rim far = far_rim_within(first, reach);
    match->near =
        (rim_lanes){swapped(match->target.near_height), swapped(match->target.near_radius)};
    match->far = (rim_lanes){{second->far_height, far.height}, {second->far_radius, far.radius}};
    match->range = (lanes){second->range, reaches_far_end(first, reach) ? first->range : 0};
}

ALWAYS_INLINE vec_lanes way_in_target(const cone_match *match, vec_lanes own) {
    vec_lanes across =
        vec_lanes_along(vec_lanes_scale(match->axes[0], own.x), own.y, match->axes[1]);
    return vec_lanes_along(across, own.z, match->axes[2]);
}

ALWAYS_INLINE vec_lanes way_in_owner(const cone_match *match, vec_lanes way) {
    return (vec_lanes){lanes_dot(way, match->axes[0]), lanes_dot(way, match->axes[1]),
                       lanes_dot(way, match->axes[2])};
}

ALWAYS_INLINE vec_lanes point_on(rim_lanes circle, heading_lanes spoke) {
    return (vec_lanes){spoke.cosine * circle.radius, spoke.sine * circle.radius, circle.height};
}

/* Along x if there is no telling. */
ALWAYS_INLINE heading_lanes heading_along(lanes x, lanes y) {
    x = lanes_flipped_by(lanes_greater(lanes_abs(x), lanes_of(1e-140)), x);
    lanes per_length = 1 / lanes_sqrt(x * x + y * y);
    return (heading_lanes){x * per_length, y * per_length};
}

/* `own` is a point of the owner, in its frame. */
ALWAYS_INLINE cone_move try_points(const cone_match *match, vec_lanes own) {
    cone_move move;
    move.at = probe_profiles(&match->target, match->has_dome,
                             vec_lanes_add(match->origin, way_in_target(match, own)));
    move.normal = profile_normals(&match->target, &move.at);
    vec_lanes way = move.towards = way_in_owner(match, vec_lanes_scale(move.normal, lanes_of(-1)));
    move.across = lanes_sqrt(way.x * way.x + way.y * way.y);
    lanes extent = lanes_greater(match->near.radius * move.across + match->near.height * way.z,
                                 match->far.radius * move.across + match->far.height * way.z);
    if (match->has_dome) {
        lane_mask faces =
            (match->range > 0) & (move.across * match->far.height <= way.z * match->far.radius);
        extent = lanes_select(faces, match->range, extent);
    }
    move.fall = extent - lanes_dot(way, own);
    return move;
}

static __attribute__((noinline)) void describe(const cq_cone *target, bool is_first, vec point,
                                               vec normal, double distance,
                                               cq_separation *separation) {
    vec own = world_point(target, point),
        foot = world_point(target, vec_along(point, -distance, normal));
    normal = world_direction(target, normal);
    *separation =
        is_first ? (cq_separation){false, distance, foot, own, normal}
                 : (cq_separation){false, distance, own, foot, vec_sub((vec){0, 0, 0}, normal)};
}

ALWAYS_INLINE opening_verdict judge(const cone_match *match, const cone_move *move,
                                    cq_separation *separation) {
    lanes distance = move->at.distance;
    unsigned touches = lanes_bits(distance <= match->limits.touch);
    lane_mask is_apart = distance - move->fall > match->limits.apart;
    unsigned apart =
        lanes_bits(separation ? is_apart & (move->fall <= match->limits.precision / 2) : is_apart);
    if (!(touches | apart)) {
        return OPENING_UNSETTLED;
    }
    if (!separation) {
        return touches ? OPENING_TOUCHES : OPENING_APART;
    }
    int lane = !((touches ? touches : apart) & 1);
    vec point = vec_in_lane(move->at.point, lane);
    if (touches) {
        return touches_in_frame(match->cones[lane], point, separation);
    }
    describe(match->cones[lane], lane == 0, point, vec_in_lane(move->normal, lane), distance[lane],
             separation);
    return OPENING_APART;
}

/* Newton's step around a rim: on the distance, or on its square where a rim or dome is nearest.
 * With no curvature it goes straight to the point that faces the target. */
ALWAYS_INLINE heading_lanes next_spoke(const cone_match *match, rim_lanes circle,
                                       heading_lanes spoke, const cone_move *move) {
    const probe_lanes *at = &move->at;
    vec_lanes tangent = vec_lanes_sub(vec_lanes_scale(match->axes[1], spoke.cosine),
                                      vec_lanes_scale(match->axes[0], spoke.sine));
    lanes per_radius = 1 / lanes_greater(at->radius, lanes_of(1e-140)),
          per_length = 1 / lanes_greater(at->length, lanes_of(1e-140));
    lanes swirl = (at->point.x * tangent.y - at->point.y * tangent.x) * per_radius;
    lanes outward = lanes_select(at->off_side, at->outward * per_length, match->target.cosine);
    lanes curvature =
        swirl * swirl * outward * per_radius +
        lanes_where(at->off_side & (at->outward > 0), (1 - swirl * swirl) * per_length);
    lanes inertia = circle.radius * curvature;
    return heading_along(inertia * spoke.cosine + move->towards.x,
                         inertia * spoke.sine + move->towards.y);
}

ALWAYS_INLINE opening_verdict try_rims(const cone_match *match, rim_lanes circle,
                                       heading_lanes spoke, cq_separation *separation) {
    for (int turn = 0; turn < MOST_TURNS; turn++) {
        cone_move move = try_points(match, point_on(circle, spoke));
        opening_verdict verdict = judge(match, &move, separation);
        if (verdict != OPENING_UNSETTLED) {
            return verdict;
        }
        lanes around =
            circle.radius *
            (move.across - (move.towards.x * spoke.cosine + move.towards.y * spoke.sine));
        if (!lanes_bits(around > LEAST_SHARE_AROUND * move.fall)) {
            break;
        }
        spoke = next_spoke(match, circle, spoke, &move);
    }
    return OPENING_UNSETTLED;
}

/* Where each owner's side has the normal that opposes one of the target's, or comes closest. */
ALWAYS_INLINE heading_lanes common_normal_spoke(const cone_match *match) {
    const profile_lanes *target = &match->target;
    vec_lanes axis = {swapped(match->axes[2].x), swapped(match->axes[2].y),
                      swapped(match->axes[2].z)};
    lanes lean = lanes_sqrt(axis.x * axis.x + axis.y * axis.y);
    lanes along = lanes_clamp((target->sine + swapped(target->sine) * axis.z) /
                                  (swapped(target->cosine) * lean),
                              lanes_of(-1), lanes_of(1));
    lanes aside =
        lanes_flipped_by(lanes_sqrt((1 - along) * (1 + along)),
                         axis.x * swapped(match->origin.y) - axis.y * swapped(match->origin.x));
    return heading_along(along * axis.x - aside * axis.y, along * axis.y + aside * axis.x);
}

/* On that line of the side: the point nearest the target's side, and then the one that is deepest
 * between its caps. */
ALWAYS_INLINE opening_verdict try_sides(const cone_match *match, cq_separation *separation) {
    const profile_lanes *target = &match->target;
    heading_lanes spoke = common_normal_spoke(match);
    vec_lanes start = point_on(match->near, spoke),
              way = vec_lanes_sub(point_on(match->far, spoke), start);
    vec_lanes from = vec_lanes_add(match->origin, way_in_target(match, start)),
              step = way_in_target(match, way);
    lanes share = stride_to_side(target->sine, target->cosine, from, step);
    lanes at_near = (target->near_height - from.z) / step.z,
          at_far = (target->far_height - from.z) / step.z;
    opening_verdict verdict = OPENING_UNSETTLED;
    for (int i = 0; i < 2 && verdict == OPENING_UNSETTLED; i++) {
        cone_move move = try_points(match, vec_lanes_along(start, within_unit(share), way));
        verdict = judge(match, &move, separation);
        share = lanes_clamp(share, lanes_lesser(at_near, at_far), lanes_greater(at_near, at_far));
    }
    return verdict;
}

ALWAYS_INLINE opening_verdict open_cone(const cq_cone *cone, const cq_cone *other,
                                        cq_separation *separation) {
    cone_match match;
    match_cones(cone, other, &match);
    vec_lanes middle =
        vec_lanes_along(match.origin, (match.near.height + match.far.height) / 2, match.axes[2]);
    heading_lanes spoke = heading_along(swapped(middle.x), swapped(middle.y));
    opening_verdict verdict = OPENING_UNSETTLED;
    for (int end = 0; end < 2 && verdict == OPENING_UNSETTLED; end++) {
        verdict = try_rims(&match, end ? match.far : match.near, spoke, separation);
    }
    return verdict == OPENING_UNSETTLED ? try_sides(&match, separation) : verdict;
}

WITH_AVX2 static opening_verdict open_cone_with_avx2(const cq_cone *cone, const cq_cone *other,
                                                     cq_separation *separation) {
    return open_cone(cone, other, separation);
}

opening_verdict cq_open_cone(const cq_cone *cone, const cq_cone *other, cq_separation *separation) {
    return HAS_AVX2 ? open_cone_with_avx2(cone, other, separation)
                    : open_cone(cone, other, separation);
}
