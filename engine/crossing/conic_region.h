/* A plane region that is symmetric about an axis u, bounded by arcs of conics. On each arc the
 * half-width is a * b, where the squares of a and b are linear in u. One set of formulas then
 * serves ellipses, parabolas, hyperbolas and straight lines, and nothing degrades between them. */
#ifndef ENGINE_CROSSING_CONIC_REGION_H
#define ENGINE_CROSSING_CONIC_REGION_H

#include "math/vec.h"

typedef struct {
    double u, a, b;
} conic_end;

typedef struct {
    conic_end start, end;
} conic_arc;

typedef struct {
    conic_arc arcs[2]; /* in order of u */
    size_t arc_count;
    vec origin, along, across; /* of its plane */
} conic_region;

double cq_conic_area(const conic_region *region);

/* Up along u on the side that `across` points to, then back. `count` is at least 4. */
void cq_conic_outline(const conic_region *region, vec *outline, size_t count);

#endif
