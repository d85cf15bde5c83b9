/* A sight line, and the sheared frame in which it is the third axis. */
#ifndef ENGINE_SIGHT_LINE_H
#define ENGINE_SIGHT_LINE_H

#include "math/tolerance.h"
#include "shapes/ellipsoid.h"

#include <string.h>

static const double DEFAULT_CLEARANCE_PER_LENGTH = 1e-6;

/* 64 roundings. The coordinates' own size plays no part, as the origin is subtracted first. */
static const double SIGHT_GAP_PER_SIZE = 0x1p-47;

/* The cube root of that. It makes a needle's or a disc's cover about as tight everywhere. */
static const double LEAST_GIRTH_PER_RADIUS = 0x1p-16;

/* Moving the line by the gap, and rounding, change the area that it makes with an edge by less than
 * this many times the gap times the corners' offset from it. */
static const double AREA_DOUBT_PER_GAP = 8;

typedef struct {
    vec origin, span;   /* the target is at their sum */
    double first, last; /* the shares of the span between which it can be blocked */
    unsigned axes[3];   /* the frame's; the span is longest along the last */
    double slopes[2];   /* of the first two against that one */
} sight_line;

ALWAYS_INLINE double coordinate(const vec *v, unsigned axis) {
    double value;
    memcpy(&value, (const char *)v + axis * sizeof value, sizeof value);
    return value;
}

/* Covers the rounding of a test of a shape that reaches this far from the line's origin. Whatever
 * passes so near is blocked, so no rounding lets a line through a seam. */
static inline double sight_gap(double size) {
    return SIGHT_GAP_PER_SIZE * size + SMALLEST_LENGTH;
}

/* An ellipsoid that holds all within `gap` of the body, with the inverses of its radii. Longer
 * radii alone would not cover a needle's tip; squared radii of (girth + gap) (radius^2 / girth +
 * gap) do, for any girth. The mean of the least and the longest makes it as tight at the tip as at
 * the waist. */
static inline cq_ellipsoid inverse_cover(const cq_ellipsoid *body, double gap) {
    const double *radii = body->radii, longest = longest_radius(body);
    double mean = sqrt(longest * lesser(lesser(radii[0], radii[1]), radii[2]));
    double girth = greater(mean, greater(LEAST_GIRTH_PER_RADIUS * longest, gap));
    cq_ellipsoid inverse = *body;
    for (int i = 0; i < 3; i++) {
        inverse.radii[i] = 1 / sqrt((girth + gap) * (radii[i] * radii[i] / girth + gap));
    }
    return inverse;
}

static inline cq_status check_clearance(double clearance) {
    if (!in_range(clearance)) {
        return CQ_BAD_NUMBER;
    }
    return clearance < 0 && clearance != CQ_DEFAULT_CLEARANCE ? CQ_BAD_RADIUS : CQ_OK;
}

/* False if the clearance leaves nothing of the line. */
static inline bool aim_line(sight_line *line, vec origin, vec span, double clearance) {
    vec sides = vec_abs(span);
    double length = vec_length(span);
    bool is_default = clearance == CQ_DEFAULT_CLEARANCE;
    if (length - (is_default ? 0 : 2 * clearance) < SMALLEST_LENGTH) {
        return false;
    }
    line->origin = origin;
    line->span = span;
    line->first = is_default ? DEFAULT_CLEARANCE_PER_LENGTH : clearance / length;
    line->last = 1 - line->first;
    unsigned longest = sides.z > greater(sides.x, sides.y) ? 2 : sides.y > sides.x;
    line->axes[2] = longest;
    for (unsigned i = 0; i < 2; i++) {
        line->axes[i] = (longest + 1 + i) % 3;
        line->slopes[i] = coordinate(&line->span, line->axes[i]) / coordinate(&line->span, longest);
    }
    return true;
}

#endif
