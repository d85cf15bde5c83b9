/* The part of a convex polygon that lies in a circle. */
#ifndef ENGINE_CROSSING_ROUNDED_POLYGON_H
#define ENGINE_CROSSING_ROUNDED_POLYGON_H

#include "math/vec.h"

/* A square and ten clips make 14, but rounding can leave a sliver a little concave. */
enum { MAX_POLYGON_CORNERS = 32 };

typedef struct {
    vec corners[MAX_POLYGON_CORNERS]; /* anticlockwise */
    size_t count;
} polygon;

/* From `start` to the next leg's: straight, or an arc of this many radians about the center. */
typedef struct {
    vec start;
    double sweep;
} polygon_leg;

typedef struct {
    vec normal, center;
    double radius; /* may be infinite */
    polygon_leg legs[2 * MAX_POLYGON_CORNERS];
    size_t count;
    bool is_rounded, is_disc; /* the circle cut some of the polygon, or all of its outline */
} rounded_polygon;

/* The region has its circle, and no legs. Corners within
 * `touch` of each other become one. */
void cq_round_polygon(rounded_polygon *region, const polygon *shape, double touch);

/* These need at least one leg. */
double cq_rounded_area(const rounded_polygon *region);
void cq_rounded_outline(const rounded_polygon *region, vec *outline, size_t count);

#endif
