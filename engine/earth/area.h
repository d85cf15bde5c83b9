/* The area within a footprint's true outline. */
#ifndef ENGINE_EARTH_AREA_H
#define ENGINE_EARTH_AREA_H

#include "earth/boundary.h"

/* In equatorial radii. */
typedef struct {
    double area;
    double perimeter; /* only roughly */
} region_size;

region_size cq_size_within(const boundary *outline);

#endif
