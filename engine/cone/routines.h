/* The point and plane routines that the edge search and the distance solvers are written against.
 * Those files are compiled twice: for plain cones, and with FOR_SENSOR_CONES for all the others. So
 * the solvers are shared, and neither kind pays for choosing. */
#ifndef ENGINE_CONE_ROUTINES_H
#define ENGINE_CONE_ROUTINES_H

#include "cone/aperture_support.h"
#include "cone/sensor_probe.h"

#ifdef FOR_SENSOR_CONES

enum { CONE_IS_PLAIN = false };

#define cq_edge_search cq_sensor_edge_search
#define cq_sphere_query cq_sensor_sphere_query
#define cq_box_query cq_sensor_box_query
#define cq_capsule_query cq_sensor_capsule_query
#define cq_convex_query cq_sensor_convex_query
#define cq_convex_solve cq_sensor_convex_solve
#define cq_plane_query cq_sensor_plane_query
#define cq_half_space_query cq_sensor_half_space_query
#define cq_refine_by_gjk cq_sensor_refine_by_gjk

#else

enum { CONE_IS_PLAIN = true };

#endif

ALWAYS_INLINE probe probe_cone(const cq_cone *cone, vec point) {
    return CONE_IS_PLAIN ? probe_at(cone, point) : cq_sensor_probe(cone, point);
}

ALWAYS_INLINE plane_approach approach_cone(const cq_cone *cone, double reach, vec normal,
                                           double offset) {
    return CONE_IS_PLAIN ? approach_plane(cone, reach, normal, offset)
                         : cq_aperture_approach(cone, reach, normal, offset);
}

#endif
