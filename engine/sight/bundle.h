/* Sight lines from one origin into one octant, which go down a tree together. */
#ifndef ENGINE_SIGHT_BUNDLE_H
#define ENGINE_SIGHT_BUNDLE_H

#include "sight/line.h"

enum { BUNDLE_SIZE = 64 };

/* Bit i is about line i. */
typedef uint64_t line_set;

/* The points origin + t * direction for t from `near` to `far`, as the screens want a line. */
typedef struct {
    vec direction; /* its largest coordinate is 1 */
    double per_direction[3];
    double near, far;
} ray;

typedef struct {
    vec origin;
    unsigned octant;
    line_set open;      /* those that nothing has blocked so far */
    line_set undecided; /* those on which a pair query failed, with this status: */
    cq_status fault;
    ray rays[BUNDLE_SIZE];
    sight_line lines[BUNDLE_SIZE];
} line_bundle;

/* Bit i is set if the span goes down axis i. */
static inline unsigned octant_of(vec span) {
    return (unsigned)((span.x < 0) | (span.y < 0) << 1 | (span.z < 0) << 2);
}

static inline unsigned take_lowest_line(line_set *lines) {
    unsigned lowest = (unsigned)__builtin_ctzll(*lines);
    *lines &= *lines - 1;
    return lowest;
}

enum { MOST_TO_ORDER = 4096 };

/* Orders the places 0 to count - 1 of `picked` so that neighbours have like directions. */
void cq_order_by_direction(vec origin, const vec *targets, const uint32_t *picked, size_t count,
                           uint16_t *order);

/* Takes targets from the front of `order` while they fit one bundle, and returns how many. Those
 * whose lines the clearance leaves nothing of are not open. */
unsigned cq_fill_bundle(line_bundle *bundle, const vec *targets, const uint32_t *picked,
                        const uint16_t *order, size_t count, double clearance);

#endif
