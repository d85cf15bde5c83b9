#include "files/binary_numbers.h"

#include <math.h>
#include <stdint.h>
#include <string.h>

static double from_half(uint64_t bits) {
    int exponent = (int)(bits >> 10 & 31);
    double fraction = (double)(bits & 1023), magnitude;
    if (exponent == 31) {
        magnitude = fraction == 0 ? INFINITY : NAN;
    } else {
        magnitude = exponent == 0 ? ldexp(fraction, -24) : ldexp(1024 + fraction, exponent - 25);
    }
    return bits >> 15 ? -magnitude : magnitude;
}

static double from_bytes(number_type type, const char *bytes) {
    uint64_t bits = 0;
    for (size_t i = 0; i < type.size; i++) {
        bits = bits << 8 | (unsigned char)bytes[type.big_endian ? i : type.size - 1 - i];
    }
    if (type.kind == 'u') {
        return (double)bits;
    }
    if (type.kind == 'i') {
        uint64_t sign = (uint64_t)1 << ((8 * type.size - 1) & 63);
        return bits & sign ? -(double)((sign << 1) - bits) : (double)bits;
    }
    union {
        uint64_t bits;
        double wide;
        float single;
    } number = {bits};
    if (type.size == 2) {
        return from_half(bits);
    }
    return type.size == sizeof(float) ? number.single : number.wide;
}

static inline void widen(number_type type, const char *bytes, size_t step, size_t count,
                         double *out, size_t out_step) {
    if (is_native_double(type)) {
        for (size_t i = 0; i < count; i++) {
            memcpy(&out[i * out_step], bytes + i * step, sizeof(double));
        }
    } else if (type.kind == 'f' && type.size == sizeof(float) && !type.big_endian) {
        for (size_t i = 0; i < count; i++) {
            float single;
            memcpy(&single, bytes + i * step, sizeof single);
            out[i * out_step] = single;
        }
    } else {
        for (size_t i = 0; i < count; i++) {
            out[i * out_step] = from_bytes(type, bytes + i * step);
        }
    }
}

void widen_numbers(number_type type, const char *bytes, size_t count, double *out,
                   size_t out_step) {
    widen(type, bytes, type.size, count, out, out_step);
}

void widen_spaced_numbers(number_type type, const char *bytes, size_t step, size_t count,
                          double *out, size_t out_step) {
    widen(type, bytes, step, count, out, out_step);
}
