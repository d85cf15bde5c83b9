#include "precise.h"

#include <float.h>

_Static_assert(LDBL_MANT_DIG >= 64, "checks need a long double wider than double");

precise_cone precise_cone_from(const cone_spec *spec) {
    precise_cone cone = {.origin = widen(spec->origin)};
    wide_vec axis = spec->by_ends ? relative_to(&cone, spec->end) : widen(spec->axis);
    wide length = wide_length(axis);
    cone.axis = wide_along((wide_vec){0, 0, 0}, 1 / length, axis);
    if (spec->by_ends) {
        cone.high = length;
        cone.low_radius = spec->start_radius;
        cone.high_radius = spec->end_radius;
        cone.slope = (cone.high_radius - cone.low_radius) / length;
    } else {
        cone.low = spec->min_height;
        cone.high = spec->max_height;
        cone.slope = tanl(spec->half_angle);
        cone.low_radius = cone.low * cone.slope;
        cone.high_radius = cone.high * cone.slope;
    }
    return cone;
}

wide contract_tolerance(const precise_cone *cone, wide size) {
    return 1e-12L * size + 2e-15L * wide_length(cone->origin);
}

static wide off_axis(const precise_cone *cone, wide_vec v) {
    return wide_length(wide_along(v, -wide_dot(v, cone->axis), cone->axis));
}

static wide wide_clamp(wide value, wide low, wide high) {
    return value < low ? low : (value > high ? high : value);
}

static wide planar_length(wide a, wide b) {
    return sqrtl(a * a + b * b);
}

wide cone_signed_distance(const precise_cone *cone, wide_vec point) {
    wide height = wide_dot(point, cone->axis), radius = off_axis(cone, point);
    wide nearest = planar_length(height - cone->low, fmaxl(radius - cone->low_radius, 0));
    wide above_side = radius - (cone->low_radius - cone->low * cone->slope) - height * cone->slope;
    bool beside = height - cone->low + (radius - cone->low_radius) * cone->slope > 0;
    if (isfinite(cone->high)) {
        nearest = fminl(nearest,
                        planar_length(height - cone->high, fmaxl(radius - cone->high_radius, 0)));
        beside = beside && height - cone->high + (radius - cone->high_radius) * cone->slope < 0;
    }
    if (beside) {
        nearest = fminl(nearest, fabsl(above_side) / planar_length(1, cone->slope));
    }
    return height >= cone->low && height <= cone->high && above_side <= 0 ? -nearest : nearest;
}

wide cone_support(const precise_cone *cone, wide_vec direction, wide reach) {
    wide axial = wide_dot(direction, cone->axis), radial = off_axis(cone, direction);
    wide top = wide_clamp(reach, cone->low, cone->high);
    wide top_radius =
        top == cone->high ? cone->high_radius : cone->low_radius + (top - cone->low) * cone->slope;
    wide best = fmaxl(cone->low * axial + fminl(cone->low_radius, reach) * radial,
                      top * axial + fminl(top_radius, reach) * radial);
    if ((cone->low_radius < reach) != (top_radius < reach)) {
        wide height = cone->low + (reach - cone->low_radius) / cone->slope;
        best = fmaxl(best, height * axial + reach * radial);
    }
    return best;
}

/* Every shape is the hull of its corners, grown by a radius. Returns how many corners. */
static int corners_of(const precise_cone *cone, const cq_shape *shape, wide_vec corners[8],
                      wide *radius) {
    *radius = 0;
    if (shape->kind == CQ_SEGMENT) {
        corners[0] = relative_to(cone, shape->segment.start);
        corners[1] = relative_to(cone, shape->segment.end);
        return 2;
    }
    if (shape->kind != CQ_BOX) {
        corners[0] = relative_to(cone, shape->sphere.center);
        *radius = shape->sphere.radius;
        return 1;
    }
    for (int corner = 0; corner < 8; corner++) {
        corners[corner] = relative_to(cone, shape->box.center);
        for (int i = 0; i < 3; i++) {
            wide extent = shape->box.half_extents[i];
            corners[corner] = wide_along(corners[corner], corner >> i & 1 ? extent : -extent,
                                         widen(shape->box.axes[i]));
        }
    }
    return 8;
}

wide shape_outside_by(const precise_cone *cone, const cq_shape *shape, wide_vec point) {
    if (shape->kind == CQ_BOX) {
        wide_vec offset = wide_along(point, -1, relative_to(cone, shape->box.center));
        wide square = 0;
        for (int i = 0; i < 3; i++) {
            wide along = fabsl(wide_dot(offset, widen(shape->box.axes[i])));
            wide excess = fmaxl(along - shape->box.half_extents[i], 0);
            square += excess * excess;
        }
        return sqrtl(square);
    }
    wide_vec corners[8];
    wide radius;
    int count = corners_of(cone, shape, corners, &radius);
    wide_vec step = wide_along(corners[count - 1], -1, corners[0]);
    wide square = wide_dot(step, step);
    wide t = square > 0 ? wide_dot(wide_along(point, -1, corners[0]), step) / square : 0;
    return wide_distance(point, wide_along(corners[0], wide_clamp(t, 0, 1), step)) - radius;
}

wide shape_lowest_along(const precise_cone *cone, const cq_shape *shape, wide_vec direction) {
    wide_vec corners[8];
    wide radius, lowest = INFINITY;
    for (int i = corners_of(cone, shape, corners, &radius); i-- > 0;) {
        lowest = fminl(lowest, wide_dot(corners[i], direction));
    }
    return lowest - radius * wide_length(direction);
}

wide shape_farthest(const precise_cone *cone, const cq_shape *shape) {
    wide_vec corners[8];
    wide radius, farthest = 0;
    for (int i = corners_of(cone, shape, corners, &radius); i-- > 0;) {
        farthest = fmaxl(farthest, wide_length(corners[i]));
    }
    return farthest + radius;
}
