/* The point of a straight edge nearest to the cone, in the cone's frame. */
#ifndef ENGINE_CONE_EDGE_SEARCH_H
#define ENGINE_CONE_EDGE_SEARCH_H

#include "cone/routines.h"

typedef struct {
    double touch;     /* stop at any point this near */
    double precision; /* or when the upper and lower bounds are this close */
    double enough;    /* or when the lower bound exceeds this */
} search_limits;

static inline bool reaches_a_limit(const search_limits *limits, double upper, double lower) {
    return upper <= limits->touch || upper - lower <= limits->precision || lower > limits->enough;
}

typedef struct {
    probe nearest;
    double along;        /* how far `nearest` is from the edge's start */
    support_plane plane; /* proves the lower bound for the whole edge, unless it touches */
} edge_result;

/* The edge runs from start->point along a unit direction. False if no limit was reached, in which
 * case the result still holds valid bounds. */
bool cq_edge_search(const cq_cone *cone, const probe *start, vec direction, double length,
                    const search_limits *limits, edge_result *result);

#endif
