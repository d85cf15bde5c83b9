#include "precise_ellipsoid.h"
#include "rough.h"

size_t corner_count(const cq_shape *shape) {
    static const size_t COUNTS[CQ_ELLIPSOID + 1] = {
        [CQ_POINT] = 1,    [CQ_SPHERE] = 1, [CQ_BOX] = 8, [CQ_SEGMENT] = 2, [CQ_CAPSULE] = 2,
        [CQ_TRIANGLE] = 3, [CQ_LINE] = 1,   [CQ_RAY] = 1, [CQ_PLANE] = 1,   [CQ_HALF_SPACE] = 1};
    return shape->kind == CQ_HULL ? shape->hull.count : COUNTS[shape->kind];
}

/* Every kind but a hull or cone begins with its points, as a triangle does. */
static inline wide_vec corner_at(const precise_cone *cone, const cq_shape *shape, size_t index) {
    if (shape->kind != CQ_BOX) {
        return relative_to(
            cone, (shape->kind == CQ_HULL ? shape->hull.vertices : shape->triangle)[index]);
    }
    wide_vec corner = relative_to(cone, shape->box.center);
    for (size_t axis = 0; axis < 3; axis++) {
        double half = shape->box.half_extents[axis];
        corner = wide_along(corner, index >> axis & 1 ? half : -half, widen(shape->box.axes[axis]));
    }
    return corner;
}

wide_vec corner_of(const precise_cone *cone, const cq_shape *shape, size_t index) {
    return corner_at(cone, shape, index);
}

double radius_of_shape(const cq_shape *shape) {
    return shape->kind == CQ_SPHERE ? shape->sphere.radius
                                    : (shape->kind == CQ_CAPSULE ? shape->capsule.radius : 0);
}

/* These three take corners relative to the point in question. */
static wide segment_gap(wide_vec start, wide_vec end) {
    wide_vec step = wide_along(end, -1, start);
    wide square = wide_dot(step, step), t = square > 0 ? -wide_dot(start, step) / square : 0;
    return wide_length(wide_along(start, wide_clamp(t, 0, 1), step));
}

/* The distance of a true point of the triangle, so never too small, however thin it is. */
static wide triangle_gap(wide_vec a, wide_vec b, wide_vec c) {
    wide_vec first = wide_along(b, -1, a), second = wide_along(c, -1, a);
    wide first_square = wide_dot(first, first), lean = wide_dot(first, second) / first_square;
    wide_vec upright = wide_along(second, -lean, first);
    wide along = -wide_dot(a, first) / first_square;
    wide up = -wide_dot(wide_along(a, along, first), upright) / wide_dot(upright, upright);
    along -= up * lean;
    return along >= 0 && up >= 0 && along + up <= 1
               ? wide_length(wide_along(wide_along(a, along, first), up, second))
               : INFINITY;
}

/* Likewise: it slides the first corner along the line to the point, onto the opposite face. */
static wide tetrahedron_gap(wide_vec apex, wide_vec a, wide_vec b, wide_vec c) {
    wide_vec normal = wide_cross(wide_along(b, -1, a), wide_along(c, -1, a));
    wide share = wide_dot(normal, a) / wide_dot(normal, wide_along(a, -1, apex));
    if (!(share >= 0 && share <= 1)) {
        return INFINITY;
    }
    wide_vec pull = wide_scale(apex, share);
    return triangle_gap(wide_along(pull, 1 - share, a), wide_along(pull, 1 - share, b),
                        wide_along(pull, 1 - share, c));
}

static wide rounded_gap(const precise_cone *cone, const cq_shape *shape, wide_vec point) {
    wide_vec at[MAX_SCENE_VERTICES];
    wide gap = INFINITY;
    size_t count = corner_count(shape);
    for (size_t i = 0; i < count; i++) {
        at[i] = wide_along(corner_at(cone, shape, i), -1, point);
        for (size_t j = 0; j < i; j++) {
            gap = wide_min(gap, segment_gap(at[i], at[j]));
            for (size_t k = 0; k < j; k++) {
                gap = wide_min(gap, triangle_gap(at[i], at[j], at[k]));
                gap = wide_min(gap, k > 0 ? tetrahedron_gap(at[0], at[i], at[j], at[k]) : INFINITY);
            }
        }
        gap = wide_min(gap, wide_length(at[i]));
    }
    return gap - radius_of_shape(shape);
}

precise_cone second_cone(const precise_cone *cone, const cq_shape *shape) {
    precise_cone other = precise_cone_from(spec_of(shape));
    other.origin = wide_along(other.origin, -1, cone->origin);
    return other;
}

wide shape_outside_by(const precise_cone *cone, const cq_shape *shape, wide_vec point) {
    if (shape->kind == CQ_CONE) {
        precise_cone other = second_cone(cone, shape);
        return cone_signed_distance(&other, wide_along(point, -1, other.origin));
    }
    if (shape->kind == CQ_ELLIPSOID) {
        return ellipsoid_outside_by(cone, &shape->ellipsoid, point);
    }
    wide_vec offset = wide_along(point, -1, relative_to(cone, shape->sphere.center));
    if (shape->kind == CQ_PLANE) {
        return fabsl(wide_dot(offset, widen(shape->plane.normal)));
    }
    if (shape->kind != CQ_BOX) {
        return rounded_gap(cone, shape, point);
    }
    wide square = 0;
    for (int i = 0; i < 3; i++) {
        wide along = fabsl(wide_dot(offset, widen(shape->box.axes[i])));
        wide excess = wide_max(along - shape->box.half_extents[i], 0);
        square += excess * excess;
    }
    return sqrtl(square);
}

/* The distance of a true point of the hull, which doubles chose. */
static wide guessed_hull_gap(const precise_cone *cone, const cq_shape *shape, wide_vec point,
                             wide within) {
    vec corners[MAX_SCENE_VERTICES], rough_point = narrowed(point);
    for (size_t i = 0; i < shape->hull.count; i++) {
        corners[i] = vec_sub(vec_sub(shape->hull.vertices[i], narrowed(cone->origin)), rough_point);
    }
    corner_blend blend = blend_near_origin(corners, shape->hull.count, (double)within / 2);
    wide_vec sum = {0, 0, 0};
    wide total = 0;
    for (int i = 0; i < blend.count; i++) {
        wide weight = fabs(blend.weights[i]);
        sum = wide_along(sum, weight, corner_at(cone, shape, blend.corners[i]));
        total += weight;
    }
    return wide_distance(wide_scale(sum, 1 / total), point);
}

bool is_near_shape(const precise_cone *cone, const cq_shape *shape, wide_vec point, wide within) {
    return (shape->kind == CQ_HULL && guessed_hull_gap(cone, shape, point, within) <= within) ||
           shape_outside_by(cone, shape, point) <= within;
}

wide shape_lowest_along(const precise_cone *cone, const cq_shape *shape, wide_vec direction) {
    if (shape->kind == CQ_CONE) {
        precise_cone other = second_cone(cone, shape);
        return wide_dot(other.origin, direction) -
               cone_support(&other, wide_scale(direction, -1), INFINITY);
    }
    if (shape->kind == CQ_ELLIPSOID) {
        return wide_dot(ellipsoid_tip(cone, &shape->ellipsoid, wide_scale(direction, -1)),
                        direction);
    }
    if (shape->kind == CQ_PLANE &&
        wide_length(wide_cross(direction, widen(shape->plane.normal))) > 1e-14L) {
        return -INFINITY;
    }
    wide lowest = INFINITY;
    for (size_t i = corner_count(shape); i-- > 0;) {
        lowest = wide_min(lowest, wide_dot(corner_at(cone, shape, i), direction));
    }
    return lowest - radius_of_shape(shape) * wide_length(direction);
}

wide shape_farthest(const precise_cone *cone, const cq_shape *shape) {
    if (shape->kind == CQ_CONE) {
        /* Within a factor of two or so, which is all a tolerance needs. */
        precise_cone other = second_cone(cone, shape);
        return wide_max(wide_max(wide_length(other.origin), wide_max(other.high, other.range)),
                        wide_max(other.low_radius, other.high_radius));
    }
    if (shape->kind == CQ_ELLIPSOID) {
        return wide_length(ellipsoid_farthest_point(cone, &shape->ellipsoid));
    }
    wide square = 0;
    for (size_t i = corner_count(shape); i-- > 0;) {
        wide_vec corner = corner_at(cone, shape, i);
        square = wide_max(square, wide_dot(corner, corner));
    }
    return sqrtl(square) + radius_of_shape(shape);
}

wide_vec shape_corner(const precise_cone *cone, const cq_shape *shape, rng *random) {
    if (shape->kind == CQ_ELLIPSOID) {
        return ellipsoid_tip(cone, &shape->ellipsoid, widen(random_direction(random)));
    }
    double radius = radius_of_shape(shape);
    wide_vec outward = {0, 0, 0};
    if (radius > 0 || shape->kind == CQ_CONE) {
        outward = widen(random_direction(random));
    }
    if (shape->kind != CQ_CONE) {
        size_t index = (size_t)below(random, (int)corner_count(shape));
        return wide_along(corner_at(cone, shape, index), radius, outward);
    }
    precise_cone other = second_cone(cone, shape);
    if (other.range * wide_dot(outward, other.axis) > other.high) {
        return wide_along(other.origin, other.range, outward);
    }
    bool is_high = chance(random, 0.5);
    wide_vec spoke = wide_cross(outward, other.axis);
    return wide_along(wide_along(other.origin, is_high ? other.high : other.low, other.axis),
                      (is_high ? other.high_radius : other.low_radius) / wide_length(spoke), spoke);
}

typedef struct {
    wide_vec center, spokes[2];
} wide_ring;

static wide gap_on(const precise_cone *cone, const wide_ring *ring, wide x, wide y) {
    wide length = sqrtl(x * x + y * y);
    wide_vec point = wide_along(ring->center, length > 0 ? x / length : 1, ring->spokes[0]);
    return cone_signed_distance(cone,
                                wide_along(point, length > 0 ? y / length : 0, ring->spokes[1]));
}

static vec in_frame_of(const precise_cone *cone, wide_vec v) {
    wide_vec across = square_to(cone->axis);
    return narrowed((wide_vec){wide_dot(v, across), wide_dot(v, wide_cross(cone->axis, across)),
                               wide_dot(v, cone->axis)});
}

/* Tries where a circle of the second cone goes farthest past each cap, the dome and the side; and
 * farthest from the axis, which tells beyond a sharp rim. */
static wide circle_protrusion(const precise_cone *cone, const precise_cone *other, wide height,
                              wide radius) {
    wide_vec first = wide_scale(square_to(other->axis), radius);
    wide_ring ring = {wide_along(other->origin, height, other->axis),
                      {first, wide_cross(other->axis, first)}};
    wide most = -INFINITY;
    const wide_vec directions[] = {cone->axis, wide_scale(cone->axis, -1), ring.center};
    for (int i = 0; i < 3; i++) {
        most = wide_max(most, gap_on(cone, &ring, wide_dot(directions[i], ring.spokes[0]),
                                     wide_dot(directions[i], ring.spokes[1])));
    }
    const rough_circle circle = {
        in_frame_of(cone, ring.center),
        {in_frame_of(cone, ring.spokes[0]), in_frame_of(cone, ring.spokes[1])}};
    for (int is_side = 0; is_side < 2 && radius > 0; is_side++) {
        double peaks[MAX_PEAKS][2];
        for (int i = peaks_on_circle(&circle, (double)(is_side * cone->slope), peaks); i-- > 0;) {
            most = wide_max(most, gap_on(cone, &ring, peaks[i][0], peaks[i][1]));
        }
    }
    return most;
}

wide shape_protrusion(const precise_cone *cone, const cq_shape *shape) {
    if (shape->kind == CQ_ELLIPSOID) {
        return ellipsoid_protrusion(cone, &shape->ellipsoid);
    }
    wide most = -INFINITY;
    if (shape->kind != CQ_CONE) {
        for (size_t i = corner_count(shape); i-- > 0;) {
            most = wide_max(most, cone_signed_distance(cone, corner_at(cone, shape, i)));
        }
        return most + radius_of_shape(shape);
    }
    precise_cone other = second_cone(cone, shape);
    most = wide_max(circle_protrusion(cone, &other, other.low, other.low_radius),
                    circle_protrusion(cone, &other, other.high, other.high_radius));
    if (other.range == 0) {
        return most;
    }
    /* A sphere goes farthest past a plane, a side or another sphere straight out from its centre.
     * Cross products stay square to the axis even for a centre within rounding of it. */
    wide_vec outward = wide_cross(wide_cross(cone->axis, other.origin), cone->axis);
    outward = wide_length(outward) > 0 ? outward : square_to(cone->axis);
    wide_vec side = wide_along(outward, -cone->slope * wide_length(outward), cone->axis);
    const wide_vec directions[] = {cone->axis, wide_scale(cone->axis, -1), other.origin, side};
    for (int i = 0; i < 4; i++) {
        wide_vec spoke = wide_scale(directions[i], other.range / wide_length(directions[i]));
        if (wide_dot(spoke, other.axis) >= other.high) {
            most = wide_max(most, cone_signed_distance(cone, wide_along(other.origin, 1, spoke)));
        }
    }
    return most;
}
