/* A cone is the set of points with near_height <= height <= far_height on the inner side of a
 * straight side. Every round form of input becomes that one profile.
 *
 * A wide cone, a rectangle and an ellipse have no profile. Their far_height is the greatest height
 * that a cap or the range allows. */
#include "cone/cone.h"
#include "cone/frame.h"
#include "math/tolerance.h"

_Static_assert(sizeof(cq_cone) == 256, "programs are built against this size");

static const double RADIANS_PER_DEGREE = 0.01745329251994329577;

static void set_frame(cq_cone *cone, vec origin, vec axis) {
    /* The other two columns of the reflection that takes z to the axis, using the pole that avoids
     * cancellation. */
    double pole = axis.z < 0 ? -1 : 1;
    double shear = -1 / (pole + axis.z);
    double mixed = axis.x * axis.y * shear;
    cone->origin = origin;
    cone->basis[0] = (vec){1 + pole * axis.x * axis.x * shear, pole * mixed, -pole * axis.x};
    cone->basis[1] = (vec){mixed, pole + axis.y * axis.y * shear, -axis.y};
    cone->basis[2] = axis;
    cone->touch_floor = TOUCH_PER_OFFSET * vec_length(origin) + SMALLEST_LENGTH;
}

static cq_status check_placing(vec vertex, vec axis, double min_height, double max_height) {
    if (!vec_in_range(vertex) || !vec_in_range(axis) || !in_range(min_height) ||
        !(in_range(max_height) || max_height == INFINITY)) {
        return CQ_BAD_NUMBER;
    }
    if (vec_is_zero(axis)) {
        return CQ_BAD_DIRECTION;
    }
    if (min_height < 0) {
        return CQ_BAD_MIN_HEIGHT;
    }
    return max_height - min_height < SMALLEST_LENGTH ? CQ_BAD_LENGTH : CQ_OK;
}

/* The side gains `spread` in radius for each `rise` in height. */
static cq_status from_vertex(cq_cone *cone, vec vertex, vec axis, double spread, double rise,
                             double min_height, double max_height) {
    cq_status status = check_placing(vertex, axis, min_height, max_height);
    if (status != CQ_OK) {
        return status;
    }
    heading tilt = heading_of(rise, spread);
    if (tilt.sine <= 0) {
        return CQ_BAD_ANGLE;
    }
    *cone = (cq_cone){
        .near_height = min_height,
        .near_radius = min_height * (spread / rise),
        .far_height = max_height,
        .far_radius = max_height == rise ? spread : max_height * (spread / rise),
        .sine = tilt.sine,
        .cosine = tilt.cosine,
        .half_angle = angle_of(rise, spread),
    };
    double axis_length;
    set_frame(cone, vertex, vec_unit(axis, &axis_length));
    return CQ_OK;
}

static heading heading_in_degrees(double acute) {
    return acute_heading(acute * RADIANS_PER_DEGREE, (90 - acute) * RADIANS_PER_DEGREE);
}

cq_status cq_cone_from_angle(cq_cone *cone, cq_vec3 vertex, cq_vec3 axis, double half_angle,
                             double min_height, double max_height) {
    if (!(half_angle > 0 && half_angle < RIGHT_ANGLE)) {
        return CQ_BAD_ANGLE;
    }
    heading tilt = acute_heading(half_angle, RIGHT_ANGLE - half_angle + RIGHT_ANGLE_REMAINDER);
    return from_vertex(cone, vertex, axis, tilt.sine, tilt.cosine, min_height, max_height);
}

cq_status cq_cone_from_degrees(cq_cone *cone, cq_vec3 vertex, cq_vec3 axis, double half_angle_deg,
                               double min_height, double max_height) {
    if (!(half_angle_deg > 0 && half_angle_deg < 90)) {
        return CQ_BAD_ANGLE;
    }
    heading tilt = heading_in_degrees(half_angle_deg);
    return from_vertex(cone, vertex, axis, tilt.sine, tilt.cosine, min_height, max_height);
}

cq_status cq_cone_from_radius(cq_cone *cone, cq_vec3 vertex, cq_vec3 axis, double radius,
                              double min_height, double max_height) {
    if (!in_range(radius) || !in_range(max_height)) {
        return CQ_BAD_NUMBER;
    }
    if (radius < 0) {
        return CQ_BAD_RADIUS;
    }
    return from_vertex(cone, vertex, axis, radius, max_height, min_height, max_height);
}

cq_status cq_cone_from_ends(cq_cone *cone, cq_vec3 start, cq_vec3 end, double start_radius,
                            double end_radius) {
    if (!vec_in_range(start) || !vec_in_range(end) || !in_range(start_radius) ||
        !in_range(end_radius)) {
        return CQ_BAD_NUMBER;
    }
    if (start_radius < 0 || end_radius < 0) {
        return CQ_BAD_RADIUS;
    }
    double length;
    vec axis = vec_unit(vec_sub(end, start), &length);
    if (length < SMALLEST_LENGTH) {
        return CQ_BAD_LENGTH;
    }
    heading tilt = heading_of(length, end_radius - start_radius);
    *cone = (cq_cone){
        .near_radius = start_radius,
        .far_height = length,
        .far_radius = end_radius,
        .sine = tilt.sine,
        .cosine = tilt.cosine,
        .side_offset = start_radius * tilt.cosine,
        .half_angle = NAN,
        .kind = CQ_CONE_BY_ENDS,
    };
    set_frame(cone, start, axis);
    return CQ_OK;
}

void cq_set_aperture(cq_cone *cone, cq_aperture aperture, double wider, double narrower) {
    const double tangents[2] = {wider, narrower};
    for (int i = 0; i < 2; i++) {
        cone->tangents[i] = clamp(tangents[i], LEAST_TANGENT, 1 / LEAST_TANGENT);
        cone->cosines[i] = heading_of(1, cone->tangents[i]).cosine;
    }
    cone->cosine = unit((vec){cone->tangents[0], cone->tangents[1], 1}).z;
    cone->aperture = (int32_t)aperture;
    cone->kind = aperture == CQ_APERTURE_RECTANGLE ? CQ_CONE_RECTANGLE : CQ_CONE_ELLIPSE;
}

void cq_set_range(cq_cone *cone, double range) {
    double height = cone->near_height;
    cone->range = range;
    if (cone->aperture != CQ_APERTURE_ROUND || is_wide(cone)) {
        cone->far_height = lesser(cone->far_height, range);
        return;
    }
    cone->far_height = greater(range * cone->cosine, height);
    cone->far_radius = range * cone->sine;
    double cap_radius = half_chord(range, height);
    if (cap_radius <= cone->near_radius) {
        /* The sphere meets the near cap before it meets the side. A side of no length, tangent to
         * the sphere at that rim, keeps this an ordinary profile. */
        cone->far_height = height;
        cone->near_radius = cone->far_radius = cap_radius;
        cone->cosine = cone->near_radius / range;
        cone->sine = -height / range;
        cone->side_offset = range;
    }
}

cq_status cq_cone_limit_range(cq_cone *cone, double range) {
    if (!in_range(range)) {
        return CQ_BAD_NUMBER;
    }
    if (!is_infinite(cone)) {
        return CQ_UNSUPPORTED;
    }
    if (range - least_range(cone) < SMALLEST_LENGTH) {
        return CQ_BAD_LENGTH;
    }
    cq_set_range(cone, range);
    return CQ_OK;
}

cq_cone_kind cq_cone_kind_of(const cq_cone *cone) {
    bool is_ranged_ellipse = cone->kind == CQ_CONE_ELLIPSE && cone->range > 0;
    return is_ranged_ellipse ? CQ_CONE_RANGED_ELLIPSE : (cq_cone_kind)cone->kind;
}
