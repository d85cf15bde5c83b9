#include "cone/aperture_support.h"
#include "cone/cap_disc.h"
#include "cone/sensor_probe.h"
#include "math/tolerance.h"

static vec farther_along(vec direction, vec first, vec second) {
    return vec_dot(direction, vec_sub(second, first)) > 0 ? second : first;
}

/* These three take a direction whose x and y are not negative. */
static vec section_support(const cq_cone *cone, double height, vec direction) {
    double wide = cone->tangents[0], narrow = cone->tangents[1];
    vec share = cone->aperture == CQ_APERTURE_RECTANGLE
                    ? (vec){direction.x > 0, direction.y > 0, 0}
                    : unit((vec){direction.x * wide, direction.y * narrow, 0});
    return (vec){height * wide * share.x, height * narrow * share.y, height};
}

static vec with_xy_scaled(vec point, double factor) {
    return (vec){point.x * factor, point.y * factor, point.z};
}

/* Each candidate is pulled into the cap, so the best of them cannot be outside it. */
static vec cap_support(const cq_cone *cone, double height, vec direction) {
    vec best = section_support(cone, height, direction);
    if (!range_cuts_cap(cone, height)) {
        return best;
    }
    double radius = disc_radius(cone, height);
    best = with_xy_scaled(best, lesser(radius / radius_of(best), 1));
    heading towards = azimuth_of(direction);
    vec on_disc = {radius * towards.cosine, radius * towards.sine, height};
    best = farther_along(direction, best,
                         with_xy_scaled(on_disc, lesser(height / lowest_height(cone, on_disc), 1)));
    cap_corner corners[2];
    for (int i = cq_cap_corners(cone, height, corners); i-- > 0;) {
        best =
            farther_along(direction, best, (vec){corners[i].point.x, corners[i].point.y, height});
    }
    return best;
}

static vec ranged_support(const cq_cone *cone, double top, vec direction) {
    double bottom = cone->near_height;
    vec line = nearest_direction(cone, direction);
    if (vec_dot(line, direction) <= 0 ||
        radius_of(line) * bottom > line.z * disc_radius(cone, bottom)) {
        return cap_support(cone, bottom, direction);
    }
    return radius_of(line) * top < line.z * disc_radius(cone, top)
               ? cap_support(cone, top, direction)
               : vec_scale(line, cone->range);
}

static double top_of(const cq_cone *cone, double reach) {
    return reaches_far_end(cone, reach) ? cone->far_height : cone->near_height + reach;
}

vec cq_aperture_support(const cq_cone *cone, double reach, vec direction) {
    vec folded = {fabs(direction.x), fabs(direction.y), direction.z}, point;
    if (cone->range > 0) {
        point = ranged_support(cone, top_of(cone, reach), folded);
    } else {
        bool rises = section_extent(cone, folded) + direction.z > 0;
        point = section_support(cone, rises ? top_of(cone, reach) : cone->near_height, folded);
    }
    return (vec){copysign(point.x, direction.x), copysign(point.y, direction.y), point.z};
}

plane_approach cq_aperture_approach(const cq_cone *cone, double reach, vec normal, double offset) {
    double bottom = cone->near_height, top = top_of(cone, reach);
    double bottom_gap = normal.z * bottom - offset;
    if ((bottom_gap > 0) != (normal.z * top - offset > 0)) {
        return (plane_approach){{0, 0, clamp(offset / normal.z, bottom, top)}, 0};
    }

    /* The axis is on one side, so go from it straight out towards the farthest point. */
    double side = bottom_gap > 0 ? 1 : -1;
    vec point = cq_aperture_support(cone, reach, vec_scale(normal, -side));
    double center_gap = side * (normal.z * point.z - offset);
    double closing = -side * (normal.x * point.x + normal.y * point.y);
    if (closing <= center_gap) {
        return (plane_approach){point, side * (center_gap - closing)};
    }
    return (plane_approach){with_xy_scaled(point, clamp(center_gap / closing, 0, 1)), 0};
}

double cq_aperture_reach(const cq_cone *cone, vec normal, double offset) {
    double bottom_gap = normal.z * cone->near_height - offset;
    vec towards = bottom_gap > 0 ? vec_negate(normal) : normal;
    vec line = nearest_direction(cone, towards);
    double closing = vec_dot(line, towards);
    if (closing <= PARALLEL_ANGLE) {
        return is_infinite(cone) ? 0 : INFINITY;
    }
    double travel = 2 * fabs(bottom_gap) / closing;
    bool may_leave_range = cone->range > 0 && cone->near_height + travel > cone->range;
    return may_leave_range ? INFINITY : travel * line.z + PARALLEL_ANGLE * cone->near_height;
}
