/* The cone is convex, so it holds a shape when it holds the shape's corners, each deep enough for
 * the shape's radius. A second cone has no corners, and must be within every supporting plane. */
#include "cone/probe.h"
#include "shapes/cone_symmetry.h"
#include "shapes/shape.h"

static bool holds_corners(const solid *body, double touch) {
    for (size_t i = 0; i < body->count; i++) {
        vec corner = solid_corner(body, i);
        double gap = surface_gap(body->cone, corner);
        gap = gap > 0 ? probe_at(body->cone, corner).distance : gap;
        if (gap + body->radius > touch) {
            return false;
        }
    }
    return true;
}

/* `side` is a cone in its own frame, of which only the side is used. */
static bool is_within_side(const solid *body, const cq_cone *side, double touch) {
    const cq_cone *other = &body->other;
    /* A dome goes farthest in the direction that its centre does. */
    const rim circles[3] = {near_rim(other), far_rim_within(other, INFINITY), {0, 0}};
    mirror_view view = mirror_view_of(side, other);
    for (int i = 0; i < (other->range > 0 ? 3 : 2); i++) {
        /* With no allowance for touching, so that rounding cannot hide a normal that needs it. */
        wave_window beyond_side = {-1, 1, (i == 2 ? other->range : 0) - side->side_offset};
        vec normals[MAX_WAVE_MINIMA];
        for (int found = extreme_side_normals(side, &view, circles[i], 1, beyond_side, normals);
             found-- > 0;) {
            if (solid_extent(body, normals[found]) > side->side_offset + touch) {
                return false;
            }
        }
    }
    return true;
}

static bool holds_cone(const solid *body, double touch) {
    cq_cone cone = in_own_frame(body->cone);
    double top =
        cone.range > 0 ? cq_cone_farthest(&body->other) : solid_extent(body, (vec){0, 0, 1});
    if (top > top_height(&cone) + touch ||
        solid_extent(body, (vec){0, 0, -1}) > touch - cone.near_height ||
        !is_within_side(body, &cone, touch)) {
        return false;
    }
    if (!is_flat(&cone) || is_infinite(&cone)) {
        return true;
    }
    /* A thin shape can be within `touch` of a flat cone's side and cap far beyond its rim. */
    cone.sine = 0;
    cone.cosine = 1;
    cone.side_offset = greater(cone.near_radius, cone.far_radius);
    return is_within_side(body, &cone, touch);
}

cq_status cq_contains(const cq_cone *cone, const cq_shape *shape, bool *contained) {
    if (!is_bounded(shape)) {
        return CQ_UNSUPPORTED;
    }
    solid body;
    cq_solid_from(&body, cone, shape);
    double touch = touching_gap(cone, body.size);
    bool holds = shape->kind == CQ_CONE ? holds_cone(&body, touch) : holds_corners(&body, touch);
    /* On the very edge of touching, the overlap test has the last word, so the two agree. */
    if (holds || shape->kind == CQ_POINT) {
        return cq_intersect(cone, shape, contained);
    }
    *contained = false;
    return CQ_OK;
}

cq_status cq_angular_margin(const cq_cone *cone, const cq_shape *shape, double *margin) {
    if ((shape->kind != CQ_POINT && shape->kind != CQ_SPHERE) || isnan(cone->half_angle)) {
        return CQ_UNSUPPORTED;
    }
    vec center = local_point(cone, shape->sphere.center);
    double distance = vec_length(center), radius = shape->sphere.radius;
    if (distance - radius <= touching_gap(cone, distance + radius)) {
        *margin = NAN;
        return CQ_OK;
    }
    double widest = angle_of(center.z, radius_of(center)) +
                    angle_of(sqrt(distance - radius) * sqrt(distance + radius), radius);
    *margin = cone->half_angle - lesser(widest, 2 * RIGHT_ANGLE);
    return CQ_OK;
}
