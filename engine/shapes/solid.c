#include "shapes/solid.h"
#include "shapes/ellipsoid.h"
#include "shapes/shape.h"

double cq_cone_farthest(const cq_cone *cone) {
    vec viewer = local_point(cone, (vec){0, 0, 0});
    double radius = radius_of(viewer);
    if (faces_dome(cone, radius, -viewer.z)) {
        return vec_length(viewer) + cone->range;
    }
    return greater(vec_length((vec){radius + cone->near_radius, 0, viewer.z - cone->near_height}),
                   vec_length((vec){radius + cone->far_radius, 0, viewer.z - cone->far_height}));
}

static void take_box(solid *body, const cq_box *box) {
    body->corners[0] = local_point(body->cone, box->center);
    body->count = 1;
    for (int axis = 0; axis < 3; axis++) {
        vec half = vec_scale(local_direction(body->cone, box->axes[axis]), box->half_extents[axis]);
        for (size_t i = 0; i < body->count; i++) {
            body->corners[body->count + i] = vec_add(body->corners[i], half);
            body->corners[i] = vec_sub(body->corners[i], half);
        }
        body->count *= 2;
    }
}

static void take_corners(solid *restrict body, const vec *corners, size_t count) {
    for (size_t i = 0; i < count && count <= MAX_KEPT_CORNERS; i++) {
        body->corners[i] = local_point(body->cone, corners[i]);
    }
    body->count = count;
}

static void take_cone(solid *body, const cq_cone *other) {
    body->other = *other;
    body->other.origin = local_point(body->cone, other->origin);
    for (int i = 0; i < 3; i++) {
        body->other.basis[i] = local_direction(body->cone, other->basis[i]);
    }
}

static void take_ellipsoid(solid *body, const cq_ellipsoid *ellipsoid) {
    body->ellipsoid.center = local_point(body->cone, ellipsoid->center);
    for (int i = 0; i < 3; i++) {
        body->ellipsoid.axes[i] = local_direction(body->cone, ellipsoid->axes[i]);
        body->ellipsoid.radii[i] = ellipsoid->radii[i];
    }
}

void cq_solid_from(solid *body, const cq_cone *cone, const cq_shape *shape) {
    body->cone = cone;
    body->shape = shape;
    body->radius = radius_around_core(shape);
    body->count = 0;
    double square = 0;
    switch (shape->kind) {
    case CQ_BOX:
        take_box(body, &shape->box);
        break;
    case CQ_SEGMENT:
    case CQ_CAPSULE:
        take_corners(body, (vec[]){shape->segment.start, shape->segment.end}, 2);
        break;
    case CQ_TRIANGLE:
        take_corners(body, shape->triangle, 3);
        break;
    case CQ_HULL:
        take_corners(body, shape->hull.vertices, shape->hull.count);
        break;
    case CQ_CONE: {
        take_cone(body, shape->cone);
        /* A frustum's points are worked out from its vertex, however far off that is. */
        double farthest = greater(cq_cone_farthest(&body->other), vec_length(body->other.origin));
        square = farthest * farthest;
        break;
    }
    case CQ_ELLIPSOID: {
        take_ellipsoid(body, &shape->ellipsoid);
        double farthest = cq_ellipsoid_farthest(&body->ellipsoid);
        square = farthest * farthest;
        break;
    }
    default:
        take_corners(body, &shape->sphere.center, 1);
    }
    for (size_t i = 0; i < body->count; i++) {
        vec corner = solid_corner(body, i);
        square = greater(square, vec_dot(corner, corner));
    }
    body->size = greater(sqrt(square) + body->radius, cone->near_height);
}

/* The index of the farthest point. Subtracting the origin first keeps their differences' digits. */
static size_t farthest_of(const vec *points, size_t count, vec origin, vec direction) {
    size_t best = 0;
    double farthest = -INFINITY;
    for (size_t i = 0; i < count; i++) {
        double extent = vec_dot(direction, vec_sub(points[i], origin));
        best = extent > farthest ? i : best;
        farthest = greater(extent, farthest);
    }
    return best;
}

vec cq_solid_support(const solid *body, vec direction) {
    if (body->shape->kind == CQ_CONE) {
        const cq_cone *other = &body->other;
        return world_point(other,
                           support_point(other, INFINITY, local_direction(other, direction)));
    }
    if (body->shape->kind == CQ_ELLIPSOID) {
        return ellipsoid_support(&body->ellipsoid, direction);
    }
    if (body->count > MAX_KEPT_CORNERS) {
        return solid_corner(body,
                            farthest_of(body->shape->hull.vertices, body->count, body->cone->origin,
                                        world_direction(body->cone, direction)));
    }
    return body->corners[farthest_of(body->corners, body->count, (vec){0, 0, 0}, direction)];
}
