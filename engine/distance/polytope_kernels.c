/* The opening of a triangle or a small hull. Compiled once for each width, with LANES defined.
 *
 * It starts at the corner nearest the cone, and keeps a corner, an edge or a face. Each round adds
 * the corner that is lowest along the normal, and goes to the likeliest feature that has it. */
#include "cone/edge_stride.h"
#include "cone/probe_lanes.h"
#include "distance/opening.h"
#include "shapes/solid.h"

enum { MOST_VECTORS = MAX_KEPT_CORNERS / LANES, ROUNDS = 10, MOST_STRIDES = 8 };

/* A new edge is followed until its gap could fall by only this share, as it may soon be dropped. */
static const double ROUGHNESS = 0.1;

typedef struct {
    vec_lanes corners[MOST_VECTORS]; /* in the cone's frame; spare lanes repeat the last */
    size_t vectors;
    const cq_cone *cone;
    opening_limits limits;
    double reach;

    vec feature[3];
    int feature_size;
    probe at;     /* on a corner or an edge */
    double share; /* of the way along the edge */
    double distance;
    vec shape_point, cone_point; /* the second only for a face */
    support_plane plane;
} descent;

/* The first of those that tie, so that every width finds the same. */
ALWAYS_INLINE vec corner_of_least(const descent *search, const lanes *values, lanes least) {
    least = lanes_of(least_lane(least));
    uint64_t ties = 0;
    for (size_t i = 0; i < search->vectors; i++) {
        ties |= (uint64_t)lanes_bits(values[i] == least) << i * LANES;
    }
    int index = ties ? __builtin_ctzll(ties) : 0;
    const vec_lanes *group = &search->corners[index / LANES];
    return (vec){group->x[index % LANES], group->y[index % LANES], group->z[index % LANES]};
}

ALWAYS_INLINE vec lowest_corner(const descent *search, vec normal) {
    lanes heights[MOST_VECTORS], least = lanes_of(INFINITY);
    for (size_t i = 0; i < search->vectors; i++) {
        heights[i] = lanes_project(search->corners[i], normal);
        least = lanes_lesser(heights[i], least);
    }
    return corner_of_least(search, heights, least);
}

/* Returns the one that is least far outside the cone's surfaces. */
ALWAYS_INLINE vec take_corners(descent *search, cq_shape_kind kind, const vec *given,
                               size_t count) {
    const cq_cone *cone = search->cone;
    lanes gaps[MOST_VECTORS], least = lanes_of(INFINITY), square = {0};
    search->vectors = (count + LANES - 1) / LANES;
    for (size_t i = 0; i < search->vectors; i++) {
        vec group[LANES];
        for (size_t lane = 0; lane < LANES; lane++) {
            size_t index = i * LANES + lane;
            group[lane] = given[index < count ? index : count - 1];
        }
        vec_lanes corners = in_cone_frame(cone, vec_lanes_from(group, cone->origin));
        search->corners[i] = corners;
        square = lanes_greater(lanes_dot(corners, corners), square);
        gaps[i] = lanes_greater(
            lanes_sqrt(corners.x * corners.x + corners.y * corners.y) * cone->cosine -
                corners.z * cone->sine - cone->side_offset,
            lanes_greater(cone->near_height - corners.z, corners.z - cone->far_height));
        least = lanes_lesser(gaps[i], least);
    }
    double size = greater(sqrt(-least_lane(-square)), cone->near_height);
    search->limits = opening_limits_for(cone, kind, size);
    search->reach = REACH_PER_SIZE * size;
    return corner_of_least(search, gaps, least);
}

ALWAYS_INLINE void go_to_probe(descent *search, const probe *at) {
    search->at = *at;
    search->distance = at->distance;
    search->shape_point = at->point;
    search->plane = probe_plane(at);
}

/* From the latest probe, `share` of the way along the kept edge, until it could fall by no more
 * than this part of its distance. */
static void slide_along_edge(descent *search, double roughness) {
    const cq_cone *cone = search->cone;
    vec from = search->feature[0], step = vec_sub(search->feature[1], from);
    probe at = search->at;
    double share = search->share, low = -1, high = 2;
    for (int i = 0; i < MOST_STRIDES && at.distance > search->limits.touch; i++) {
        double slope = vec_dot(at.normal, step);
        if (greater(slope * share, slope * (share - 1)) <=
            search->limits.precision / 2 + (i > 0) * roughness * at.distance) {
            break;
        }
        low = slope < 0 ? share : low;
        high = slope < 0 ? high : share;
        double stride = at.region == REGION_CAP ? at.distance / fabs(slope)
                                                : stride_to_least(cone, &at, step, slope);
        double next = clamp(share - copysign(stride, slope), 0, 1);
        share = next > low && next < high ? next : (greater(low, 0) + lesser(high, 1)) / 2;
        at = probe_at(cone, vec_along(from, share, step));
    }
    search->feature[0] = share == 1 ? search->feature[1] : from;
    search->feature_size = 1 + ((share > 0) & (share < 1));
    search->share = share;
    go_to_probe(search, &at);
}

/* From the latest probe, which is a corner's. */
ALWAYS_INLINE void go_to_edge(descent *search, vec from, vec end) {
    search->feature[0] = from;
    search->feature[1] = end;
    search->share = 0;
    slide_along_edge(search, ROUGHNESS);
}

/* The face of the kept edge and a new corner, or else the edge of it that the cone is beyond. */
static void go_to_face(descent *search, vec corner) {
    vec first = vec_sub(search->feature[0], corner), second = vec_sub(search->feature[1], corner);
    vec normal = vec_cross(first, second);
    double per_area = 1 / vec_length(normal);
    normal = vec_scale(normal, per_area);
    double offset = vec_dot(normal, corner);
    plane_approach approach = approach_plane(search->cone, search->reach, normal, offset);
    vec target = vec_sub(approach.point, corner);
    double of_first = vec_dot(vec_cross(target, second), normal) * per_area;
    double of_second = vec_dot(vec_cross(first, target), normal) * per_area;
    if (per_area < 1e140 && of_first >= 0 && of_second >= 0 && of_first + of_second <= 1) {
        /* The points are measured afresh, since a sliver's normal may be far off. */
        double side = approach.gap > 0 ? -1 : 1;
        search->feature[2] = corner;
        search->feature_size = 3;
        search->cone_point = approach.point;
        search->shape_point = vec_along(vec_along(corner, of_first, first), of_second, second);
        search->distance = vec_length(vec_sub(search->shape_point, approach.point));
        search->plane =
            (support_plane){vec_scale(normal, side),
                            approach.gap == 0 ? INFINITY : side * offset - fabs(approach.gap)};
        return;
    }
    search->at = probe_at(search->cone, corner);
    go_to_edge(search, corner, search->feature[of_first < of_second]);
}

/* Of the kept face and a new corner. True if it holds the cone's point; or else keeps the edge of
 * the side that this point is farthest beyond. */
static bool tetrahedron_holds(descent *search, vec corner) {
    vec edges[3], target = vec_sub(search->cone_point, corner), rest = target;
    for (int i = 0; i < 3; i++) {
        edges[i] = vec_sub(search->feature[i], corner);
    }
    const vec sides[3] = {vec_cross(edges[1], edges[2]), vec_cross(edges[2], edges[0]),
                          vec_cross(edges[0], edges[1])};
    double per_volume = 1 / vec_dot(edges[0], sides[0]), shares[3];
    for (int i = 0; i < 3; i++) {
        shares[i] = vec_dot(target, sides[i]) * per_volume;
        rest = vec_along(rest, -shares[i], edges[i]);
    }
    int least = shares[0] < lesser(shares[1], shares[2]) ? 0 : 1 + (shares[2] < shares[1]);
    search->feature[least] = search->feature[2];
    search->feature_size = 2;
    return shares[least] >= 0 && shares[0] + shares[1] + shares[2] <= 1 &&
           vec_length(rest) <= search->limits.touch;
}

/* The fall is from the distance to its lower bound. */
ALWAYS_INLINE bool edge_holds_most_of_fall(const descent *search, double lower) {
    vec normal = search->plane.normal;
    double own = lesser(vec_dot(normal, search->feature[0]), vec_dot(normal, search->feature[1]));
    return own - search->plane.offset <= lower + (search->distance - lower) / 4;
}

opening_verdict FOR_THIS_WIDTH(cq_open_polytope)(const cq_cone *cone, const cq_shape *shape,
                                                 cq_separation *separation) {
    bool is_hull = shape->kind == CQ_HULL;
    if (is_hull && shape->hull.count > MAX_KEPT_CORNERS) {
        return OPENING_UNSETTLED;
    }
    descent search;
    search.cone = cone;
    search.feature[0] =
        take_corners(&search, shape->kind, is_hull ? shape->hull.vertices : shape->triangle,
                     is_hull ? shape->hull.count : 3);
    search.feature_size = 1;
    probe at = probe_at(cone, search.feature[0]);
    go_to_probe(&search, &at);
    const opening_limits *limits = &search.limits;
    for (int round = 0; round < ROUNDS; round++) {
        if (search.distance <= limits->touch) {
            return touches_in_frame(cone, search.shape_point, separation);
        }
        vec corner = lowest_corner(&search, search.plane.normal);
        double lower = vec_dot(search.plane.normal, corner) - search.plane.offset;
        if (!separation && lower > limits->apart) {
            return OPENING_APART;
        }
        if (search.distance - lower <= limits->precision) {
            if (!separation || lower <= limits->apart) {
                break;
            }
            *separation =
                apart_by(cone, search.distance,
                         search.feature_size == 3 ? search.cone_point : probe_foot(&search.at),
                         world_point(cone, search.shape_point), search.plane.normal);
            return OPENING_APART;
        }
        if (search.feature_size == 1) {
            go_to_edge(&search, search.feature[0], corner);
        } else if (search.feature_size == 2 && edge_holds_most_of_fall(&search, lower)) {
            slide_along_edge(&search, 0);
        } else if (search.feature_size == 3 && tetrahedron_holds(&search, corner)) {
            return touches_in_frame(cone, search.cone_point, separation);
        } else {
            go_to_face(&search, corner);
        }
    }
    return OPENING_UNSETTLED;
}
