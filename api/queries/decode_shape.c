#include "queries/decode.h"

#include "json/place.h"

bool decode_point(const field *at, decoded_shape *out) {
    cq_vec3 point;
    return read_vec(at, &point) && accept_status(at, cq_shape_point(&out->shape, point));
}

bool decode_sphere(const field *at, decoded_shape *out) {
    static const char *const NAMES[] = {"center", "radius"};
    field members[COUNT_OF(NAMES)];
    cq_vec3 center;
    double radius;
    return read_members(at, NAMES, COUNT_OF(NAMES), members) && read_vec(&members[0], &center) &&
           read_length(&members[1], &radius) &&
           accept_status(at, cq_shape_sphere(&out->shape, center, radius));
}

/* A shape that is given by a point and a direction. */
static bool decode_directed(const field *at, const char *point_name, const char *direction_name,
                            cq_status (*make)(cq_shape *, cq_vec3, cq_vec3), decoded_shape *out) {
    const char *const names[] = {point_name, direction_name};
    field members[COUNT_OF(names)];
    cq_vec3 point, direction;
    return read_members(at, names, COUNT_OF(names), members) && read_vec(&members[0], &point) &&
           read_direction(&members[1], &direction) &&
           accept_status(at, make(&out->shape, point, direction));
}

bool decode_line(const field *at, decoded_shape *out) {
    return decode_directed(at, "origin", "direction", cq_shape_line, out);
}

bool decode_ray(const field *at, decoded_shape *out) {
    return decode_directed(at, "origin", "direction", cq_shape_ray, out);
}

bool decode_segment(const field *at, decoded_shape *out) {
    static const char *const NAMES[] = {"start", "end"};
    field members[COUNT_OF(NAMES)];
    cq_vec3 start, end;
    return read_members(at, NAMES, COUNT_OF(NAMES), members) && read_vec(&members[0], &start) &&
           read_vec(&members[1], &end) &&
           accept_status(at, cq_shape_segment(&out->shape, start, end));
}

bool decode_capsule(const field *at, decoded_shape *out) {
    static const char *const NAMES[] = {"start", "end", "radius"};
    field members[COUNT_OF(NAMES)];
    cq_vec3 start, end;
    double radius;
    return read_members(at, NAMES, COUNT_OF(NAMES), members) && read_vec(&members[0], &start) &&
           read_vec(&members[1], &end) && read_length(&members[2], &radius) &&
           accept_status(at, cq_shape_capsule(&out->shape, start, end, radius));
}

bool decode_plane(const field *at, decoded_shape *out) {
    return decode_directed(at, "point", "normal", cq_shape_plane, out);
}

bool decode_half_space(const field *at, decoded_shape *out) {
    return decode_directed(at, "point", "normal", cq_shape_half_space, out);
}

bool decode_other_cone(const field *at, decoded_shape *out) {
    cq_cone *cone = scratch_allocate(out->memory, sizeof *cone, at->error);
    if (!cone || !decode_cone(at, cone)) {
        return false;
    }
    cq_status status = cq_shape_cone(&out->shape, cone);
    if (status == CQ_UNSUPPORTED) {
        return reject(at, INVALID_VALUE,
                      "must be round and convex: one angle, with the half-angle below 90 degrees, "
                      "and no min_range.");
    }
    return status == CQ_OK ||
           reject(at, INVALID_VALUE,
                  "must be bounded: give it max_height or range. Only the first cone may be "
                  "infinite.");
}

static bool read_three(const field *at, bool (*read)(const field *, cq_vec3 *),
                       cq_vec3 vectors[3]) {
    size_t count;
    bool is_read =
        read_array(at, &count) &&
        (count == 3 || reject(at, INVALID_VALUE, "must have 3 vectors, and has %zu items.", count));
    for (size_t i = 0; i < 3 && is_read; i++) {
        field item = item_of(at, i);
        is_read = read(&item, &vectors[i]);
    }
    return is_read;
}

static const char *const VERTICES[] = {"vertices"};

bool decode_triangle(const field *at, decoded_shape *out) {
    field list;
    cq_vec3 corners[3];
    return read_members(at, VERTICES, 1, &list) && read_three(&list, read_vec, corners) &&
           accept_status(at, cq_shape_triangle(&out->shape, corners[0], corners[1], corners[2]));
}

bool decode_hull(const field *at, decoded_shape *out) {
    field list;
    size_t count;
    if (!read_members(at, VERTICES, 1, &list) || !read_array(&list, &count)) {
        return false;
    }
    if (count < 1 || count > CQ_MAX_HULL_VERTICES) {
        return reject(&list, INVALID_VALUE, "must have 1 to %d points, and has %zu.",
                      CQ_MAX_HULL_VERTICES, count);
    }
    if (count > out->census.largest_hull) {
        out->census.largest_hull = count;
    }
    cq_vec3 *vertices = scratch_allocate(out->memory, count * sizeof *vertices, at->error);
    return vertices && read_vectors(&list, vertices, count) &&
           accept_status(&list, cq_shape_hull(&out->shape, vertices, count));
}

static bool read_bound(const field *at, cq_vec3 *bound) {
    return (!is_place(at) ||
            reject(at, INVALID_VALUE,
                   "bounds x, y and z, and a box does not follow latitude and "
                   "longitude. Give center and half_extents, or a hull of places.")) &&
           read_xyz(at, bound);
}

static bool decode_aligned_box(const field *min, const field *max, cq_shape *shape) {
    cq_vec3 low, high;
    return read_bound(min, &low) && read_bound(max, &high) &&
           (cq_shape_aligned_box(shape, low, high) == CQ_OK ||
            reject(max, INVALID_VALUE, "must not be below min in any coordinate."));
}

/* The members that a box and an ellipsoid have alike, and what each makes of them. */
enum { CENTER, SIZES, AXES, ROTATION, ORIENTED_MEMBERS };

typedef struct {
    cq_status (*by_axes)(cq_shape *, cq_vec3, cq_vec3, const cq_vec3[3]);
    cq_status (*by_rotation)(cq_shape *, cq_vec3, cq_vec3, cq_quaternion);
} oriented_makers;

static bool decode_oriented(const field members[ORIENTED_MEMBERS], oriented_makers make,
                            cq_shape *shape) {
    cq_vec3 center, sizes, axes[3];
    cq_quaternion rotation = {0};
    bool has_axes = members[AXES].value, has_rotation = members[ROTATION].value;
    if (!exclusive(&members[AXES], &members[ROTATION], "Give the orientation one way.") ||
        !read_vec(&members[CENTER], &center) || !read_xyz(&members[SIZES], &sizes) ||
        (has_axes && !read_three(&members[AXES], read_xyz, axes)) ||
        (has_rotation && !read_quaternion(&members[ROTATION], "axes", &rotation))) {
        return false;
    }
    cq_status status = has_rotation ? make.by_rotation(shape, center, sizes, rotation)
                                    : make.by_axes(shape, center, sizes, has_axes ? axes : NULL);
    bool is_negative = status == CQ_BAD_EXTENTS || status == CQ_BAD_RADIUS;
    return accept_status(&members[is_negative ? SIZES : has_rotation ? ROTATION : AXES], status);
}

bool decode_box(const field *at, decoded_shape *out) {
    enum { MIN = ORIENTED_MEMBERS, MAX, MEMBERS };
    static const char *const NAMES[MEMBERS] = {"center",   "half_extents", "axes",
                                               "rotation", "min",          "max"};
    field members[MEMBERS];
    if (!read_members(at, NAMES, MEMBERS, members)) {
        return false;
    }
    const field *bounds = first_present(&members[MIN], MEMBERS - MIN);
    if (!exclusive(first_present(members, MIN), bounds,
                   "A box is given either by center and half_extents, or by min and max.")) {
        return false;
    }
    return bounds ? decode_aligned_box(&members[MIN], &members[MAX], &out->shape)
                  : decode_oriented(members, (oriented_makers){cq_shape_box, cq_shape_rotated_box},
                                    &out->shape);
}

bool decode_ellipsoid(const field *at, decoded_shape *out) {
    if (json_is_string(at->value)) {
        static const char *const BODIES[] = {"wgs84"};
        const cq_vec3 radii = {CQ_WGS84_EQUATORIAL_RADIUS, CQ_WGS84_EQUATORIAL_RADIUS,
                               CQ_WGS84_POLAR_RADIUS};
        size_t body;
        return read_choice(at, BODIES, COUNT_OF(BODIES), &body) &&
               accept_status(at, cq_shape_ellipsoid(&out->shape, (cq_vec3){0, 0, 0}, radii, NULL));
    }
    static const char *const NAMES[ORIENTED_MEMBERS] = {"center", "radii", "axes", "rotation"};
    field members[ORIENTED_MEMBERS];
    return read_members(at, NAMES, ORIENTED_MEMBERS, members) &&
           decode_oriented(members,
                           (oriented_makers){cq_shape_ellipsoid, cq_shape_rotated_ellipsoid},
                           &out->shape);
}
