#include "base/utf8.h"

#include <stdint.h>

size_t utf8_character_length(const unsigned char *bytes, size_t available) {
    static const uint32_t LEAST_CODE[] = {0, 0, 0x80, 0x800, 0x10000};
    size_t length = 2 + (size_t)(bytes[0] >= 0xE0) + (size_t)(bytes[0] >= 0xF0);
    if (bytes[0] < 0xC0 || bytes[0] > 0xF4 || length > available) {
        return 0;
    }
    uint32_t code = bytes[0] & (0x7FU >> length);
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xC0) != 0x80) {
            return 0;
        }
        code = code << 6 | (bytes[i] & 0x3FU);
    }
    bool is_surrogate = code >= 0xD800 && code <= 0xDFFF;
    return code >= LEAST_CODE[length] && code <= 0x10FFFF && !is_surrogate ? length : 0;
}

bool is_utf8(const char *text, size_t size) {
    const unsigned char *bytes = (const unsigned char *)text;
    size_t length = 1;
    for (size_t at = 0; at < size && length > 0; at += length) {
        length = bytes[at] < 0x80 ? 1 : utf8_character_length(bytes + at, size - at);
    }
    return length > 0;
}
