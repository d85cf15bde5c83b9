/* Squaring the equation slope = 0 gives a polynomial of degree 8 on any arc. Where the signs of its
 * Bernstein coefficients allow at most one root, the true slope at the arc's ends tells all. Other
 * arcs are halved. No minimum can hide between samples.
 *
 * The half circle is (-2t, 1 - t^2) / (1 + t^2) for t from -1 to 1, so every sinusoid is a
 * quadratic in t over that one denominator. */
#include "math/circle_minima.h"

/* A double root needs halving to the full depth, and a wave has at most four. */
enum { MAX_DEPTH = 26, MAX_SPLITS = 8 * MAX_DEPTH, MAX_ROOT_STEPS = 200 };

/* Waves are scaled to 1, and this is far above what rounding can add to a value or its square. */
static const double ROUNDING = 1e-14;

/* A heading, times `scale`. */
typedef struct {
    double cosine, sine, scale;
} circle_point;

typedef struct {
    double start, end;
    int depth;
} arc;

/* With two different parameters, the middle Bernstein coefficient of the arc between them. */
static inline circle_point point_at(double first, double second) {
    return (circle_point){-(first + second), 1 - first * second, 1 + first * second};
}

static inline heading heading_at(double t) {
    circle_point at = point_at(t, t);
    return (heading){at.cosine / at.scale, at.sine / at.scale};
}

static inline double parameter_of(double cosine) {
    return fabs(cosine) < 1 ? -cosine / (1 + sqrt(1 - cosine * cosine)) : -copysign(1, cosine);
}

/* The linear and the affine part, and their derivatives by the angle. */
typedef struct {
    double linear, linear_rate, x, y, x_rate, y_rate;
} parts;

static inline parts parts_at(const wave *curve, circle_point at) {
    return (parts){curve->linear[0] * at.cosine + curve->linear[1] * at.sine,
                   curve->linear[1] * at.cosine - curve->linear[0] * at.sine,
                   curve->center[0] * at.scale + curve->axes[0] * at.cosine,
                   curve->center[1] * at.scale + curve->axes[1] * at.sine,
                   -curve->axes[0] * at.sine,
                   curve->axes[1] * at.cosine};
}

static inline double length_of(const parts *at) {
    return greater(sqrt(at->x * at->x + at->y * at->y), 1e-300);
}

static inline bool is_below(const wave *curve, double t, double ceiling) {
    circle_point point = point_at(t, t);
    parts at = parts_at(curve, point);
    return at.linear + curve->weight * length_of(&at) < ceiling * point.scale;
}

/* Quadratics have Bernstein coefficients, and their product has them times 1, 4, 6, 4, 1. */
static inline void add_product(double sum[5], const double a[3], const double b[3]) {
    sum[0] += a[0] * b[0];
    sum[1] += 2 * (a[0] * b[1] + a[1] * b[0]);
    sum[2] += a[0] * b[2] + a[2] * b[0] + 4 * a[1] * b[1];
    sum[3] += 2 * (a[1] * b[2] + a[2] * b[1]);
    sum[4] += a[2] * b[2];
}

static inline double least_of(const double *values, int count, double sign) {
    double least = sign * values[0];
    for (int i = 1; i < count; i++) {
        least = lesser(least, sign * values[i]);
    }
    return least;
}

/* The parts on an arc, as polynomials. */
typedef struct {
    double headroom[3]; /* the ceiling less the linear part */
    double linear_rate[3], x[3], y[3], x_rate[3], y_rate[3], length_square[5];
} arc_parts;

static inline arc_parts parts_on(const wave *curve, arc span, double ceiling) {
    const circle_point controls[3] = {point_at(span.start, span.start),
                                      point_at(span.start, span.end), point_at(span.end, span.end)};
    arc_parts on = {0};
    for (int i = 0; i < 3; i++) {
        parts at = parts_at(curve, controls[i]);
        on.headroom[i] = ceiling * controls[i].scale - at.linear;
        on.linear_rate[i] = at.linear_rate;
        on.x[i] = at.x;
        on.y[i] = at.y;
        on.x_rate[i] = curve->weight * at.x_rate;
        on.y_rate[i] = curve->weight * at.y_rate;
    }
    add_product(on.length_square, on.x, on.x);
    add_product(on.length_square, on.y, on.y);
    return on;
}

static inline bool stays_above_ceiling(const wave *curve, const arc_parts *on) {
    double excess[5] = {0};
    add_product(excess, on->headroom, on->headroom);
    for (int i = 0; i < 5; i++) {
        excess[i] -= curve->weight * curve->weight * on->length_square[i];
    }
    double no_headroom = least_of(on->headroom, 3, -1);
    return (curve->weight > 0 ? greater(no_headroom, least_of(excess, 5, -1))
                              : lesser(no_headroom, least_of(excess, 5, 1))) > ROUNDING;
}

/* The most roots that the slope can have on the arc. */
static inline int most_roots(const arc_parts *on) {
    double rate_square[5] = {0}, product[5] = {0}, coefficients[9] = {0};
    add_product(product, on->x, on->x_rate);
    add_product(product, on->y, on->y_rate);
    /* Squaring adds roots where the slope's two terms are equal instead of opposite. */
    if (greater(lesser(least_of(on->linear_rate, 3, 1), least_of(product, 5, 1)),
                lesser(least_of(on->linear_rate, 3, -1), least_of(product, 5, -1))) > 0) {
        return 0;
    }
    add_product(rate_square, on->linear_rate, on->linear_rate);
    for (int i = 0; i < 5; i++) {
        for (int j = 0; j < 5; j++) {
            coefficients[i + j] += rate_square[i] * on->length_square[j] - product[i] * product[j];
        }
    }
    int changes = 0;
    for (int i = 1; i < 9; i++) {
        changes += (coefficients[i] > 0) != (coefficients[i - 1] > 0);
    }
    return changes;
}

/* At the first or the last control point, times its scale. */
static inline double slope_on(const arc_parts *on, int end) {
    return on->linear_rate[end] + (on->x[end] * on->x_rate[end] + on->y[end] * on->y_rate[end]) /
                                      greater(sqrt(on->length_square[2 * end]), 1e-300);
}

/* Newton's method in a bracket. If that is slow, every other step is a bisection. */
static double root_of_slope(const wave *curve, double falling, double rising, double t) {
    for (int step = 0; step < MAX_ROOT_STEPS && rising - falling > ROUNDING; step++) {
        circle_point point = point_at(t, t);
        parts at = parts_at(curve, point);
        double length = length_of(&at), per_length = 1 / length;
        double slope =
            at.linear_rate + curve->weight * (at.x * at.x_rate + at.y * at.y_rate) * per_length;
        double swing = (at.x * at.y_rate - at.y * at.x_rate) * per_length;
        double inward = at.x * curve->axes[0] * point.cosine + at.y * curve->axes[1] * point.sine;
        double bend = curve->weight * (swing * swing - inward) * per_length - at.linear;
        double change = -slope * point.scale / (2 * bend);
        if (fabs(change) < 1e-8 * length && bend > 0) {
            return t + change; /* which leaves a slope of rounding, however near a kink is */
        }
        if (fabs(slope) < 4e-16) {
            break;
        }
        falling = slope < 0 ? t : falling;
        rising = slope < 0 ? rising : t;
        t += change;
        t = t > falling && t < rising && (step < 8 || step % 2) ? t : (falling + rising) / 2;
    }
    return t;
}

/* Makes the affine part and the whole about 1 in size, so that eighth powers stay in range. */
static wave normalised(const wave *curve, double *ceiling) {
    double inner = fabs(curve->center[0]) + fabs(curve->center[1]) + fabs(curve->axes[0]) +
                   fabs(curve->axes[1]) + 1e-300;
    double outer =
        fabs(curve->linear[0]) + fabs(curve->linear[1]) + fabs(curve->weight) * inner + 1e-300;
    *ceiling = clamp(*ceiling / outer, -2, 2) + ROUNDING;
    return (wave){{curve->linear[0] / outer, curve->linear[1] / outer},
                  curve->weight * inner / outer,
                  {curve->center[0] / inner, curve->center[1] / inner},
                  {curve->axes[0] / inner, curve->axes[1] / inner}};
}

int cq_circle_minima(const wave *curve, wave_window window, heading minima[MAX_WAVE_MINIMA]) {
    const wave scaled = normalised(curve, &window.ceiling);
    /* Uneven margins keep the arcs' ends off the axes, where symmetric scenes have their roots. */
    double start = parameter_of(window.most_cosine) - 0.003,
           end = parameter_of(window.least_cosine) + 0.007, middle = (start + end) / 2;
    arc pending[2 + MAX_DEPTH];
    pending[0] = (arc){start, middle, 0};
    pending[1] = (arc){middle, end, 0};
    int count = 0;
    for (int waiting = 2, splits = 0; waiting > 0 && count < MAX_WAVE_MINIMA;) {
        arc next = pending[--waiting];
        arc_parts on = parts_on(&scaled, next, window.ceiling);
        if (stays_above_ceiling(&scaled, &on)) {
            continue;
        }
        double first = slope_on(&on, 0), last = slope_on(&on, 2);
        /* Between slopes of opposite sign the roots are odd in number. */
        if (most_roots(&on) > 1 + ((first < 0) != (last < 0)) && next.depth < MAX_DEPTH &&
            splits < MAX_SPLITS) {
            double split = (next.start + next.end) / 2;
            pending[waiting++] = (arc){next.start, split, next.depth + 1};
            pending[waiting++] = (arc){split, next.end, next.depth + 1};
            splits++;
            continue;
        }
        if (first < 0 && last >= 0) {
            double guess = next.start + (next.end - next.start) * first / (first - last);
            double root = root_of_slope(&scaled, next.start, next.end, guess);
            minima[count] = heading_at(root);
            count += is_below(&scaled, root, window.ceiling);
        }
    }
    /* A level wave has no slope to follow, and any heading will do. */
    if (count == 0 && is_below(&scaled, middle, window.ceiling)) {
        minima[count++] = heading_at(middle);
    }
    return count;
}
