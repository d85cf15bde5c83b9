/* Cones and shapes in long double, by brute force: enough to check an answer, not to find one.
 * Nothing here is shared with the engine. Points are relative to the cone's origin. */
#ifndef TESTS_PRECISE_H
#define TESTS_PRECISE_H

#include "scenes.h"

typedef long double wide;

typedef struct {
    wide x, y, z;
} wide_vec;

typedef struct {
    wide_vec origin, axis;
    wide low, high; /* heights; `high` may be infinite */
    wide low_radius, high_radius, slope;
} precise_cone;

static inline wide_vec widen(vec v) {
    return (wide_vec){v.x, v.y, v.z};
}

static inline wide_vec wide_along(wide_vec start, wide t, wide_vec step) {
    return (wide_vec){start.x + t * step.x, start.y + t * step.y, start.z + t * step.z};
}

static inline wide wide_dot(wide_vec a, wide_vec b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline wide wide_length(wide_vec v) {
    return sqrtl(wide_dot(v, v));
}

static inline wide wide_distance(wide_vec a, wide_vec b) {
    return wide_length(wide_along(a, -1, b));
}

static inline wide_vec relative_to(const precise_cone *cone, vec point) {
    return wide_along(widen(point), -1, cone->origin);
}

precise_cone precise_cone_from(const cone_spec *spec);

/* The contract's tol for L = size. */
wide contract_tolerance(const precise_cone *cone, wide size);

/* Negative inside. */
wide cone_signed_distance(const precise_cone *cone, wide_vec point);

/* The largest direction . x over the part of the cone whose height and radius are within reach. */
wide cone_support(const precise_cone *cone, wide_vec direction, wide reach);

/* For a point, sphere, box or segment. */
wide shape_outside_by(const precise_cone *cone, const cq_shape *shape, wide_vec point);
wide shape_lowest_along(const precise_cone *cone, const cq_shape *shape, wide_vec direction);
wide shape_farthest(const precise_cone *cone, const cq_shape *shape);

#endif
