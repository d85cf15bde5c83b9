/* Vectors of 2 * LANES floats. */
#ifndef ENGINE_MATH_FLOAT_LANES_H
#define ENGINE_MATH_FLOAT_LANES_H

#include "math/lanes.h"

enum { FLOAT_LANES = 2 * LANES };

typedef float floats __attribute__((vector_size(8 * LANES)));
typedef int32_t float_mask __attribute__((vector_size(8 * LANES)));
typedef double double_quad __attribute__((vector_size(32)));
typedef float float_quad __attribute__((vector_size(16)));

ALWAYS_INLINE floats floats_select(float_mask condition, floats if_true, floats if_false) {
#if LANES == 4 && defined(NATIVE)
    return NATIVE_FLOAT(blendv)(if_false, if_true, (floats)condition);
#else
    return (floats)((condition & (float_mask)if_true) | (~condition & (float_mask)if_false));
#endif
}

ALWAYS_INLINE floats floats_of(float value) {
    return value - (floats){0};
}

ALWAYS_INLINE floats floats_abs(floats v) {
    return (floats)((float_mask)v & INT32_MAX);
}

/* 0 elsewhere. */
ALWAYS_INLINE floats floats_where(float_mask condition, floats v) {
    return (floats)(condition & (float_mask)v);
}

/* Negated where `sign` has its sign bit set. */
ALWAYS_INLINE floats floats_flipped_by(floats v, floats sign) {
    return (floats)((float_mask)v ^ ((float_mask)sign & INT32_MIN));
}

ALWAYS_INLINE floats floats_lesser(floats a, floats b) {
#ifdef NATIVE
    return NATIVE_FLOAT(min)(a, b);
#else
    return floats_select(a < b, a, b);
#endif
}

ALWAYS_INLINE floats floats_greater(floats a, floats b) {
#ifdef NATIVE
    return NATIVE_FLOAT(max)(a, b);
#else
    return floats_select(a > b, a, b);
#endif
}

ALWAYS_INLINE floats floats_sqrt(floats v) {
#ifdef NATIVE
    return NATIVE_FLOAT(sqrt)(v);
#else
    for (int i = 0; i < 2 * LANES; i++) {
        v[i] = sqrtf(v[i]);
    }
    return v;
#endif
}

/* v * factor + addend, with one rounding or two: only for results that allow either. */
ALWAYS_INLINE floats floats_fuse(floats v, floats factor, floats addend) {
#if LANES > 2 && defined(NATIVE)
    return NATIVE_FLOAT(fmadd)(v, factor, addend);
#else
    return v * factor + addend;
#endif
}

/* These two are right to ROUGH_ERROR, and differ between processors. */
#define ROUGH_ERROR 4e-4F

ALWAYS_INLINE floats floats_rough_inverse(floats v) {
#if LANES == 8 && defined(NATIVE)
    return NATIVE_FLOAT(rcp14)(v);
#elif defined(NATIVE)
    return NATIVE_FLOAT(rcp)(v);
#else
    return 1 / v;
#endif
}

ALWAYS_INLINE floats floats_rough_inverse_root(floats v) {
#if LANES == 8 && defined(NATIVE)
    return NATIVE_FLOAT(rsqrt14)(v);
#elif defined(NATIVE)
    return NATIVE_FLOAT(rsqrt)(v);
#else
    return 1 / floats_sqrt(v);
#endif
}

/* A NaN becomes `low`. */
ALWAYS_INLINE floats floats_clamp(floats v, floats low, floats high) {
    return floats_lesser(floats_greater(v, low), high);
}

ALWAYS_INLINE floats floats_within_unit(floats share) {
    return floats_clamp(share, floats_of(0), floats_of(1));
}

/* Bit i is set where lane i is true. */
ALWAYS_INLINE unsigned floats_bits(float_mask mask) {
#if LANES == 8 && defined(NATIVE)
    return _mm512_movepi32_mask((__m512i)mask);
#elif defined(NATIVE)
    return (unsigned)NATIVE_FLOAT(movemask)((floats)mask);
#else
    unsigned bits = 0;
    for (int i = 0; i < FLOAT_LANES; i++) {
        bits |= (unsigned)(mask[i] & 1) << i;
    }
    return bits;
#endif
}

typedef struct {
    floats x, y, z;
} vec_floats;

ALWAYS_INLINE vec_floats vec_floats_select(float_mask condition, vec_floats a, vec_floats b) {
    return (vec_floats){floats_select(condition, a.x, b.x), floats_select(condition, a.y, b.y),
                        floats_select(condition, a.z, b.z)};
}

ALWAYS_INLINE vec_floats vec_floats_sub(vec_floats a, vec_floats b) {
    return (vec_floats){a.x - b.x, a.y - b.y, a.z - b.z};
}

ALWAYS_INLINE vec_floats vec_floats_scale(vec_floats v, floats factor) {
    return (vec_floats){v.x * factor, v.y * factor, v.z * factor};
}

ALWAYS_INLINE vec_floats vec_floats_along(vec_floats from, floats share, vec_floats step) {
    return (vec_floats){floats_fuse(step.x, share, from.x), floats_fuse(step.y, share, from.y),
                        floats_fuse(step.z, share, from.z)};
}

ALWAYS_INLINE vec_floats vec_floats_between(vec_floats from, vec_floats to, floats share) {
    return vec_floats_along(from, share, vec_floats_sub(to, from));
}

ALWAYS_INLINE floats floats_dot(vec_floats a, vec_floats b) {
    return floats_fuse(a.z, b.z, floats_fuse(a.y, b.y, a.x * b.x));
}

/* The length without z. */
ALWAYS_INLINE floats floats_across(vec_floats v) {
    return floats_sqrt(floats_fuse(v.x, v.x, v.y * v.y));
}

ALWAYS_INLINE floats floats_taxicab(vec_floats v) {
    return floats_abs(v.x) + floats_abs(v.y) + floats_abs(v.z);
}

ALWAYS_INLINE bool all_signs_set(float_mask mask) {
    int32_t common = -1;
    for (int i = 0; i < 2 * LANES; i++) {
        common &= mask[i];
    }
    return common < 0;
}

/* One byte, 0 or 1, for each lane. */
ALWAYS_INLINE void store_sign_bits(const float_mask *masks, size_t count, uint8_t *restrict bytes) {
    for (size_t i = 0; i < count * 2 * LANES; i++) {
        uint32_t lane;
        memcpy(&lane, (const char *)masks + i * sizeof lane, sizeof lane);
        bytes[i] = (uint8_t)(lane >> 31);
    }
}

/* The origin is subtracted first, while the row still has all its digits. */
ALWAYS_INLINE float_quad load_float_row(const char *at, const double_quad *origin) {
    double_quad row;
    memcpy(&row, at, sizeof row);
    return __builtin_convertvector(row - *origin, float_quad);
}

#define QUAD(a, b, c, d, start) (a) + (start), (b) + (start), (c) + (start), (d) + (start)
#if LANES == 2
#define EACH_QUAD(a, b, c, d) a, b, c, d
#elif LANES == 4
#define EACH_QUAD(a, b, c, d) QUAD(a, b, c, d, 0), QUAD(a, b, c, d, 4)
#else
#define EACH_QUAD(a, b, c, d)                                                                      \
    QUAD(a, b, c, d, 0), QUAD(a, b, c, d, 4), QUAD(a, b, c, d, 8), QUAD(a, b, c, d, 12)
#endif

/* Within each quad of lanes, takes lanes i and j of `first`, then the same of `second`. */
#define PICK(first, second, i, j)                                                                  \
    __builtin_shufflevector(first, second, EACH_QUAD(i, j, 2 * LANES + (i), 2 * LANES + (j)))

/* Every fourth row, one to a quad. */
ALWAYS_INLINE floats load_float_rows(const char *at, size_t stride, const double_quad *origin) {
#if LANES == 2
    (void)stride;
    return load_float_row(at, origin);
#elif LANES == 4 && defined(NATIVE)
    return _mm256_set_m128(load_float_row(at + 4 * stride, origin), load_float_row(at, origin));
#else
    floats quads = {0};
    for (size_t i = 0; i < 2 * (size_t)LANES; i += 4) {
        float_quad row = load_float_row(at + i * stride, origin);
        for (size_t column = 0; column < 4; column++) {
            quads[i + column] = row[column];
        }
    }
    return quads;
#endif
}

/* The first four columns of 2 * LANES rows, less the origin. */
ALWAYS_INLINE void load_float_columns(const char *at, size_t stride, const double_quad *origin,
                                      floats columns[4]) {
    floats a = load_float_rows(at, stride, origin),
           b = load_float_rows(at + stride, stride, origin);
    floats c = load_float_rows(at + 2 * stride, stride, origin);
    floats d = load_float_rows(at + 3 * stride, stride, origin);
    floats front_ab = PICK(a, b, 0, 1), back_ab = PICK(a, b, 2, 3);
    floats front_cd = PICK(c, d, 0, 1), back_cd = PICK(c, d, 2, 3);
    columns[0] = PICK(front_ab, front_cd, 0, 2);
    columns[1] = PICK(front_ab, front_cd, 1, 3);
    columns[2] = PICK(back_ab, back_cd, 0, 2);
    columns[3] = PICK(back_ab, back_cd, 1, 3);
}

#endif
