/* Seeded random numbers and directions, the same on every platform. */
#ifndef TESTS_RANDOM_H
#define TESTS_RANDOM_H

#include "math/vec.h"

typedef struct {
    uint64_t state;
} rng;

/* SplitMix64. */
static inline uint64_t random_bits(rng *random) {
    uint64_t bits = random->state += 0x9E3779B97F4A7C15U;
    bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9U;
    bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EBU;
    return bits ^ (bits >> 31);
}

static inline double uniform(rng *random, double low, double high) {
    return low + (high - low) * (double)(random_bits(random) >> 11) * 0x1p-53;
}

static inline double log_uniform(rng *random, double low_exponent, double high_exponent) {
    return pow(10, uniform(random, low_exponent, high_exponent));
}

static inline int below(rng *random, int count) {
    return (int)(random_bits(random) % (uint64_t)count);
}

static inline bool chance(rng *random, double probability) {
    return uniform(random, 0, 1) < probability;
}

static inline vec uniform_vec(rng *random, double low, double high) {
    vec v;
    v.x = uniform(random, low, high);
    v.y = uniform(random, low, high);
    v.z = uniform(random, low, high);
    return v;
}

static inline vec random_direction(rng *random) {
    double z = uniform(random, -1, 1), azimuth = uniform(random, 0, 2 * M_PI);
    return (vec){sqrt(1 - z * z) * cos(azimuth), sqrt(1 - z * z) * sin(azimuth), z};
}

/* Right-handed orthonormal axes: `first`, then the direction nearest to `hint`. */
static inline void frame_from(vec first, vec hint, vec axes[3]) {
    axes[0] = first;
    axes[1] = unit(vec_cross(unit(vec_cross(first, hint)), first));
    axes[2] = vec_cross(first, axes[1]);
}

static inline void random_frame(rng *random, vec axes[3]) {
    vec first = random_direction(random);
    frame_from(first, random_direction(random), axes);
}

static const vec UNTURNED[3] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};

static inline vec turned(const vec axes[3], vec v) {
    return vec_along(vec_along(vec_scale(axes[0], v.x), v.y, axes[1]), v.z, axes[2]);
}

#endif
