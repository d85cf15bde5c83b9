/* Vectors of two doubles, which every processor has. */
#ifndef ENGINE_MATH_LANE_PAIR_H
#define ENGINE_MATH_LANE_PAIR_H

#include "math/vec.h"

#include <string.h>

typedef double lane_pair __attribute__((vector_size(16)));
typedef int64_t pair_mask __attribute__((vector_size(16)));

/* For a second copy of a function, to be called if the processor has AVX2. Its vectors are no
 * wider, but it needs a quarter fewer instructions to move and choose between them. */
#ifdef __x86_64__
#define WITH_AVX2 __attribute__((target("avx2")))
#define HAS_AVX2 __builtin_cpu_supports("avx2")
#else
#define WITH_AVX2
#define HAS_AVX2 false
#endif

ALWAYS_INLINE lane_pair load_pair(const char *at) {
    lane_pair pair;
    memcpy(&pair, at, sizeof pair);
    return pair;
}

ALWAYS_INLINE lane_pair pair_lesser(lane_pair a, lane_pair b) {
#ifdef __x86_64__
    return __builtin_ia32_minpd(a, b);
#else
    return (lane_pair){lesser(a[0], b[0]), lesser(a[1], b[1])};
#endif
}

ALWAYS_INLINE lane_pair pair_greater(lane_pair a, lane_pair b) {
#ifdef __x86_64__
    return __builtin_ia32_maxpd(a, b);
#else
    return (lane_pair){greater(a[0], b[0]), greater(a[1], b[1])};
#endif
}

ALWAYS_INLINE lane_pair pair_sqrt(lane_pair v) {
#ifdef __x86_64__
    return __builtin_ia32_sqrtpd(v);
#else
    return (lane_pair){sqrt(v[0]), sqrt(v[1])};
#endif
}

#endif
