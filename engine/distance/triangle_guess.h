/* The points of LANES triangles that are likeliest to be in a plain cone: one on each edge, and one
 * inside. A guess may be poor, but it is always a point of its triangle, whatever rounding does. */
#ifndef ENGINE_DISTANCE_TRIANGLE_GUESS_H
#define ENGINE_DISTANCE_TRIANGLE_GUESS_H

#include "cone/probe_lanes.h"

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

typedef struct {
    vec_lanes point;
    lanes distance;
} guess_lanes;

ALWAYS_INLINE void keep_deeper(const cq_cone *cone, guess_lanes *best, vec_lanes point) {
    lanes distance = point_distances(cone, point);
    lane_mask deeper = distance < best->distance;
    *best = (guess_lanes){vec_lanes_select(deeper, point, best->point),
                          lanes_lesser(distance, best->distance)};
}

typedef struct {
    guess_lanes best;
    lanes radial, axial, offsets[3]; /* the triangle's normal, and its corners along that */
} triangle_guess;

/* The corners are from the cone's origin. The guesses keep a share of the height from each cap,
 * less `outset`. */
ALWAYS_INLINE triangle_guess guess_deepest(const cq_cone *cone, const vec_lanes corners[3],
                                           double inset_share, lanes outset) {
    vec_lanes a = in_cone_frame(cone, corners[0]), b = in_cone_frame(cone, corners[1]);
    vec_lanes c = in_cone_frame(cone, corners[2]);
    lanes top =
        lanes_lesser(lanes_greater(lanes_greater(a.z, b.z), c.z), lanes_of(cone->far_height));
    lanes inset = lanes_abs(top - cone->near_height) * inset_share - outset;
    height_lanes heights = {cone->near_height + inset, top - inset};

    vec_lanes ab = vec_lanes_sub(b, a), ac = vec_lanes_sub(c, a), normal = lanes_cross(ab, ac);
    lanes per_area = 1 / lanes_greater(lanes_sqrt(lanes_dot(normal, normal)), lanes_of(1e-140));
    normal = (vec_lanes){normal.x * per_area, normal.y * per_area, normal.z * per_area};
    lanes radial = lanes_sqrt(normal.x * normal.x + normal.y * normal.y);
    lanes to_a = lanes_dot(normal, a);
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

    return (triangle_guess){
        best, radial, normal.z, {to_a, lanes_dot(normal, b), lanes_dot(normal, c)}};
}

#endif
