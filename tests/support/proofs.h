/* Checks one answer against the accuracy contract. Each returns the fault, or NULL for none. */
#ifndef TESTS_PROOFS_H
#define TESTS_PROOFS_H

#include "precise.h"

/* The contract's tol for a bounded shape or a plane: 1000 times more for a hull, second cone or
 * ellipsoid. */
double scene_tolerance(const scene *pair);

/* Likewise, with L out to the answer, which for a plane can be far beyond its point. */
wide separation_tolerance(const scene *pair, const cq_separation *answer);

const char *separation_fault(const scene *pair, const cq_separation *answer);
const char *crossing_fault(const scene *pair, const cq_crossing *answer);

/* `random` drives a search for a shorter way out. */
const char *penetration_fault(const scene *pair, const cq_penetration *answer, rng *random);

/* Searches the shape for a point that belies the answer. */
const char *reading_fault(const scene *pair, const cq_reading *answer, rng *random);

const char *containment_fault(const scene *pair, bool contained);
const char *window_fault(const scene *pair, vec velocity, double max_time, const cq_window *answer);
const char *section_fault(const scene *pair, const cq_section *answer, const vec *outline,
                          size_t count);

/* By a point that is near both at time t, and owes the engine nothing but the guess. */
bool must_touch_at(const scene *pair, vec velocity, double t, vec guess);

/* Parts of the above. */
const char *half_space_separation_fault(const scene *pair, const cq_separation *answer);
const char *half_space_penetration_fault(const scene *pair, const cq_penetration *answer);

/* Below the contract's least L, the tolerance stops shrinking; but what must touch does not. */
static const wide LEAST_SIZE = 1e-50L;

static inline wide tolerance_factor(const cq_shape *shape) {
    return shape->kind == CQ_HULL || shape->kind == CQ_CONE || shape->kind == CQ_ELLIPSOID ? 1000
                                                                                           : 1;
}

#endif
