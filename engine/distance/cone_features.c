/* The nearest points of two cones are on a rim or dome of one, or on both sides. Each guess here
 * offers true bounds, so a wrong one only costs time, and the general solver takes what is left.
 * Everything happens in the first cone's frame. */
#include "distance/cone_features.h"

enum { MAX_NEWTON_STEPS = 10 };

static const double LONGEST_TURN = 0.7, SETTLED_TURN = 1e-9;

/* A shift along the rim tilts the normal by its ratio to the gap, and the lower bound then loses
 * the rim's radius times that tilt squared. */
static const double SETTLED_SHIFT_PER_GAP = 1e-7;

typedef struct {
    gap_search *search;
    const cq_cone *cones[2];
} cone_pair;

static void offer_normal(gap_search *search, vec normal) {
    double offset = support_offset(search->body->cone, reach_for(search->body), normal);
    offer_support_plane(search, (support_plane){normal, offset});
}

/* A point of the other cone, probed in the frame of cone number `target`. */
static void offer_probe_of(const cone_pair *pair, int target, const probe *at) {
    const cq_cone *frame = pair->cones[target];
    vec point = world_point(frame, at->point);
    vec foot = at->distance > 0 ? world_point(frame, probe_foot(at)) : point;
    offer_pair(pair->search, at->distance, target ? point : foot, target ? foot : point);
    if (at->distance > pair->search->limits.touch) {
        offer_normal(pair->search, vec_scale(world_direction(frame, at->normal), target ? -1 : 1));
    }
}

/* The second derivative of half the squared distance, along a straight line. */
static double squared_bend(const cq_cone *cone, const probe *at, vec velocity) {
    double slope = vec_dot(at->normal, velocity), speed_square = vec_dot(velocity, velocity);
    if (at->region == REGION_CAP) {
        return slope * slope;
    }
    if (at->region == REGION_DOME) {
        return speed_square - (speed_square - slope * slope) * cone->range / vec_length(at->point);
    }
    double swirl = (at->point.x * velocity.y - at->point.y * velocity.x) / at->radius;
    return at->region == REGION_RIM
               ? speed_square - swirl * swirl * at->end_radius / at->radius
               : slope * slope + swirl * swirl * at->distance * cone->cosine / at->radius;
}

/* Newton's method around a rim, from its point that faces the other cone. */
static void visit_rim(const cone_pair *pair, int owner, rim circle) {
    gap_search *search = pair->search;
    const cq_cone *target = pair->cones[!owner];
    ring path = rim_seen_from(target, pair->cones[owner], circle);
    vec facing = local_direction(target, vec_scale(search->normal, owner ? -1 : 1));
    heading angle = ring_heading_towards(&path, facing);
    probe at;
    for (int step = 0; step < MAX_NEWTON_STEPS; step++) {
        vec spoke = ring_spoke(&path, angle), tangent = ring_tangent(&path, angle);
        at = probe_at(target, vec_add(path.center, spoke));
        double slope = at.distance * vec_dot(at.normal, tangent);
        if (at.distance <= search->limits.touch || slope == 0) {
            break;
        }
        double bend = squared_bend(target, &at, tangent) - at.distance * vec_dot(at.normal, spoke);
        double turn =
            fabs(slope) < LONGEST_TURN * bend ? -slope / bend : copysign(LONGEST_TURN, -slope);
        if (fabs(turn) < SETTLED_TURN &&
            fabs(turn) * circle.radius < SETTLED_SHIFT_PER_GAP * at.distance) {
            break;
        }
        angle = heading_of(angle.cosine - turn * angle.sine, angle.sine + turn * angle.cosine);
    }
    offer_probe_of(pair, !owner, &at);
}

/* A dome is nearest in the direction that its centre is. */
static void visit_dome(const cone_pair *pair, int owner) {
    const cq_cone *dome = pair->cones[owner], *target = pair->cones[!owner];
    probe at = probe_at(target, local_point(target, dome->origin));
    if (at.distance > pair->search->limits.touch) {
        vec towards = local_direction(dome, world_direction(target, vec_negate(at.normal)));
        at = probe_at(
            target, local_point(target, world_point(dome, support_point(dome, INFINITY, towards))));
        offer_probe_of(pair, !owner, &at);
    }
}

/* `facing` picks the end that the best plane so far touches, or else the other end. */
static void visit_end(const cone_pair *pair, int owner, bool facing) {
    gap_search *search = pair->search;
    const cq_cone *cone = pair->cones[owner];
    double lean = vec_dot(search->normal, cone->basis[2]) * (owner ? -1 : 1);
    bool is_far = (lean > -cone->sine) == facing;
    rim circle = is_far ? far_rim_within(cone, INFINITY) : near_rim(cone);
    if (gap_is_settled(search) ||
        (!owner && circle.height + circle.radius > reach_for(search->body))) {
        return;
    }
    if (is_far && cone->range > 0) {
        visit_dome(pair, owner);
    }
    if (!gap_is_settled(search)) {
        visit_rim(pair, owner, circle);
    }
}

/* Two sides can only be nearest along a normal that both have. Either that normal is at least as
 * good as any so far, or it is not the answer. */
static void visit_sides(const cone_pair *pair) {
    gap_search *search = pair->search;
    const cq_cone *first = pair->cones[0], *second = pair->cones[1];
    double before = search->lower;
    vec normals[2];
    common_side_normals(first, second, normals);
    for (int i = 0; i < 2 && !gap_is_settled(search); i++) {
        offer_normal(search, normals[i]);
    }
    if (search->lower > before && !gap_is_settled(search)) {
        heading azimuth = azimuth_of(local_direction(second, vec_negate(search->normal)));
        ring near = rim_seen_from(first, second, near_rim(second));
        ring far = rim_seen_from(first, second, far_rim_within(second, INFINITY));
        probe start = probe_at(first, vec_add(near.center, ring_spoke(&near, azimuth)));
        edge_result found =
            search_segment(search, &start, vec_add(far.center, ring_spoke(&far, azimuth)));
        offer_probe_of(pair, 0, &found.nearest);
    }
}

void cq_refine_by_cone_features(gap_search *search) {
    cq_cone first = in_own_frame(search->body->cone);
    cone_pair pair = {search, {&first, &search->body->other}};
    visit_end(&pair, 1, true);
    visit_end(&pair, 0, true);
    visit_sides(&pair);
    visit_end(&pair, 1, false);
    visit_end(&pair, 0, false);
}
