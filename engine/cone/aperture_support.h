/* A convex rectangle or ellipse against planes, as cone/support.h is for a plain cone. */
#ifndef ENGINE_CONE_APERTURE_SUPPORT_H
#define ENGINE_CONE_APERTURE_SUPPORT_H

#include "cone/support.h"

/* The farthest point along a unit direction, within the first `reach` of the cone's height. */
vec cq_aperture_support(const cq_cone *cone, double reach, vec direction);

plane_approach cq_aperture_approach(const cq_cone *cone, double reach, vec normal, double offset);

/* How much of the cone's height matters to the plane: up to where the cone has crossed it. */
double cq_aperture_reach(const cq_cone *cone, vec normal, double offset);

/* Of any convex cone. */
static inline vec support_of_any_cone(const cq_cone *cone, double reach, vec direction) {
    return is_plain(cone) ? support_point(cone, reach, direction)
                          : cq_aperture_support(cone, reach, direction);
}

static inline double offset_of_any_cone(const cq_cone *cone, double reach, vec direction) {
    return is_plain(cone) ? support_offset(cone, reach, direction)
                          : vec_dot(direction, cq_aperture_support(cone, reach, direction));
}

#endif
