#include "proofs.h"

typedef struct {
    precise_cone cone;
    wide_vec origin, step;
    wide own_size, size;
    wide first, last; /* the range of t, cut off at a horizon */
} precise_line;

static precise_line precise_line_from(const scene *pair) {
    const cq_shape *shape = &pair->shape;
    precise_line line = {.cone = precise_cone_from(&pair->spec), .last = 1};
    if (shape->kind == CQ_SEGMENT) {
        line.origin = relative_to(&line.cone, shape->segment.start);
        line.step = wide_along(widen(shape->segment.end), -1, widen(shape->segment.start));
        line.own_size = shape_farthest(&line.cone, shape);
        line.size = wide_max(line.own_size, LEAST_SIZE);
        return line;
    }
    line.origin = relative_to(&line.cone, shape->line.origin);
    line.step = widen(shape->line.direction);
    line.own_size = wide_length(line.origin);
    line.size = wide_max(line.own_size, LEAST_SIZE);
    line.last = 100 * line.size / wide_length(line.step);
    line.first = shape->kind == CQ_LINE ? -line.last : 0;
    return line;
}

static wide tolerance_at(const precise_line *line, wide_vec point) {
    return contract_tolerance(&line->cone, wide_max(line->size, wide_length(point)));
}

static wide signed_distance_at(const precise_line *line, wide t) {
    return cone_signed_distance(&line->cone, wide_along(line->origin, t, line->step));
}

/* In tolerances. */
static wide excess_at(const precise_line *line, wide t) {
    return signed_distance_at(line, t) /
           tolerance_at(line, wide_along(line->origin, t, line->step));
}

/* By golden section, as signed distance is convex. */
static wide deepest_between(const precise_line *line, wide low, wide high) {
    const wide golden = 0.61803398874989484820L;
    wide left = high - golden * (high - low), right = low + golden * (high - low);
    wide at_left = signed_distance_at(line, left), at_right = signed_distance_at(line, right);
    for (int i = 0; i < 80; i++) {
        if (at_left < at_right) {
            high = right;
            right = left;
            at_right = at_left;
            left = high - golden * (high - low);
            at_left = signed_distance_at(line, left);
        } else {
            low = left;
            left = right;
            at_left = at_right;
            right = low + golden * (high - low);
            at_right = signed_distance_at(line, right);
        }
    }
    return left;
}

/* How far the line is, from low to high, beyond the cone's plane with this unit normal. No point of
 * it there has a lesser signed distance, down to a few tolerances deep. */
static wide clearance_between(const precise_line *line, wide low, wide high, vec normal) {
    wide_vec ends[2] = {wide_along(line->origin, low, line->step),
                        wide_along(line->origin, high, line->step)};
    wide size = sqrtl(wide_max(wide_dot(ends[0], ends[0]), wide_dot(ends[1], ends[1])));
    wide reach = size + 4 * contract_tolerance(&line->cone, wide_max(size, line->size));
    return wide_min(wide_dot(ends[0], widen(normal)), wide_dot(ends[1], widen(normal))) -
           cone_support(&line->cone, widen(normal), reach);
}

/* The normal at the end of the crossing nearly always spares the search. */
static bool is_deep_between(const precise_line *line, wide low, wide high, vec normal) {
    return low < high && wide_length(line->step) > 0 &&
           (vec_is_zero(normal) || !(clearance_between(line, low, high, normal) >
                                     -contract_tolerance(&line->cone, line->size))) &&
           !(excess_at(line, deepest_between(line, low, high)) >= -1);
}

/* The engine's distance from some of the line only suggests a plane between them. */
static bool is_parted(const scene *pair, const precise_line *line, wide share, wide gap) {
    cq_shape part = pair->shape;
    if (part.kind != CQ_SEGMENT) {
        cq_line own = pair->shape.line;
        if (cq_shape_segment(
                &part, vec_along(own.origin, (double)(share * line->first), own.direction),
                vec_along(own.origin, (double)(share * line->last), own.direction)) != CQ_OK) {
            return false;
        }
    }
    cq_separation apart;
    return cq_distance(&pair->cone, &part, &apart) == CQ_OK &&
           fabs(vec_length(apart.normal) - 1) < 1e-14 &&
           clearance_between(line, line->first, line->last, apart.normal) > gap;
}

static bool misses(const scene *pair, const precise_line *line) {
    wide gap = contract_tolerance(&line->cone, line->own_size) / 8;
    return is_parted(pair, line, 0.02L, gap) || is_parted(pair, line, 1, gap) ||
           signed_distance_at(line, deepest_between(line, line->first, line->last)) > gap;
}

static const char *end_fault(const scene *pair, const precise_line *line,
                             const cq_crossing_end *end) {
    cq_shape_kind kind = pair->shape.kind;
    if ((kind != CQ_LINE && end->t < 0) || (kind == CQ_SEGMENT && end->t > 1)) {
        return "t is out of range";
    }
    wide_vec point = relative_to(&line->cone, end->point);
    wide tol = tolerance_at(line, point), gap = cone_signed_distance(&line->cone, point);
    if (!(wide_distance(point, wide_along(line->origin, end->t, line->step)) <= tol)) {
        return "point is not at t";
    }
    if (!(gap <= tol)) {
        return "an end is outside the cone";
    }
    if (end->feature == CQ_FEATURE_INTERIOR) {
        bool is_own_end = (kind != CQ_LINE && end->t == 0) || (kind == CQ_SEGMENT && end->t == 1);
        return is_own_end && gap < 0 && vec_is_zero(end->normal) ? NULL : "an end is not interior";
    }
    wide_vec normal = widen(end->normal);
    wide reach = 2 * wide_max(line->size, wide_length(point));
    if (!(fabsl(wide_length(normal) - 1) <= 1e-14L) ||
        !(cone_support(&line->cone, normal, reach) - wide_dot(normal, point) <= 2 * tol)) {
        return "normal is not an outward normal at its point";
    }
    return NULL;
}

const char *crossing_fault(const scene *pair, const cq_crossing *answer) {
    precise_line line = precise_line_from(pair);
    const cq_crossing_end *ends[2] = {&answer->enter, &answer->exit};
    int open_ends = (ends[0]->feature == CQ_FEATURE_NONE) + (ends[1]->feature == CQ_FEATURE_NONE);
    if (open_ends != (answer->kind == CQ_CROSSING_EMPTY) * 2 + (answer->kind == CQ_CROSSING_RAY) ||
        (answer->kind == CQ_CROSSING_POINT) != (ends[0]->t == ends[1]->t)) {
        return "kind disagrees with enter and exit";
    }
    if (answer->kind == CQ_CROSSING_EMPTY) {
        return misses(pair, &line) ? NULL : "a touch was missed";
    }
    for (int i = 0; i < 2; i++) {
        if (ends[i]->feature != CQ_FEATURE_NONE) {
            const char *fault = end_fault(pair, &line, ends[i]);
            if (fault) {
                return fault;
            }
            continue;
        }
        wide far = (fabs(ends[!i]->t) + line.last) * (i ? 1e6L : -1e6L);
        if (!(excess_at(&line, far) <= 1) || isfinite(line.cone.high)) {
            return "an open end is outside the cone";
        }
    }
    if (!(ends[0]->t <= ends[1]->t)) {
        return "enter comes after exit";
    }
    bool missed =
        is_deep_between(&line, line.first, wide_min(ends[0]->t, line.last), ends[0]->normal) ||
        is_deep_between(&line, wide_max(ends[1]->t, line.first), line.last, ends[1]->normal);
    return missed ? "part of the crossing was missed" : NULL;
}
