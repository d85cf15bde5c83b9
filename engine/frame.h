/* The cone's frame: its origin at zero and its axis along z. Queries work there, because a radial
 * direction is then exactly perpendicular to the axis however thin the cone, and because a far-off
 * origin is subtracted before anything else is rounded. */
#ifndef ENGINE_FRAME_H
#define ENGINE_FRAME_H

#include "vec.h"

static inline vec local_direction(const cq_cone *cone, vec direction) {
    return (vec){vec_dot(direction, cone->basis[0]), vec_dot(direction, cone->basis[1]),
                 vec_dot(direction, cone->basis[2])};
}

static inline vec local_point(const cq_cone *cone, vec point) {
    return local_direction(cone, vec_sub(point, cone->origin));
}

static inline vec world_direction(const cq_cone *cone, vec local) {
    vec radial = vec_along(vec_scale(cone->basis[0], local.x), local.y, cone->basis[1]);
    return vec_along(radial, local.z, cone->basis[2]);
}

static inline vec world_point(const cq_cone *cone, vec local) {
    return vec_add(cone->origin, world_direction(cone, local));
}

static inline double radius_of(vec local) {
    return sqrt(local.x * local.x + local.y * local.y);
}

/* The signed distance from the uncapped side, positive outside. */
static inline double side_gap(const cq_cone *cone, double radius, double height) {
    return radius * cone->cosine - height * cone->sine - cone->side_offset;
}

#endif
