/* The shortest way out of an overlap. Moving the solid along a unit normal frees it after the
 * cone's extent along that normal plus the solid's extent against it. That sum has many local
 * minima, but each is at a normal that some pair of features defines. So all such normals are
 * tried. */
#ifndef ENGINE_PENETRATION_DEPTH_SEARCH_H
#define ENGINE_PENETRATION_DEPTH_SEARCH_H

#include "shapes/solid.h"

typedef struct {
    const solid *body;
    double depth; /* the least so far, before the solid's radius is added */
    vec normal;
    double tie; /* a way out that could gain no more than this is not worth a pass over a hull */
} depth_search;

static inline bool may_win(const depth_search *search, double least_depth) {
    return least_depth < search->depth - search->tie;
}

static inline double cone_extent(const depth_search *search, vec normal) {
    return support_offset(search->body->cone, reach_for(search->body), normal);
}

static inline void offer_way_out(depth_search *search, vec normal) {
    if (vec_is_zero(normal)) {
        return;
    }
    double depth = cone_extent(search, normal) + solid_extent(search->body, vec_negate(normal));
    if (depth < search->depth) {
        search->depth = depth;
        search->normal = normal;
    }
}

static inline void offer_both_ways(depth_search *search, vec normal) {
    offer_way_out(search, normal);
    offer_way_out(search, vec_negate(normal));
}

/* False if there is no memory for a hull's faces. */
bool cq_polytope_depth(depth_search *search);

void cq_cone_depth(depth_search *search);

/* Where the solid touches the cone, in the world, once it has left by this way. */
cq_status cq_contact_point(const solid *body, vec normal, double depth, vec *contact);

#endif
