/* The ways out that are square to one edge of a polytope. */
#ifndef ENGINE_PENETRATION_EDGE_DEPTH_H
#define ENGINE_PENETRATION_EDGE_DEPTH_H

#include "penetration/depth_search.h"

/* A way out, with the cone's farthest point along it. */
typedef struct {
    vec normal, farthest;
} way_out;

/* The edge leaves last for the normals between those of its two faces, which turn anticlockwise
 * about `direction`, by up to half a turn. Both must have been offered. */
typedef struct {
    vec start, direction; /* the direction is unit */
    const way_out *faces[2];
} polytope_edge;

/* Offers the normal, given a corner of the solid that is farthest against it. */
static inline way_out offer_ray(depth_search *search, vec normal, vec corner) {
    way_out ray = {normal, support_point(search->body->cone, reach_for(search->body), normal)};
    /* The corner gives a lower bound, which spares most passes over a large hull. */
    if (may_win(search, vec_dot(normal, vec_sub(ray.farthest, corner)))) {
        offer_way_out(search, normal);
    }
    return ray;
}

/* The chord between two points of the outline lies inside it, so no way out between their normals
 * is shorter than the chord's. Says whether that could still win, and gives the chord's normal. The
 * edge's direction need not be unit. */
static inline bool may_shorten(const depth_search *search, const polytope_edge *edge,
                               const way_out *first, const way_out *second, vec *normal) {
    *normal = vec_cross(vec_sub(second->farthest, first->farthest), edge->direction);
    double square = vec_dot(*normal, *normal),
           least = SOLID_PRECISION_PER_SIZE * search->body->size;
    double gap = vec_dot(*normal, vec_sub(first->farthest, edge->start));
    double shortfall = lesser(square - least * least * vec_dot(edge->direction, edge->direction),
                              search->depth * search->depth * square - gap * fabs(gap));
    return search->depth > least && shortfall > 0;
}

void cq_edge_depth(depth_search *search, const polytope_edge *edge);

#endif
