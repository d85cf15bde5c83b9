/* The cone's frame: its origin at zero and its axis along z. Queries work there, because a radial
 * direction is then exactly perpendicular to the axis however thin the cone, and because a far-off
 * origin is subtracted before anything else is rounded. */
#ifndef ENGINE_CONE_FRAME_H
#define ENGINE_CONE_FRAME_H

#include "math/trig.h"

static inline vec local_direction(const cq_cone *cone, vec direction) {
    return (vec){vec_dot(direction, cone->basis[0]), vec_dot(direction, cone->basis[1]),
                 vec_dot(direction, cone->basis[2])};
}

static inline vec local_point(const cq_cone *cone, vec point) {
    return vec_add(local_direction(cone, vec_sub(point, cone->origin)), cone->shift);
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

static inline bool is_infinite(const cq_cone *cone) {
    return isinf(cone->far_height);
}

static inline bool is_flat(const cq_cone *cone) {
    return fabs(cone->sine) > cone->cosine;
}

static inline double top_height(const cq_cone *cone) {
    return cone->range > 0 ? cone->range : cone->far_height;
}

/* Whether a point or direction lies, as seen from the vertex, within the dome's rim. */
static inline bool faces_dome(const cq_cone *cone, double radius, double height) {
    return cone->range > 0 && radius * cone->far_height <= height * cone->far_radius;
}

static inline vec side_normal(const cq_cone *cone, heading azimuth) {
    return (vec){azimuth.cosine * cone->cosine, azimuth.sine * cone->cosine, -cone->sine};
}

/* The signed distance from the uncapped side, positive outside. */
static inline double side_gap(const cq_cone *cone, double radius, double height) {
    return radius * cone->cosine - height * cone->sine - cone->side_offset;
}

/* The signed distance from the far cap's plane, or from the range's sphere. */
static inline double top_gap(const cq_cone *cone, vec point) {
    return cone->range > 0 ? vec_length(point) - cone->range : point.z - cone->far_height;
}

/* The signed distance of a point inside; outside, only a lower bound on it. */
static inline double surface_gap(const cq_cone *cone, vec point) {
    return greater(side_gap(cone, radius_of(point), point.z),
                   greater(cone->near_height - point.z, top_gap(cone, point)));
}

#endif
