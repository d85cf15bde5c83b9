/* Checks shapes and puts them in the form that the queries rely on. */
#include "cone/frame.h"
#include "math/rotation.h"
#include "math/tolerance.h"

static const vec COORDINATE_AXES[3] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};

cq_status cq_shape_sphere(cq_shape *shape, cq_vec3 center, double radius) {
    if (!vec_in_range(center) || !in_range(radius)) {
        return CQ_BAD_NUMBER;
    }
    if (radius < 0) {
        return CQ_BAD_RADIUS;
    }
    shape->kind = CQ_SPHERE;
    shape->sphere = (cq_sphere){center, radius};
    return CQ_OK;
}

cq_status cq_shape_point(cq_shape *shape, cq_vec3 point) {
    cq_status status = cq_shape_sphere(shape, point, 0);
    if (status == CQ_OK) {
        shape->kind = CQ_POINT;
    }
    return status;
}

cq_status cq_shape_line(cq_shape *shape, cq_vec3 origin, cq_vec3 direction) {
    if (!vec_in_range(origin) || !vec_in_range(direction)) {
        return CQ_BAD_NUMBER;
    }
    if (vec_is_zero(direction)) {
        return CQ_BAD_DIRECTION;
    }
    shape->kind = CQ_LINE;
    shape->line = (cq_line){origin, direction};
    return CQ_OK;
}

cq_status cq_shape_ray(cq_shape *shape, cq_vec3 origin, cq_vec3 direction) {
    cq_status status = cq_shape_line(shape, origin, direction);
    if (status == CQ_OK) {
        shape->kind = CQ_RAY;
    }
    return status;
}

cq_status cq_shape_segment(cq_shape *shape, cq_vec3 start, cq_vec3 end) {
    if (!vec_in_range(start) || !vec_in_range(end)) {
        return CQ_BAD_NUMBER;
    }
    shape->kind = CQ_SEGMENT;
    shape->segment = (cq_segment){start, end};
    return CQ_OK;
}

cq_status cq_shape_capsule(cq_shape *shape, cq_vec3 start, cq_vec3 end, double radius) {
    if (!vec_in_range(start) || !vec_in_range(end) || !in_range(radius)) {
        return CQ_BAD_NUMBER;
    }
    if (radius < 0) {
        return CQ_BAD_RADIUS;
    }
    shape->kind = CQ_CAPSULE;
    shape->capsule = (cq_capsule){{start, end}, radius};
    return CQ_OK;
}

cq_status cq_shape_triangle(cq_shape *shape, cq_vec3 a, cq_vec3 b, cq_vec3 c) {
    if (!vec_in_range(a) || !vec_in_range(b) || !vec_in_range(c)) {
        return CQ_BAD_NUMBER;
    }
    shape->kind = CQ_TRIANGLE;
    shape->triangle[0] = a;
    shape->triangle[1] = b;
    shape->triangle[2] = c;
    return CQ_OK;
}

cq_status cq_shape_plane(cq_shape *shape, cq_vec3 point, cq_vec3 normal) {
    cq_status status = cq_shape_line(shape, point, normal);
    if (status == CQ_OK) {
        *shape = (cq_shape){.kind = CQ_PLANE, .plane = {point, unit(normal)}};
    }
    return status;
}

cq_status cq_shape_half_space(cq_shape *shape, cq_vec3 point, cq_vec3 normal) {
    cq_status status = cq_shape_plane(shape, point, normal);
    if (status == CQ_OK) {
        shape->kind = CQ_HALF_SPACE;
    }
    return status;
}

cq_status cq_shape_hull(cq_shape *shape, const cq_vec3 *vertices, size_t count) {
    if (count < 1 || count > CQ_MAX_HULL_VERTICES) {
        return CQ_BAD_COUNT;
    }
    for (size_t i = 0; i < count; i++) {
        if (!vec_in_range(vertices[i])) {
            return CQ_BAD_NUMBER;
        }
    }
    *shape = (cq_shape){.kind = CQ_HULL, .hull = {vertices, count}};
    return CQ_OK;
}

cq_status cq_shape_cone(cq_shape *shape, const cq_cone *cone) {
    if (!is_plain(cone)) {
        return CQ_UNSUPPORTED;
    }
    if (is_infinite(cone)) {
        return CQ_UNBOUNDED;
    }
    *shape = (cq_shape){.kind = CQ_CONE, .cone = cone};
    return CQ_OK;
}

/* False for NaN too. */
static bool orthonormal_within(const vec axes[3], double limit) {
    for (int i = 0; i < 3; i++) {
        if (!(fabs(vec_dot(axes[i], axes[i]) - 1) <= limit &&
              fabs(vec_dot(axes[i], axes[(i + 1) % 3])) <= limit)) {
            return false;
        }
    }
    return true;
}

static cq_status square_up(vec axes[3]) {
    double length;
    for (int i = 0; i < 3; i++) {
        if (!vec_in_range(axes[i])) {
            return CQ_BAD_NUMBER;
        }
        axes[i] = vec_unit(axes[i], &length);
    }
    if (!orthonormal_within(axes, MAX_AXIS_SKEW)) {
        return CQ_BAD_AXES;
    }
    for (int i = 1; i < 3; i++) {
        for (int earlier = 0; earlier < i; earlier++) {
            axes[i] = vec_along(axes[i], -vec_dot(axes[i], axes[earlier]), axes[earlier]);
        }
        axes[i] = vec_unit(axes[i], &length);
    }
    return CQ_OK;
}

cq_status cq_shape_box(cq_shape *shape, cq_vec3 center, cq_vec3 half_extents,
                       const cq_vec3 axes[3]) {
    if (!vec_in_range(center) || !vec_in_range(half_extents)) {
        return CQ_BAD_NUMBER;
    }
    if (half_extents.x < 0 || half_extents.y < 0 || half_extents.z < 0) {
        return CQ_BAD_EXTENTS;
    }
    axes = axes ? axes : COORDINATE_AXES;
    vec squared[3];
    if (!orthonormal_within(axes, ORTHONORMAL_ROUNDING)) {
        for (int i = 0; i < 3; i++) {
            squared[i] = axes[i];
        }
        cq_status status = square_up(squared);
        if (status != CQ_OK) {
            return status;
        }
        axes = squared;
    }
    shape->kind = CQ_BOX;
    shape->box = (cq_box){
        center, {axes[0], axes[1], axes[2]}, {half_extents.x, half_extents.y, half_extents.z}};
    return CQ_OK;
}

cq_status cq_shape_rotated_box(cq_shape *shape, cq_vec3 center, cq_vec3 half_extents,
                               cq_quaternion rotation) {
    vec axes[3];
    cq_status status = cq_turned_axes(rotation, axes);
    return status == CQ_OK ? cq_shape_box(shape, center, half_extents, axes) : status;
}

cq_status cq_shape_aligned_box(cq_shape *shape, cq_vec3 min, cq_vec3 max) {
    if (!vec_in_range(min) || !vec_in_range(max)) {
        return CQ_BAD_NUMBER;
    }
    if (max.x < min.x || max.y < min.y || max.z < min.z) {
        return CQ_BAD_EXTENTS;
    }
    return cq_shape_box(shape, vec_scale(vec_add(min, max), 0.5), vec_scale(vec_sub(max, min), 0.5),
                        NULL);
}

/* An ellipsoid is checked as the box around it. */
cq_status cq_shape_ellipsoid(cq_shape *shape, cq_vec3 center, cq_vec3 radii,
                             const cq_vec3 axes[3]) {
    cq_shape around;
    cq_status status = cq_shape_box(&around, center, radii, axes);
    if (status != CQ_OK) {
        return status == CQ_BAD_EXTENTS ? CQ_BAD_RADIUS : status;
    }
    const vec *squared = around.box.axes;
    shape->kind = CQ_ELLIPSOID;
    shape->ellipsoid =
        (cq_ellipsoid){center, {squared[0], squared[1], squared[2]}, {radii.x, radii.y, radii.z}};
    return CQ_OK;
}

cq_status cq_shape_rotated_ellipsoid(cq_shape *shape, cq_vec3 center, cq_vec3 radii,
                                     cq_quaternion rotation) {
    vec axes[3];
    cq_status status = cq_turned_axes(rotation, axes);
    return status == CQ_OK ? cq_shape_ellipsoid(shape, center, radii, axes) : status;
}
