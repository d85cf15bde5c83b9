/* Most numbers in files are short. Their digits make a whole number that a double holds exactly, as
 * it does the power of ten, so one division rounds them correctly. */
#ifndef API_FILES_SHORT_DECIMAL_H
#define API_FILES_SHORT_DECIMAL_H

#include <stdint.h>
#include <string.h>

enum { SHORT_DECIMAL_DIGITS = 15, SHORT_DECIMAL_REACH = 40 };

static const int64_t POWERS_OF_TEN[SHORT_DECIMAL_DIGITS + 1] = {1,
                                                                10,
                                                                100,
                                                                1000,
                                                                10000,
                                                                100000,
                                                                1000000,
                                                                10000000,
                                                                100000000,
                                                                1000000000,
                                                                10000000000,
                                                                100000000000,
                                                                1000000000000,
                                                                10000000000000,
                                                                100000000000000,
                                                                1000000000000000};

/* Appends to `*whole` the digits among the next eight bytes, all at once. Returns how many. */
static inline unsigned take_eight_digits(const char *at, uint64_t *whole) {
    const uint64_t each_byte = 0x0101010101010101;
    uint64_t bytes;
    memcpy(&bytes, at, sizeof bytes);
    bytes ^= each_byte * '0';
    uint64_t others = (bytes | (bytes + each_byte * (0x80 - 10))) & each_byte * 0x80;
    unsigned count = others ? (unsigned)__builtin_ctzll(others) / 8 : 8;
    uint64_t digits = count ? bytes << (64 - 8 * count) : 0;
    uint64_t pairs = (digits * 10 + (digits >> 8)) & 0x00FF00FF00FF00FF;
    uint64_t fours = (pairs * 100 + (pairs >> 16)) & 0x0000FFFF0000FFFF;
    *whole = *whole * (uint64_t)POWERS_OF_TEN[count] + (uint32_t)(fours * 10000 + (fours >> 32));
    return count;
}

/* Reads digits, with a minus sign or none, and perhaps `mark` and more digits. Returns NULL for
 * anything else, for a number with an exponent or too many digits, and too near to `end`. */
static inline const char *read_short_decimal(const char *at, const char *end, char mark,
                                             double *value) {
    if (end - at < SHORT_DECIMAL_REACH) {
        return NULL;
    }
    uint64_t is_negative = *at == '-', whole = 0;
    at += is_negative;
    unsigned before = 0, after = 0;
    for (; (unsigned char)(*at - '0') < 10 && before <= SHORT_DECIMAL_DIGITS; at++, before++) {
        whole = 10 * whole + (unsigned char)(*at - '0');
    }
    if (*at == mark) {
        after = take_eight_digits(++at, &whole);
        after += after == 8 ? take_eight_digits(at + 8, &whole) : 0;
        at += after;
        if (after == 0) {
            return NULL;
        }
    }
    if (before == 0 || before + after > SHORT_DECIMAL_DIGITS || (*at | 0x20) == 'e') {
        return NULL;
    }
    /* Signs are too random for a branch. */
    double magnitude = (double)(int64_t)whole / (double)POWERS_OF_TEN[after];
    uint64_t bits;
    memcpy(&bits, &magnitude, sizeof bits);
    bits |= is_negative << 63;
    memcpy(value, &bits, sizeof bits);
    return at;
}

#endif
