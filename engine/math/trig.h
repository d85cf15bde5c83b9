/* libm's last bit varies with the processor and the library's version, and answers must not. These
 * series use only operations that IEEE 754 fixes, and are good to a rounding or two. */
#ifndef ENGINE_MATH_TRIG_H
#define ENGINE_MATH_TRIG_H

#include "math/vec.h"

static const double RIGHT_ANGLE = 1.5707963267948966;
static const double RIGHT_ANGLE_REMAINDER = 6.123233995736766e-17; /* what the double lacks */
static const double DEGREES_PER_RADIAN = 57.295779513082321;

typedef struct {
    double cosine, sine;
} heading;

/* For an angle from 0 to pi/4. */
static inline heading small_heading(double angle) {
    double square = angle * angle, sine_tail = 1, cosine = 1;
    for (int order = 18; order > 2; order -= 2) {
        sine_tail = 1 - sine_tail * square / (order * (order + 1));
        cosine = 1 - cosine * square / (order * (order - 1));
    }
    return (heading){1 - cosine * square / 2, angle - angle * square * sine_tail / 6};
}

/* For an angle from 0 to 2 pi, to some ten roundings. */
static inline heading heading_at_angle(double angle) {
    heading at = small_heading(angle / 8);
    for (int i = 0; i < 3; i++) {
        at = (heading){1 - 2 * at.sine * at.sine, 2 * at.sine * at.cosine};
    }
    return at;
}

/* For an acute angle, given with its complement. Working from the smaller of the two keeps a small
 * cosine's digits. */
static inline heading acute_heading(double angle, double complement) {
    if (angle == complement) {
        return (heading){sqrt(0.5), sqrt(0.5)};
    }
    heading small = small_heading(lesser(angle, complement));
    return angle < complement ? small : (heading){small.sine, small.cosine};
}

/* The direction of (run, rise); zero for zero. */
static inline heading heading_of(double run, double rise) {
    double length;
    vec direction = vec_unit((vec){run, rise, 0}, &length);
    return (heading){direction.x, direction.y};
}

/* The angle of (run, rise), from 0 to pi, for a rise that is not negative. */
static inline double angle_of(double run, double rise) {
    heading acute = heading_of(fabs(run), rise);
    /* Halving three times brings it within reach of a short series. */
    double tangent = acute.sine / (1 + acute.cosine), series = 0;
    for (int i = 0; i < 2; i++) {
        tangent /= 1 + sqrt(1 + tangent * tangent);
    }
    for (int order = 23; order > 0; order -= 2) {
        series = 1.0 / order - series * tangent * tangent;
    }
    return run < 0 ? 2 * RIGHT_ANGLE - 8 * tangent * series : 8 * tangent * series;
}

/* Which way a point of the cone's frame lies from the axis; along x for one on the axis. */
static inline heading azimuth_of(vec point) {
    return point.x == 0 && point.y == 0 ? (heading){1, 0} : heading_of(point.x, point.y);
}

#endif
