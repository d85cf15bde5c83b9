/* Binary numbers as a bulk body may hold them. */
#ifndef API_FILES_BINARY_NUMBERS_H
#define API_FILES_BINARY_NUMBERS_H

#include <stdbool.h>
#include <stddef.h>

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "bulk rows are read and written as is");

typedef struct {
    char kind;   /* NumPy's letter: f, i or u */
    size_t size; /* 1, 2, 4 or 8 bytes; a float has at least 2 */
    bool big_endian;
} number_type;

static inline bool is_native_double(number_type type) {
    return type.kind == 'f' && type.size == sizeof(double) && !type.big_endian;
}

/* Reads `count` adjacent numbers into out[0], out[out_step], and so on. */
void widen_numbers(number_type type, const char *bytes, size_t count, double *out, size_t out_step);

/* The same, for numbers that start `step` bytes apart. */
void widen_spaced_numbers(number_type type, const char *bytes, size_t step, size_t count,
                          double *out, size_t out_step);

#endif
