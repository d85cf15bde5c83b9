/* What each aperture supplies for LANES points: its side, and its cross section at a height. Points
 * are in the cone's frame, with x and y made positive. See "Sensors" in docs/methods.md. */
#ifndef ENGINE_CONE_APERTURE_LANES_H
#define ENGINE_CONE_APERTURE_LANES_H

#include "math/slope_search.h"

/* The point is along * ruling + gap * normal, for the side's line that is at the least angle to it.
 * Both vectors are unit, and `gap` is positive outside. */
typedef struct {
    lanes gap, along;
    vec_lanes normal, ruling;
    lanes height; /* along * ruling.z, which may cost less than either */
} side_lanes;

/* The way from a cross section out to a point, which is zero inside. `lean` is the height by which
 * the side's normal falls over that way. */
typedef struct {
    lanes x, y, lean;
} overhang_lanes;

ALWAYS_INLINE side_lanes round_side(const cq_cone *cone, vec_lanes point) {
    lanes radius = lanes_sqrt(point.x * point.x + point.y * point.y), per_radius = 1 / radius;
    lane_mask has_azimuth = radius > 1e-140;
    lanes x = lanes_select(has_azimuth, point.x * per_radius, lanes_of(1));
    lanes y = lanes_where(has_azimuth, point.y * per_radius);
    lanes along = radius * cone->sine + point.z * cone->cosine;
    return (side_lanes){radius * cone->cosine - point.z * cone->sine,
                        along,
                        {x * cone->cosine, y * cone->cosine, lanes_of(-cone->sine)},
                        {x * cone->sine, y * cone->sine, lanes_of(cone->cosine)},
                        along * cone->cosine};
}

ALWAYS_INLINE overhang_lanes round_overhang(const cq_cone *cone, vec_lanes point, lanes height) {
    double tangent = cone->sine / cone->cosine;
    lanes radius = lanes_sqrt(point.x * point.x + point.y * point.y);
    lanes outward = lanes_greater(radius - height * tangent, lanes_of(0));
    lanes share = outward / lanes_greater(radius, lanes_of(1e-140));
    return (overhang_lanes){point.x * share, point.y * share, outward * tangent};
}

/* A point against one face: its gap, its place up the face's middle, and how far it is beyond the
 * face's edge. */
typedef struct {
    lanes gap, up, beyond;
} face_lanes;

ALWAYS_INLINE face_lanes rectangle_face(const cq_cone *cone, int axis, lanes own, lanes other,
                                        lanes height) {
    double cosine = cone->cosines[axis], sine = cone->tangents[axis] * cosine;
    double edge_cosine = cone->cosine / cosine, edge_sine = cone->cosine * cone->tangents[!axis];
    lanes up = own * sine + height * cosine;
    return (face_lanes){own * cosine - height * sine, up, other * edge_cosine - up * edge_sine};
}

ALWAYS_INLINE side_lanes rectangle_side(const cq_cone *cone, vec_lanes point) {
    const lanes zero = {0}, least = lanes_of(1e-300);
    const double *tangents = cone->tangents, *cosines = cone->cosines;
    const double sines[2] = {tangents[0] * cosines[0], tangents[1] * cosines[1]};
    face_lanes first = rectangle_face(cone, 0, point.x, point.y, point.z);
    face_lanes second = rectangle_face(cone, 1, point.y, point.x, point.z);
    /* The gaps' difference, in a form that does not cancel where both sines are nearly 1. */
    double both = cosines[0] * cosines[1];
    double sine_gap = (tangents[0] - tangents[1]) * both * (tangents[0] + tangents[1]) * both /
                      (sines[0] + sines[1]);
    lane_mask is_first = point.x * cosines[0] - point.y * cosines[1] >= point.z * sine_gap;
    lane_mask at_edge = lanes_lesser(first.beyond, second.beyond) > 0;
    lanes gap = lanes_greater(first.gap, second.gap);
    lanes edge_gap = lanes_sqrt(first.gap * first.gap + first.beyond * first.beyond);

    /* Blending the faces' normals keeps an edge's between them, however small the gap. */
    lanes per_sum = 1 / (first.beyond + second.beyond);
    lanes of_first =
        lanes_select(at_edge, second.beyond * per_sum, lanes_where(is_first, zero + 1));
    lanes of_second = lanes_select(at_edge, first.beyond * per_sum, 1 - of_first);
    vec_lanes normal = {of_first * cosines[0], of_second * cosines[1],
                        -(of_first * sines[0] + of_second * sines[1])};

    vec edge = vec_scale((vec){tangents[0], tangents[1], 1}, cone->cosine);
    lanes height = lanes_select(is_first, first.up * cosines[0], second.up * cosines[1]);
    vec_lanes foot = {lanes_select(is_first, height * tangents[0], point.x),
                      lanes_select(is_first, point.y, height * tangents[1]), height};
    lanes along = lanes_sqrt(lanes_dot(foot, foot)), edge_along = lanes_project(point, edge);
    lane_mask is_edge_ruling = at_edge | (along < 1e-140);
    return (side_lanes){lanes_select(at_edge, edge_gap, gap),
                        lanes_select(at_edge, edge_along, along),
                        vec_lanes_scale(normal, 1 / lanes_sqrt(lanes_dot(normal, normal))),
                        vec_lanes_select(is_edge_ruling, vec_lanes_of(edge),
                                         vec_lanes_scale(foot, 1 / lanes_greater(along, least))),
                        lanes_select(at_edge, edge_along * edge.z, height)};
}

ALWAYS_INLINE overhang_lanes rectangle_overhang(const cq_cone *cone, vec_lanes point,
                                                lanes height) {
    const double *tangents = cone->tangents;
    lanes x = lanes_greater(point.x - height * tangents[0], lanes_of(0));
    lanes y = lanes_greater(point.y - height * tangents[1], lanes_of(0));
    return (overhang_lanes){x, y, x * tangents[0] + y * tangents[1]};
}

/* Its x is the wider way. */
ALWAYS_INLINE double ellipse_minor(const cq_cone *cone) {
    return cone->tangents[1] / cone->tangents[0];
}

/* With a negative x, this finds the other line of the side that is locally nearest, if there is
 * one. */
ALWAYS_INLINE slope_search ellipse_side_search(const cq_cone *cone, vec_lanes point) {
    double a = cone->tangents[0], b = cone->tangents[1];
    double focal = (a - b) * (a + b) * cone->cosines[1] * cone->cosines[1];
    return start_slope_search(point.x, point.y * (1 + focal), point.z * (focal / a),
                              ellipse_minor(cone));
}

/* `u` is the slope that the search found. */
ALWAYS_INLINE side_lanes ellipse_side_at(const cq_cone *cone, vec_lanes point, lanes u) {
    double a = cone->tangents[0], b = cone->tangents[1], minor = ellipse_minor(cone);
    lanes length = lanes_sqrt(u * u + minor * minor);
    vec_lanes normal = {u, lanes_of(1), -a * length}, ruling = {a * u, lanes_of(b * minor), length};
    normal = vec_lanes_scale(normal, 1 / lanes_sqrt(lanes_dot(normal, normal)));
    ruling = vec_lanes_scale(ruling, 1 / lanes_sqrt(lanes_dot(ruling, ruling)));
    lanes along = lanes_dot(point, ruling);
    return (side_lanes){lanes_dot(point, normal), along, normal, ruling, along * ruling.z};
}

ALWAYS_INLINE side_lanes ellipse_side(const cq_cone *cone, vec_lanes point) {
    return ellipse_side_at(cone, point,
                           find_slope(ellipse_side_search(cone, point), ellipse_minor(cone)));
}

ALWAYS_INLINE slope_search ellipse_overhang_search(const cq_cone *cone, vec_lanes point,
                                                   lanes height) {
    double a = cone->tangents[0], b = cone->tangents[1], minor = ellipse_minor(cone);
    return start_slope_search(point.x, point.y, height * ((a - b) * (1 + minor)), minor);
}

ALWAYS_INLINE overhang_lanes ellipse_overhang_at(const cq_cone *cone, vec_lanes point, lanes height,
                                                 lanes u) {
    double minor = ellipse_minor(cone);
    lanes extent = cone->tangents[0] * lanes_sqrt(u * u + minor * minor);
    lanes y = lanes_greater(point.x * u + point.y - height * extent, lanes_of(0)) / (u * u + 1);
    return (overhang_lanes){y * u, y, y * extent};
}

ALWAYS_INLINE overhang_lanes ellipse_overhang(const cq_cone *cone, vec_lanes point, lanes height) {
    lanes u = find_slope(ellipse_overhang_search(cone, point, height), ellipse_minor(cone));
    return ellipse_overhang_at(cone, point, height, u);
}

#endif
