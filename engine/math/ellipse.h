/* The points of an ellipse that are locally nearest to a point: at most one on each half. */
#ifndef ENGINE_MATH_ELLIPSE_H
#define ENGINE_MATH_ELLIPSE_H

#include "math/vec.h"

/* Where an ellipse is thin, Newton's steps grow by half each time until they reach its end. */
enum { MAX_ELLIPSE_STEPS = 120 };

/* For a point (x, y) with x >= 0, and an ellipse with semi-axes 1 and `minor`: the normal (u, 1) of
 * the nearest point on its upper half, as the least root u of a concave function, which Newton's
 * method approaches from below. Negative if that half has no local minimum. */
static inline double ellipse_normal(double minor, double x, double y) {
    double focal_square = (1 - minor) * (1 + minor), u = 0;
    for (int step = 0; step < MAX_ELLIPSE_STEPS && u < 1e16; step++) {
        double per_length = 1 / sqrt(u * u + minor * minor), sine = minor * per_length;
        double shortfall = x - y * u - focal_square * u * per_length;
        double slope = y + focal_square * sine * sine * per_length;
        if (shortfall <= 1e-16 * (1 + u)) {
            break;
        }
        if (slope <= 0) {
            return y < 0 ? -1 : 1e16;
        }
        u += shortfall / slope;
        if (shortfall < 1e-8 * slope * u) {
            break; /* that step doubled the digits */
        }
    }
    return u;
}

#endif
