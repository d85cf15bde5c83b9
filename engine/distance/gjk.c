/* The general solver. It keeps a few points of the solid, finds their hull's exact distance from
 * the cone with the point, edge and face routines, and adds the solid's point that most defies the
 * separating plane. This is GJK but for the cone, which is never approximated: so it ends in a
 * finite number of steps for a polytope, with every digit. */
#include "distance/gjk.h"
#include "math/simplex_frame.h"

enum { MAX_POINTS = 8, MAX_ROUNDS = 200 };

typedef struct {
    gap_search *search;
    vec points[MAX_POINTS];
    int count;
    /* The best plane for these points alone. */
    support_plane plane;
    double plane_gap;
    /* Bit sets of the points that gave the best pair and the best plane. */
    unsigned pair_points, plane_points;
} working_set;

static inline bool is_closed(const working_set *set) {
    const gap_search *search = set->search;
    return search->upper <= search->limits.touch ||
           search->upper - set->plane_gap <= search->limits.precision / 2;
}

static inline void offer_set_plane(working_set *set, support_plane plane, unsigned points) {
    double nearest = INFINITY;
    for (int i = 0; i < set->count; i++) {
        nearest = lesser(nearest, vec_dot(plane.normal, set->points[i]));
    }
    if (nearest - plane.offset > set->plane_gap) {
        set->plane_gap = nearest - plane.offset;
        set->plane = plane;
        set->plane_points = points;
    }
}

/* The face of the newest point and two others. Returns a bit set of those others whose edge to the
 * newest point could hold the face's nearest point. */
static unsigned visit_face(working_set *set, int first, int second) {
    gap_search *search = set->search;
    int newest = set->count - 1;
    unsigned others = 1U << first | 1U << second;
    vec corner = set->points[newest];
    simplex_frame frame;
    if (!add_edge(&frame, 0, vec_sub(set->points[first], corner)) ||
        !add_edge(&frame, 1, vec_sub(set->points[second], corner))) {
        return others;
    }
    vec normal = vec_cross(frame.axes[0], frame.axes[1]);
    double offset = vec_dot(normal, corner), shares[3];
    plane_approach approach =
        approach_cone(search->body->cone, reach_for(search->body), normal, offset);
    if (approach.gap != 0) {
        double side = approach.gap > 0 ? -1 : 1;
        offer_set_plane(
            set, (support_plane){vec_scale(normal, side), side * offset - fabs(approach.gap)},
            others | 1U << newest);
    }
    if (projects_into(&frame, 2, vec_sub(approach.point, corner), shares) &&
        offer_pair(search, fabs(approach.gap), approach.point,
                   vec_along(approach.point, -approach.gap, normal))) {
        set->pair_points = others | 1U << newest;
    }
    return (unsigned)(shares[1] <= 0) << first | (unsigned)(shares[0] <= 0) << second;
}

static void visit_edges(working_set *set, const probe *newest, unsigned others) {
    unsigned newest_bit = 1U << (set->count - 1);
    for (unsigned bit = newest_bit >> 1; bit && !is_closed(set); bit >>= 1) {
        if (others & bit) {
            edge_result found =
                search_segment(set->search, newest, set->points[__builtin_ctz(bit)]);
            unsigned points = bit | newest_bit;
            set->pair_points = offer_probe(set->search, &found.nearest) ? points : set->pair_points;
            offer_set_plane(set, found.plane, points);
        }
    }
}

/* A cone that meets no face may still lie wholly inside. */
static void visit_tetrahedra(working_set *set) {
    vec corner = set->points[set->count - 1], inner = set->search->cone_point;
    for (unsigned others = 0; others < 1U << (set->count - 1) && !is_closed(set); others++) {
        simplex_frame frame;
        int edges = 0;
        bool is_solid = __builtin_popcount(others) == 3;
        for (int i = 0; is_solid && edges < 3; i++) {
            if (others >> i & 1) {
                is_solid = add_edge(&frame, edges++, vec_sub(set->points[i], corner));
            }
        }
        double shares[3];
        if (is_solid && projects_into(&frame, 3, vec_sub(inner, corner), shares)) {
            offer_pair(set->search, 0, inner, inner);
        }
    }
}

/* Any better answer involves the new point, so only its features are visited. */
static void add_point(working_set *set, vec point) {
    int newest = set->count++;
    set->points[newest] = point;
    set->plane_gap = -INFINITY;
    probe at = probe_cone(set->search->body->cone, point);
    set->pair_points = offer_probe(set->search, &at) ? 1U << newest : set->pair_points;
    offer_set_plane(set, probe_plane(&at), 1U << newest);

    unsigned likely = 0;
    for (int second = 1; second < newest; second++) {
        for (int first = 0; first < second && !is_closed(set); first++) {
            likely |= visit_face(set, first, second);
        }
    }
    visit_edges(set, &at, likely);
    visit_edges(set, &at, ~likely);
    visit_tetrahedra(set);
}

static void drop_idle_points(working_set *set) {
    unsigned needed = set->pair_points | set->plane_points, pair_points = 0;
    int kept = 0;
    for (int i = 0; i < set->count; i++) {
        if (needed >> i & 1) {
            pair_points |= (set->pair_points >> i & 1) << kept;
            set->points[kept++] = set->points[i];
        }
    }
    set->count = kept;
    set->pair_points = pair_points;
}

static bool holds(const working_set *set, vec point) {
    for (int i = 0; i < set->count; i++) {
        if (vec_is_zero(vec_sub(set->points[i], point))) {
            return true;
        }
    }
    return false;
}

void cq_refine_by_gjk(gap_search *search, vec start) {
    /* The set's own upper bound must come from its own points. */
    gap_search own = *search;
    own.upper = INFINITY;
    working_set set;
    set.search = &own;
    set.count = 0;
    set.pair_points = set.plane_points = 0;
    set.plane = (support_plane){{0, 0, -1}, 0};
    vec next = start;
    for (int round = 0; round < MAX_ROUNDS && !gap_is_settled(search) && !holds(&set, next);
         round++) {
        double before = own.upper;
        add_point(&set, next);
        offer_pair(search, own.upper, own.cone_point, own.shape_point);
        if (gap_is_settled(search)) {
            return;
        }
        next = offer_support_plane(search, set.plane);
        /* Without progress, a plane blurred by rounding is being pinned down, and that takes all
         * the points that have defied it. */
        if (own.upper < before - own.limits.precision || set.count >= MAX_POINTS) {
            drop_idle_points(&set);
        }
    }
}
