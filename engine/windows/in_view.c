/* The cone is where the target is within each of a few planes and quadrics, so each is proved on
 * its own. Spheres about the vertex are tested outside the cone's frame, where nothing turns. */
#include "windows/in_view.h"

#include "cone/sensor_probe.h"

double cq_signed_gap(const cq_cone *cone, vec point) {
    if (!is_plain(cone)) {
        return cq_sensor_probe(cone, point).distance;
    }
    double gap = surface_gap(cone, point);
    return gap > 0 ? greater(probe_at(cone, point).distance, gap) : gap;
}

/* The side is where (x * x_scale, y * y_scale) has the length z * slope + offset. No scale is above
 * the slope's cosine, so the two lengths together change by no more than a point's doubt. */
static bool keeps_to_nappe(const arc *local, double x_scale, double y_scale, double slope,
                           double offset, surface_side side) {
    arc radial = {.doubt = local->doubt};
    double radii[CONTROLS];
    for (int i = 0; i < CONTROLS; i++) {
        vec point = local->points[i];
        radial.points[i] = (vec){point.x * x_scale, point.y * y_scale, 0};
        radii[i] = point.z * slope + offset;
    }
    return keeps_to_radii(&radial, radii, side);
}

static bool keeps_to_plane(const arc *local, vec normal, double offset, surface_side side,
                           double slack) {
    return stays_below(local, vec_scale(normal, side), side * offset + slack);
}

/* A wide cone is all that is beyond the narrow one behind it, if there is one. */
static bool keeps_to_wide_side(const cq_cone *cone, const arc *local, surface_side side,
                               double slack) {
    if (cone->sine == 0) {
        return side == WITHIN;
    }
    return keeps_to_nappe(local, cone->cosine, cone->cosine, -cone->sine, -side * slack,
                          side == WITHIN ? BEYOND : WITHIN) &&
           (side == WITHIN || stays_below(local, (vec){0, 0, 1}, slack));
}

static bool keeps_to_faces(const cq_cone *cone, const arc *local, surface_side side, double slack) {
    bool keeps = side == WITHIN;
    for (int face = 0; face < FACES && keeps == (side == WITHIN); face++) {
        keeps = keeps_to_plane(local, face_normal(cone, face), 0, side, slack);
    }
    return keeps;
}

/* The slack moves the side along the axis, by as much as its widest part allows. */
static bool keeps_to_ellipse(const cq_cone *cone, const arc *local, surface_side side,
                             double slack) {
    const double *tangents = cone->tangents, *cosines = cone->cosines;
    double sine = tangents[1] * cosines[1], shift = side * slack / (tangents[0] * cosines[0]);
    return keeps_to_nappe(local, sine / tangents[0], cosines[1], sine, shift * sine, side);
}

static bool keeps_to_side(const cq_cone *cone, const arc *local, surface_side side, double slack) {
    if (cone->aperture == CQ_APERTURE_RECTANGLE) {
        return keeps_to_faces(cone, local, side, slack);
    }
    if (cone->aperture == CQ_APERTURE_ELLIPSE) {
        return keeps_to_ellipse(cone, local, side, slack);
    }
    return is_wide(cone) ? keeps_to_wide_side(cone, local, side, slack)
                         : keeps_to_nappe(local, cone->cosine, cone->cosine, cone->sine,
                                          cone->side_offset + side * slack, side);
}

/* Within every surface but the min_range, or beyond one of them. */
static bool keeps_to_surfaces(const stretch *span, surface_side side, double slack) {
    const cq_cone *cone = &span->whole->motion->body;
    const arc *local = &span->local;
    bool needs_all = side == WITHIN;
    bool keeps = keeps_to_side(cone, local, side, slack);
    if (keeps == needs_all && !is_wide(cone)) {
        keeps = keeps_to_plane(local, (vec){0, 0, -1}, -cone->near_height, side, slack);
    }
    if (keeps == needs_all && has_far_cap(cone)) {
        keeps = keeps_to_plane(local, (vec){0, 0, 1}, cone->far_height, side, slack);
    }
    if (keeps == needs_all && cone->range > 0) {
        keeps = keeps_to_ball(&span->sight, cone->range + side * slack, side);
    }
    return keeps;
}

/* A convex body holds the curve if it holds the control points. That is slow to prove a target that
 * rides on a curved surface, but it has the whole slack at a sharp rim and in a thin ellipse. */
static bool holds_control_points(const stretch *span) {
    const cq_cone *body = &span->whole->motion->body;
    bool holds = !is_wide(body);
    for (int i = 0; i < CONTROLS && holds; i++) {
        holds =
            cq_signed_gap(body, span->local.points[i]) + doubt_at(&span->local, i) <= span->slack;
    }
    return holds;
}

bool cq_stays_in_view(const stretch *span) {
    const cq_motion *motion = span->whole->motion;
    double min_range = motion->cone.min_range;
    /* Past a corner, a point can be several times farther from the cone than from any surface. */
    double slack = span->slack * motion->sharpness / 2;
    return (min_range == 0 || keeps_to_ball(&span->sight, min_range - span->slack, BEYOND)) &&
           (keeps_to_surfaces(span, WITHIN, slack) || holds_control_points(span));
}

/* For the flanks of a thin ellipse, which a move along the axis hardly shifts. */
static bool is_beyond_tangent_plane(const stretch *span) {
    const cq_cone *cone = &span->whole->motion->cone;
    vec middle = vec_add(span->local.points[1], span->local.points[2]);
    return cone->aperture == CQ_APERTURE_ELLIPSE &&
           keeps_to_plane(&span->local, cq_view_side(cone, middle).normal, 0, BEYOND, span->slack);
}

bool cq_stays_out_of_view(const stretch *span) {
    double min_range = span->whole->motion->cone.min_range;
    return keeps_to_surfaces(span, BEYOND, span->slack) ||
           (min_range > 0 && keeps_to_ball(&span->sight, min_range + span->slack, WITHIN)) ||
           is_beyond_tangent_plane(span);
}
