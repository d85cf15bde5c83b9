#include "precise.h"

/* The hull of some corners, grown by a radius. */
typedef struct {
    wide_vec corners[MAX_SCENE_VERTICES];
    size_t count;
    wide radius;
} rounded;

static rounded rounded_from(const precise_cone *cone, const cq_shape *shape) {
    rounded made = {.count = 1};
    const vec *corners = &shape->sphere.center; /* or a plane's point */
    if (shape->kind == CQ_SPHERE) {
        made.radius = shape->sphere.radius;
    } else if (shape->kind == CQ_SEGMENT || shape->kind == CQ_CAPSULE) {
        made.count = 2;
        made.radius = shape->kind == CQ_CAPSULE ? shape->capsule.radius : 0;
        corners = shape->triangle; /* which starts with the same two points */
    } else if (shape->kind == CQ_TRIANGLE || shape->kind == CQ_HULL) {
        made.count = shape->kind == CQ_HULL ? shape->hull.count : 3;
        corners = shape->kind == CQ_HULL ? shape->hull.vertices : shape->triangle;
    }
    for (size_t i = 0; i < made.count; i++) {
        made.corners[i] = relative_to(cone, corners[i]);
    }
    for (int axis = 0; axis < 3 && shape->kind == CQ_BOX; axis++, made.count *= 2) {
        wide_vec half = wide_scale(widen(shape->box.axes[axis]), shape->box.half_extents[axis]);
        for (size_t i = 0; i < made.count; i++) {
            made.corners[made.count + i] = wide_along(made.corners[i], 1, half);
            made.corners[i] = wide_along(made.corners[i], -1, half);
        }
    }
    return made;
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

static wide rounded_gap(rounded hull, wide_vec point) {
    wide_vec *at = hull.corners;
    wide gap = INFINITY;
    for (size_t i = 0; i < hull.count; i++) {
        at[i] = wide_along(at[i], -1, point);
        for (size_t j = 0; j <= i; j++) {
            gap = fminl(gap, segment_gap(at[i], at[j]));
            for (size_t k = 0; k < j && j < i; k++) {
                gap = fminl(gap, triangle_gap(at[i], at[j], at[k]));
                gap = fminl(gap, k > 0 ? tetrahedron_gap(at[0], at[i], at[j], at[k]) : INFINITY);
            }
        }
    }
    return gap - hull.radius;
}

/* With its origin given relative to the first cone's. */
static precise_cone second_cone(const precise_cone *cone, const cq_shape *shape) {
    precise_cone other = precise_cone_from(spec_of(shape));
    other.origin = wide_along(other.origin, -1, cone->origin);
    return other;
}

wide shape_outside_by(const precise_cone *cone, const cq_shape *shape, wide_vec point) {
    if (shape->kind == CQ_CONE) {
        precise_cone other = second_cone(cone, shape);
        return cone_signed_distance(&other, wide_along(point, -1, other.origin));
    }
    wide_vec offset = wide_along(point, -1, relative_to(cone, shape->sphere.center));
    if (shape->kind == CQ_PLANE) {
        return fabsl(wide_dot(offset, widen(shape->plane.normal)));
    }
    if (shape->kind != CQ_BOX) {
        return rounded_gap(rounded_from(cone, shape), point);
    }
    wide square = 0;
    for (int i = 0; i < 3; i++) {
        wide along = fabsl(wide_dot(offset, widen(shape->box.axes[i])));
        wide excess = fmaxl(along - shape->box.half_extents[i], 0);
        square += excess * excess;
    }
    return sqrtl(square);
}

wide shape_lowest_along(const precise_cone *cone, const cq_shape *shape, wide_vec direction) {
    if (shape->kind == CQ_CONE) {
        precise_cone other = second_cone(cone, shape);
        return wide_dot(other.origin, direction) -
               cone_support(&other, wide_scale(direction, -1), INFINITY);
    }
    if (shape->kind == CQ_PLANE &&
        wide_length(wide_cross(direction, widen(shape->plane.normal))) > 1e-14L) {
        return -INFINITY;
    }
    rounded hull = rounded_from(cone, shape);
    wide lowest = INFINITY;
    for (size_t i = 0; i < hull.count; i++) {
        lowest = fminl(lowest, wide_dot(hull.corners[i], direction));
    }
    return lowest - hull.radius * wide_length(direction);
}

wide shape_farthest(const precise_cone *cone, const cq_shape *shape) {
    if (shape->kind == CQ_CONE) {
        /* Within a factor of two or so, which is all a tolerance needs. */
        precise_cone other = second_cone(cone, shape);
        return fmaxl(fmaxl(wide_length(other.origin), fmaxl(other.high, other.range)),
                     fmaxl(other.low_radius, other.high_radius));
    }
    rounded hull = rounded_from(cone, shape);
    wide farthest = 0;
    for (size_t i = 0; i < hull.count; i++) {
        farthest = fmaxl(farthest, wide_length(hull.corners[i]));
    }
    return farthest + hull.radius;
}

wide_vec shape_corner(const precise_cone *cone, const cq_shape *shape, rng *random) {
    wide_vec outward = widen(random_direction(random));
    if (shape->kind != CQ_CONE) {
        rounded hull = rounded_from(cone, shape);
        return wide_along(hull.corners[below(random, (int)hull.count)], hull.radius, outward);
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

static wide gap_on(const precise_cone *cone, const wide_ring *ring, wide angle) {
    return cone_signed_distance(cone,
                                wide_along(wide_along(ring->center, cosl(angle), ring->spokes[0]),
                                           sinl(angle), ring->spokes[1]));
}

static wide climb(const precise_cone *cone, const wide_ring *ring, wide angle, wide step) {
    wide best = gap_on(cone, ring, angle);
    for (int tries = 0; tries < 150; tries++) {
        wide value = gap_on(cone, ring, angle + step);
        angle += value > best ? step : 0;
        step *= value > best ? 1 : -0.7L;
        best = fmaxl(best, value);
    }
    return best;
}

/* Samples a circle of the second cone, and climbs from every sample that tops its neighbours. */
static wide circle_protrusion(const precise_cone *cone, const precise_cone *other, wide height,
                              wide radius) {
    enum { SAMPLES = 128 };
    const wide spacing = 2 * M_PIl / SAMPLES;
    wide_vec first = wide_cross(other->axis, fabsl(other->axis.x) < 0.7L ? (wide_vec){1, 0, 0}
                                                                         : (wide_vec){0, 1, 0});
    first = wide_scale(first, radius / wide_length(first));
    wide_ring ring = {wide_along(other->origin, height, other->axis),
                      {first, wide_cross(other->axis, first)}};
    wide before = gap_on(cone, &ring, -spacing), here = gap_on(cone, &ring, 0), most = here;
    for (int i = 0; i < SAMPLES; i++) {
        wide after = gap_on(cone, &ring, (i + 1) * spacing);
        if (here >= before && here > after) {
            most = fmaxl(most, climb(cone, &ring, i * spacing, spacing / 2));
        }
        before = here;
        here = after;
    }
    return most;
}

wide shape_protrusion(const precise_cone *cone, const cq_shape *shape) {
    wide most = -INFINITY;
    if (shape->kind != CQ_CONE) {
        rounded hull = rounded_from(cone, shape);
        for (size_t i = 0; i < hull.count; i++) {
            most = fmaxl(most, cone_signed_distance(cone, hull.corners[i]) + hull.radius);
        }
        return most;
    }
    precise_cone other = second_cone(cone, shape);
    most = fmaxl(circle_protrusion(cone, &other, other.low, other.low_radius),
                 circle_protrusion(cone, &other, other.high, other.high_radius));
    if (other.range == 0) {
        return most;
    }
    /* A sphere goes farthest past a plane, a side or another sphere straight out from its centre.
     * Cross products stay square to the axis even for a centre within rounding of it. */
    wide_vec outward = wide_cross(wide_cross(cone->axis, other.origin), cone->axis);
    wide_vec side = wide_along(outward, -cone->slope * wide_length(outward), cone->axis);
    const wide_vec directions[] = {cone->axis, wide_scale(cone->axis, -1), other.origin, side};
    for (int i = 0; i < 4; i++) {
        wide_vec spoke = wide_scale(directions[i], other.range / wide_length(directions[i]));
        if (wide_dot(spoke, other.axis) >= other.high) {
            most = fmaxl(most, cone_signed_distance(cone, wide_along(other.origin, 1, spoke)));
        }
    }
    return most;
}
