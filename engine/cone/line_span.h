/* The stretch of a line that lies in the cone, in the cone's frame. */
#ifndef ENGINE_CONE_LINE_SPAN_H
#define ENGINE_CONE_LINE_SPAN_H

#include "cone/frame.h"
#include "math/tolerance.h"

/* The points origin + s * direction, for s from first to last. The direction has unit length. */
typedef struct {
    vec origin, direction;
    double first, last;
    double size;           /* L of the contract, before any point of the answer is counted */
    double parallel_angle; /* a smaller tilt does not move any point by a visible amount */
} local_line;

/* `feature` is what set the end: CQ_FEATURE_INTERIOR where that was not a surface's crossing. */
typedef struct {
    double at;
    cq_feature feature;
} span_end;

/* Empty unless enter.at <= exit.at. */
typedef struct {
    span_end enter, exit;
} span;

/* A line that nears the side without end is followed for this many times its size. */
static const double ASYMPTOTE_HORIZON = 1e3;

/* Farther along a line, a point's square may overflow. */
static const double FARTHEST_PLACE = 1e140;

static const span EMPTY_SPAN = {{INFINITY, CQ_FEATURE_NONE}, {-INFINITY, CQ_FEATURE_NONE}};

static inline bool span_is_empty(span stretch) {
    return !(stretch.enter.at <= stretch.exit.at);
}

static inline span span_at_point(double at) {
    return (span){{at, CQ_FEATURE_INTERIOR}, {at, CQ_FEATURE_INTERIOR}};
}

static inline vec line_point(const local_line *line, double at) {
    return vec_along(line->origin, at, line->direction);
}

static inline double touching_gap_on(const cq_cone *cone, const local_line *line, vec point) {
    return touching_gap(cone, greater(line->size, vec_length(point)));
}

/* Of the places from `first` to `last`, the one nearest the cone's origin. */
static inline double nearest_place(const local_line *line, double first, double last) {
    return clamp(-vec_dot(line->origin, line->direction), first, last);
}

/* At the span's point that is nearest the cone's origin. */
static inline double touching_gap_inside(const cq_cone *cone, const local_line *line,
                                         span stretch) {
    double innermost = nearest_place(line, stretch.enter.at, stretch.exit.at);
    return touching_gap_on(cone, line, line_point(line, innermost));
}

/* The one point for a span that is shorter than a touch. A dome's tangent keeps its feature, as it
 * can be a whole touch deep, and then would pass for interior. */
static inline span collapsed_chord(const local_line *line, span stretch) {
    bool is_tangent = stretch.enter.at == stretch.exit.at &&
                      stretch.enter.feature == CQ_FEATURE_FAR_CAP &&
                      stretch.exit.feature == CQ_FEATURE_FAR_CAP;
    return is_tangent
               ? stretch
               : span_at_point(stretch.exit.at == line->last ? line->last : stretch.enter.at);
}

static inline span whole_line(const local_line *line) {
    return (span){{line->first, CQ_FEATURE_INTERIOR}, {line->last, CQ_FEATURE_INTERIOR}};
}

/* Keeps the part where value + rate * s lies between low.at and high.at. */
static inline span clip_span(span stretch, double value, double rate, span_end low, span_end high) {
    if (rate == 0) {
        return value >= low.at && value <= high.at ? stretch : EMPTY_SPAN;
    }
    low.at = (low.at - value) / rate;
    high.at = (high.at - value) / rate;
    span_end enter = rate > 0 ? low : high, leave = rate > 0 ? high : low;
    if (enter.at > stretch.enter.at) {
        stretch.enter = enter;
    }
    if (leave.at < stretch.exit.at) {
        stretch.exit = leave;
    }
    return stretch;
}

static inline span clip_by_range(const cq_cone *cone, const local_line *line, span stretch) {
    double offset = vec_dot(line->origin, line->direction);
    double miss = vec_length(line_point(line, -offset));
    double touch = touching_gap(cone, greater(line->size, cone->range));
    if (miss > cone->range + touch) {
        return EMPTY_SPAN;
    }
    double half = miss < cone->range - touch ? half_chord(cone->range, miss) : 0;
    return clip_span(stretch, offset, 1, (span_end){-half, CQ_FEATURE_FAR_CAP},
                     (span_end){half, CQ_FEATURE_FAR_CAP});
}

/* Of a plain cone's side alone, with no allowance for touching. */
span cq_span_within_side(const cq_cone *cone, const local_line *line);

/* Of a plain cone. Writes the span, which may be empty. A line that only touches gives a single
 * point. */
cq_status cq_line_span(const cq_cone *cone, const local_line *line, span *stretch);

#endif
