/* Checks one answer against the accuracy contract. Each returns the fault, or NULL for none. */
#ifndef TESTS_PROOFS_H
#define TESTS_PROOFS_H

#include "precise.h"

/* The contract's tol for a point, sphere, box or segment scene. */
double scene_tolerance(const scene *pair);

const char *separation_fault(const scene *pair, const cq_separation *answer);
const char *crossing_fault(const scene *pair, const cq_crossing *answer);

#endif
