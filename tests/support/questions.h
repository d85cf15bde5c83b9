/* Each asks the engine, proves the answer, and holds `intersect` to it. Each returns the fault, or
 * NULL for none. */
#ifndef TESTS_QUESTIONS_H
#define TESTS_QUESTIONS_H

#include "scenes.h"

#include <string.h>

static inline bool same_bits(double a, double b) {
    uint64_t bits[2];
    memcpy(bits, (double[]){a, b}, sizeof bits);
    return bits[0] == bits[1];
}

enum { MAX_OUTLINE = 200 };

const char *ask_distance(const scene *pair, cq_separation *answer);
const char *ask_crossing(const scene *pair, cq_crossing *answer);
const char *ask_contains(const scene *pair, bool *answer);
const char *ask_nearest(const scene *pair, rng *random, cq_reading *answer);
const char *ask_section(const scene *pair, size_t samples, cq_section *answer);

/* Where the cone rightly has no way out of a half-space, the depth is infinite. */
const char *ask_penetration(const scene *pair, rng *random, cq_penetration *answer);

const char *ask_sweep(const scene *pair, vec velocity, double max_time, cq_window *answer);

#endif
