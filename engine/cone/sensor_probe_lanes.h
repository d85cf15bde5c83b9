/* The point query of every cone that is not plain, for LANES points in the cone's frame. The pair
 * query runs this same source, so all have the same bits.
 *
 * The nearest point is on the cone's line that is at the least angle to the point, moved along it
 * to lie between the ranges. If that is past a cap, the nearest point is in the cap. */
#ifndef ENGINE_CONE_SENSOR_PROBE_LANES_H
#define ENGINE_CONE_SENSOR_PROBE_LANES_H

#include "cone/aperture_lanes.h"
#include "cone/cap_disc.h"

typedef struct {
    lanes distance;   /* minus the depth inside; for a wide cone, at most that deep */
    vec_lanes normal; /* unit, where the distance is positive */
} sensor_probe_lanes;

ALWAYS_INLINE side_lanes side_of_aperture(const cq_cone *cone, cq_aperture aperture,
                                          vec_lanes point) {
    if (aperture == CQ_APERTURE_ROUND) {
        return round_side(cone, point);
    }
    return aperture == CQ_APERTURE_RECTANGLE ? rectangle_side(cone, point)
                                             : ellipse_side(cone, point);
}

ALWAYS_INLINE overhang_lanes overhang_of_aperture(const cq_cone *cone, cq_aperture aperture,
                                                  vec_lanes point, lanes height) {
    if (aperture == CQ_APERTURE_ROUND) {
        return round_overhang(cone, point, height);
    }
    return aperture == CQ_APERTURE_RECTANGLE ? rectangle_overhang(cone, point, height)
                                             : ellipse_overhang(cone, point, height);
}

ALWAYS_INLINE bool has_flat_cap(const cq_cone *cone) {
    return cone->near_height > 0 || has_far_cap(cone);
}

/* Also gives the nearest point's height, if the cone has a cap to compare that with. */
ALWAYS_INLINE sensor_probe_lanes probe_without_caps(const cq_cone *cone, double min_range,
                                                    vec_lanes point, side_lanes side,
                                                    lanes *height) {
    const lanes zero = {0}, least = lanes_of(1e-300);
    lane_mask outside = side.gap > 0;
    lanes gap = lanes_greater(side.gap, zero), inner = side.gap;
    lanes past = lanes_where(outside, lanes_lesser(side.along, zero));
    *height = lanes_select(outside, lanes_greater(side.height, zero), point.z);
    vec_lanes line = side.ruling;
    if (cone->range > 0 || min_range > 0) {
        lanes length = lanes_sqrt(lanes_dot(point, point));
        vec_lanes own = vec_lanes_scale(point, 1 / lanes_greater(length, least));
        own.z = lanes_select(length > 1e-140, own.z, zero + 1);
        line = vec_lanes_select(outside, line, own);
        lanes along = lanes_select(outside, side.along, length);
        lanes kept =
            lanes_lesser(lanes_greater(along, lanes_of(min_range)), lanes_of(most_range(cone)));
        past = along - kept;
        inner = lanes_greater(inner, lanes_greater(min_range - length, length - most_range(cone)));
        if (has_flat_cap(cone)) {
            *height = lanes_select(past == 0, *height, kept * line.z);
        }
    }
    lanes distance = lanes_sqrt(gap * gap + past * past);
    lanes per_distance = 1 / lanes_greater(distance, least);
    return (sensor_probe_lanes){lanes_select(distance > 0, distance, inner),
                                vec_lanes_along(vec_lanes_scale(side.normal, gap * per_distance),
                                                past * per_distance, line)};
}

/* The one cap that may be nearest, where `is_past` says that either may. */
typedef struct {
    lanes height;
    lane_mask is_far, is_past;
} cap_lanes;

/* `height` is that of the nearest point if there were no caps. */
ALWAYS_INLINE cap_lanes likely_cap(const cq_cone *cone, lanes height) {
    double near = cone->near_height, far = far_cap_height(cone);
    /* A height cannot place a point against the sharp rim where a range cuts the cap. */
    double least = range_cuts_cap(cone, near) ? INFINITY : near;
    lane_mask is_far = height > far;
    return (cap_lanes){lanes_select(is_far, lanes_of(far), lanes_of(near)), is_far,
                       is_far | (height < least)};
}

ALWAYS_INLINE overhang_lanes overhang_within_range(const cq_cone *cone, vec_lanes point,
                                                   lanes height, overhang_lanes over) {
    for (int i = 0; i < LANES; i++) {
        if (range_cuts_cap(cone, height[i])) {
            overhang cut =
                cq_overhang_within_range(cone, height[i], (vec){point.x[i], point.y[i], 0},
                                         (overhang){over.x[i], over.y[i], over.lean[i]});
            over.x[i] = cut.x;
            over.y[i] = cut.y;
            over.lean[i] = cut.lean;
        }
    }
    return over;
}

/* No point is deeper than its gap from a cap's plane. */
ALWAYS_INLINE lanes within_caps(const cq_cone *cone, vec_lanes point, lanes distance) {
    return lanes_greater(
        distance, lanes_greater(cone->near_height - point.z, point.z - far_cap_height(cone)));
}

/* A cap has the last word on whether it is nearest, by the same numbers that make its normal. */
ALWAYS_INLINE void try_cap(const cq_cone *cone, cq_aperture aperture, vec_lanes point,
                           cap_lanes cap, overhang_lanes over, sensor_probe_lanes *at) {
    if (aperture != CQ_APERTURE_ROUND && cone->range > 0 && lanes_bits(cap.is_past)) {
        over = overhang_within_range(cone, point, cap.height, over);
    }
    vec_lanes way = {over.x, over.y, point.z - cap.height};
    lanes distance = lanes_sqrt(lanes_dot(way, way)), rise = way.z + over.lean;
    lane_mask is_nearest = cap.is_past & (lanes_select(cap.is_far, rise, -rise) >= 0);
    at->distance = lanes_select(is_nearest, distance, within_caps(cone, point, at->distance));
    at->normal = vec_lanes_select(
        is_nearest, vec_lanes_scale(way, 1 / lanes_greater(distance, lanes_of(1e-300))),
        at->normal);
}

/* `aperture` is the cone's, given apart so that a caller's loop can fix it. `min_range` is the
 * cone's, or 0 to leave it out. */
ALWAYS_INLINE sensor_probe_lanes sensor_probe_lanes_at(const cq_cone *cone, cq_aperture aperture,
                                                       double min_range, vec_lanes given) {
    vec_lanes point = {lanes_abs(given.x), lanes_abs(given.y), given.z};
    lanes height;
    sensor_probe_lanes at = probe_without_caps(cone, min_range, point,
                                               side_of_aperture(cone, aperture, point), &height);
    if (has_flat_cap(cone)) {
        cap_lanes cap = likely_cap(cone, height);
        if (aperture == CQ_APERTURE_ELLIPSE && !lanes_bits(cap.is_past)) {
            at.distance = within_caps(cone, point, at.distance);
        } else {
            try_cap(cone, aperture, point, cap,
                    overhang_of_aperture(cone, aperture, point, cap.height), &at);
        }
    }
    at.normal.x = lanes_flipped_by(at.normal.x, given.x);
    at.normal.y = lanes_flipped_by(at.normal.y, given.y);
    return at;
}

#endif
