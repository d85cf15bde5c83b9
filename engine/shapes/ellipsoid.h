/* An ellipsoid against a direction or a point. Nothing here divides by a radius, so a disc, a
 * needle or a speck is as good as any other. */
#ifndef ENGINE_SHAPES_ELLIPSOID_H
#define ENGINE_SHAPES_ELLIPSOID_H

#include "math/vec.h"

static inline vec times_radii(const cq_ellipsoid *body, vec parts) {
    return (vec){parts.x * body->radii[0], parts.y * body->radii[1], parts.z * body->radii[2]};
}

static inline double longest_radius(const cq_ellipsoid *body) {
    return greater(greater(body->radii[0], body->radii[1]), body->radii[2]);
}

/* The ellipsoid is the image of the unit ball, and this is the image of one of its points. */
static inline vec ellipsoid_point(const cq_ellipsoid *body, vec in_ball) {
    return vec_add(body->center, from_basis(body->axes, times_radii(body, in_ball)));
}

/* How a direction's dot product changes across that ball. Its length is how far the ellipsoid
 * extends that way from its centre. */
static inline vec slope_in_ball(const cq_ellipsoid *body, vec direction) {
    return times_radii(body, in_basis(body->axes, direction));
}

static inline vec ellipsoid_support(const cq_ellipsoid *body, vec direction) {
    return ellipsoid_point(body, unit(slope_in_ball(body, direction)));
}

/* The distance from the world's origin to the farthest point. */
double cq_ellipsoid_farthest(const cq_ellipsoid *body);

#endif
