/* A closer look at LANES triangles, for those that are large beside the cone. The points likeliest
 * to be in the cone are guessed: one on each edge, and one inside. A guess may be poor, but it is
 * always a point of its triangle, so the bounds hold whatever rounding does to it. */
#ifndef ENGINE_SCENE_TRIANGLE_BOUNDS_H
#define ENGINE_SCENE_TRIANGLE_BOUNDS_H

#include "scene/cone_bounds.h"

/* Guesses keep this share of the height from each cap, since only a point inside is sure. */
#define CAP_INSET 1e-4

typedef struct {
    lanes low, high;
} height_lanes;

/* How far along an edge, given in the cone's frame, its part between the heights goes deepest
 * behind the side. */
ALWAYS_INLINE lanes deepest_share(const cq_cone *cone, vec_lanes start, vec_lanes end,
                                  height_lanes heights) {
    vec_lanes step = vec_lanes_sub(end, start);
    lanes share = stride_to_side(lanes_of(cone->sine), lanes_of(cone->cosine), start, step);
    lanes per_height = 1 / step.z;
    lanes at_low = (heights.low - start.z) * per_height;
    lanes at_high = (heights.high - start.z) * per_height;
    return within_unit(
        lanes_clamp(share, lanes_lesser(at_low, at_high), lanes_greater(at_low, at_high)));
}

/* Where the plane meets the axis between the heights; or else its point nearest the axis, at
 * whichever of the two heights it cuts deeper. `radial` is the normal's length across the axis. */
ALWAYS_INLINE vec_lanes deepest_in_plane(const cq_cone *cone, vec_lanes normal, lanes radial,
                                         lanes offset, height_lanes heights) {
    lanes at_low = offset - normal.z * heights.low, at_high = offset - normal.z * heights.high;
    lanes widening = (heights.high - heights.low) * radial * cone->sine;
    lane_mask is_high = (lanes_abs(at_high) - lanes_abs(at_low)) * cone->cosine < widening;
    lane_mask meets_axis = at_low * at_high <= 0;
    lanes out = lanes_select(meets_axis, lanes_of(0),
                             lanes_select(is_high, at_high, at_low) / (radial * radial));
    return (vec_lanes){normal.x * out, normal.y * out,
                       lanes_select(meets_axis, offset / normal.z,
                                    lanes_select(is_high, heights.high, heights.low))};
}

/* How far a finite cone goes along a unit direction in its frame. A dome counts as a cylinder. */
ALWAYS_INLINE lanes extents_along(const cq_cone *cone, lanes radial, lanes axial) {
    double top = top_height(cone), rounding = FAR_END_ROUNDING * (top + cone->far_radius);
    return lanes_greater(radial * cone->near_radius + axial * cone->near_height,
                         radial * cone->far_radius + rounding +
                             lanes_greater(axial * cone->far_height, axial * top));
}

typedef struct {
    vec_lanes point;
    lanes distance;
} guess_lanes;

ALWAYS_INLINE void keep_deeper(const cq_cone *cone, guess_lanes *best, vec_lanes point) {
    lanes distance = point_distances(cone, point);
    lane_mask deeper = distance < best->distance;
    *best = (guess_lanes){{lanes_select(deeper, point.x, best->point.x),
                           lanes_select(deeper, point.y, best->point.y),
                           lanes_select(deeper, point.z, best->point.z)},
                          lanes_lesser(distance, best->distance)};
}

/* The corners are from the cone's origin. */
ALWAYS_INLINE distance_bounds bound_closely(const screened_cone *screened,
                                            const vec_lanes corners[3]) {
    const cq_cone *cone = screened->cone;
    vec_lanes a = in_cone_frame(cone, corners[0]), b = in_cone_frame(cone, corners[1]);
    vec_lanes c = in_cone_frame(cone, corners[2]);
    lanes top = lanes_lesser(most_of(a.z, b.z, c.z), lanes_of(cone->far_height));
    lanes inset = lanes_abs(top - cone->near_height) * CAP_INSET;
    height_lanes heights = {cone->near_height + inset, top - inset};

    vec_lanes ab = vec_lanes_sub(b, a), ac = vec_lanes_sub(c, a), normal = lanes_cross(ab, ac);
    lanes per_area = 1 / lanes_greater(lanes_sqrt(lanes_dot(normal, normal)), lanes_of(1e-140));
    normal = (vec_lanes){normal.x * per_area, normal.y * per_area, normal.z * per_area};
    lanes radial = lanes_sqrt(normal.x * normal.x + normal.y * normal.y);
    lanes to_a = lanes_dot(normal, a), to_b = lanes_dot(normal, b), to_c = lanes_dot(normal, c);
    vec_lanes inner = vec_lanes_sub(deepest_in_plane(cone, normal, radial, to_a, heights), a);
    lanes of_b = within_unit(lanes_dot(lanes_cross(inner, ac), normal) * per_area);
    lanes of_c =
        lanes_lesser(within_unit(lanes_dot(lanes_cross(ab, inner), normal) * per_area), 1 - of_b);

    guess_lanes best = {corners[0], lanes_of(INFINITY)};
    keep_deeper(cone, &best,
                vec_lanes_along(vec_lanes_between(corners[0], corners[1], of_b), of_c,
                                vec_lanes_sub(corners[2], corners[0])));
    const vec_lanes local[] = {a, b, c, a};
    for (int i = 0; i < 3; i++) {
        lanes share = deepest_share(cone, local[i], local[i + 1], heights);
        keep_deeper(cone, &best, vec_lanes_between(corners[i], corners[(i + 1) % 3], share));
    }

    lanes lower = gap_facing(cone, best.point, corners);
    if (!is_infinite(cone)) {
        lower = most_of(lower, least_of(to_a, to_b, to_c) - extents_along(cone, radial, normal.z),
                        -most_of(to_a, to_b, to_c) - extents_along(cone, radial, -normal.z));
    }
    box_lanes box = box_of_triangles(corners);
    lanes doubt = doubt_about(screened, &box, lanes_of(0));
    return (distance_bounds){lower - doubt, best.distance + doubt, lanes_of(INFINITY)};
}

#endif
