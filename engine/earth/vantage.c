#include "earth/vantage.h"

#include "math/polynomial.h"
#include "math/tolerance.h"
#include "math/trig.h"

/* With twice the digits, as all but a few cancel for a vertex just above the ground. */
static double power_of(vec point, cq_body body) {
    const double lengths[3] = {point.x, point.y, point.z};
    double sum = -1, lost = 0;
    for (int i = 0; i < 3; i++) {
        double radius = i < 2 ? body.equatorial_radius : body.polar_radius;
        double share = lengths[i] / radius, rest = fma(-share, radius, lengths[i]) / radius;
        double square = share * share, next = sum + square, added = next - sum;
        lost += (sum - (next - added)) + (square - added);
        lost += fma(share, share, -square) + 2 * share * rest;
        sum = next;
    }
    return sum + lost;
}

/* The nadir is this for some positive multiplier: the one that makes it a unit vector. */
static vec nadir_for(const vantage *view, double multiplier) {
    vec v = view->vertex;
    return (vec){v.x / (1 + multiplier), v.y / (1 + multiplier),
                 v.z / (1 + multiplier * view->stretch * view->stretch)};
}

static double nadir_excess(const void *view, double scale) {
    return 1 / vec_length(nadir_for(view, scale - 1)) - 1;
}

static void find_nadir(vantage *view) {
    double most = 2 * vec_length(view->vertex) * greater(1, view->squash * view->squash);
    double scale =
        cq_root_between(nadir_excess, view, (function_point){1, lesser(nadir_excess(view, 1), 0)},
                        (function_point){most, nadir_excess(view, most)});
    view->nadir = unit(nadir_for(view, scale - 1));
    view->zenith = stretched(view, unit(stretched(view, view->nadir)));
    view->height = reach_of(view, vec_negate(view->zenith));
    heading meridian = azimuth_of(view->nadir);
    view->east = (vec){-meridian.sine, meridian.cosine, 0};
    view->north = vec_cross(view->nadir, view->east);
}

static cq_status check_body(cq_body body) {
    double wide = greater(body.equatorial_radius, body.polar_radius);
    double narrow = lesser(body.equatorial_radius, body.polar_radius);
    if (!in_range(body.equatorial_radius) || !in_range(body.polar_radius)) {
        return CQ_BAD_NUMBER;
    }
    return narrow >= SMALLEST_LENGTH && wide <= CQ_MAX_RADII_RATIO * narrow ? CQ_OK : CQ_BAD_RADII;
}

cq_status cq_vantage_of(vantage *view, const cq_cone *cone, cq_body body) {
    cq_status status = check_body(body);
    if (status != CQ_OK) {
        return status;
    }
    double radius = body.equatorial_radius;
    vec at = cone->origin;
    *view = (vantage){.stretch = radius / body.polar_radius,
                      .squash = body.polar_radius / radius,
                      .vertex = {at.x / radius, at.y / radius, at.z / body.polar_radius}};
    if (vec_length(view->vertex) > CQ_MAX_RADII_AWAY) {
        return CQ_TOO_FAR;
    }
    view->power = power_of(at, body);
    if (view->power <= 2 * GROUND_ROUNDING) {
        return CQ_NOT_ABOVE_GROUND;
    }
    find_nadir(view);
    view->finest = FINEST_OUTLINE * vec_length(view->vertex) * greater(1, view->squash);
    double farthest = sqrt(view->power) * greater(1, view->squash), range = cone->range / radius;
    view->range = range > 0 && range < farthest ? range : INFINITY;
    return CQ_OK;
}
