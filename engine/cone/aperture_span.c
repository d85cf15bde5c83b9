/* The line is clipped by each surface in closed form. Where two surfaces meet at a sharp rim, that
 * can leave an end which is near both and yet far from the cone, so the point query checks the
 * ends, and also decides on whatever the clipping missed. */
#define FOR_SENSOR_CONES

#include "cone/aperture_span.h"
#include "cone/edge_search.h"

enum { MAX_PULLS = 60, WINDOW_GROWTH = 8 };

/* `snaps` lets a line that is nearly parallel to the plane be so. */
static span clip_by_plane(const cq_cone *cone, const local_line *line, span stretch,
                          support_plane plane, cq_feature feature, bool snaps) {
    double gap = vec_dot(plane.normal, line->origin) - plane.offset;
    double rate = vec_dot(plane.normal, line->direction);
    if (snaps && fabs(rate) <= line->parallel_angle &&
        fabs(gap) <= touching_gap(cone, line->size)) {
        return stretch;
    }
    rate = snaps && is_infinite(cone) && fabs(rate) <= PARALLEL_ANGLE ? 0 : rate;
    return clip_span(stretch, gap, rate, (span_end){-INFINITY, feature}, (span_end){0, feature});
}

static span within_caps(const cq_cone *cone, const local_line *line, bool snaps) {
    span stretch = whole_line(line);
    if (cone->range > 0) {
        stretch = clip_by_range(cone, line, stretch);
    }
    if (has_far_cap(cone)) {
        stretch = clip_by_plane(cone, line, stretch, (support_plane){{0, 0, 1}, cone->far_height},
                                CQ_FEATURE_FAR_CAP, snaps);
    }
    return clip_by_plane(cone, line, stretch, (support_plane){{0, 0, -1}, -cone->near_height},
                         CQ_FEATURE_NEAR_CAP, snaps);
}

static span within_rectangle(const cq_cone *cone, const local_line *line, bool snaps) {
    span stretch = within_caps(cone, line, snaps);
    for (int face = 0; face < FACES; face++) {
        stretch = clip_by_plane(cone, line, stretch, (support_plane){face_normal(cone, face), 0},
                                CQ_FEATURE_SIDE, snaps);
    }
    return stretch;
}

/* Whether a place on the line, which may be infinitely far along it, is on the side. */
static bool is_on_side(const cq_cone *cone, const local_line *line, double at) {
    bool is_endless = fabs(at) >= FARTHEST_PLACE;
    vec point = is_endless ? vec_scale(line->direction, copysign(1, at)) : line_point(line, at);
    side_view side = cq_view_side(cone, point);
    return greater(fabs(side.gap), -side.along) <=
           (is_endless ? PARALLEL_ANGLE : touching_gap_on(cone, line, point));
}

static bool lies_in_side(const cq_cone *cone, const local_line *line, span stretch) {
    double enter = stretch.enter.at, leave = stretch.exit.at;
    double middle = isinf(enter)   ? leave - line->size
                    : isinf(leave) ? enter + line->size
                                   : (enter + leave) / 2;
    return isfinite(middle) && is_on_side(cone, line, enter) && is_on_side(cone, line, leave) &&
           is_on_side(cone, line, middle);
}

/* Stretched until the side is at 45 degrees, this is z^2 - x^2 - y^2. */
static double side_form(vec a, vec b) {
    return a.z * b.z - a.x * b.x - a.y * b.y;
}

/* The roots of the side's quadratic, measured from the line's nearest pass to the vertex. Its
 * discriminant comes from the line's moment, which does not cancel for a thin cone. For a miss,
 * `enter` is the nearest pass. */
static span within_elliptic_side(const cq_cone *cone, const local_line *line) {
    double a = cone->tangents[0], b = cone->tangents[1];
    vec origin = {line->origin.x / a, line->origin.y / b, line->origin.z};
    vec direction = {line->direction.x / a, line->direction.y / b, line->direction.z};
    double start = -vec_dot(origin, direction) / vec_dot(direction, direction);
    origin = vec_along(origin, start, direction);
    vec moment = vec_cross(origin, direction);
    double square = side_form(direction, direction), half_linear = side_form(origin, direction);
    double spread = radius_of(moment), twist = fabs(moment.z);
    if (square <= 0 && spread <= twist) {
        return (span){{start - half_linear / square, CQ_FEATURE_SIDE}, EMPTY_SPAN.exit};
    }
    double root = copysign(half_chord(spread, twist), half_linear), sum = -half_linear - root;
    /* The roots' product avoids a difference that cancels; but only their sum centres a graze. */
    bool cancels = fabs(root - half_linear) < fabs(sum) / 2;
    double one = sum / square,
           other = cancels ? side_form(origin, origin) / sum : (root - half_linear) / square;
    span_end low = {start + lesser(one, other), CQ_FEATURE_SIDE},
             high = {start + greater(one, other), CQ_FEATURE_SIDE};
    if (square < 0) {
        return (span){low, high}; /* which the near cap drops, if it is in the mirror cone */
    }
    return direction.z > 0 ? (span){high, {INFINITY, CQ_FEATURE_SIDE}}
                           : (span){{-INFINITY, CQ_FEATURE_SIDE}, low};
}

/* On an infinite cone, rounding must not decide where a line that is parallel to the side enters
 * or leaves, 1e16 away. */
static span followed_along_side(const cq_cone *cone, const local_line *line, span inside) {
    double sense = line->direction.z < 0 ? -1 : 1;
    side_view side = cq_view_side(cone, vec_scale(line->direction, sense));
    span_end *first = sense > 0 ? &inside.enter : &inside.exit;
    span_end *last = sense > 0 ? &inside.exit : &inside.enter;
    if (fabs(side.gap) > PARALLEL_ANGLE || side.along <= 0 || span_is_empty(inside)) {
        return inside;
    }
    if (sense * first->at > ASYMPTOTE_HORIZON * line->size &&
        vec_dot(side.normal, line->origin) > -touching_gap(cone, line->size)) {
        return EMPTY_SPAN;
    }
    last->at = line_point(line, last->at).z > 0 ? sense * INFINITY : last->at;
    return inside;
}

static span within_ellipse(const cq_cone *cone, const local_line *line, bool snaps) {
    span stretch = within_caps(cone, line, snaps);
    if (span_is_empty(stretch) || (snaps && lies_in_side(cone, line, stretch))) {
        return stretch;
    }
    span inside = within_elliptic_side(cone, line);
    inside = snaps && is_infinite(cone) ? followed_along_side(cone, line, inside) : inside;
    bool enters_later = !(inside.enter.at <= stretch.enter.at);
    return (span){enters_later ? inside.enter : stretch.enter,
                  inside.exit.at < stretch.exit.at ? inside.exit : stretch.exit};
}

static span clipped_line(const cq_cone *cone, const local_line *line, bool snaps) {
    return (cone->aperture == CQ_APERTURE_RECTANGLE ? within_rectangle : within_ellipse)(cone, line,
                                                                                         snaps);
}

static bool is_within(const cq_cone *cone, const local_line *line, const probe *at, double margin) {
    return at->distance <= greater(margin, touching_gap_on(cone, line, at->point));
}

/* Clips the span by planes that the cone lies behind, until this end touches it. */
static cq_status pull_in(const cq_cone *cone, const local_line *line, span *stretch,
                         const span_end *end) {
    for (int pull = 0; !span_is_empty(*stretch) && isfinite(end->at); pull++) {
        probe at = cq_sensor_probe(cone, line_point(line, end->at));
        if (is_within(cone, line, &at, 0)) {
            break;
        }
        if (pull == MAX_PULLS) {
            return CQ_NO_CONVERGENCE;
        }
        *stretch =
            clip_by_plane(cone, line, *stretch, probe_plane(&at), CQ_FEATURE_INTERIOR, false);
    }
    return CQ_OK;
}

/* Rounding opens a tangent point into a chord some 1e-8 long; this closes it again. */
static span collapse_graze(const cq_cone *cone, const local_line *line, span stretch) {
    double enter = stretch.enter.at, leave = stretch.exit.at, middle = (enter + leave) / 2;
    if (isinf(enter) || isinf(leave) || (enter == line->first && leave == line->last)) {
        return stretch;
    }
    double touch = touching_gap_inside(cone, line, stretch);
    if (leave - enter <= touch) {
        return collapsed_chord(line, stretch);
    }
    bool is_chord = cone->aperture == CQ_APERTURE_ELLIPSE &&
                    stretch.enter.feature == CQ_FEATURE_SIDE &&
                    stretch.exit.feature == CQ_FEATURE_SIDE;
    return is_chord && cq_view_side(cone, line_point(line, middle)).gap >= -touch
               ? span_at_point(middle)
               : stretch;
}

double cq_place_near_aperture(const cq_cone *cone, const local_line *line, double margin,
                              double horizon) {
    /* Each window starts where the last ended, so its rounding is only that of its own size. */
    double place = nearest_place(line, line->first, line->last);
    double size = greater(greater(line->size, cone->near_height), SMALLEST_LENGTH);
    probe at = cq_sensor_probe(cone, line_point(line, place));
    double sense = vec_dot(at.normal, line->direction) > 0 ? -1 : 1;
    for (double window = size; !is_within(cone, line, &at, margin); window *= WINDOW_GROWTH) {
        double length = lesser(4 * window, sense > 0 ? line->last - place : place - line->first);
        if (length <= 0 || window > horizon * size) {
            return NAN;
        }
        double touch = touching_gap_on(cone, line, at.point);
        search_limits limits = {greater(margin, 0.9 * touch), EDGE_PRECISION_PER_SIZE * window,
                                INFINITY};
        edge_result found;
        (void)cq_edge_search(cone, &at, vec_scale(line->direction, sense), length, &limits, &found);
        place += sense * found.along;
        at = found.nearest;
        horizon = found.along < length ? 0 : horizon;
    }
    return clamp(place, line->first, line->last);
}

/* `crossed` is where the clipping closed the span, and so likely to be the nearest place. */
static span near_miss(const cq_cone *cone, const local_line *line, span crossed) {
    /* A line that counts as parallel to a face can still close its gap before the horizon. */
    bool was_snapped = is_infinite(cone) && crossed.enter.at == INFINITY;
    span drifted = was_snapped ? clipped_line(cone, line, false) : EMPTY_SPAN;
    const double likely[] = {line->first,     line->last,       crossed.enter.at,
                             crossed.exit.at, drifted.enter.at, drifted.exit.at};
    double horizon = ASYMPTOTE_HORIZON * greater(line->size, cone->near_height);
    horizon = is_infinite(cone) ? horizon : FARTHEST_PLACE;
    for (int i = 0; i < 6; i++) {
        if (likely[i] >= line->first && likely[i] <= line->last && fabs(likely[i]) <= horizon) {
            probe at = cq_sensor_probe(cone, line_point(line, likely[i]));
            if (is_within(cone, line, &at, 0)) {
                return span_at_point(likely[i]);
            }
        }
    }
    double place = cq_place_near_aperture(cone, line, 0, ASYMPTOTE_HORIZON);
    return isnan(place) ? EMPTY_SPAN : span_at_point(place);
}

cq_status cq_aperture_span(const cq_cone *cone, const local_line *line, span *stretch) {
    *stretch = clipped_line(cone, line, true);
    /* A flat or thin cone's surfaces can all be nearly parallel to one line. */
    int open_ends = (stretch->enter.at == -INFINITY) + (stretch->exit.at == INFINITY);
    if (open_ends > is_infinite(cone)) {
        *stretch = clipped_line(cone, line, false);
    }
    cq_status status = pull_in(cone, line, stretch, &stretch->enter);
    status = status == CQ_OK ? pull_in(cone, line, stretch, &stretch->exit) : status;
    bool misses =
        span_is_empty(*stretch) || stretch->enter.at == INFINITY || stretch->exit.at == -INFINITY;
    *stretch = misses ? near_miss(cone, line, *stretch) : collapse_graze(cone, line, *stretch);
    return status;
}
