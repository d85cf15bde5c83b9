#include "files/decimal.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstring>

namespace {

bool is_digit(char character) {
    return character >= '0' && character <= '9';
}

/* Of a number out of range, whose power of ten is therefore far from 0. */
bool is_huge(const char *at, const char *end) {
    const char *letter = std::find_if(at, end, [](char c) { return c == 'e' || c == 'E'; });
    const char *first = std::find_if(at, letter, [](char c) { return c >= '1' && c <= '9'; });
    double power = 0;
    for (const char *digit = letter; digit < end; digit++) {
        power = is_digit(*digit) ? 10 * power + (*digit - '0') : 0;
    }
    bool is_negative = letter < end && letter[1] == '-';
    return static_cast<double>(std::find(at, letter, '.') - first) +
               (is_negative ? -power : power) >
           0;
}

} // namespace

const char *read_decimal(const char *at, const char *end, double *value) {
    if (end - at >= 2 && at[0] == '+' && at[1] != '-') {
        at++;
    }
    auto [stop, error] = std::from_chars(at, end, *value);
    if (error == std::errc::result_out_of_range) {
        *value = std::copysign(is_huge(at, stop) ? HUGE_VAL : 0.0, *at == '-' ? -1.0 : 1.0);
    }
    return error == std::errc::invalid_argument ? nullptr : stop;
}

const char *read_comma_decimal(const char *at, const char *end, double *value) {
    const char *mark =
        std::find_if_not(at + (at < end && (*at == '+' || *at == '-')), end, is_digit);
    if (mark == end || *mark != ',') {
        return read_decimal(at, end, value);
    }
    const char *last = std::find_if_not(mark + 1, end, [](char c) {
        return is_digit(c) || c == 'e' || c == 'E' || c == '+' || c == '-';
    });
    char text[1400]; /* holds any double written out in full */
    if (static_cast<size_t>(last - at) > sizeof text) {
        return nullptr;
    }
    std::memcpy(text, at, static_cast<size_t>(last - at));
    text[mark - at] = '.';
    const char *stop = read_decimal(text, text + (last - at), value);
    return stop ? at + (stop - text) : nullptr;
}
