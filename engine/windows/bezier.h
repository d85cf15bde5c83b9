/* Cubic Bezier curves, and proofs that something holds all along one. A polynomial is not negative
 * from 0 to 1 if none of its Bernstein coefficients is. A curve that keeps its distance from a
 * quadric gives a constant, so it is proved at once. */
#ifndef ENGINE_WINDOWS_BEZIER_H
#define ENGINE_WINDOWS_BEZIER_H

#include "shapes/bounding_box.h"

enum { CONTROLS = 4, PRODUCT_TERMS = 7 };

/* The true curve is that of these control points, each inner one moved by at most `doubt`. */
typedef struct {
    vec points[CONTROLS];
    double doubt;
} arc;

typedef struct {
    vec at, rate;
} moving_point;

/* The error of a Hermite cubic is at most this share of the greatest fourth derivative, if it is
 * laid on the two inner control points: s^2 (1 - s)^2 / 24 against their weights' 3 s (1 - s). */
static const double DOUBT_PER_FOURTH_DERIVATIVE = 1.0 / 288;

static inline arc arc_between(moving_point from, moving_point to, double width) {
    return (arc){{from.at, vec_along(from.at, width / 3, from.rate),
                  vec_along(to.at, -width / 3, to.rate), to.at},
                 0};
}

static inline double doubt_at(const arc *curve, int control) {
    return control == 0 || control == CONTROLS - 1 ? 0 : curve->doubt;
}

/* Bounds on the lengths of the curve and of its first three derivatives. */
static inline void bound_derivatives(const arc *curve, double bounds[CONTROLS]) {
    static const double FACTORS[CONTROLS] = {1, 3, 6, 6};
    arc steps = *curve;
    for (int order = 0; order < CONTROLS; order++) {
        double square = 0;
        for (int i = 0; i < CONTROLS - order; i++) {
            square = greater(square, vec_dot(steps.points[i], steps.points[i]));
        }
        for (int i = 1; i < CONTROLS - order; i++) {
            steps.points[i - 1] = vec_sub(steps.points[i], steps.points[i - 1]);
        }
        bounds[order] = FACTORS[order] * sqrt(square);
    }
}

/* At most the least length of the curve plus `base`; for a short one, over half of it. */
static inline double least_length(const arc *curve, vec base) {
    aligned_box box = box_moved(box_around(curve->points, CONTROLS), base);
    vec low = box.low, high = box.high;
    return greater(greater(greater(low.x, -high.x), greater(low.y, -high.y)),
                   greater(greater(low.z, -high.z), 0));
}

/* Whether normal . x <= limit all along, for a unit normal. */
static inline bool stays_below(const arc *curve, vec normal, double limit) {
    bool is_below = true;
    for (int i = 0; i < CONTROLS; i++) {
        is_below &= vec_dot(normal, curve->points[i]) + doubt_at(curve, i) <= limit;
    }
    return is_below;
}

/* With each coefficient times its binomial, a product of polynomials is a plain convolution. */
static const double CUBIC_BINOMIALS[CONTROLS] = {1, 3, 3, 1};

/* The terms of a . b, in that form. */
static inline void dot_terms(const vec a[CONTROLS], const vec b[CONTROLS],
                             double terms[PRODUCT_TERMS]) {
    for (int k = 0; k < PRODUCT_TERMS; k++) {
        terms[k] = 0;
    }
    for (int i = 0; i < CONTROLS; i++) {
        for (int j = 0; j < CONTROLS; j++) {
            terms[i + j] += CUBIC_BINOMIALS[i] * CUBIC_BINOMIALS[j] * vec_dot(a[i], b[j]);
        }
    }
}

/* Which side of a surface a curve is to keep to. It is also the sign of an allowance. */
typedef int surface_side;
static const surface_side BEYOND = -1, WITHIN = 1;

/* Whether the curve's length is at most, or at least, the cubic with these coefficients. */
static inline bool keeps_to_radii(const arc *curve, const double radii[CONTROLS],
                                  surface_side side) {
    vec limits[CONTROLS];
    bool has_radius = false;
    for (int i = 0; i < CONTROLS; i++) {
        double radius = radii[i] - side * doubt_at(curve, i);
        if (radius < 0 && side == WITHIN) {
            return false;
        }
        has_radius |= radius > 0;
        limits[i] = (vec){greater(radius, 0), 0, 0};
    }
    double own[PRODUCT_TERMS], allowed[PRODUCT_TERMS];
    dot_terms(curve->points, curve->points, own);
    dot_terms(limits, limits, allowed);
    bool keeps = true;
    for (int k = 0; k < PRODUCT_TERMS; k++) {
        keeps &= side * (allowed[k] - own[k]) >= 0;
    }
    return keeps || (side == BEYOND && !has_radius);
}

static inline bool keeps_to_ball(const arc *curve, double radius, surface_side side) {
    return keeps_to_radii(curve, (double[]){radius, radius, radius, radius}, side);
}

#endif
