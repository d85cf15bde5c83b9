/* From one lap of a footprint to the closed rings that RFC 7946 asks for. */
#ifndef ENGINE_EARTH_RINGS_H
#define ENGINE_EARTH_RINGS_H

#include "earth/tracing.h"

typedef enum { RINGS_MADE, RINGS_TANGLED, RINGS_TOO_LONG } ring_outcome;

/* Rearranges the list in place, and sets the footprint's rings. A finer lap may mend a tangle. */
ring_outcome cq_cut_into_rings(point_list *lap, cq_footprint *footprint);

/* Whether each ring is anticlockwise, and no edge touches any but its two neighbours. */
bool cq_rings_are_simple(const cq_map_point *points, const cq_footprint *footprint);

#endif
