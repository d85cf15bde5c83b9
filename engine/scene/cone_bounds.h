/* The cone against LANES boxes, balls or triangles, all given from the cone's origin. A lower bound
 * comes from a plane that separates them: the one that faces the middle, which is nearly the best
 * for something small, or a side of the cone's own box, which is for a wall. */
#ifndef ENGINE_SCENE_CONE_BOUNDS_H
#define ENGINE_SCENE_CONE_BOUNDS_H

#include "cone/probe_lanes.h"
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

/* For whatever lies within `radius` of the box. */
ALWAYS_INLINE distance_bounds bound_boxes(const screened_cone *cone, const box_lanes *box,
                                          lanes radius) {
    probe_lanes middle = probe_lanes_at(cone->cone, box->center);
    lanes depth = lanes_dot(vec_lanes_abs(probe_normals(cone->cone, &middle)), box->half);
    lanes spread = radius + doubt_about(cone, box, radius);
    lanes farthest = signed_distances(cone->cone, &middle) +
                     (lanes_sqrt(lanes_dot(box->half, box->half)) + spread);
    return (distance_bounds){lanes_greater(middle.distance - depth, box_gap(cone, box)) - spread,
                             farthest, farthest};
}

ALWAYS_INLINE lanes least_of(lanes a, lanes b, lanes c) {
    return lanes_lesser(lanes_lesser(a, b), c);
}

ALWAYS_INLINE lanes most_of(lanes a, lanes b, lanes c) {
    return lanes_greater(lanes_greater(a, b), c);
}

ALWAYS_INLINE lanes point_distances(const cq_cone *cone, vec_lanes point) {
    probe_lanes at = probe_lanes_at(cone, point);
    return signed_distances(cone, &at);
}

ALWAYS_INLINE distance_bounds bound_balls(const screened_cone *cone, vec_lanes center,
                                          lanes radius) {
    lanes distance = point_distances(cone->cone, center);
    lanes doubt = doubt_about(cone, &(box_lanes){.center = center}, radius);
    return (distance_bounds){distance - radius - doubt, distance - radius + doubt,
                             distance + radius + doubt};
}

ALWAYS_INLINE box_lanes box_of_triangles(const vec_lanes corners[3]) {
    vec_lanes a = corners[0], b = corners[1], c = corners[2];
    return box_between(
        (vec_lanes){least_of(a.x, b.x, c.x), least_of(a.y, b.y, c.y), least_of(a.z, b.z, c.z)},
        (vec_lanes){most_of(a.x, b.x, c.x), most_of(a.y, b.y, c.y), most_of(a.z, b.z, c.z)});
}

/* The triangles' gap from the plane that touches the cone and faces `point`. */
ALWAYS_INLINE lanes gap_facing(const cq_cone *cone, vec_lanes point, const vec_lanes corners[3]) {
    probe_lanes at = probe_lanes_at(cone, point);
    vec_lanes normal = probe_normals(cone, &at);
    return at.distance - (lanes_dot(normal, point) - least_of(lanes_dot(normal, corners[0]),
                                                              lanes_dot(normal, corners[1]),
                                                              lanes_dot(normal, corners[2])));
}

ALWAYS_INLINE distance_bounds bound_triangles(const screened_cone *cone,
                                              const vec_lanes corners[3]) {
    box_lanes box = box_of_triangles(corners);
    lanes lower = lanes_greater(gap_facing(cone->cone, box.center, corners), box_gap(cone, &box));
    lanes to_a = point_distances(cone->cone, corners[0]);
    lanes to_b = point_distances(cone->cone, corners[1]);
    lanes to_c = point_distances(cone->cone, corners[2]);
    lanes doubt = doubt_about(cone, &box, lanes_of(0));
    return (distance_bounds){lower - doubt, least_of(to_a, to_b, to_c) + doubt,
                             most_of(to_a, to_b, to_c) + doubt};
}

#endif
