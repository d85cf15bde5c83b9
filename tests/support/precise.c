#include "precise_sensor.h"

#include <float.h>

_Static_assert(LDBL_MANT_DIG >= 64, "checks need a long double wider than double");

/* From the nearest right angle, since tanl is slow to take one off. */
wide tangent_of(double angle) {
    const wide rest_of_right_angle = 6.12323399573676588613e-17L; /* after M_PI_2 */
    if (angle <= M_PI_4) {
        return tanl(angle);
    }
    return angle <= 3 * M_PI_4 ? 1 / tanl((M_PI_2 - angle) + rest_of_right_angle)
                               : -tanl((M_PI - angle) + 2 * rest_of_right_angle);
}

precise_cone precise_cone_from(const cone_spec *spec) {
    if (is_sensor(spec)) {
        return precise_sensor_from(spec);
    }
    precise_cone cone = {.origin = widen(spec->origin)};
    wide_vec axis = spec->by_ends ? relative_to(&cone, spec->end) : widen(spec->axis);
    wide length = wide_length(axis);
    cone.axis = wide_scale(axis, 1 / length);
    if (spec->by_ends) {
        cone.high = length;
        cone.low_radius = spec->start_radius;
        cone.high_radius = spec->end_radius;
        cone.slope = (cone.high_radius - cone.low_radius) / length;
    } else {
        cone.low = spec->min_height;
        cone.high = spec->max_height;
        cone.slope = tangent_of(spec->half_angle);
        cone.low_radius = cone.low * cone.slope;
        cone.high_radius = cone.high * cone.slope;
    }
    if (spec->range > 0) {
        cone.range = spec->range;
        wide rim_height = cone.range / sqrtl(1 + cone.slope * cone.slope);
        cone.high = wide_max(rim_height, cone.low);
        cone.high_radius = rim_height * cone.slope;
        if (cone.high == cone.low) {
            cone.low_radius = cone.high_radius =
                sqrtl((cone.range - cone.low) * (cone.range + cone.low));
        }
    }
    return cone;
}

wide contract_tolerance(const precise_cone *cone, wide size) {
    return 1e-12L * size + 2e-15L * wide_length(cone->origin);
}

static wide off_axis(const precise_cone *cone, wide_vec v) {
    return wide_length(wide_along(v, -wide_dot(v, cone->axis), cone->axis));
}

static wide planar_length(wide a, wide b) {
    return sqrtl(a * a + b * b);
}

static bool is_under_dome(const precise_cone *cone, wide height, wide radius) {
    return height > 0 && radius * cone->high <= height * cone->high_radius;
}

static wide far_end_distance(const precise_cone *cone, wide height, wide radius) {
    if (cone->range == 0) {
        return planar_length(height - cone->high, wide_max(radius - cone->high_radius, 0));
    }
    return is_under_dome(cone, height, radius)
               ? fabsl(planar_length(height, radius) - cone->range)
               : planar_length(height - cone->high, radius - cone->high_radius);
}

wide cone_signed_distance(const precise_cone *cone, wide_vec point) {
    if (cone->is_sensor) {
        return sensor_signed_distance(cone, point, &(wide_vec){0});
    }
    wide height = wide_dot(point, cone->axis), radius = off_axis(cone, point);
    wide above_side = radius - (cone->low == 0 ? cone->low_radius : 0) - height * cone->slope;
    wide side_gap = above_side / planar_length(1, cone->slope);
    wide top_gap = cone->range > 0 ? wide_length(point) - cone->range : height - cone->high;
    bool is_beyond_rim = radius > wide_max(cone->low_radius, cone->high_radius);
    if (height >= cone->low && top_gap <= 0 && side_gap <= 0 && !is_beyond_rim) {
        /* Not by way of a rim, which rounding can put far from a point that is barely inside. */
        return wide_max(wide_max(cone->low - height, top_gap), side_gap);
    }
    wide nearest = planar_length(height - cone->low, wide_max(radius - cone->low_radius, 0));
    bool beside = height - cone->low + (radius - cone->low_radius) * cone->slope > 0;
    if (isfinite(cone->high)) {
        nearest = wide_min(nearest, far_end_distance(cone, height, radius));
        beside = beside && height - cone->high + (radius - cone->high_radius) * cone->slope < 0;
    }
    return beside ? wide_min(nearest, fabsl(side_gap)) : nearest;
}

wide cone_support(const precise_cone *cone, wide_vec direction, wide reach) {
    if (cone->is_sensor) {
        return sensor_support(cone, direction, reach);
    }
    wide axial = wide_dot(direction, cone->axis), radial = off_axis(cone, direction);
    wide top = wide_clamp(reach, cone->low, cone->high);
    wide top_radius =
        top == cone->high ? cone->high_radius : cone->low_radius + (top - cone->low) * cone->slope;
    wide best = wide_max(cone->low * axial + wide_min(cone->low_radius, reach) * radial,
                         top * axial + wide_min(top_radius, reach) * radial);
    if ((cone->low_radius < reach) != (top_radius < reach)) {
        wide height = cone->low + (reach - cone->low_radius) / cone->slope;
        best = wide_max(best, height * axial + reach * radial);
    }
    if (cone->range > 0 && cone->high < reach) {
        /* The dome's own farthest point, or the point where it leaves the reach. */
        wide across = wide_min(cone->range * radial / planar_length(axial, radial), reach);
        wide height = sqrtl(wide_max((cone->range - across) * (cone->range + across), 0));
        if (is_under_dome(cone, axial, radial)) {
            best = wide_max(best, wide_min(height, reach) * axial + across * radial);
        }
    }
    return best;
}
