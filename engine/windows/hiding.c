/* Space is scaled so that the occluder is the unit ball. The sight line's point nearest its centre
 * is then one of the two ends that the clearance leaves, or else the whole line's. Each case is a
 * polynomial in time, so a line that skims the occluder needs no more work than any other.
 *
 * Moving the target hardly moves the line near the vertex, so the slack is of no use here. A moment
 * swells the occluder by a gap that covers rounding, and a proof by half of that less or more. */
#include "windows/hiding.h"

#include "sight/line.h"

enum { SQUARE_TERMS = 2 * PRODUCT_TERMS - 1 };

static const double PRODUCT_BINOMIALS[PRODUCT_TERMS] = {1, 6, 15, 20, 15, 6, 1};

typedef struct {
    vec center;
    vec rows[3]; /* of the scaling */
    double least_radius;
} ball_space;

/* Its centre is measured from the start of the cone's leg, as the vertex is. */
static cq_ellipsoid body_of(const piece *whole, const cq_shape *occluder) {
    double radius = occluder->sphere.radius;
    cq_ellipsoid body = occluder->kind == CQ_ELLIPSOID
                            ? occluder->ellipsoid
                            : (cq_ellipsoid){occluder->sphere.center,
                                             {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}},
                                             {radius, radius, radius}};
    body.center = vec_sub(body.center, whole->cone->path.start);
    return body;
}

static double gap_at(const piece *whole, const moment *at, const cq_ellipsoid *body) {
    double size = largest_coordinate(vec_sub(at->vertex.at, body->center)) + longest_radius(body);
    double reach = size / greater(largest_coordinate(at->sight.at), size + SMALLEST_LENGTH);
    double of_legs = LEG_ROUNDING * whole->cone->path.speed + reach * leg_rounding(whole);
    return sight_gap(size) + 2 * of_legs;
}

static ball_space swollen(const cq_ellipsoid *body, double gap) {
    cq_ellipsoid inverse = inverse_cover(body, gap);
    ball_space space = {.center = body->center, .least_radius = 1 / longest_radius(&inverse)};
    for (int i = 0; i < 3; i++) {
        space.rows[i] = vec_scale(body->axes[i], inverse.radii[i]);
    }
    return space;
}

/* No shorter line is blocked. */
static double least_blocked_length(double clearance) {
    return 2 * greater(clearance, 0) + SMALLEST_LENGTH;
}

void cq_add_occluder(const piece *whole, moment *at, const cq_shape *occluder) {
    double clearance = whole->watch->clearance, length = vec_length(at->sight.at);
    double left = length - least_blocked_length(clearance);
    if (left <= 0) {
        at->excess = greater(at->excess, left);
        return;
    }
    cq_ellipsoid body = body_of(whole, occluder);
    double gap = gap_at(whole, at, &body);
    ball_space space = swollen(&body, gap);
    double first = clearance < 0 ? DEFAULT_CLEARANCE_PER_LENGTH : clearance / length;
    vec vertex = in_basis(space.rows, vec_sub(at->vertex.at, space.center));
    vec sight = in_basis(space.rows, at->sight.at), way = unit(sight);
    vec start = vec_along(vertex, first, sight), end = vec_along(vertex, 1 - first, sight);
    /* A cross product keeps the digits where a flat occluder has stretched the space. */
    vec miss = vec_dot(start, way) >= 0 ? start
               : vec_dot(end, way) <= 0 ? end
                                        : vec_cross(vertex, way);
    at->excess = greater(at->excess, lesser((1 - vec_length(miss)) * space.least_radius, left));
    at->rounding = greater(at->rounding, gap / LEAST_GIRTH_PER_RADIUS);
}

/* A stretch's sight line in a ball's space. */
typedef struct {
    arc vertex, way; /* the way is along the line, and no coordinate of it is above 1 */
    arc start, end;
    bool has_ends; /* false where the line turns too fast to place them */
} scaled_line;

static moving_point cut_off(moving_point sight, double clearance) {
    double length;
    vec way = vec_unit(sight.at, &length);
    vec across = vec_along(sight.rate, -vec_dot(way, sight.rate), way);
    return (moving_point){vec_scale(way, clearance), vec_scale(across, clearance / length)};
}

/* What the clearance takes from each end. One of a fixed length is no polynomial; its doubt is by
 * the chain rule, as the k-th derivative of x / |x| is at most k! / |x|^k. */
static bool find_cut(const stretch *span, arc *cut) {
    double clearance = span->whole->watch->clearance;
    if (clearance <= 0) {
        double share = clearance < 0 ? DEFAULT_CLEARANCE_PER_LENGTH : 0;
        for (int i = 0; i < CONTROLS; i++) {
            cut->points[i] = vec_scale(span->sight.points[i], share);
        }
        return true;
    }
    double least = least_length(&span->sight, (vec){0, 0, 0}), bounds[CONTROLS];
    bound_derivatives(&span->sight, bounds);
    if (least < greater(greater(clearance, bounds[1]), SMALLEST_LENGTH / 2)) {
        return false;
    }
    double a = bounds[1] / least, b = bounds[2] / least, c = bounds[3] / least;
    *cut =
        arc_between(cut_off(span->first->sight, clearance), cut_off(span->last->sight, clearance),
                    span->last->share - span->first->share);
    cut->doubt = DOUBT_PER_FOURTH_DERIVATIVE * clearance *
                 (a * a * (24 * a * a + 36 * b) + 6 * b * b + 8 * a * c);
    return true;
}

static scaled_line scale_line(const stretch *span, const cq_shape *occluder, surface_side side) {
    cq_ellipsoid body = body_of(span->whole, occluder);
    double first = gap_at(span->whole, span->first, &body);
    double last = gap_at(span->whole, span->last, &body);
    ball_space space = swollen(&body, lesser(first, last) * (side == WITHIN ? 1.5 : 0.5));
    arc cut = {0};
    scaled_line line = {.has_ends = find_cut(span, &cut)};
    line.start.doubt = line.end.doubt = cut.doubt / space.least_radius;
    double longest = 1e-300;
    for (int i = 0; i < CONTROLS; i++) {
        vec vertex = in_basis(space.rows, vec_sub(span->vertex.points[i], space.center));
        vec sight = in_basis(space.rows, span->sight.points[i]);
        vec inset = in_basis(space.rows, cut.points[i]);
        line.vertex.points[i] = vertex;
        line.way.points[i] = sight;
        line.start.points[i] = vec_add(vertex, inset);
        line.end.points[i] = vec_add(vertex, vec_sub(sight, inset));
        longest = greater(longest, largest_coordinate(sight));
    }
    for (int i = 0; i < CONTROLS; i++) {
        line.way.points[i] = vec_scale(line.way.points[i], 1 / longest);
    }
    return line;
}

/* Whether an end is always past the line's point nearest the centre (1), or always short of it
 * (-1).
 */
static bool lies_along(const scaled_line *line, const arc *end, double sign) {
    double terms[PRODUCT_TERMS];
    dot_terms(end->points, line->way.points, terms);
    bool lies = line->has_ends;
    for (int k = 0; k < PRODUCT_TERMS; k++) {
        bool is_inner = k > 0 && k < PRODUCT_TERMS - 1;
        lies &= sign * terms[k] >= (is_inner ? 2 * end->doubt * PRODUCT_BINOMIALS[k] : 0);
    }
    return lies;
}

/* Compares |vertex x way| with |way|. */
static bool whole_line_keeps(const scaled_line *line, surface_side side) {
    vec moments[PRODUCT_TERMS] = {{0}};
    for (int i = 0; i < CONTROLS; i++) {
        for (int j = 0; j < CONTROLS; j++) {
            moments[i + j] = vec_along(moments[i + j], CUBIC_BINOMIALS[i] * CUBIC_BINOMIALS[j],
                                       vec_cross(line->vertex.points[i], line->way.points[j]));
        }
    }
    double way_square[PRODUCT_TERMS], room[SQUARE_TERMS] = {0};
    dot_terms(line->way.points, line->way.points, way_square);
    for (int i = 0; i < PRODUCT_TERMS; i++) {
        for (int j = 0; j < PRODUCT_TERMS; j++) {
            room[i + j] += way_square[i] * PRODUCT_BINOMIALS[j] - vec_dot(moments[i], moments[j]);
        }
    }
    bool keeps = true;
    for (int k = 0; k < SQUARE_TERMS; k++) {
        keeps &= side * room[k] >= 0;
    }
    return keeps;
}

bool cq_stays_clear(const stretch *span, const cq_shape *occluder) {
    scaled_line line = scale_line(span, occluder, BEYOND);
    double too_short = least_blocked_length(span->whole->watch->clearance) + span->slack;
    return (lies_along(&line, &line.start, 1) && keeps_to_ball(&line.start, 1, BEYOND)) ||
           (lies_along(&line, &line.end, -1) && keeps_to_ball(&line.end, 1, BEYOND)) ||
           whole_line_keeps(&line, BEYOND) || keeps_to_ball(&span->sight, too_short, WITHIN);
}

bool cq_stays_hidden(const stretch *span, const cq_shape *occluder) {
    double long_enough = least_blocked_length(span->whole->watch->clearance) - span->slack;
    scaled_line line = scale_line(span, occluder, WITHIN);
    return line.has_ends && keeps_to_ball(&span->sight, long_enough, BEYOND) &&
           ((lies_along(&line, &line.start, -1) && lies_along(&line, &line.end, 1) &&
             whole_line_keeps(&line, WITHIN)) ||
            keeps_to_ball(&line.start, 1, WITHIN) || keeps_to_ball(&line.end, 1, WITHIN));
}
