/* Near its closest point an ellipsoid is like a ball, whose normal one probe finds. So a ball is
 * fitted there, with the curvature along the last step, and its normal gives the next point. The
 * general solver would stop once the distance is right, when the points have only half their
 * digits: metres, on the Earth. This goes on until they stand still. */
#include "distance/ellipsoid_fit.h"
#include "shapes/ellipsoid.h"

/* A planet takes about five. What takes more is so thin that no ball is like it. */
enum { MAX_FITS = 24 };

/* False for a flat one, by way of an infinity or a NaN. */
static bool holds(const cq_ellipsoid *body, vec point) {
    vec parts = in_basis(body->axes, vec_sub(point, body->center));
    vec in_ball = {parts.x / body->radii[0], parts.y / body->radii[1], parts.z / body->radii[2]};
    return vec_dot(in_ball, in_ball) <= 1;
}

/* How fast the farthest point along a normal moves, as the normal turns that way. */
static double curvature_radius(const cq_ellipsoid *body, vec normal, vec turn) {
    double extent;
    vec in_ball = vec_unit(slope_in_ball(body, normal), &extent);
    vec across = vec_cross(in_ball, slope_in_ball(body, unit(turn)));
    return vec_dot(across, across) / greater(extent, SMALLEST_LENGTH);
}

void cq_settle_by_fitted_balls(gap_search *search) {
    const solid *body = search->body;
    const cq_ellipsoid *ellipsoid = &body->ellipsoid;
    vec normal = search->normal, point = ellipsoid_support(ellipsoid, vec_negate(normal));
    double radius = vec_dot(normal, vec_sub(ellipsoid->center, point));
    for (int fit = 0; fit < MAX_FITS; fit++) {
        probe center = probe_any_cone(body->cone, vec_along(point, radius, normal));
        vec foot = center.distance > 0 ? probe_foot(&center) : center.point;
        if (holds(ellipsoid, foot)) {
            offer_pair(search, 0, foot, foot);
            return;
        }
        if (center.distance <= 0) {
            return;
        }
        /* Only this fit's bounds: rounding would pick any of the last few as the best. */
        gap_search own = {body, search->limits, .upper = INFINITY, .lower = -INFINITY};
        vec next = offer_support_plane(&own, probe_plane(&center));
        if (own.lower > own.limits.enough ||
            vec_length(vec_sub(next, point)) <= EDGE_PRECISION_PER_SIZE * body->size) {
            probe nearest = probe_any_cone(body->cone, next);
            offer_probe(&own, &nearest);
            *search = gap_is_settled(&own) ? own : *search;
            return;
        }
        /* A larger ball's plane would be blurred by the rounding of its centre. */
        radius = lesser(curvature_radius(ellipsoid, own.normal, vec_sub(own.normal, normal)),
                        body->size);
        normal = own.normal;
        point = next;
    }
}
