/* Seen along the axis, a line passes it at a distance `miss`, and is `offset` past that closest
 * approach. With u = offset * cosine, m = miss * cosine and w = side_offset + height * sine, a
 * point is within the side when sqrt(m^2 + u^2) <= w: that is, when a = w - u and b = w + u are not
 * negative and a * b >= m^2. Both are linear along the line, so this is the usual quadratic, but
 * factored: it has no mirror cone to reject, and no squares cancel for a needle or a flat cone. */
#include "cone/line_span.h"
#include "cone/edge_search.h"
#include "cone/support.h"

/* Rates are per unit of travel in the direction `sense`, in which the cone does not narrow. */
typedef struct {
    double sense; /* 1 or -1 */
    double miss, offset, offset_rate;
    double a, a_rate; /* a_rate is 0 for a line parallel to the side, negative for a flatter one */
    double b, b_rate; /* b_rate >= |a_rate| */
} axial_view;

ALWAYS_INLINE axial_view view_along_axis(const cq_cone *cone, const local_line *line) {
    vec origin = line->origin, direction = line->direction;
    double level = radius_of(direction);
    double widening = cone->sine * direction.z;
    axial_view view = {.sense = widening < 0 ? -1 : 1, .miss = radius_of(origin)};
    if (level > SMALLEST_LENGTH) {
        view.miss = fabs(origin.x * direction.y - origin.y * direction.x) / level;
        view.offset = view.sense * (origin.x * direction.x + origin.y * direction.y) / level;
        view.offset_rate = level;
    }
    double width = cone->side_offset + origin.z * cone->sine;
    view.a = width - view.offset * cone->cosine;
    view.b = width + view.offset * cone->cosine;
    view.a_rate = fabs(widening) - view.offset_rate * cone->cosine;
    view.b_rate = fabs(widening) + view.offset_rate * cone->cosine;
    return view;
}

static span clip_by_heights(const cq_cone *cone, const local_line *line, span stretch, double top) {
    return clip_span(stretch, line->origin.z, line->direction.z,
                     (span_end){cone->near_height, CQ_FEATURE_NEAR_CAP},
                     (span_end){top, CQ_FEATURE_FAR_CAP});
}

static span clip_by_offset(const axial_view *view, span stretch, span_end low, span_end high) {
    return clip_span(stretch, view->offset, view->sense * view->offset_rate, low, high);
}

static span clip_by_caps(const cq_cone *cone, const local_line *line, span stretch) {
    if (cone->range == 0) {
        return clip_by_heights(cone, line, stretch, cone->far_height);
    }
    return clip_by_range(cone, line, clip_by_heights(cone, line, stretch, INFINITY));
}

/* A flat cone's wide rim is so sharp that a point far beyond it can be within rounding of both the
 * side and the cap. The cylinder through that rim rules such points out. */
static span clip_by_wide_rim(const cq_cone *cone, const axial_view *view, span stretch) {
    double radius = greater(cone->near_radius, cone->far_radius);
    if (!is_flat(cone) || isinf(radius)) {
        return stretch;
    }
    double half = half_chord(radius, view->miss);
    cq_feature feature = cone->range > 0 ? CQ_FEATURE_FAR_CAP : CQ_FEATURE_SIDE;
    return view->miss > radius ? EMPTY_SPAN
                               : clip_by_offset(view, stretch, (span_end){-half, feature},
                                                (span_end){half, feature});
}

static double side_gap_at(const cq_cone *cone, vec point) {
    return side_gap(cone, radius_of(point), point.z);
}

static span lying_in_cap(const cq_cone *cone, const local_line *line, const axial_view *view,
                         double height, double radius) {
    double touch = touching_gap(cone, line->size);
    if (fabs(line->direction.z) > line->parallel_angle || fabs(line->origin.z - height) > touch ||
        view->miss > radius + touch) {
        return EMPTY_SPAN;
    }
    double half = view->miss < radius - touch ? half_chord(radius, view->miss) : 0;
    return clip_by_offset(view, whole_line(line), (span_end){-half, CQ_FEATURE_SIDE},
                          (span_end){half, CQ_FEATURE_SIDE});
}

static bool ends_on_side(const cq_cone *cone, const local_line *line, double at) {
    if (isinf(at)) {
        return true;
    }
    vec point = line_point(line, at);
    return fabs(side_gap_at(cone, point)) <= touching_gap_on(cone, line, point);
}

static span lying_in_side(const cq_cone *cone, const local_line *line, const axial_view *view) {
    if (fabs(view->a_rate) > line->parallel_angle ||
        ((is_flat(cone) || cone->range > 0) && fabs(view->a) > touching_gap(cone, line->size))) {
        return EMPTY_SPAN;
    }
    span stretch = whole_line(line);
    if (!is_flat(cone)) {
        stretch = clip_by_heights(cone, line, stretch, cone->far_height);
    } else {
        /* Such a line meets a flat cone's caps too obliquely to place the rims by height. */
        span_end near = {half_chord(cone->near_radius, view->miss), CQ_FEATURE_NEAR_CAP};
        span_end far = {half_chord(cone->far_radius, view->miss), CQ_FEATURE_FAR_CAP};
        stretch = cone->sine > 0 ? clip_by_offset(view, stretch, near, far)
                                 : clip_by_offset(view, stretch, far, near);
        stretch = clip_by_wide_rim(cone, view, stretch);
    }
    return !span_is_empty(stretch) && ends_on_side(cone, line, stretch.enter.at) &&
                   ends_on_side(cone, line, stretch.exit.at)
               ? stretch
               : EMPTY_SPAN;
}

/* With a = intercept + slope * b, solves a * b = m^2 for b by the formulas that do not cancel. */
ALWAYS_INLINE span within_side(const cq_cone *cone, const local_line *line,
                               const axial_view *view) {
    if (view->b_rate == 0) {
        return side_gap_at(cone, line->origin) <= 0 ? whole_line(line) : EMPTY_SPAN;
    }
    double m = view->miss * cone->cosine;
    bool parallel = is_infinite(cone) && fabs(view->a_rate) <= PARALLEL_ANGLE;
    double slope = parallel ? 0 : view->a_rate / view->b_rate;
    double intercept = view->a - slope * view->b;
    double touch = touching_gap(cone, line->size);
    if (parallel && fabs(intercept) <= touch) {
        /* In a tangent plane: rounding must not decide on a crossing 1e16 away. */
        if (m * m > touch * ASYMPTOTE_HORIZON * line->size * view->b_rate) {
            return EMPTY_SPAN;
        }
        intercept = touch;
    }
    double discriminant = intercept * intercept + 4 * slope * m * m;
    if (slope <= 0 && (intercept <= 0 || discriminant < 0)) {
        return EMPTY_SPAN;
    }
    double sum = fabs(intercept) + sqrt(discriminant);
    span_end low = {intercept > 0 ? 2 * m * m / sum : sum / (2 * slope), CQ_FEATURE_SIDE};
    span_end high = {slope < 0 ? sum / (-2 * slope) : INFINITY, CQ_FEATURE_SIDE};
    return clip_span(whole_line(line), view->b, view->sense * view->b_rate, low, high);
}

/* Where a line flatter than the side is deepest within it, or nearest to it. */
static double deepest_at(const axial_view *view) {
    double widening = (view->a_rate + view->b_rate) / 2;
    double offset = view->miss * widening / (sqrt(-view->a_rate) * sqrt(view->b_rate));
    return view->sense * (offset - view->offset) / view->offset_rate;
}

/* Rounding opens a tangent point into a chord some 1e-8 long; this closes it again. */
static span collapse_graze(const cq_cone *cone, const local_line *line, const axial_view *view,
                           span stretch) {
    double enter = stretch.enter.at, leave = stretch.exit.at;
    if (isinf(enter) || isinf(leave) || (enter == line->first && leave == line->last)) {
        return stretch;
    }
    double touch = touching_gap_inside(cone, line, stretch);
    if (leave - enter <= touch) {
        return collapsed_chord(line, stretch);
    }
    bool meets_side =
        stretch.enter.feature == CQ_FEATURE_SIDE || stretch.exit.feature == CQ_FEATURE_SIDE;
    if (meets_side && view->a_rate < -PARALLEL_ANGLE) {
        double deepest = clamp(deepest_at(view), enter, leave);
        vec point = line_point(line, deepest);
        /* The second term is the gap's own rounding, which far along the line exceeds `touch`. */
        double rounding = PARALLEL_ANGLE * (vec_length(point) - line->size);
        if (greater(rounding, 0) - side_gap_at(cone, point) <= touch) {
            return span_at_point(deepest);
        }
    }
    return stretch;
}

static bool touches_at(const cq_cone *cone, const local_line *line, double at) {
    if (!(fabs(at) < FARTHEST_PLACE)) {
        return false;
    }
    vec point = line_point(line, at);
    return probe_at(cone, point).distance <= touching_gap_on(cone, line, point);
}

/* Finds the line's nearest point in the neighbourhood of one end of the cone; NaN if it is far. */
static cq_status nearest_to_end(const cq_cone *cone, const local_line *line, double height,
                                double radius, double *at) {
    *at = NAN;
    double size = greater(line->size, height + radius);
    if (isinf(size)) {
        return CQ_OK;
    }
    double margin = 2 * touching_gap(cone, size);
    double middle = vec_dot(vec_sub((vec){0, 0, height}, line->origin), line->direction);
    span nearby = clip_span(whole_line(line), line->origin.z, line->direction.z,
                            (span_end){.at = height - margin}, (span_end){.at = height + margin});
    nearby = clip_span(nearby, -middle, 1, (span_end){.at = -radius - margin},
                       (span_end){.at = radius + margin});
    if (span_is_empty(nearby)) {
        return CQ_OK;
    }
    double precision = EDGE_PRECISION_PER_SIZE * (size + margin);
    search_limits limits = {2 * precision + SMALLEST_LENGTH, precision, margin};
    probe start = probe_at(cone, line_point(line, nearby.enter.at));
    edge_result found;
    if (!cq_edge_search(cone, &start, line->direction, nearby.exit.at - nearby.enter.at, &limits,
                        &found)) {
        return CQ_NO_CONVERGENCE;
    }
    *at = lesser(nearby.enter.at + found.along, line->last);
    return CQ_OK;
}

/* The touching gap grows along the line, so the place that a search finds nearest to a wide cap may
 * not touch, while one over its rim does. */
static span over_rim(const cq_cone *cone, const local_line *line, const axial_view *view,
                     double radius) {
    for (int sense = -1; sense <= 1 && view->offset_rate > 0; sense += 2) {
        double offset = sense * half_chord(radius, view->miss);
        double at = view->sense * (offset - view->offset) / view->offset_rate;
        if (at >= line->first && at <= line->last && touches_at(cone, line, at)) {
            return span_at_point(at);
        }
    }
    return EMPTY_SPAN;
}

static cq_status touch_at_end(const cq_cone *cone, const local_line *line, const axial_view *view,
                              rim end, span *stretch) {
    double at;
    cq_status status = nearest_to_end(cone, line, end.height, end.radius, &at);
    if (!isnan(at)) {
        *stretch =
            touches_at(cone, line, at) ? span_at_point(at) : over_rim(cone, line, view, end.radius);
    }
    return status;
}

/* A line that counts as parallel to an infinite side can still close a gap before the horizon. */
static span drifting_in(const cq_cone *cone, const local_line *line, const axial_view *view) {
    double at = view->sense * ASYMPTOTE_HORIZON * line->size;
    double end = view->sense > 0 ? line->last : line->first;
    vec point = line_point(line, at);
    if (!is_infinite(cone) || fabs(view->a_rate) > PARALLEL_ANGLE || isfinite(end) ||
        side_gap_at(cone, point) > 0 || !touches_at(cone, line, at)) {
        return EMPTY_SPAN;
    }
    return (span){{lesser(at, end), CQ_FEATURE_SIDE}, {greater(at, end), CQ_FEATURE_SIDE}};
}

/* A line that misses may still pass near enough to touch: at the side, an end of its own, an end of
 * the cone, or the dome. */
static cq_status near_miss(const cq_cone *cone, const local_line *line, const axial_view *view,
                           span *stretch) {
    const double candidates[] = {
        view->a_rate < -PARALLEL_ANGLE ? clamp(deepest_at(view), line->first, line->last) : NAN,
        line->first, line->last,
        cone->range > 0 ? nearest_place(line, line->first, line->last) : NAN};
    for (int i = 0; i < 4; i++) {
        if (touches_at(cone, line, candidates[i])) {
            *stretch = span_at_point(candidates[i]);
            return CQ_OK;
        }
    }
    *stretch = drifting_in(cone, line, view);
    cq_status status = CQ_OK;
    for (int i = 0; i < 2 && status == CQ_OK && span_is_empty(*stretch); i++) {
        rim end = i ? far_rim_within(cone, INFINITY) : near_rim(cone);
        status = touch_at_end(cone, line, view, end, stretch);
    }
    return status;
}

span cq_span_within_side(const cq_cone *cone, const local_line *line) {
    axial_view view = view_along_axis(cone, line);
    return within_side(cone, line, &view);
}

cq_status cq_line_span(const cq_cone *cone, const local_line *line, span *stretch) {
    axial_view view = view_along_axis(cone, line);
    *stretch = lying_in_cap(cone, line, &view, cone->near_height, cone->near_radius);
    if (span_is_empty(*stretch) && cone->range == 0) {
        *stretch = lying_in_cap(cone, line, &view, cone->far_height, cone->far_radius);
    }
    if (span_is_empty(*stretch)) {
        *stretch = lying_in_side(cone, line, &view);
    }
    if (!span_is_empty(*stretch)) {
        return CQ_OK;
    }
    *stretch = clip_by_caps(cone, line, within_side(cone, line, &view));
    *stretch = clip_by_wide_rim(cone, &view, *stretch);
    if (span_is_empty(*stretch)) {
        return near_miss(cone, line, &view, stretch);
    }
    *stretch = collapse_graze(cone, line, &view, *stretch);
    return CQ_OK;
}
