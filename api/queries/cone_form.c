#include "queries/cone_form.h"

#include "queries/cone_members.h"

#include <math.h>

static const char WIDTH_CHOICES[] =
    "Give exactly one of half_angle or full_angle (radians), half_angle_deg, full_angle_deg and "
    "radius (at max_height); or horizontal_fov_deg with vertical_fov_deg.";

cq_status pose_cone(const cone_form *form, const cone_pose *pose, cq_cone *cone) {
    static cq_status (*const MAKERS[])(cq_cone *, cq_vec3, cq_vec3, double, double,
                                       double) = {[WIDTH_RADIANS] = cq_cone_from_angle,
                                                  [WIDTH_DEGREES] = cq_cone_from_degrees,
                                                  [WIDTH_RADIUS] = cq_cone_from_radius};
    cq_status status =
        needs_up(form)
            ? cq_cone_from_field_of_view(cone, pose->vertex, pose->axis, pose->up,
                                         form->field_of_view, form->min_height, form->max_height)
            : MAKERS[form->unit](cone, pose->vertex, pose->axis, form->width, form->min_height,
                                 form->max_height);
    if (status == CQ_OK && isfinite(form->range)) {
        status = cq_cone_limit_range(cone, form->range);
    }
    return status == CQ_OK && form->min_range > 0 ? cq_cone_limit_min_range(cone, form->min_range)
                                                  : status;
}

/* max_height or range; infinite if it is absent. */
static bool read_far_limit(const field *far, double min_height, double *limit) {
    *limit = INFINITY;
    if (!far->value) {
        return true;
    }
    double given = json_number_value(far->value);
    if (json_is_number(far->value) && !(given > min_height && given <= CQ_MAX_MAGNITUDE)) {
        return reject(far, INVALID_VALUE,
                      "is %g, and must be above min_height (%g) and at most 1e50. For an infinite "
                      "cone, leave it out.",
                      given, min_height);
    }
    return read_number(far, limit);
}

static bool read_limits(const field *members, cone_form *form) {
    const field *min_range = &members[MIN_RANGE];
    return (!members[MIN_HEIGHT].value || read_length(&members[MIN_HEIGHT], &form->min_height)) &&
           (!min_range->value || (exclusive(&members[MIN_HEIGHT], min_range,
                                            "The near end is either flat or spherical.") &&
                                  read_length(min_range, &form->min_range))) &&
           exclusive(&members[MAX_HEIGHT], &members[RANGE],
                     "The far end is either flat or spherical.") &&
           read_far_limit(&members[MAX_HEIGHT], form->min_height, &form->max_height) &&
           read_far_limit(&members[RANGE], form->min_height, &form->range);
}

static bool read_full_angle(const field *at, double *degrees) {
    if (!at->value) {
        return reject(at, MISSING_FIELD,
                      "is missing. A rectangle or ellipse needs both horizontal_fov_deg and "
                      "vertical_fov_deg. For a round cone, give full_angle_deg alone.");
    }
    return read_number(at, degrees) &&
           ((*degrees > 0 && *degrees < 180) ||
            reject(at, INVALID_VALUE,
                   "is %g, and must lie strictly between 0 and 180. Only a round cone can be "
                   "wider.",
                   *degrees));
}

static bool read_field_of_view(const field *members, cone_form *form) {
    static const char *const APERTURES[] = {"rectangle", "ellipse"};
    const field *aperture = &members[APERTURE];
    if (json_is_number(aperture->value)) {
        return reject(aperture, INVALID_VALUE, "is rectangle or ellipse, and not an angle. %s",
                      WIDTH_CHOICES);
    }
    size_t choice = 0;
    cq_field_of_view *view = &form->field_of_view;
    bool is_read =
        exclusive(first_of(members, HALF_ANGLE, RADIUS),
                  first_of(members, HORIZONTAL_FOV, APERTURE),
                  "A cone with one angle or a radius is round. A rectangle or ellipse has "
                  "horizontal_fov_deg and vertical_fov_deg in its place.") &&
        (!aperture->value || read_choice(aperture, APERTURES, COUNT_OF(APERTURES), &choice)) &&
        read_full_angle(&members[HORIZONTAL_FOV], &view->horizontal_deg) &&
        read_full_angle(&members[VERTICAL_FOV], &view->vertical_deg);
    form->unit = WIDTH_FIELD_OF_VIEW;
    view->aperture = choice == 0 ? CQ_APERTURE_RECTANGLE : CQ_APERTURE_ELLIPSE;
    return is_read;
}

static bool read_width(const field *members, const field *width, cone_form *form) {
    if (!width) {
        return reject(&members[HALF_ANGLE], MISSING_FIELD, "is missing. %s", WIDTH_CHOICES);
    }
    size_t given = (size_t)(width - members);
    if (!exclusive(width, first_of(members, given + 1, RADIUS), WIDTH_CHOICES) ||
        !read_number(width, &form->width)) {
        return false;
    }
    form->unit = given == HALF_ANGLE || given == FULL_ANGLE ? WIDTH_RADIANS
                 : given == RADIUS                          ? WIDTH_RADIUS
                                                            : WIDTH_DEGREES;
    form->width /= given == FULL_ANGLE || given == FULL_ANGLE_DEG ? 2 : 1;
    return true;
}

static bool reject_width(const field *members, const field *width, const cone_form *form) {
    static const char *const RANGES[] = {
        [HALF_ANGLE] = " and at most pi radians",
        [HALF_ANGLE_DEG] = " and at most 180",
        [FULL_ANGLE] = " and at most 2 pi radians",
        [FULL_ANGLE_DEG] = " and at most 360",
        [RADIUS] = "",
    };
    size_t given = (size_t)(width - members);
    double value = json_number_value(width->value);
    double half_turn = form->unit == WIDTH_RADIANS ? M_PI : 180;
    const char *advice = "";
    if (form->unit == WIDTH_RADIANS && value > 1) {
        advice = given == HALF_ANGLE ? " If that is in degrees, use half_angle_deg."
                                     : " If that is in degrees, use full_angle_deg.";
    } else if (given == HALF_ANGLE_DEG && value >= 90 && value <= 360) {
        advice = " If that is the angle from side to side, use full_angle_deg.";
    }
    if (given != RADIUS && form->width >= half_turn / 2 && form->width <= half_turn) {
        bool is_near = form->min_height > 0;
        return reject(width, INVALID_VALUE,
                      "is %g, and a cone that is a half-space or wider takes no flat cap: give %s "
                      "in place of %s.%s",
                      value, members[is_near ? MIN_RANGE : RANGE].key,
                      members[is_near ? MIN_HEIGHT : MAX_HEIGHT].key, advice);
    }
    return reject(width, INVALID_VALUE, "is %g, and must be above 0%s.%s", value, RANGES[given],
                  advice);
}

bool reject_up(const field *up) {
    return up->value
               ? reject(up, INVALID_VALUE,
                        "lies along the axis, so it does not say which way is vertical. Give "
                        "the direction of the top of the picture.")
               : reject(up, MISSING_FIELD,
                        "is required with a field of view, to say which way is vertical. Any "
                        "direction off the axis will do, such as [0, 0, 1] for a level camera.");
}

static bool reject_form(const field *members, const field *width, const cone_form *form,
                        cq_status status) {
    const field *far = &members[members[RANGE].value ? RANGE : MAX_HEIGHT];
    if (width && (status == CQ_BAD_ANGLE || status == CQ_BAD_RADIUS)) {
        return reject_width(members, width, form);
    }
    if (status == CQ_BAD_MIN_RANGE) {
        return reject(&members[MIN_RANGE], INVALID_VALUE, "is %g, and must be below %s (%g).",
                      form->min_range, far->key, json_number_value(far->value));
    }
    return status == CQ_BAD_UP ? reject_up(&members[UP]) : accept_status(far, status);
}

bool read_cone_form(const field *members, const cone_pose *pose, cone_form *form, cq_cone *cone) {
    const field *width = first_of(members, HALF_ANGLE, RADIUS);
    form->min_height = form->min_range = 0;
    bool is_round = !first_of(members, HORIZONTAL_FOV, APERTURE);
    if (!(is_round ? read_width(members, width, form) : read_field_of_view(members, form)) ||
        !read_limits(members, form)) {
        return false;
    }
    if (width == &members[RADIUS] && !members[MAX_HEIGHT].value) {
        return reject(
            &members[MAX_HEIGHT], MISSING_FIELD,
            "is required with radius, which is measured there. For an infinite cone, or one "
            "with a range, give half_angle, half_angle_deg or full_angle_deg in place of "
            "radius.");
    }
    cq_status status = pose_cone(form, pose, cone);
    return status == CQ_OK || reject_form(members, width, form, status);
}
