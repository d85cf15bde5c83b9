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

static void basis_about(vec axis, vec basis[3]) {
    /* The other two columns of the reflection that takes z to the axis, using the pole that avoids
     * cancellation. */
    double pole = axis.z < 0 ? -1 : 1;
    double shear = -1 / (pole + axis.z);
    double mixed = axis.x * axis.y * shear;
    basis[0] = (vec){1 + pole * axis.x * axis.x * shear, pole * mixed, -pole * axis.x};
    basis[1] = (vec){mixed, pole + axis.y * axis.y * shear, -axis.y};
    basis[2] = axis;
}

static void set_frame(cq_cone *cone, vec origin, vec axis) {
    cone->origin = origin;
    basis_about(axis, cone->basis);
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

/* `past_square` is the angle by which the half-angle exceeds a right angle. */
static cq_status from_wide_angle(cq_cone *cone, vec vertex, vec axis, heading past_square,
                                 double min_height, double max_height) {
    cq_status status = min_height == 0 && max_height == INFINITY
                           ? check_placing(vertex, axis, min_height, max_height)
                           : CQ_BAD_ANGLE;
    if (status == CQ_OK) {
        *cone = (cq_cone){.far_height = INFINITY,
                          .far_radius = INFINITY,
                          .sine = past_square.cosine,
                          .cosine = -past_square.sine,
                          .half_angle = angle_of(-past_square.sine, past_square.cosine),
                          .kind = CQ_CONE_NOT_CONVEX};
        set_frame(cone, vertex, unit(axis));
    }
    return status;
}

static heading heading_in_degrees(double acute) {
    return acute_heading(acute * RADIANS_PER_DEGREE, (90 - acute) * RADIANS_PER_DEGREE);
}

cq_status cq_cone_from_angle(cq_cone *cone, cq_vec3 vertex, cq_vec3 axis, double half_angle,
                             double min_height, double max_height) {
    if (!(half_angle > 0 && half_angle <= 2 * RIGHT_ANGLE)) {
        return CQ_BAD_ANGLE;
    }
    if (half_angle >= RIGHT_ANGLE) {
        /* The doubles nearest pi/2 and pi stand for those angles. */
        heading past = acute_heading(half_angle - RIGHT_ANGLE, 2 * RIGHT_ANGLE - half_angle);
        return from_wide_angle(cone, vertex, axis, past, min_height, max_height);
    }
    heading tilt = acute_heading(half_angle, RIGHT_ANGLE - half_angle + RIGHT_ANGLE_REMAINDER);
    return from_vertex(cone, vertex, axis, tilt.sine, tilt.cosine, min_height, max_height);
}

cq_status cq_cone_from_degrees(cq_cone *cone, cq_vec3 vertex, cq_vec3 axis, double half_angle_deg,
                               double min_height, double max_height) {
    if (!(half_angle_deg > 0 && half_angle_deg <= 180)) {
        return CQ_BAD_ANGLE;
    }
    if (half_angle_deg >= 90) {
        return from_wide_angle(cone, vertex, axis, heading_in_degrees(half_angle_deg - 90),
                               min_height, max_height);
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

cq_status cq_cone_from_center(cq_cone *cone, cq_vec3 center, cq_vec3 axis, double height,
                              double radius) {
    if (!vec_in_range(center) || !vec_in_range(axis)) {
        return CQ_BAD_NUMBER;
    }
    return cq_cone_from_radius(cone, vec_along(center, height / 2, unit(axis)), vec_negate(axis),
                               radius, 0, height);
}

/* a * b - c * d, to within two roundings of the result however much cancels. */
static double product_difference(double a, double b, double c, double d) {
    double product = c * d;
    return fma(a, b, -product) - fma(c, d, -product);
}

/* The same direction to the last bit, with a length near 1. */
static vec rescaled(vec v) {
    int exponent;
    frexp(largest_coordinate(v), &exponent);
    return (vec){ldexp(v.x, -exponent), ldexp(v.y, -exponent), ldexp(v.z, -exponent)};
}

/* The unit vector along up x axis, which keeps its digits for an `up` that is nearly the axis. Zero
 * if they are too nearly parallel. */
static vec horizontal_of(vec axis, vec up) {
    vec a = rescaled(up), b = rescaled(axis);
    double length;
    vec across = vec_unit((vec){product_difference(a.y, b.z, a.z, b.y),
                                product_difference(a.z, b.x, a.x, b.z),
                                product_difference(a.x, b.y, a.y, b.x)},
                          &length);
    return length > LEAST_UP_ANGLE * vec_length(a) * vec_length(b) ? across : (vec){0, 0, 0};
}

static void turn_upright(vec basis[3], vec horizontal, bool is_tall) {
    basis[0] = is_tall ? vec_cross(basis[2], horizontal) : horizontal;
    basis[1] = vec_cross(basis[2], basis[0]);
}

cq_status cq_aimed_basis(const cq_cone *cone, cq_aim aim, vec basis[3]) {
    bool is_round = cone->aperture == CQ_APERTURE_ROUND;
    if (!vec_in_range(aim.axis) || !(is_round || vec_in_range(aim.up))) {
        return CQ_BAD_NUMBER;
    }
    if (vec_is_zero(aim.axis)) {
        return CQ_BAD_DIRECTION;
    }
    if (is_round) {
        basis_about(unit(aim.axis), basis);
        return CQ_OK;
    }
    vec horizontal = horizontal_of(aim.axis, aim.up);
    basis[2] = unit(aim.axis);
    turn_upright(basis, horizontal, cone->is_tall);
    return vec_is_zero(horizontal) ? CQ_BAD_UP : CQ_OK;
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

static double half_tangent(double full_angle_deg) {
    heading half = heading_in_degrees(full_angle_deg / 2);
    return half.sine / half.cosine;
}

cq_status cq_cone_from_field_of_view(cq_cone *cone, cq_vec3 vertex, cq_vec3 axis, cq_vec3 up,
                                     cq_field_of_view field, double min_height, double max_height) {
    if (field.aperture != CQ_APERTURE_RECTANGLE && field.aperture != CQ_APERTURE_ELLIPSE) {
        return CQ_UNSUPPORTED;
    }
    if (!(field.horizontal_deg > 0 && field.horizontal_deg < 180 && field.vertical_deg > 0 &&
          field.vertical_deg < 180)) {
        return CQ_BAD_ANGLE;
    }
    cq_status status =
        vec_in_range(up) ? check_placing(vertex, axis, min_height, max_height) : CQ_BAD_NUMBER;
    if (status != CQ_OK) {
        return status;
    }
    vec horizontal = horizontal_of(axis, up);
    if (vec_is_zero(horizontal)) {
        return CQ_BAD_UP;
    }
    *cone = (cq_cone){.near_height = min_height, .far_height = max_height};
    set_frame(cone, vertex, unit(axis));
    double across = half_tangent(field.horizontal_deg), upward = half_tangent(field.vertical_deg);
    cone->is_tall = upward > across;
    turn_upright(cone->basis, horizontal, cone->is_tall);
    cq_set_aperture(cone, field.aperture, greater(across, upward), lesser(across, upward));
    return CQ_OK;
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

cq_status cq_cone_limit_min_range(cq_cone *cone, double min_range) {
    if (!in_range(min_range)) {
        return CQ_BAD_NUMBER;
    }
    if (min_range < 0 || !has_vertex(cone) || cone->near_height > 0 ||
        top_height(cone) - min_range < SMALLEST_LENGTH) {
        return CQ_BAD_MIN_RANGE;
    }
    if (min_range > cone->min_range) {
        cone->min_range = min_range;
        cone->kind = CQ_CONE_NOT_CONVEX;
    }
    return CQ_OK;
}

cq_cone_kind cq_cone_kind_of(const cq_cone *cone) {
    bool is_ranged_ellipse = cone->kind == CQ_CONE_ELLIPSE && cone->range > 0;
    return is_ranged_ellipse ? CQ_CONE_RANGED_ELLIPSE : (cq_cone_kind)cone->kind;
}
