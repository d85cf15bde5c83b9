/* From a footprint's arcs to points between which straight lines on the map stay near them. */
#ifndef ENGINE_EARTH_TRACING_H
#define ENGINE_EARTH_TRACING_H

#include "earth/boundary.h"

typedef struct {
    cq_map_point *points;
    size_t count, capacity;
} point_list;

/* Lists one lap, without closing it. An edge goes the shorter way round in longitude. A point that
 * is all but on a pole or the antimeridian is put there. The tolerance is in equatorial radii.
 * False if the list is too short.
 *
 * A padded lap may stray eight times as far. Its edges keep outside the footprint and its points
 * off the poles, so that the two sides of a cusp do not cross. */
bool cq_trace(const boundary *outline, double tolerance, bool is_padded, point_list *lap);

#endif
