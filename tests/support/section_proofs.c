#include "precise_sensor.h"
#include "proofs.h"

/* The contract gives both apertures 1000 tol, which only an ellipse needs. */
static wide section_tolerance(const precise_cone *cone, wide size) {
    return (cone->is_sensor && !cone->is_rectangle ? 1000 : 1) * contract_tolerance(cone, size);
}

static const char *outline_fault(const scene *pair, const cq_section *answer, const vec *outline,
                                 size_t count) {
    precise_cone cone = precise_cone_from(&pair->spec);
    wide size = wide_max(shape_farthest(&cone, &pair->shape), LEAST_SIZE), perimeter = 0, area = 0;
    for (size_t i = 0; i < count; i++) {
        size = wide_max(size, wide_length(relative_to(&cone, outline[i])));
    }
    wide tol = section_tolerance(&cone, size), deepest = 0;
    wide_vec first = relative_to(&cone, outline[0]);
    for (size_t i = 0; i < count; i++) {
        wide_vec point = relative_to(&cone, outline[i]),
                 next = relative_to(&cone, outline[(i + 1) % count]);
        if (!(shape_outside_by(&cone, &pair->shape, point) <= tol &&
              fabsl(cone_signed_distance(&cone, point)) <= tol)) {
            return "an outline point is off the plane or the cone's surface";
        }
        deepest = wide_min(
            deepest, cone_signed_distance(&cone, wide_scale(wide_along(point, 1, next), 0.5L)));
        perimeter += wide_distance(point, next);
        area += wide_dot(wide_cross(wide_along(point, -1, first), wide_along(next, -1, first)),
                         widen(pair->shape.plane.normal)) /
                2;
    }
    /* Chords fall short of a curve by the square of their length; a missed corner, by the length.
     */
    wide coarseness = 40 / ((wide)count * (wide)count);
    if (!(-deepest <= coarseness * perimeter + tol)) {
        return "the outline cuts across the region";
    }
    wide excess = answer->area - area, slack = 2 * tol * perimeter + tol * tol;
    return excess >= -slack && excess <= coarseness * answer->area + slack
               ? NULL
               : "area is not the outline's";
}

/* The ends of both axes are on the side, were it not cut. */
static bool has_true_ellipse(const scene *pair, const cq_section *answer) {
    precise_cone cone = precise_cone_from(&pair->spec);
    vec minor_axis = vec_cross(pair->shape.plane.normal, answer->major_axis);
    wide_vec center = relative_to(&cone, answer->center);
    wide size =
        wide_max(wide_length(center) + answer->semi_major, shape_farthest(&cone, &pair->shape));
    bool holds = answer->semi_minor <= answer->semi_major;
    for (int i = 0; i < 4; i++) {
        wide reach = (i & 1 ? -1 : 1) * (i & 2 ? answer->semi_minor : answer->semi_major);
        wide_vec point = wide_along(center, reach, widen(i & 2 ? minor_axis : answer->major_axis));
        wide radius = wide_length(wide_cross(point, cone.axis)),
             base = cone.low == 0 ? cone.low_radius : 0;
        wide gap = (radius - base - wide_dot(point, cone.axis) * cone.slope) /
                   sqrtl(1 + cone.slope * cone.slope);
        gap = cone.is_sensor ? angle_inside_side(&cone, point) * wide_length(point) : gap;
        holds = holds && fabsl(gap) <= section_tolerance(&cone, size);
    }
    return holds;
}

const char *section_fault(const scene *pair, const cq_section *answer, const vec *outline,
                          size_t count) {
    if (answer->kind == CQ_SECTION_NONE) {
        return NULL;
    }
    if (answer->kind == CQ_SECTION_ELLIPSE && !has_true_ellipse(pair, answer)) {
        return "the ellipse is not on the side";
    }
    if (isinf(answer->area)) {
        bool is_open = answer->kind != CQ_SECTION_ELLIPSE && answer->kind != CQ_SECTION_DISC;
        return is_open && isinf(pair->cone.far_height) ? NULL : "a bounded region has no area";
    }
    return outline_fault(pair, answer, outline, count);
}
