/* Checks of a footprint against long double. Each returns NULL, or what is wrong. */
#ifndef TESTS_FOOTPRINT_PROOFS_H
#define TESTS_FOOTPRINT_PROOFS_H

#include "ground_scenes.h"

typedef struct {
    cq_footprint footprint;
    cq_map_point *points;
    size_t count;
    double tolerance;
} drawn_footprint;

/* Closed, on the map, anticlockwise and simple. */
const char *fault_in_rings(const drawn_footprint *drawn);

/* The edges and the true outline are each within the tolerance of the other, and ground farther off
 * is inside a ring exactly if it is seen. */
const char *fault_in_outline(const ground_scene *given, const drawn_footprint *drawn, rng *random);

/* To 1e-9, which is counted in `judged`; a sliver to 1e-15 of its length squared. Where the limb or
 * the range cuts it, or the side grazes the ground, what moving them by a few roundings would
 * change is allowed too. What is beyond long double passes. */
const char *fault_in_area(const ground_scene *given, const drawn_footprint *drawn, int *judged);

#endif
