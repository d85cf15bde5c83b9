/* The cone is convex, so it holds a shape when it holds the shape's corners, each deep enough for
 * the shape's radius. A second cone or an ellipsoid has no corners, and must be within every
 * supporting plane. A cone that is not convex is a convex set less its hollows, which the shape
 * must also clear. */
#include "cone/sensor_probe.h"
#include "ranging/hollow.h"
#include "shapes/cone_symmetry.h"
#include "shapes/ellipsoid_within.h"
#include "shapes/kinds_taken.h"

static bool holds_corners(const solid *body, double touch) {
    for (size_t i = 0; i < body->count; i++) {
        vec corner = solid_corner(body, i);
        double gap = surface_gap(body->cone, corner);
        /* Far beyond a sharp rim, every surface can be within rounding. */
        gap = gap > -touch ? greater(probe_at(body->cone, corner).distance, gap) : gap;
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

/* On the very edge of touching, the overlap test has the last word, so the two agree. */
static cq_status confirm(const cq_cone *cone, const cq_shape *shape, bool holds, bool *contained) {
    if (holds) {
        return cq_intersect(cone, shape, contained);
    }
    *contained = false;
    return CQ_OK;
}

static __attribute__((noinline)) cq_status sensor_contains(const cq_cone *cone,
                                                           const cq_shape *shape, bool *contained) {
    if (!is_one_of(shape, contains_kinds(cone))) {
        return CQ_UNSUPPORTED;
    }
    solid body;
    cq_solid_from(&body, cone, shape);
    double touch = touching_gap(cone, body.size);
    if (shape->kind == CQ_ELLIPSOID) {
        return confirm(cone, shape, cq_ellipsoid_is_within(&body, touch), contained);
    }
    bool holds = !is_wide(cone) || body.size <= most_range(cone) + touch;
    for (size_t i = 0; i < body.count && holds && !is_wide(cone); i++) {
        holds = cq_sensor_probe(cone, solid_corner(&body, i)).distance + body.radius <= touch;
    }
    cq_status status = holds && !is_convex(cone) ? cq_clears_hollows(&body, &holds) : CQ_OK;
    return status == CQ_OK ? confirm(cone, shape, holds, contained) : status;
}

cq_status cq_contains(const cq_cone *cone, const cq_shape *shape, bool *contained) {
    if (shape->kind == CQ_POINT) {
        return cq_intersect(cone, shape, contained);
    }
    if (!is_plain(cone)) {
        return sensor_contains(cone, shape, contained);
    }
    if (!is_bounded(shape)) {
        return CQ_UNSUPPORTED;
    }
    solid body;
    cq_solid_from(&body, cone, shape);
    double touch = touching_gap(cone, body.size);
    bool holds = shape->kind == CQ_CONE        ? holds_cone(&body, touch)
                 : shape->kind == CQ_ELLIPSOID ? cq_ellipsoid_is_within(&body, touch)
                                               : holds_corners(&body, touch);
    return confirm(cone, shape, holds, contained);
}

cq_status cq_angular_margin(const cq_cone *cone, const cq_shape *shape, double *margin) {
    if (!is_one_of(shape, BALL_KINDS) || !has_vertex(cone)) {
        return CQ_UNSUPPORTED;
    }
    vec center = local_point(cone, shape->sphere.center);
    double distance = vec_length(center), radius = shape->sphere.radius;
    if (distance - radius <= touching_gap(cone, distance + radius)) {
        *margin = NAN;
        return CQ_OK;
    }
    double own_angle = angle_of(half_chord(distance, radius), radius);
    if (cone->aperture == CQ_APERTURE_ROUND) {
        double widest = angle_of(center.z, radius_of(center)) + own_angle;
        *margin = cone->half_angle - lesser(widest, 2 * RIGHT_ANGLE);
    } else {
        side_view side = cq_view_side(cone, center);
        *margin = 0 - copysign(angle_of(side.along, fabs(side.gap)), side.gap) - own_angle;
    }
    return CQ_OK;
}
