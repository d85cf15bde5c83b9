/* The cone against LANES boxes, balls or triangles, all given from the cone's origin. A lower bound
 * comes from a plane that separates them: the one that faces the middle, which is nearly the best
 * for something small, or a side of the cone's own box, which is for a wall. */
#ifndef ENGINE_SCENE_CONE_BOUNDS_H
#define ENGINE_SCENE_CONE_BOUNDS_H

#include "cone/probe_lanes.h"
#include "scene/box_lanes.h"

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

ALWAYS_INLINE distance_bounds bound_balls(const screened_cone *cone, vec_lanes center,
                                          lanes radius) {
    return around_ball(cone, center, radius, point_distances(cone->cone, center));
}

/* The triangles' gap from the plane that touches the cone and faces `point`. */
ALWAYS_INLINE lanes gap_facing(const cq_cone *cone, vec_lanes point, const vec_lanes corners[3]) {
    probe_lanes at = probe_lanes_at(cone, point);
    return at.distance - fall_to_corners(probe_normals(cone, &at), point, corners);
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
