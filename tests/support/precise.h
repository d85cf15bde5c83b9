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
    wide range; /* if not 0, `high` is the dome's rim */

    /* A sensor cone has these in place of the radii and slope, and with a range, `high` is that. */
    bool is_sensor, is_rectangle, is_wide;
    wide_vec across[2];
    wide tangents[2], min_range;
    wide sine, cosine; /* of a wide cone's half-angle */
} precise_cone;

static inline wide_vec widen(vec v) {
    return (wide_vec){v.x, v.y, v.z};
}

static inline vec narrowed(wide_vec v) {
    return (vec){(double)v.x, (double)v.y, (double)v.z};
}

static inline wide_vec wide_along(wide_vec start, wide t, wide_vec step) {
    return (wide_vec){start.x + t * step.x, start.y + t * step.y, start.z + t * step.z};
}

static inline wide wide_dot(wide_vec a, wide_vec b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline wide_vec wide_cross(wide_vec a, wide_vec b) {
    return (wide_vec){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

static inline wide_vec wide_scale(wide_vec v, wide factor) {
    return (wide_vec){v.x * factor, v.y * factor, v.z * factor};
}

/* As fminl and fmaxl, which are calls. */
static inline wide wide_min(wide a, wide b) {
    return a < b || isnan(b) ? a : b;
}

static inline wide wide_max(wide a, wide b) {
    return a > b || isnan(b) ? a : b;
}

static inline wide wide_clamp(wide value, wide low, wide high) {
    return value < low ? low : (value > high ? high : value);
}

static inline wide wide_length(wide_vec v) {
    return sqrtl(wide_dot(v, v));
}

static inline wide_vec wide_unit(wide_vec v) {
    return wide_scale(v, 1 / wide_length(v));
}

static inline wide wide_distance(wide_vec a, wide_vec b) {
    return wide_length(wide_along(a, -1, b));
}

static inline wide_vec square_to(wide_vec axis) {
    return wide_unit(
        wide_cross(axis, fabsl(axis.x) < 0.7L ? (wide_vec){1, 0, 0} : (wide_vec){0, 1, 0}));
}

static inline wide_vec relative_to(const precise_cone *cone, vec point) {
    return wide_along(widen(point), -1, cone->origin);
}

/* From 0 to pi. */
wide tangent_of(double angle);

precise_cone precise_cone_from(const cone_spec *spec);

/* With its origin given relative to the first cone's. */
precise_cone second_cone(const precise_cone *cone, const cq_shape *shape);

/* The contract's tol for L = size. */
wide contract_tolerance(const precise_cone *cone, wide size);

/* Negative inside. */
wide cone_signed_distance(const precise_cone *cone, wide_vec point);

/* The largest direction . x over the part of the cone whose height and radius are within reach. */
wide cone_support(const precise_cone *cone, wide_vec direction, wide reach);

/* A bounded shape is the hull of its corners, grown by a radius; but a second cone or an ellipsoid
 * has none. */
size_t corner_count(const cq_shape *shape);
wide_vec corner_of(const precise_cone *cone, const cq_shape *shape, size_t index);
double radius_of_shape(const cq_shape *shape);

/* For a bounded shape or a plane. The first is the second's test, and much faster for a hull. */
bool is_near_shape(const precise_cone *cone, const cq_shape *shape, wide_vec point, wide within);
wide shape_outside_by(const precise_cone *cone, const cq_shape *shape, wide_vec point);
wide shape_lowest_along(const precise_cone *cone, const cq_shape *shape, wide_vec direction);
wide shape_farthest(const precise_cone *cone, const cq_shape *shape);

/* A random one of a bounded shape's extreme points. */
wide_vec shape_corner(const precise_cone *cone, const cq_shape *shape, rng *random);

/* The greatest signed distance from the cone of any point of a bounded shape, where that is near 0.
 * For a second cone or an ellipsoid that is beyond a rim, it is at least half of that. */
wide shape_protrusion(const precise_cone *cone, const cq_shape *shape);

#endif
