/* As cone_bounds.h, for a sensor cone. Its signed distance changes no faster than the point moves,
 * which bounds any box. Unless it is wide it also lies behind planes, as it would with no
 * min_range. */
#ifndef ENGINE_SCENE_SENSOR_BOUNDS_H
#define ENGINE_SCENE_SENSOR_BOUNDS_H

#include "cone/probe_lanes.h"
#include "cone/sensor_probe_lanes.h"
#include "scene/box_lanes.h"

/* Points are from the cone's origin, and normals along the world's axes. One copy serves all the
 * screens, as it is long. */
static __attribute__((noinline)) void probe_offsets(const cq_cone *cone, double min_range,
                                                    const vec_lanes *offset,
                                                    sensor_probe_lanes *at) {
    *at = sensor_probe_lanes_at(cone, (cq_aperture)cone->aperture, min_range,
                                in_cone_frame(cone, *offset));
    at->normal = in_world_frame(cone, at->normal);
}

ALWAYS_INLINE lanes sensor_distances(const cq_cone *cone, vec_lanes offset) {
    sensor_probe_lanes at;
    probe_offsets(cone, cone->min_range, &offset, &at);
    return at.distance;
}

/* The cone's own box, and the shell between its ranges. */
ALWAYS_INLINE lanes gap_from_limits(const screened_cone *cone, const box_lanes *box) {
    vec_lanes far = vec_lanes_along(vec_lanes_abs(box->center), lanes_of(1), box->half);
    return lanes_greater(
        lanes_greater(box_gap(cone, box), box_ranges(box) - most_range(cone->cone)),
        cone->cone->min_range - lanes_sqrt(lanes_dot(far, far)));
}

/* An upper bound that leaves out min_range holds where the blind zone is out of reach. */
ALWAYS_INLINE lanes unless_blind(const screened_cone *cone, const box_lanes *box, lanes spread,
                                 lanes distance) {
    double min_range = cone->cone->min_range;
    lane_mask is_clear =
        box_ranges(box) - spread >= min_range + lanes_greater(distance, lanes_of(0));
    return min_range > 0 ? lanes_select(is_clear, distance, lanes_of(INFINITY)) : distance;
}

ALWAYS_INLINE distance_bounds bound_boxes(const screened_cone *cone, const box_lanes *box,
                                          lanes radius) {
    sensor_probe_lanes middle;
    probe_offsets(cone->cone, 0, &box->center, &middle);
    lanes diagonal = lanes_sqrt(lanes_dot(box->half, box->half));
    lanes depth =
        is_wide(cone->cone) ? diagonal : lanes_dot(vec_lanes_abs(middle.normal), box->half);
    lanes spread = radius + doubt_about(cone, box, radius);
    lanes farthest = unless_blind(cone, box, spread, middle.distance + (diagonal + spread));
    return (distance_bounds){lanes_greater(middle.distance - depth, gap_from_limits(cone, box)) -
                                 spread,
                             farthest, farthest};
}

ALWAYS_INLINE distance_bounds bound_balls(const screened_cone *cone, vec_lanes center,
                                          lanes radius) {
    return around_ball(cone, center, radius, sensor_distances(cone->cone, center));
}

ALWAYS_INLINE distance_bounds bound_triangles(const screened_cone *cone,
                                              const vec_lanes corners[3]) {
    box_lanes box = box_of_triangles(corners);
    if (is_wide(cone->cone)) {
        return bound_boxes(cone, &box, lanes_of(0));
    }
    sensor_probe_lanes middle;
    probe_offsets(cone->cone, 0, &box.center, &middle);
    lanes doubt = doubt_about(cone, &box, lanes_of(0));
    lanes lower =
        lanes_greater(middle.distance - fall_to_corners(middle.normal, box.center, corners),
                      gap_from_limits(cone, &box));
    lanes farthest = middle.distance + lanes_sqrt(lanes_dot(box.half, box.half)) + doubt;
    farthest = unless_blind(cone, &box, doubt, farthest);
    return (distance_bounds){lower - doubt, farthest, farthest};
}

/* The corners, and the planes that face them. */
ALWAYS_INLINE distance_bounds bound_closely(const screened_cone *cone, const vec_lanes corners[3]) {
    distance_bounds bounds = {lanes_of(0), lanes_of(INFINITY), lanes_of(INFINITY)};
    box_lanes box = box_of_triangles(corners);
    lanes doubt = doubt_about(cone, &box, lanes_of(0));
    for (int i = 0; i < 3; i++) {
        sensor_probe_lanes at;
        probe_offsets(cone->cone, 0, &corners[i], &at);
        lanes distance =
            unless_blind(cone, &(box_lanes){.center = corners[i]}, doubt, at.distance + doubt);
        bounds.upper = lanes_lesser(bounds.upper, distance);
        if (!is_wide(cone->cone)) {
            bounds.lower = lanes_greater(
                bounds.lower, at.distance - fall_to_corners(at.normal, corners[i], corners));
        }
    }
    bounds.lower -= doubt;
    return bounds;
}

#endif
