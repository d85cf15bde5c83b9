#include "windows/piece.h"

#include "sight/line.h"
#include "windows/hiding.h"
#include "windows/in_view.h"

static double leg_share(leg_part part, double share) {
    return (1 - share) * part.first + share * part.last;
}

static vec turned_back(vec v, vec pivot, heading turn) {
    vec along = vec_scale(pivot, vec_dot(pivot, v) * (1 - turn.cosine));
    return vec_along(vec_along(along, turn.cosine, v), -turn.sine, vec_cross(pivot, v));
}

static moving_point in_cone_frame(const piece *whole, double cone_share, moving_point sight) {
    const cone_leg *leg = whole->cone;
    moving_point local = {in_basis(leg->basis, sight.at), in_basis(leg->basis, sight.rate)};
    if (leg->angle * cone_share > 0) {
        heading turn =
            cone_share == 1 ? leg->whole_turn : heading_at_angle(leg->angle * cone_share);
        local.at = turned_back(local.at, leg->pivot, turn);
        local.rate = turned_back(local.rate, leg->pivot, turn);
    }
    local.rate = vec_along(local.rate, -turn_in(whole), vec_cross(leg->pivot, local.at));
    return local;
}

moment cq_moment_at(const piece *whole, double share) {
    leg_part cone_part = whole->cone_part, target_part = whole->target_part;
    double cone_share = leg_share(cone_part, share);
    leg_point vertex = point_on(&whole->cone->path, cone_share);
    leg_point target = point_on(whole->target, leg_share(target_part, share));
    moment at = {.share = share, .rounding = leg_rounding(whole)};
    at.vertex.at = vec_add(vec_sub(vertex.frame, whole->cone->path.start), vertex.offset);
    at.vertex.rate = vec_scale(vertex.rate, cone_part.last - cone_part.first);
    at.sight.at =
        vec_add(vec_sub(target.frame, vertex.frame), vec_sub(target.offset, vertex.offset));
    at.sight.rate =
        vec_sub(vec_scale(target.rate, target_part.last - target_part.first), at.vertex.rate);
    at.local = in_cone_frame(whole, cone_share, at.sight);

    /* A target that is on the boundary but for rounding is in view, as the cone is closed. */
    double touch = sight_gap(largest_coordinate(at.sight.at)) +
                   TOUCH_PER_OFFSET * largest_coordinate(vec_add(vertex.frame, vertex.offset));
    at.excess = at.cone_excess = cq_signed_gap(&whole->motion->cone, at.local.at) - touch;
    const cq_watch *watch = whole->watch;
    for (size_t i = 0; i < watch->occluder_count && is_seen(&at); i++) {
        cq_add_occluder(whole, &at, &watch->occluders[i]);
    }
    return at;
}

/* Leibniz's rule, for a cubic in a frame that turns evenly by this angle. */
static double doubt_from_turning(const arc *sight, double angle) {
    double bounds[CONTROLS];
    bound_derivatives(sight, bounds);
    return DOUBT_PER_FOURTH_DERIVATIVE * angle *
           (4 * bounds[3] + angle * (6 * bounds[2] + angle * (4 * bounds[1] + angle * bounds[0])));
}

stretch cq_stretch_between(const piece *whole, const moment *first, const moment *last) {
    double width = last->share - first->share, angle = turn_in(whole) * width;
    stretch span = {.whole = whole,
                    .first = first,
                    .last = last,
                    .vertex = arc_between(first->vertex, last->vertex, width),
                    .sight = arc_between(first->sight, last->sight, width),
                    .local = arc_between(first->local, last->local, width)};
    span.local.doubt = angle > 0 ? doubt_from_turning(&span.sight, angle) : 0;
    span.slack = WINDOW_SLACK_PER_SIZE * least_length(&span.sight, (vec){0, 0, 0}) +
                 WINDOW_SLACK_PER_OFFSET * least_length(&span.vertex, whole->cone->path.start) +
                 leg_rounding(whole) + WINDOW_LEAST_SLACK;
    return span;
}

/* It is seen if nothing stops that, and unseen if one thing does. */
bool cq_stays(const stretch *span, bool seen) {
    const cq_watch *watch = span->whole->watch;
    bool stays = seen ? cq_stays_in_view(span) : cq_stays_out_of_view(span);
    for (size_t i = 0; i < watch->occluder_count && stays == seen; i++) {
        stays = seen ? cq_stays_clear(span, &watch->occluders[i])
                     : cq_stays_hidden(span, &watch->occluders[i]);
    }
    return stays;
}
