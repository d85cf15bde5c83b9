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

/* Writes the span, which may be empty. A line that only touches gives a single point. */
cq_status cq_line_span(const cq_cone *cone, const local_line *line, span *stretch);

#endif
