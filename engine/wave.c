/* Squaring the equation slope = 0 gives a polynomial of degree 8 on any arc. Where the signs of its
 * Bernstein coefficients change at most once it has at most one root, so the true slope at the
 * arc's ends tells all. Other arcs are halved. No minimum can hide between samples. */
#include "wave.h"

/* A double root needs halving to the full depth, and a wave has at most four. */
enum { MAX_DEPTH = 26, MAX_SPLITS = 8 * MAX_DEPTH, MAX_ROOT_STEPS = 200 };

typedef struct {
    heading at;
    double slope;
} sample;

typedef struct {
    sample start, end;
    int depth;
} arc;

/* With `constant` 1, the affine function at a heading; with 0, at a quarter turn on, its
 * derivative. */
static inline vec affine(const wave *curve, double constant, double cosine, double sine) {
    return vec_along(vec_along(vec_scale(curve->center, constant), cosine, curve->spokes[0]), sine,
                     curve->spokes[1]);
}

static inline double linear_slope(const wave *curve, heading at) {
    return curve->linear[1] * at.cosine - curve->linear[0] * at.sine;
}

static inline sample sample_at(const wave *curve, heading at) {
    vec value = affine(curve, 1, at.cosine, at.sine), rate = affine(curve, 0, -at.sine, at.cosine);
    double length = greater(sqrt(value.x * value.x + value.y * value.y), 1e-300);
    return (sample){at, linear_slope(curve, at) +
                            curve->weight * (value.x * rate.x + value.y * rate.y) / length};
}

static inline heading between(heading start, heading end, double share) {
    double run = start.cosine + share * (end.cosine - start.cosine);
    double rise = start.sine + share * (end.sine - start.sine);
    double per_length = 1 / sqrt(run * run + rise * rise);
    return (heading){run * per_length, rise * per_length};
}

static bool may_have_two_roots(const wave *curve, heading start, heading middle, heading end) {
    /* An arc is a rational quadratic, so each sinusoid on it is three coefficients. */
    const heading controls[3] = {start, {2 * middle.cosine, 2 * middle.sine}, end};
    const double constants[3] = {1, 2 * (middle.cosine * start.cosine + middle.sine * start.sine),
                                 1};
    vec values[3], rates[3];
    double slopes[3], slope_square[5] = {0}, value_square[5] = {0}, product[5] = {0};
    for (int i = 0; i < 3; i++) {
        values[i] = affine(curve, constants[i], controls[i].cosine, controls[i].sine);
        rates[i] =
            vec_scale(affine(curve, 0, -controls[i].sine, controls[i].cosine), curve->weight);
        slopes[i] = linear_slope(curve, controls[i]);
    }
    for (int i = 0; i < 3; i++) {
        for (int j = 0; j < 3; j++) {
            slope_square[i + j] += slopes[i] * slopes[j];
            value_square[i + j] += values[i].x * values[j].x + values[i].y * values[j].y;
            product[i + j] += values[i].x * rates[j].x + values[i].y * rates[j].y;
        }
    }
    /* Squaring adds roots where the slope's two terms are equal instead of opposite. */
    double least = lesser(lesser(slopes[0], slopes[1]), slopes[2]);
    double most = greater(greater(slopes[0], slopes[1]), slopes[2]);
    for (int i = 0; i < 5; i++) {
        least = lesser(least, product[i]);
        most = greater(most, product[i]);
    }
    if (least > 0 || most < 0) {
        return false;
    }
    double coefficients[9] = {0};
    for (int i = 0; i < 5; i++) {
        for (int j = 0; j < 5; j++) {
            coefficients[i + j] += slope_square[i] * value_square[j] - product[i] * product[j];
        }
    }
    int changes = 0;
    for (int i = 1; i < 9; i++) {
        changes += (coefficients[i] > 0) != (coefficients[i - 1] > 0);
    }
    return changes > 1;
}

/* Regula falsi with Anderson and Bjorck's scaling of a stale end. If that is slow, every fourth
 * step is a bisection. */
static heading root_of_slope(const wave *curve, sample falling, sample rising) {
    double shares[2] = {0, 1}, slopes[2] = {falling.slope, rising.slope};
    double width =
        fabs(rising.at.cosine - falling.at.cosine) + fabs(rising.at.sine - falling.at.sine);
    sample latest = rising;
    int last_moved = -1;
    for (int step = 1; step <= MAX_ROOT_STEPS; step++) {
        /* Waves are scaled to 1, so this slope is rounding. A kink ends by the bracket instead. */
        if (fabs(latest.slope) < 4e-16 || (shares[1] - shares[0]) * width < 1e-14) {
            break;
        }
        double part = step % 4 == 0 && step > 8 ? 0.5 : slopes[0] / (slopes[0] - slopes[1]);
        double share = shares[0] + part * (shares[1] - shares[0]);
        latest = sample_at(curve, between(falling.at, rising.at, share));
        int moved = latest.slope >= 0;
        double progress = 1 - latest.slope / slopes[moved];
        if (moved == last_moved) {
            slopes[!moved] *= progress > 0.1 ? progress : 0.5;
        }
        shares[moved] = share;
        slopes[moved] = latest.slope;
        last_moved = moved;
    }
    return latest.at;
}

/* Makes the affine part and the whole about 1 in size, so that eighth powers stay in range. */
static wave normalised(const wave *curve) {
    double inner = fabs(curve->center.x) + fabs(curve->center.y) + 1e-300;
    for (int i = 0; i < 2; i++) {
        inner += fabs(curve->spokes[i].x) + fabs(curve->spokes[i].y);
    }
    double outer =
        fabs(curve->linear[0]) + fabs(curve->linear[1]) + fabs(curve->weight) * inner + 1e-300;
    return (wave){{curve->linear[0] / outer, curve->linear[1] / outer},
                  curve->weight * inner / outer,
                  {curve->center.x / inner, curve->center.y / inner, 0},
                  {{curve->spokes[0].x / inner, curve->spokes[0].y / inner, 0},
                   {curve->spokes[1].x / inner, curve->spokes[1].y / inner, 0}}};
}

int cq_wave_minima(const wave *curve, heading minima[MAX_WAVE_MINIMA]) {
    /* Off the coordinate axes, where symmetric scenes have their roots. */
    static const heading QUARTERS[4] = {{0.96, 0.28}, {-0.28, 0.96}, {-0.96, -0.28}, {0.28, -0.96}};
    minima[0] = azimuth_of((vec){-curve->linear[0], -curve->linear[1], 0});
    if (curve->weight == 0) {
        return 1;
    }
    const wave scaled = normalised(curve);
    arc pending[4 + MAX_DEPTH];
    for (int i = 0; i < 4; i++) {
        pending[i].start = pending[(i + 3) % 4].end = sample_at(&scaled, QUARTERS[i]);
        pending[i].depth = 0;
    }
    int count = 0;
    for (int waiting = 4, splits = 0; waiting > 0 && count < MAX_WAVE_MINIMA;) {
        arc next = pending[--waiting];
        heading middle = between(next.start.at, next.end.at, 0.5);
        if (next.depth < MAX_DEPTH && splits < MAX_SPLITS &&
            may_have_two_roots(&scaled, next.start.at, middle, next.end.at)) {
            sample split = sample_at(&scaled, middle);
            pending[waiting++] = (arc){next.start, split, next.depth + 1};
            pending[waiting++] = (arc){split, next.end, next.depth + 1};
            splits++;
        } else if (next.start.slope < 0 && next.end.slope >= 0) {
            minima[count++] = root_of_slope(&scaled, next.start, next.end);
        }
    }
    return count > 0 ? count : 1;
}
