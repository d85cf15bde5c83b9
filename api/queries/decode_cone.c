/* The three ways to give a cone, and where it stands and points. */
#include "queries/decode_cone.h"

#include "queries/cone_members.h"
#include "queries/decode.h"
#include "json/place.h"

#include <math.h>

static const char *const NAMES[CONE_MEMBERS] = {
    [VERTEX] = "vertex",
    [AXIS] = "axis",
    [TARGET] = "target",
    [ROTATION] = "rotation",
    [UP] = "up",
    [HALF_ANGLE] = "half_angle",
    [HALF_ANGLE_DEG] = "half_angle_deg",
    [FULL_ANGLE] = "full_angle",
    [FULL_ANGLE_DEG] = "full_angle_deg",
    [RADIUS] = "radius",
    [HORIZONTAL_FOV] = "horizontal_fov_deg",
    [VERTICAL_FOV] = "vertical_fov_deg",
    [APERTURE] = "aperture",
    [MIN_HEIGHT] = "min_height",
    [MAX_HEIGHT] = "max_height",
    [RANGE] = "range",
    [MIN_RANGE] = "min_range",
    [START] = "start",
    [END] = "end",
    [START_RADIUS] = "start_radius",
    [END_RADIUS] = "end_radius",
    [CENTER] = "center",
    [HEIGHT] = "height",
};

static const char FORMS[] = "A cone is given either by vertex, axis and an angle; or by start, "
                            "end, start_radius and end_radius; or by center, axis, height and "
                            "radius.";

/* The same direction to the last bit, of a length that cannot overflow or underflow. */
static cq_vec3 rescaled(cq_vec3 v) {
    int exponent;
    frexp(fmax(fmax(fabs(v.x), fabs(v.y)), fabs(v.z)), &exponent);
    return (cq_vec3){ldexp(v.x, -exponent), ldexp(v.y, -exponent), ldexp(v.z, -exponent)};
}

/* Nearer the centre of the Earth, a point can have several verticals. */
static const double LEAST_RADIUS_WITH_A_VERTICAL = 43e3;

/* A place is taken as it is given, since a pole's coordinates have lost its longitude. */
static bool locate_vertex(const field *vertex, const field *bearing, cq_geodetic *place) {
    cq_vec3 at;
    if (is_place(vertex)) {
        return read_place(vertex, place);
    }
    return read_xyz(vertex, &at) &&
           (sqrt(at.x * at.x + at.y * at.y + at.z * at.z) >= LEAST_RADIUS_WITH_A_VERTICAL ||
            reject(bearing, INVALID_VALUE,
                   "is by azimuth and elevation, but the vertex is within 43 km of the Earth's "
                   "centre, where they mean nothing. Give the vertex by lat_deg and lon_deg, or "
                   "in Earth-fixed metres; in any other frame, give [x, y, z] here.")) &&
           accept_status(vertex, cq_to_geodetic(place, at));
}

static bool read_bearing_at_vertex(const field *members, const field *at, cq_vec3 *direction) {
    cq_geodetic place;
    if (members[ROTATION].value) {
        return reject(at, INVALID_VALUE,
                      "is by azimuth and elevation, which cannot go with rotation. A rotation "
                      "turns an [x, y, z] of the sensor's own frame.");
    }
    if (!members[VERTEX].value) {
        return reject(at, INVALID_VALUE,
                      "is by azimuth and elevation, which are measured at a vertex. Give the cone "
                      "by its vertex, or give [x, y, z] here.");
    }
    return locate_vertex(&members[VERTEX], at, &place) && read_bearing(at, place, direction);
}

/* AXIS or UP. */
static bool read_pointing(const field *members, size_t which, cq_vec3 *direction) {
    const field *at = &members[which], *rotation = &members[ROTATION];
    if (is_bearing(at)) {
        return read_bearing_at_vertex(members, at, direction);
    }
    cq_quaternion turn;
    return read_direction(at, direction) &&
           (!rotation->value ||
            (read_quaternion(rotation, "axis and up", &turn) &&
             accept_status(rotation, cq_rotate(direction, turn, rescaled(*direction)))));
}

static bool read_axis(const field *members, cq_vec3 *axis) {
    if (!members[AXIS].value && members[ROTATION].value) {
        return reject(&members[AXIS], MISSING_FIELD,
                      "is required with rotation, as tools differ on it. Give the way that the "
                      "cone points before it is turned, such as [1, 0, 0] or [0, 0, -1].");
    }
    if (members[VERTEX].value && is_place(&members[AXIS])) {
        return reject(&members[AXIS], INVALID_VALUE,
                      "is a direction, and this is a place. To aim at a place, give it as target.");
    }
    return read_pointing(members, AXIS, axis);
}

static bool aim_at_target(const field *members, cone_pose *pose) {
    const field *at = &members[TARGET];
    cq_vec3 target, from = pose->vertex;
    if (!exclusive(&members[AXIS], at, "Each says where the cone points.") ||
        !exclusive(&members[ROTATION], at, "A rotation turns an axis, and a target needs none.") ||
        !read_vec(at, &target)) {
        return false;
    }
    pose->axis = rescaled((cq_vec3){target.x - from.x, target.y - from.y, target.z - from.z});
    return pose->axis.x != 0 || pose->axis.y != 0 || pose->axis.z != 0 ||
           reject(at, INVALID_VALUE, "is the vertex itself, so the cone points nowhere.");
}

bool read_pose(const field *members, cone_pose *pose) {
    pose->up = (cq_vec3){0, 0, 0};
    return read_vec(&members[VERTEX], &pose->vertex) &&
           (members[TARGET].value ? aim_at_target(members, pose)
                                  : read_axis(members, &pose->axis)) &&
           (!members[UP].value || read_pointing(members, UP, &pose->up));
}

/* A round cone takes an `up` too, and is the same with any, so one pose serves every sensor. */
static bool decode_by_vertex(const field *members, cq_cone *cone) {
    cone_pose pose;
    cone_form form;
    return read_pose(members, &pose) && read_cone_form(members, &pose, &form, cone);
}

static bool decode_by_ends(const field *members, const field *first, cq_cone *cone) {
    cq_vec3 start, end;
    double start_radius, end_radius;
    return exclusive(first_of(members, VERTEX, MIN_RANGE), first, FORMS) &&
           exclusive(first, first_of(members, CENTER, HEIGHT), FORMS) &&
           read_vec(&members[START], &start) && read_vec(&members[END], &end) &&
           read_length(&members[START_RADIUS], &start_radius) &&
           read_length(&members[END_RADIUS], &end_radius) &&
           accept_status(&members[END],
                         cq_cone_from_ends(cone, start, end, start_radius, end_radius));
}

static bool decode_by_center(const field *members, const field *first, cq_cone *cone) {
    if (first == &members[HEIGHT] && members[VERTEX].value) {
        return reject(first, UNKNOWN_FIELD,
                      "belongs with center. Did you mean max_height? It is measured from the "
                      "vertex, and axis points from there to the base.");
    }
    for (size_t other = VERTEX; other < START; other++) {
        bool belongs = other == AXIS || other == ROTATION || other == RADIUS;
        if (!belongs && !exclusive(first, &members[other], FORMS)) {
            return false;
        }
    }
    cq_vec3 center, axis;
    double height, radius;
    return read_vec(&members[CENTER], &center) && read_axis(members, &axis) &&
           read_positive(&members[HEIGHT], &height) && read_positive(&members[RADIUS], &radius) &&
           accept_status(&members[HEIGHT], cq_cone_from_center(cone, center, axis, height, radius));
}

bool decode_cone(const field *at, cq_cone *cone) {
    field members[CONE_MEMBERS];
    if (!read_members(at, NAMES, CONE_MEMBERS, members)) {
        return false;
    }
    const field *first = first_of(members, START, HEIGHT);
    return !first                     ? decode_by_vertex(members, cone)
           : first < &members[CENTER] ? decode_by_ends(members, first, cone)
                                      : decode_by_center(members, first, cone);
}

bool decode_unposed_cone(const field *at, const char *poser, cone_form *form, cq_cone *example) {
    static const cone_pose ANY_POSE = {.axis = {0, 0, 1}, .up = {0, 1, 0}};
    field members[CONE_MEMBERS];
    if (!read_members(at, NAMES, CONE_MEMBERS, members)) {
        return false;
    }
    const field *placing = first_of(members, VERTEX, UP);
    placing = placing ? placing : first_of(members, START, HEIGHT);
    if (placing) {
        return reject(placing, INVALID_VALUE,
                      "does not belong here: %s gives the cone's vertex and axis, and up if "
                      "it has a field of view. Give only its angles or radius, and any aperture, "
                      "min_height, min_range, max_height or range.",
                      poser);
    }
    return read_cone_form(members, &ANY_POSE, form, example);
}
