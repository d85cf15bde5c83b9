/* The distance of any convex solid, as the best upper and lower bounds found so far. */
#ifndef ENGINE_DISTANCE_GAP_SEARCH_H
#define ENGINE_DISTANCE_GAP_SEARCH_H

#include "cone/edge_search.h"
#include "shapes/solid.h"

typedef struct {
    const solid *body;
    search_limits limits;
    double upper;
    vec cone_point, shape_point;
    double lower;
    vec normal;
} gap_search;

static inline bool gap_is_settled(const gap_search *search) {
    return reaches_a_limit(&search->limits, search->upper, search->lower);
}

/* Returns whether the pair is the best so far. */
static inline bool offer_pair(gap_search *search, double distance, vec cone_point,
                              vec shape_point) {
    bool is_best = distance < search->upper;
    if (is_best) {
        search->upper = distance;
        search->cone_point = cone_point;
        search->shape_point = shape_point;
    }
    return is_best;
}

static inline bool offer_probe(gap_search *search, const probe *at) {
    return offer_pair(search, at->distance, probe_foot(at), at->point);
}

/* Returns the solid's corner that is nearest to the plane. */
static inline vec offer_support_plane(gap_search *search, support_plane plane) {
    vec nearest = cq_solid_support(search->body, vec_negate(plane.normal));
    double gap = vec_dot(plane.normal, nearest) - plane.offset;
    if (gap > search->lower) {
        search->lower = gap;
        search->normal = plane.normal;
    }
    return nearest;
}

/* Searches a segment of the solid. One that fails to converge still gives true bounds. */
static inline edge_result search_segment(const gap_search *search, const probe *start, vec end) {
    search_limits limits = {
        search->limits.touch,
        search->limits.precision * (EDGE_PRECISION_PER_SIZE / SOLID_PRECISION_PER_SIZE), INFINITY};
    double length;
    vec direction = vec_unit(vec_sub(end, start->point), &length);
    edge_result found;
    (void)cq_edge_search(search->body->cone, start, direction, length, &limits, &found);
    return found;
}

#endif
