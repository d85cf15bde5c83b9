/* Box distance by features. Every corner, edge and face visited offers a pair of points (an upper
 * bound) and a separating plane (a lower bound), and the search ends when the best of each meet.
 * The walk from feature to feature only sets the order: at worst it visits them all.
 *
 * A corner is numbered by three bits, set where it lies on the positive side of that axis. */
#include "cone/edge_search.h"
#include "distance/solvers.h"
#include "math/tolerance.h"

enum { NO_AXIS = -1 };

typedef struct {
    int axis;
    unsigned corner; /* where it starts */
} box_edge;

typedef struct {
    const cq_cone *cone;
    cq_box box;  /* in the cone's frame */
    double size; /* short of the farthest corner by a factor of sqrt(2) at most */
    search_limits limits;

    double upper;
    double box_point[3]; /* along the box's axes */
    vec cone_point;
    double lower;
    vec normal;

    double slopes[3]; /* of the latest plane, along the box's axes */
    unsigned visited_edges;
} box_search;

static inline bool is_settled(const box_search *search) {
    return reaches_a_limit(&search->limits, search->upper, search->lower);
}

static inline double side_of(unsigned corner, int axis) {
    return (double)((corner >> axis) & 1) * 2 - 1;
}

static inline void box_coordinates(const cq_box *box, vec point, double coordinates[3]) {
    vec offset = vec_sub(point, box->center);
    for (int i = 0; i < 3; i++) {
        coordinates[i] = vec_dot(offset, box->axes[i]);
    }
}

static inline void corner_coordinates(const cq_box *box, unsigned corner, double coordinates[3]) {
    for (int i = 0; i < 3; i++) {
        coordinates[i] = side_of(corner, i) * box->half_extents[i];
    }
}

static inline unsigned corner_towards(const double direction[3]) {
    return (unsigned)(direction[0] > 0) | (unsigned)(direction[1] > 0) << 1 |
           (unsigned)(direction[2] > 0) << 2;
}

static inline unsigned edge_bit(box_edge edge) {
    return 1U << (8 * (unsigned)edge.axis + (edge.corner & ~(1U << edge.axis)));
}

static inline void offer_points(box_search *search, double distance, const double box_point[3],
                                vec cone_point) {
    if (distance < search->upper) {
        search->upper = distance;
        search->cone_point = cone_point;
        for (int i = 0; i < 3; i++) {
            search->box_point[i] = box_point[i];
        }
    }
}

static inline void offer_bound(box_search *search, double gap, vec normal) {
    if (gap > search->lower) {
        search->lower = gap;
        search->normal = normal;
    }
}

static inline void offer_plane(box_search *search, support_plane plane) {
    double gap = vec_dot(plane.normal, search->box.center) - plane.offset;
    for (int i = 0; i < 3; i++) {
        search->slopes[i] = vec_dot(plane.normal, search->box.axes[i]);
        gap -= fabs(search->slopes[i]) * search->box.half_extents[i];
    }
    offer_bound(search, gap, plane.normal);
}

/* Settles distant boxes when only a yes or no is wanted, and most overlaps, among them every cone
 * that lies wholly inside. Otherwise its slopes point away from the corner to start at. */
static inline void visit_center(box_search *search) {
    probe center = probe_cone(search->cone, search->box.center);
    double coordinates[3] = {0, 0, 0};
    if (center.distance <= search->limits.touch) {
        offer_points(search, 0, coordinates, center.point);
        return;
    }
    offer_plane(search, probe_plane(&center));
    if (search->lower > 0) {
        return;
    }
    vec foot = probe_foot(&center);
    box_coordinates(&search->box, foot, coordinates);
    const double *half = search->box.half_extents;
    double excess = greater(fabs(coordinates[0]) - half[0], fabs(coordinates[1]) - half[1]);
    if (greater(excess, fabs(coordinates[2]) - half[2]) <= 0) {
        offer_points(search, 0, coordinates, foot);
    }
}

static inline probe visit_corner(box_search *search, unsigned corner) {
    double coordinates[3];
    corner_coordinates(&search->box, corner, coordinates);
    probe found = probe_cone(search->cone, box_point_at(&search->box, coordinates));
    offer_points(search, found.distance, coordinates, probe_foot(&found));
    offer_plane(search, probe_plane(&found));
    return found;
}

/* Returns how far along the edge its nearest point is, and leaves that point's probe in `at`. */
static inline double visit_edge(box_search *search, box_edge edge, probe *at) {
    double sense = -side_of(edge.corner, edge.axis);
    search_limits limits = {search->limits.touch, EDGE_PRECISION_PER_SIZE * search->size, INFINITY};
    edge_result found;
    /* An edge that fails to converge still gives true bounds, and the box's own test decides. */
    (void)cq_edge_search(search->cone, at, vec_scale(search->box.axes[edge.axis], sense),
                         2 * search->box.half_extents[edge.axis], &limits, &found);
    double coordinates[3];
    corner_coordinates(&search->box, edge.corner, coordinates);
    coordinates[edge.axis] += sense * found.along;
    offer_points(search, found.nearest.distance, coordinates, probe_foot(&found.nearest));
    offer_plane(search, found.plane);
    search->visited_edges |= edge_bit(edge);
    *at = found.nearest;
    return found.along;
}

/* Leaves in `target` the point of the face's plane that is nearest to the cone. If that is off the
 * face, the face's own nearest point is on an edge that the target lies beyond. */
static inline void visit_face(box_search *search, int axis, double side, double target[3]) {
    const cq_box *box = &search->box;
    vec outward = vec_scale(box->axes[axis], side);
    plane_approach approach =
        approach_cone(search->cone, REACH_PER_SIZE * search->size, outward,
                      vec_dot(outward, box->center) + box->half_extents[axis]);
    box_coordinates(box, approach.point, target);
    target[axis] = side * box->half_extents[axis];
    offer_bound(search, approach.gap, vec_scale(outward, -1));
    int first = (axis + 1) % 3, second = (axis + 2) % 3;
    if (fabs(target[first]) <= box->half_extents[first] &&
        fabs(target[second]) <= box->half_extents[second]) {
        offer_points(search, fabs(approach.gap), target, approach.point);
    }
}

/* How much the latest plane says could be gained by leaving a corner along an axis. */
static inline double gain_along(const box_search *search, unsigned corner, int axis) {
    return search->slopes[axis] * side_of(corner, axis) * search->box.half_extents[axis];
}

static inline box_edge steepest_edge_from(const box_search *search, unsigned corner) {
    box_edge best = {NO_AXIS, corner};
    double best_gain = 0;
    for (int axis = 0; axis < 3; axis++) {
        double gain = gain_along(search, corner, axis);
        if (gain > best_gain && !(search->visited_edges & edge_bit((box_edge){axis, corner}))) {
            best_gain = gain;
            best.axis = axis;
        }
    }
    return best;
}

/* The edge of a face that `target` lies farthest beyond, among those not visited. */
static inline box_edge edge_towards(const box_search *search, int face_axis, unsigned face_corner,
                                    const double target[3]) {
    unsigned face_bit = 1U << face_axis;
    box_edge best = {NO_AXIS, (corner_towards(target) & ~face_bit) | (face_corner & face_bit)};
    double best_excess = 0;
    for (int turn = 1; turn < 3; turn++) {
        int across = (face_axis + turn) % 3, along = 3 - face_axis - across;
        double excess = fabs(target[across]) - search->box.half_extents[across];
        if (excess > best_excess &&
            !(search->visited_edges & edge_bit((box_edge){along, best.corner}))) {
            best_excess = excess;
            best.axis = along;
        }
    }
    return best;
}

/* Goes downhill from the corner that faces the cone. Each turn visits a new edge. */
static inline void walk(box_search *search) {
    unsigned corner = corner_towards(search->slopes) ^ 7;
    probe at = visit_corner(search, corner);
    box_edge edge = steepest_edge_from(search, corner);
    while (!is_settled(search) && edge.axis != NO_AXIS) {
        double along = visit_edge(search, edge, &at);
        if (is_settled(search)) {
            return;
        }
        if (along == 0 || along == 2 * search->box.half_extents[edge.axis]) {
            edge = steepest_edge_from(search, edge.corner ^ (unsigned)(along > 0) << edge.axis);
            continue;
        }
        int first = (edge.axis + 1) % 3, second = (edge.axis + 2) % 3;
        bool first_is_downhill =
            gain_along(search, edge.corner, first) > gain_along(search, edge.corner, second);
        int face_axis = first_is_downhill ? second : first;
        double target[3];
        visit_face(search, face_axis, side_of(edge.corner, face_axis), target);
        edge = edge_towards(search, face_axis, edge.corner, target);
        if (!is_settled(search) && edge.axis != NO_AXIS) {
            at = visit_corner(search, edge.corner);
        }
    }
}

static void visit_the_rest(box_search *search) {
    for (int face = 0; face < 6 && !is_settled(search); face++) {
        double target[3];
        visit_face(search, face / 2, face % 2 ? 1 : -1, target);
    }
    for (unsigned index = 0; index < 3 * 8 && !is_settled(search); index++) {
        box_edge edge = {(int)(index / 8), index % 8};
        if (!(search->visited_edges & edge_bit(edge))) {
            probe at = visit_corner(search, edge.corner);
            visit_edge(search, edge, &at);
        }
    }
}

/* For the few gaps that the search's cheaper size cannot judge. */
static bool touches_by_farthest_corner(const box_search *search) {
    double square = 0;
    for (int i = 0; i < 3; i++) {
        double farthest =
            fabs(vec_dot(search->box.center, search->box.axes[i])) + search->box.half_extents[i];
        square += farthest * farthest;
    }
    return search->upper <= touching_gap(search->cone, sqrt(square));
}

cq_status cq_box_query(const cq_cone *cone, const cq_box *box, bool *intersects,
                       cq_separation *separation) {
    box_search search;
    search.cone = cone;
    search.box.center = local_point(cone, box->center);
    double square = vec_dot(search.box.center, search.box.center);
    for (int i = 0; i < 3; i++) {
        search.box.axes[i] = local_direction(cone, box->axes[i]);
        search.box.half_extents[i] = box->half_extents[i];
        search.slopes[i] = search.box_point[i] = 0;
        square += box->half_extents[i] * box->half_extents[i];
    }
    search.size = greater(sqrt(square), cone->near_height);
    double touch = touching_gap(cone, search.size);
    search.limits = (search_limits){touch, SOLID_PRECISION_PER_SIZE * search.size,
                                    separation ? INFINITY : 2 * touch};
    search.upper = INFINITY;
    search.lower = -INFINITY;
    search.visited_edges = 0;
    search.cone_point = search.normal = (vec){0, 0, 0};

    visit_center(&search);
    if (!is_settled(&search)) {
        walk(&search);
    }
    if (!is_settled(&search)) {
        visit_the_rest(&search);
    }
    if (!is_settled(&search)) {
        return CQ_NO_CONVERGENCE;
    }
    *intersects =
        search.upper <= touch || (search.upper <= 2 * touch && touches_by_farthest_corner(&search));
    if (separation) {
        vec nearest = box_point_at(box, search.box_point);
        *separation = *intersects
                          ? touching_at_shape_point(cone, nearest)
                          : apart_by(cone, search.upper, search.cone_point, nearest, search.normal);
    }
    return CQ_OK;
}
