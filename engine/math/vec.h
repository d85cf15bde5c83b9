/* Scalar and vector arithmetic. */
#ifndef ENGINE_MATH_VEC_H
#define ENGINE_MATH_VEC_H

#include "conequery.h"

#include <math.h>

/* Infinities stand for open ends, NaN for misses, and the order of sums keeps the digits. */
#if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__) || defined(__RECIPROCAL_MATH__) ||     \
    defined(__NO_SIGNED_ZEROS__) || __FINITE_MATH_ONLY__
#error "conequery gives wrong answers under -ffast-math, -Ofast or their parts; build it without"
#endif

#ifdef __has_feature
#if __has_feature(address_sanitizer) || __has_feature(thread_sanitizer)
#define SANITIZED_BY_CLANG
#endif
#endif

/* Instrumenting every inlined copy, or leaving each unoptimised, would double the time to compile
 * the vector code. */
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__) ||                               \
    defined(SANITIZED_BY_CLANG) || !defined(__OPTIMIZE__)
#define ALWAYS_INLINE static inline
#else
#define ALWAYS_INLINE static inline __attribute__((always_inline))
#endif

typedef cq_vec3 vec;

/* One instruction each, where fmin and fmax are library calls. */
static inline double lesser(double a, double b) {
    return a < b ? a : b;
}

static inline double greater(double a, double b) {
    return a > b ? a : b;
}

static inline double clamp(double value, double low, double high) {
    return lesser(greater(value, low), high);
}

/* Of a circle, at this distance from its centre; 0 outside it. */
static inline double half_chord(double radius, double miss) {
    return radius > miss ? sqrt(radius - miss) * sqrt(radius + miss) : 0;
}

/* False for NaN too. */
static inline bool in_range(double value) {
    return fabs(value) <= CQ_MAX_MAGNITUDE;
}

static inline bool vec_in_range(vec v) {
    return in_range(v.x) && in_range(v.y) && in_range(v.z);
}

static inline bool vec_is_zero(vec v) {
    return v.x == 0 && v.y == 0 && v.z == 0;
}

static inline vec vec_add(vec a, vec b) {
    return (vec){a.x + b.x, a.y + b.y, a.z + b.z};
}

static inline vec vec_sub(vec a, vec b) {
    return (vec){a.x - b.x, a.y - b.y, a.z - b.z};
}

static inline vec vec_scale(vec v, double factor) {
    return (vec){v.x * factor, v.y * factor, v.z * factor};
}

static inline vec vec_divide(vec v, double divisor) {
    return (vec){v.x / divisor, v.y / divisor, v.z / divisor};
}

static inline vec vec_along(vec start, double t, vec direction) {
    return vec_add(start, vec_scale(direction, t));
}

static inline double vec_dot(vec a, vec b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline vec in_basis(const vec basis[3], vec v) {
    return (vec){vec_dot(v, basis[0]), vec_dot(v, basis[1]), vec_dot(v, basis[2])};
}

static inline vec from_basis(const vec basis[3], vec v) {
    return vec_along(vec_along(vec_scale(basis[0], v.x), v.y, basis[1]), v.z, basis[2]);
}

static inline vec vec_cross(vec a, vec b) {
    return (vec){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

static inline vec vec_negate(vec v) {
    return (vec){-v.x, -v.y, -v.z};
}

static inline vec vec_abs(vec v) {
    return (vec){fabs(v.x), fabs(v.y), fabs(v.z)};
}

static inline double largest_coordinate(vec v) {
    return greater(greater(fabs(v.x), fabs(v.y)), fabs(v.z));
}

static inline double vec_length(vec v) {
    return sqrt(vec_dot(v, v));
}

/* The unit vector along v, or zero for zero, and v's length. Right even where v's square would
 * underflow. */
static inline vec vec_unit(vec v, double *length) {
    *length = vec_length(v);
    if (*length > 1e-140) {
        return vec_divide(v, *length);
    }
    if (vec_is_zero(v)) {
        return v;
    }
    const double magnify = 0x1p600;
    v = vec_scale(v, magnify);
    double magnified_length = vec_length(v);
    *length = magnified_length / magnify;
    return vec_divide(v, magnified_length);
}

static inline vec unit(vec v) {
    double length;
    return vec_unit(v, &length);
}

#endif
