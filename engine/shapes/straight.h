/* A line, ray or segment in the cone's frame. */
#ifndef ENGINE_SHAPES_STRAIGHT_H
#define ENGINE_SHAPES_STRAIGHT_H

#include "cone/line_span.h"

/* `speed` is the length that one unit of t covers. */
static inline local_line localise(const cq_cone *cone, const cq_shape *shape, double *speed) {
    bool is_segment = shape->kind == CQ_SEGMENT;
    vec origin = is_segment ? shape->segment.start : shape->line.origin;
    vec step = is_segment ? vec_sub(shape->segment.end, origin) : shape->line.direction;
    local_line line = {
        .origin = local_point(cone, origin),
        .direction = local_direction(cone, vec_unit(step, speed)),
        .first = shape->kind == CQ_LINE ? -INFINITY : 0,
        .last = is_segment ? *speed : INFINITY,
        .parallel_angle = PARALLEL_ANGLE,
    };
    line.size = vec_length(line.origin);
    if (is_segment) {
        line.size = greater(line.size, vec_length(line_point(&line, line.last)));
        /* A segment's direction is only as good as the rounding of its ends. */
        line.parallel_angle = touching_gap(cone, line.size) / greater(*speed, SMALLEST_LENGTH);
    }
    return line;
}

#endif
