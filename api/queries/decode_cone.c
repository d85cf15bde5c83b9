#include "queries/decode.h"

#include <math.h>

enum {
    VERTEX,
    AXIS,
    HALF_ANGLE,
    HALF_ANGLE_DEG,
    FULL_ANGLE_DEG,
    RADIUS,
    MIN_HEIGHT,
    MAX_HEIGHT,
    RANGE,
    START,
    END,
    START_RADIUS,
    END_RADIUS,
    MEMBERS
};

static const char *const NAMES[MEMBERS] = {
    "vertex", "axis",         "half_angle", "half_angle_deg", "full_angle_deg",
    "radius", "min_height",   "max_height", "range",          "start",
    "end",    "start_radius", "end_radius"};

static const char WIDTH_CHOICES[] = "Give exactly one of half_angle (radians), half_angle_deg, "
                                    "full_angle_deg and radius (at max_height).";

static bool decode_by_ends(const field *members, cq_cone *cone) {
    cq_vec3 start, end;
    double start_radius, end_radius;
    return read_vec(&members[START], &start) && read_vec(&members[END], &end) &&
           read_length(&members[START_RADIUS], &start_radius) &&
           read_length(&members[END_RADIUS], &end_radius) &&
           accept_status(&members[END],
                         cq_cone_from_ends(cone, start, end, start_radius, end_radius));
}

/* max_height or range; infinite if it is absent. */
static bool read_far_limit(const field *far, double min_height, double *limit) {
    *limit = INFINITY;
    double given = json_number_value(far->value);
    if (json_is_number(far->value) && !(given > min_height && given <= CQ_MAX_MAGNITUDE)) {
        return reject(far, INVALID_VALUE,
                      "is %g, and must be above min_height (%g) and at most 1e50. For an infinite "
                      "cone, leave it out.",
                      given, min_height);
    }
    return !far->value || read_number(far, limit);
}

static bool read_heights(const field *members, double *min_height, double *max_height,
                         double *range) {
    *min_height = 0;
    return (!members[MIN_HEIGHT].value || read_length(&members[MIN_HEIGHT], min_height)) &&
           exclusive(&members[MAX_HEIGHT], &members[RANGE],
                     "The far end is either flat or spherical.") &&
           read_far_limit(&members[MAX_HEIGHT], *min_height, max_height) &&
           read_far_limit(&members[RANGE], *min_height, range);
}

static bool reject_width(const field *members, const field *width, double value) {
    static const char *const RANGES[] = {
        [HALF_ANGLE] = "lie strictly between 0 and pi/2 radians",
        [HALF_ANGLE_DEG] = "lie strictly between 0 and 90",
        [FULL_ANGLE_DEG] = "lie strictly between 0 and 180",
        [RADIUS] = "be above 0",
    };
    const char *advice = "";
    if (width == &members[HALF_ANGLE] && value > 1) {
        advice = " If that is in degrees, use half_angle_deg.";
    } else if (width == &members[HALF_ANGLE_DEG] && value >= 90 && value < 180) {
        advice = " If that is the angle from side to side, use full_angle_deg.";
    }
    return reject(width, INVALID_VALUE, "is %g, and must %s.%s", value, RANGES[width - members],
                  advice);
}

cq_status pose_cone(const cone_form *form, cq_vec3 vertex, cq_vec3 axis, cq_cone *cone) {
    static cq_status (*const MAKERS[])(cq_cone *, cq_vec3, cq_vec3, double, double,
                                       double) = {[WIDTH_RADIANS] = cq_cone_from_angle,
                                                  [WIDTH_DEGREES] = cq_cone_from_degrees,
                                                  [WIDTH_RADIUS] = cq_cone_from_radius};
    cq_status status =
        MAKERS[form->unit](cone, vertex, axis, form->width, form->min_height, form->max_height);
    return status == CQ_OK && isfinite(form->range) ? cq_cone_limit_range(cone, form->range)
                                                    : status;
}

/* The form is checked by posing it. */
static bool read_form(const field *members, cq_vec3 vertex, cq_vec3 axis, cone_form *form,
                      cq_cone *cone) {
    const field *width = first_present(&members[HALF_ANGLE], RADIUS - HALF_ANGLE + 1);
    if (!width) {
        return reject(&members[HALF_ANGLE], MISSING_FIELD, "is missing. %s", WIDTH_CHOICES);
    }
    double value;
    if (!exclusive(width, first_present(width + 1, (size_t)(&members[RADIUS] - width)),
                   WIDTH_CHOICES) ||
        !read_number(width, &value) ||
        !read_heights(members, &form->min_height, &form->max_height, &form->range)) {
        return false;
    }
    if (width == &members[RADIUS] && !members[MAX_HEIGHT].value) {
        return reject(
            &members[MAX_HEIGHT], MISSING_FIELD,
            "is required with radius, which is measured there. For an infinite cone, or one "
            "with a range, give half_angle, half_angle_deg or full_angle_deg in place of "
            "radius.");
    }
    form->unit = width == &members[HALF_ANGLE] ? WIDTH_RADIANS
                 : width == &members[RADIUS]   ? WIDTH_RADIUS
                                               : WIDTH_DEGREES;
    form->width = width == &members[FULL_ANGLE_DEG] ? value / 2 : value;
    cq_status status = pose_cone(form, vertex, axis, cone);
    if (status == CQ_BAD_ANGLE || status == CQ_BAD_RADIUS) {
        return reject_width(members, width, value);
    }
    return accept_status(&members[members[RANGE].value ? RANGE : MAX_HEIGHT], status);
}

static bool decode_by_vertex(const field *members, cq_cone *cone) {
    cq_vec3 vertex, axis;
    cone_form form;
    return read_vec(&members[VERTEX], &vertex) && read_direction(&members[AXIS], &axis) &&
           read_form(members, vertex, axis, &form, cone);
}

/* Physics engines place a cone by its middle, with the axis towards the tip. Renaming their members
 * one by one would turn it upside down. */
static bool reject_center(const field *at) {
    const char *name = json_object_get(at->value, "centre") ? "centre" : "center";
    field center = {json_object_get(at->value, name), at, name, 0, at->error};
    return center.value &&
           reject(&center, UNKNOWN_FIELD,
                  "is not a known member. Give the cone by its ends: start (the middle of its "
                  "base), start_radius, end (its tip) and an end_radius of 0. Or give its tip as "
                  "vertex, with axis pointing from the tip to the base, max_height and radius.");
}

bool decode_cone(const field *at, cq_cone *cone) {
    field members[MEMBERS];
    if (!read_members(at, NAMES, MEMBERS, members)) {
        return reject_center(at);
    }
    const field *by_ends = first_present(&members[START], MEMBERS - START);
    if (!exclusive(first_present(members, START), by_ends,
                   "A cone is given either by vertex, axis and an angle, or by start, end, "
                   "start_radius and end_radius.")) {
        return false;
    }
    return by_ends ? decode_by_ends(members, cone) : decode_by_vertex(members, cone);
}

bool decode_cone_form(const field *at, cone_form *form) {
    field members[MEMBERS];
    if (!read_members(at, NAMES, MEMBERS, members)) {
        return false;
    }
    const field *placing = first_present(members, HALF_ANGLE);
    placing = placing ? placing : first_present(&members[START], MEMBERS - START);
    if (placing) {
        return reject(placing, INVALID_VALUE,
                      "does not belong here: each row gives the cone's vertex and axis. Give only "
                      "its angle or radius, and any min_height, max_height or range.");
    }
    cq_cone trial;
    return read_form(members, (cq_vec3){0, 0, 0}, (cq_vec3){0, 0, 1}, form, &trial);
}
