/* A plane's distance is that of the cone's farthest point towards it. */
#include "distance/solvers.h"
#include "math/tolerance.h"

/* How much of the cone's height matters: up to where a side that leans in has crossed the plane. */
static double reach_towards(const cq_cone *cone, vec normal, double offset) {
    double bottom_gap = normal.z * cone->near_height - offset, tilt = radius_of(normal);
    double side = bottom_gap > 0 ? 1 : -1;
    double closing = tilt * cone->sine - side * normal.z * cone->cosine;
    if (greater(closing, -side * normal.z) <= PARALLEL_ANGLE) {
        return is_infinite(cone) ? 0 : INFINITY;
    }
    if (cone->sine <= 0 || closing <= 0) {
        return INFINITY;
    }
    double rim_gap = greater(side * bottom_gap - tilt * cone->near_radius, 0);
    return 2 * cone->cosine * rim_gap / closing + PARALLEL_ANGLE * cone->near_height;
}

cq_separation cq_plane_query(const cq_cone *cone, const cq_plane *plane) {
    vec point = local_point(cone, plane->point), normal = local_direction(cone, plane->normal);
    double offset = vec_dot(normal, point);
    double reach = (CONE_IS_PLAIN ? reach_towards : cq_aperture_reach)(cone, normal, offset);
    plane_approach approach = approach_cone(cone, reach, normal, offset);
    double size = greater(vec_length(point), vec_length(approach.point));
    if (fabs(approach.gap) <= touching_gap(cone, size)) {
        return touching_at(world_point(cone, approach.point));
    }
    return apart_by(cone, fabs(approach.gap), approach.point,
                    world_point(cone, vec_along(approach.point, -approach.gap, normal)),
                    vec_scale(normal, approach.gap > 0 ? -1 : 1));
}

cq_separation cq_half_space_query(const cq_cone *cone, const cq_plane *boundary) {
    cq_separation found = cq_plane_query(cone, boundary);
    return vec_dot(found.normal, boundary->normal) > 0 ? touching_at(found.cone_point) : found;
}
