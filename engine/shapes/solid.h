/* Any bounded shape in the cone's frame, as the hull of some corners grown by a radius, or as a
 * second cone or an ellipsoid. Queries that work alike for all shapes see them only through this.
 */
#ifndef ENGINE_SHAPES_SOLID_H
#define ENGINE_SHAPES_SOLID_H

#include "cone/support.h"
#include "math/tolerance.h"

/* A hull with more has them worked out as they are needed. */
enum { MAX_KEPT_CORNERS = 32 };

typedef struct {
    const cq_cone *cone;
    const cq_shape *shape;
    double size;   /* L of the contract */
    double radius; /* of a sphere or capsule */
    size_t count;  /* of corners; 0 for a second cone or an ellipsoid */
    union {
        vec corners[MAX_KEPT_CORNERS]; /* a box's are numbered by the signs of its axes */
        cq_cone other;                 /* whose "world" is the first cone's frame */
        cq_ellipsoid ellipsoid;        /* likewise */
    };
} solid;

/* The cone and shape must outlive the solid. */
void cq_solid_from(solid *body, const cq_cone *cone, const cq_shape *shape);

/* The farthest point along a unit direction, before the radius is added. */
vec cq_solid_support(const solid *body, vec direction);

static inline vec solid_corner(const solid *body, size_t index) {
    return body->count > MAX_KEPT_CORNERS
               ? local_point(body->cone, body->shape->hull.vertices[index])
               : body->corners[index];
}

/* How far the solid extends along a unit direction, before the radius is added. */
static inline double solid_extent(const solid *body, vec direction) {
    return vec_dot(direction, cq_solid_support(body, direction));
}

static inline double reach_for(const solid *body) {
    return REACH_PER_SIZE * body->size;
}

/* A copy of a cone that has its own frame for its world. */
static inline cq_cone in_own_frame(const cq_cone *cone) {
    cq_cone copy = *cone;
    copy.origin = copy.shift = (vec){0, 0, 0};
    copy.basis[0] = (vec){1, 0, 0};
    copy.basis[1] = (vec){0, 1, 0};
    copy.basis[2] = (vec){0, 0, 1};
    return copy;
}

/* The points center + cosine * spokes[0] + sine * spokes[1]. */
typedef struct {
    vec center, spokes[2];
} ring;

/* One cone's rim in another's frame. The two must share a world. */
static inline ring rim_seen_from(const cq_cone *viewer, const cq_cone *owner, rim circle) {
    return (ring){local_point(viewer, world_point(owner, (vec){0, 0, circle.height})),
                  {vec_scale(local_direction(viewer, owner->basis[0]), circle.radius),
                   vec_scale(local_direction(viewer, owner->basis[1]), circle.radius)}};
}

static inline vec ring_spoke(const ring *circle, heading at) {
    return vec_along(vec_scale(circle->spokes[0], at.cosine), at.sine, circle->spokes[1]);
}

static inline vec ring_tangent(const ring *circle, heading at) {
    return ring_spoke(circle, (heading){-at.sine, at.cosine});
}

/* Where on the ring a direction's dot product is greatest. */
static inline heading ring_heading_towards(const ring *circle, vec direction) {
    return azimuth_of(
        (vec){vec_dot(direction, circle->spokes[0]), vec_dot(direction, circle->spokes[1]), 0});
}

/* The normals of the first cone's side that oppose one of the second's, in the world they share.
 * They are found on the flatter cone, whose small circle of normals the other could not resolve. */
static inline void common_side_normals(const cq_cone *first, const cq_cone *second,
                                       vec normals[2]) {
    bool swaps = second->cosine < first->cosine;
    const cq_cone *host = swaps ? second : first, *guest = swaps ? first : second;
    opposed_side_normals(host, local_direction(host, guest->basis[2]),
                         (heading){guest->cosine, guest->sine}, normals);
    for (int i = 0; i < 2; i++) {
        normals[i] = world_direction(host, normals[i]);
        if (swaps) {
            /* A wide first cone magnifies any rounding that takes a normal off its side. */
            heading azimuth = azimuth_of(local_direction(first, vec_negate(normals[i])));
            normals[i] = world_direction(first, side_normal(first, azimuth));
        }
    }
}

/* The distance from the world's origin to a bounded cone's farthest point. */
double cq_cone_farthest(const cq_cone *cone);

#endif
