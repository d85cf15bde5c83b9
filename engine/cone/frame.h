/* The cone's frame: its origin at zero and its axis along z. Queries work there, because a radial
 * direction is then exactly perpendicular to the axis however thin the cone, and because a far-off
 * origin is subtracted before anything else is rounded. */
#ifndef ENGINE_CONE_FRAME_H
#define ENGINE_CONE_FRAME_H

#include "math/trig.h"

#include <string.h>

static inline vec local_direction(const cq_cone *cone, vec direction) {
    return in_basis(cone->basis, direction);
}

static inline vec local_point(const cq_cone *cone, vec point) {
    return vec_add(local_direction(cone, vec_sub(point, cone->origin)), cone->shift);
}

static inline vec world_direction(const cq_cone *cone, vec local) {
    return from_basis(cone->basis, local);
}

static inline vec world_point(const cq_cone *cone, vec local) {
    return vec_add(cone->origin, world_direction(cone, local));
}

/* Only the general solvers add the shift. cq_distance sends them such a cone; no other public query
 * may be given one. */
static inline bool is_shifted(const cq_cone *cone) {
    uint64_t bits[3];
    memcpy(bits, &cone->shift, sizeof bits);
    return (bits[0] | bits[1] | bits[2]) != 0;
}

static inline double radius_of(vec local) {
    return sqrt(local.x * local.x + local.y * local.y);
}

static inline bool is_infinite(const cq_cone *cone) {
    return isinf(cone->far_height);
}

/* Round and convex, and so wholly described by its profile. The others are sensor cones. */
static inline bool is_plain(const cq_cone *cone) {
    return cone->kind <= CQ_CONE_BY_ENDS;
}

static inline bool is_convex(const cq_cone *cone) {
    return cone->kind != CQ_CONE_NOT_CONVEX;
}

static inline bool is_wide(const cq_cone *cone) {
    return cone->cosine <= 0;
}

static inline bool has_vertex(const cq_cone *cone) {
    return cone->kind != CQ_CONE_BY_ENDS;
}

static inline double top_height(const cq_cone *cone) {
    return cone->range > 0 ? cone->range : cone->far_height;
}

static inline double least_range(const cq_cone *cone) {
    return greater(cone->near_height, cone->min_range);
}

static inline double most_range(const cq_cone *cone) {
    return cone->range > 0 ? cone->range : INFINITY;
}

/* A flat one. */
static inline bool has_far_cap(const cq_cone *cone) {
    return cone->range > 0 ? cone->aperture != CQ_APERTURE_ROUND && cone->far_height < cone->range
                           : !is_infinite(cone);
}

static inline double far_cap_height(const cq_cone *cone) {
    return has_far_cap(cone) ? cone->far_height : INFINITY;
}

/* A rectangle's side has so many. */
enum { FACES = 4 };

static inline vec face_normal(const cq_cone *cone, int face) {
    double cosine = cone->cosines[face / 2], outward = face % 2 ? -cosine : cosine;
    return (vec){face < 2 ? outward : 0, face < 2 ? 0 : outward,
                 -cosine * cone->tangents[face / 2]};
}

/* How far a rectangle's or ellipse's cross section at a height of 1 extends along a direction
 * whose x and y are not negative. */
static inline double section_extent(const cq_cone *cone, vec direction) {
    vec stretched = {direction.x * cone->tangents[0], direction.y * cone->tangents[1], 0};
    return cone->aperture == CQ_APERTURE_RECTANGLE ? stretched.x + stretched.y
                                                   : radius_of(stretched);
}

/* The height from which a rectangle's or ellipse's cross section holds the point's x and y. */
static inline double lowest_height(const cq_cone *cone, vec point) {
    vec stretched = {fabs(point.x) / cone->tangents[0], fabs(point.y) / cone->tangents[1], 0};
    return cone->aperture == CQ_APERTURE_RECTANGLE ? greater(stretched.x, stretched.y)
                                                   : radius_of(stretched);
}

/* From here on, only for a cone that has a profile. */
static inline bool is_flat(const cq_cone *cone) {
    return fabs(cone->sine) > cone->cosine;
}

/* Whether a point or direction lies, as seen from the vertex, within the dome's rim. */
static inline bool faces_dome(const cq_cone *cone, double radius, double height) {
    return cone->range > 0 && radius * cone->far_height <= height * cone->far_radius;
}

static inline vec side_normal(const cq_cone *cone, heading azimuth) {
    return (vec){azimuth.cosine * cone->cosine, azimuth.sine * cone->cosine, -cone->sine};
}

/* The signed distance from the uncapped side, positive outside. */
static inline double side_gap(const cq_cone *cone, double radius, double height) {
    return radius * cone->cosine - height * cone->sine - cone->side_offset;
}

/* The signed distance from the far cap's plane, or from the range's sphere. */
static inline double top_gap(const cq_cone *cone, vec point) {
    return cone->range > 0 ? vec_length(point) - cone->range : point.z - cone->far_height;
}

/* The signed distance of a point inside; outside, only a lower bound on it. */
static inline double surface_gap(const cq_cone *cone, vec point) {
    return greater(side_gap(cone, radius_of(point), point.z),
                   greater(cone->near_height - point.z, top_gap(cone, point)));
}

#endif
