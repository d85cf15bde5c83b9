/* LANES boxes, given from the cone's origin, and the bounds that need nothing of its side. */
#ifndef ENGINE_SCENE_BOX_LANES_H
#define ENGINE_SCENE_BOX_LANES_H

#include "math/lanes.h"
#include "scene/screens.h"

/* Bounds on signed distances, with the doubt allowed for. */
typedef struct {
    lanes lower, upper; /* on the nearest point's */
    lanes farthest;     /* above every point's */
} distance_bounds;

typedef struct {
    vec_lanes center, half;
} box_lanes;

ALWAYS_INLINE box_lanes box_between(vec_lanes low, vec_lanes high) {
    return (box_lanes){{(low.x + high.x) * 0.5, (low.y + high.y) * 0.5, (low.z + high.z) * 0.5},
                       {(high.x - low.x) * 0.5, (high.y - low.y) * 0.5, (high.z - low.z) * 0.5}};
}

ALWAYS_INLINE lanes doubt_about(const screened_cone *cone, const box_lanes *box, lanes radius) {
    vec_lanes away = vec_lanes_abs(box->center), half = box->half;
    lanes size = (away.x + away.y + away.z) + (half.x + half.y + half.z) + radius;
    return size * cone->doubt_per_size + cone->least_doubt;
}

ALWAYS_INLINE lanes gap_along(lanes center, lanes half, double low, double high) {
    return lanes_greater(lanes_greater(center - high, low - center) - half, lanes_of(0));
}

/* From the cone's own box; so 0, and no bound on a depth, where the two overlap. */
ALWAYS_INLINE lanes box_gap(const screened_cone *cone, const box_lanes *box) {
    vec low = cone->box.low, high = cone->box.high;
    vec_lanes gaps = {gap_along(box->center.x, box->half.x, low.x, high.x),
                      gap_along(box->center.y, box->half.y, low.y, high.y),
                      gap_along(box->center.z, box->half.z, low.z, high.z)};
    return lanes_sqrt(lanes_dot(gaps, gaps));
}

ALWAYS_INLINE lanes least_of(lanes a, lanes b, lanes c) {
    return lanes_lesser(lanes_lesser(a, b), c);
}

ALWAYS_INLINE lanes most_of(lanes a, lanes b, lanes c) {
    return lanes_greater(lanes_greater(a, b), c);
}

ALWAYS_INLINE box_lanes box_of_triangles(const vec_lanes corners[3]) {
    vec_lanes a = corners[0], b = corners[1], c = corners[2];
    return box_between(
        (vec_lanes){least_of(a.x, b.x, c.x), least_of(a.y, b.y, c.y), least_of(a.z, b.z, c.z)},
        (vec_lanes){most_of(a.x, b.x, c.x), most_of(a.y, b.y, c.y), most_of(a.z, b.z, c.z)});
}

/* The least distance from the cone's origin. */
ALWAYS_INLINE lanes box_ranges(const box_lanes *box) {
    vec_lanes gaps = vec_lanes_sub(vec_lanes_abs(box->center), box->half);
    const lanes zero = {0};
    gaps = (vec_lanes){lanes_greater(gaps.x, zero), lanes_greater(gaps.y, zero),
                       lanes_greater(gaps.z, zero)};
    return lanes_sqrt(lanes_dot(gaps, gaps));
}

/* How far along the normal the lowest corner is below the point. */
ALWAYS_INLINE lanes fall_to_corners(vec_lanes normal, vec_lanes point, const vec_lanes corners[3]) {
    return lanes_dot(normal, point) - least_of(lanes_dot(normal, corners[0]),
                                               lanes_dot(normal, corners[1]),
                                               lanes_dot(normal, corners[2]));
}

/* Given the centre's signed distance. */
ALWAYS_INLINE distance_bounds around_ball(const screened_cone *cone, vec_lanes center, lanes radius,
                                          lanes distance) {
    lanes doubt = doubt_about(cone, &(box_lanes){.center = center}, radius);
    return (distance_bounds){distance - radius - doubt, distance - radius + doubt,
                             distance + radius + doubt};
}

#endif
