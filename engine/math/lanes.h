/* Vectors of LANES doubles. The few operations that C's vector extension lacks are here, so that
 * the kernels are the same source at every width. */
#ifndef ENGINE_MATH_LANES_H
#define ENGINE_MATH_LANES_H

#include "math/lane_pair.h"

/* The header of every instruction set takes a second to compile, so only the wide files have it. */
#ifdef __AVX2__
#include <immintrin.h>
#elif defined(__x86_64__)
#include <emmintrin.h>
#endif

/* The name of something that each width has its own of, such as cq_kernels_avx2. */
#define FOR_THIS_WIDTH(name) NAME_FOR_SET(name, INSTRUCTION_SET)
#define NAME_FOR_SET(name, set) JOINED_NAME(name, set)
#define JOINED_NAME(name, set) name##_##set

typedef double lanes __attribute__((vector_size(8 * LANES)));
typedef int64_t lane_mask __attribute__((vector_size(8 * LANES)));

#if LANES == 8 && defined(__AVX512F__)
#define NATIVE(operation) _mm512_##operation##_pd
#define NATIVE_FLOAT(operation) _mm512_##operation##_ps
#elif LANES == 4 && defined(__AVX2__)
#define NATIVE(operation) _mm256_##operation##_pd
#define NATIVE_FLOAT(operation) _mm256_##operation##_ps
#elif LANES == 2 && defined(__x86_64__)
#define NATIVE(operation) _mm_##operation##_pd
#define NATIVE_FLOAT(operation) _mm_##operation##_ps
#endif

ALWAYS_INLINE lanes lanes_select(lane_mask condition, lanes if_true, lanes if_false) {
#if LANES == 4 && defined(NATIVE)
    return NATIVE(blendv)(if_false, if_true, (lanes)condition);
#else
    return (lanes)((condition & (lane_mask)if_true) | (~condition & (lane_mask)if_false));
#endif
}

/* 0 elsewhere. */
ALWAYS_INLINE lanes lanes_where(lane_mask condition, lanes v) {
    return (lanes)(condition & (lane_mask)v);
}

/* Negated where `sign` has its sign bit set. */
ALWAYS_INLINE lanes lanes_flipped_by(lanes v, lanes sign) {
#ifdef NATIVE
    return NATIVE(xor)(v, NATIVE(and)(sign, NATIVE(set1)(-0.0)));
#else
    return (lanes)((lane_mask)v ^ ((lane_mask)sign & INT64_MIN));
#endif
}

ALWAYS_INLINE lanes lanes_abs(lanes v) {
    return (lanes)((lane_mask)v & INT64_MAX);
}

/* As `greater`: the second, if either is NaN. */
ALWAYS_INLINE lanes lanes_greater(lanes a, lanes b) {
#ifdef NATIVE
    return NATIVE(max)(a, b);
#else
    return lanes_select(a > b, a, b);
#endif
}

ALWAYS_INLINE lanes lanes_lesser(lanes a, lanes b) {
#ifdef NATIVE
    return NATIVE(min)(a, b);
#else
    return lanes_select(a < b, a, b);
#endif
}

ALWAYS_INLINE lanes lanes_of(double value) {
    return value - (lanes){0};
}

/* A NaN becomes `low`. */
ALWAYS_INLINE lanes lanes_clamp(lanes v, lanes low, lanes high) {
    return lanes_lesser(lanes_greater(v, low), high);
}

ALWAYS_INLINE lanes within_unit(lanes share) {
    return lanes_clamp(share, lanes_of(0), lanes_of(1));
}

ALWAYS_INLINE lanes lanes_from_shorts(const uint16_t *shorts) {
#if LANES == 4 && defined(NATIVE)
    return _mm256_cvtepi32_pd(_mm_cvtepu16_epi32(_mm_loadl_epi64((const __m128i *)shorts)));
#else
    typedef uint16_t short_lanes __attribute__((vector_size(2 * LANES)));
    typedef int32_t int_lanes __attribute__((vector_size(4 * LANES)));
    short_lanes loaded;
    memcpy(&loaded, shorts, sizeof loaded);
    return __builtin_convertvector(__builtin_convertvector(loaded, int_lanes), lanes);
#endif
}

ALWAYS_INLINE lanes lanes_sqrt(lanes v) {
#ifdef NATIVE
    return NATIVE(sqrt)(v);
#else
    for (int i = 0; i < LANES; i++) {
        v[i] = sqrt(v[i]);
    }
    return v;
#endif
}

/* Bit i is set where lane i is true. */
ALWAYS_INLINE unsigned lanes_bits(lane_mask mask) {
#if LANES == 8 && defined(NATIVE)
    return _mm512_test_epi64_mask((__m512i)mask, (__m512i)mask);
#elif defined(NATIVE)
    return (unsigned)NATIVE(movemask)((lanes)mask);
#else
    unsigned bits = 0;
    for (int i = 0; i < LANES; i++) {
        bits |= (unsigned)(mask[i] & 1) << i;
    }
    return bits;
#endif
}

ALWAYS_INLINE double least_lane(lanes v) {
    lane_pair least = {v[0], v[1]};
    for (int i = 2; i < LANES; i += 2) {
        least = pair_lesser(least, (lane_pair){v[i], v[i + 1]});
    }
    return lesser(least[0], least[1]);
}

/* LANES points or directions. */
typedef struct {
    lanes x, y, z;
} vec_lanes;

/* One member of each of LANES structs. */
#if LANES == 2
#define LANES_OF_MEMBER(all, member) ((lanes){(all)[0].member, (all)[1].member})
#elif LANES == 4
#define LANES_OF_MEMBER(all, member)                                                               \
    ((lanes){(all)[0].member, (all)[1].member, (all)[2].member, (all)[3].member})
#else
#define LANES_OF_MEMBER(all, member)                                                               \
    ((lanes){(all)[0].member, (all)[1].member, (all)[2].member, (all)[3].member, (all)[4].member,  \
             (all)[5].member, (all)[6].member, (all)[7].member})
#endif

ALWAYS_INLINE vec_lanes vec_lanes_from(const vec points[LANES], vec origin) {
    return (vec_lanes){LANES_OF_MEMBER(points, x) - origin.x, LANES_OF_MEMBER(points, y) - origin.y,
                       LANES_OF_MEMBER(points, z) - origin.z};
}

ALWAYS_INLINE vec_lanes vec_lanes_of(vec v) {
    return (vec_lanes){lanes_of(v.x), lanes_of(v.y), lanes_of(v.z)};
}

ALWAYS_INLINE vec vec_in_lane(vec_lanes v, int lane) {
    return (vec){v.x[lane], v.y[lane], v.z[lane]};
}

ALWAYS_INLINE vec_lanes vec_lanes_select(lane_mask condition, vec_lanes a, vec_lanes b) {
    return (vec_lanes){lanes_select(condition, a.x, b.x), lanes_select(condition, a.y, b.y),
                       lanes_select(condition, a.z, b.z)};
}

ALWAYS_INLINE vec_lanes vec_lanes_scale(vec_lanes v, lanes factor) {
    return (vec_lanes){v.x * factor, v.y * factor, v.z * factor};
}

ALWAYS_INLINE vec_lanes vec_lanes_flipped_by(vec_lanes v, lanes sign) {
    return (vec_lanes){lanes_flipped_by(v.x, sign), lanes_flipped_by(v.y, sign),
                       lanes_flipped_by(v.z, sign)};
}

ALWAYS_INLINE lanes lanes_dot(vec_lanes a, vec_lanes b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

ALWAYS_INLINE vec_lanes lanes_cross(vec_lanes a, vec_lanes b) {
    return (vec_lanes){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

ALWAYS_INLINE vec_lanes vec_lanes_add(vec_lanes a, vec_lanes b) {
    return (vec_lanes){a.x + b.x, a.y + b.y, a.z + b.z};
}

ALWAYS_INLINE vec_lanes vec_lanes_sub(vec_lanes a, vec_lanes b) {
    return (vec_lanes){a.x - b.x, a.y - b.y, a.z - b.z};
}

ALWAYS_INLINE vec_lanes vec_lanes_along(vec_lanes from, lanes share, vec_lanes step) {
    return (vec_lanes){from.x + share * step.x, from.y + share * step.y, from.z + share * step.z};
}

ALWAYS_INLINE vec_lanes vec_lanes_between(vec_lanes from, vec_lanes to, lanes share) {
    return vec_lanes_along(from, share, vec_lanes_sub(to, from));
}

ALWAYS_INLINE lanes lanes_project(vec_lanes v, vec axis) {
    return v.x * axis.x + v.y * axis.y + v.z * axis.z;
}

ALWAYS_INLINE vec_lanes vec_lanes_abs(vec_lanes v) {
    return (vec_lanes){lanes_abs(v.x), lanes_abs(v.y), lanes_abs(v.z)};
}

/* From the length to sqrt(3) times it. */
ALWAYS_INLINE lanes lanes_taxicab(vec_lanes v) {
    return lanes_abs(v.x) + lanes_abs(v.y) + lanes_abs(v.z);
}

/* Two neighbouring numbers from every second row. */
ALWAYS_INLINE lanes load_pairs(const char *at, size_t stride) {
#if LANES == 2
    (void)stride;
    return load_pair(at);
#elif LANES == 4 && defined(NATIVE)
    return _mm256_insertf128_pd(_mm256_castpd128_pd256(load_pair(at)), load_pair(at + 2 * stride),
                                1);
#else
    lanes pairs = {0};
    for (size_t i = 0; i < LANES; i += 2) {
        lane_pair pair = load_pair(at + i * stride);
        pairs[i] = pair[0];
        pairs[i + 1] = pair[1];
    }
    return pairs;
#endif
}

#if LANES == 2
#define EVEN_LANES 0, 2
#define ODD_LANES 1, 3
#elif LANES == 4
#define EVEN_LANES 0, 4, 2, 6
#define ODD_LANES 1, 5, 3, 7
#else
#define EVEN_LANES 0, 8, 2, 10, 4, 12, 6, 14
#define ODD_LANES 1, 9, 3, 11, 5, 13, 7, 15
#endif

/* Two neighbouring columns of LANES rows that are `stride` bytes apart. */
ALWAYS_INLINE void load_columns(const char *at, size_t stride, lanes *first, lanes *second) {
    lanes even_rows = load_pairs(at, stride), odd_rows = load_pairs(at + stride, stride);
    *first = __builtin_shufflevector(even_rows, odd_rows, EVEN_LANES);
    *second = __builtin_shufflevector(even_rows, odd_rows, ODD_LANES);
}

/* LANES rows of two columns. */
ALWAYS_INLINE void store_columns(lanes first, lanes second, double *rows) {
    lanes even_rows = __builtin_shufflevector(first, second, EVEN_LANES);
    lanes odd_rows = __builtin_shufflevector(first, second, ODD_LANES);
    for (size_t i = 0; i < LANES; i += 2) {
        memcpy(rows + 2 * i, &(lane_pair){even_rows[i], even_rows[i + 1]}, sizeof(lane_pair));
        memcpy(rows + 2 * i + 2, &(lane_pair){odd_rows[i], odd_rows[i + 1]}, sizeof(lane_pair));
    }
}

#endif
