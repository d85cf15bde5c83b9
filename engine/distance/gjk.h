/* The solver that serves any convex solid. */
#ifndef ENGINE_DISTANCE_GJK_H
#define ENGINE_DISTANCE_GJK_H

#include "distance/gap_search.h"

/* Starts from a point of the solid. */
void cq_refine_by_gjk(gap_search *search, vec start);

#endif
