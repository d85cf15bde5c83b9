/* Printable bytes prove little: the doubles 9.6, 11.2 and 19.2 spell "333333#@ffffff&@3333333@". So
 * text must hold a row of numbers, or be long or plain enough that chance is ruled out and yet not
 * read as numbers of everyday size. */
#include "files/text_sniff.h"

#include <ctype.h>
#include <stdint.h>
#include <string.h>

/* Random bytes run this long, or this long in ASCII, less than once in 10^10. */
enum { LONG_RUN = 256, LONG_ASCII_RUN = 24, WIDE_ASCII_UNITS = 4, NOT_ASCII = 0x80 };

static const char SEPARATORS[] = ",; \t\r\n|\"[]";

static bool is_control(uint32_t code) {
    return (code < ' ' && !isspace((int)code)) || code == 0x7F;
}

/* Copies code units up to the first control character. Returns whether it reached the end. */
static bool narrow(const char *bytes, size_t size, size_t width, bool big_endian, char *text) {
    size_t at = 0, length = 0;
    for (; at + width <= size; at += width) {
        uint32_t code = 0;
        for (size_t i = 0; i < width; i++) {
            code = code << 8 | (unsigned char)bytes[at + (big_endian ? i : width - 1 - i)];
        }
        if (is_control(code)) {
            break;
        }
        if (at > 0 || code != 0xFEFF) {
            text[length++] = (char)(code > UINT8_MAX ? NOT_ASCII : code);
        }
    }
    text[length] = '\0';
    return at + width > size;
}

/* No shape has fewer columns. A field that a control character ends does not count. */
static bool has_three_numbers_in_a_row(const char *text, bool is_whole) {
    int numbers = 0;
    for (text += strspn(text, SEPARATORS); *text && numbers < 3; text += strspn(text, SEPARATORS)) {
        size_t length = strcspn(text, SEPARATORS);
        bool is_number = strspn(text, "0123456789+-.eE") == length &&
                         strcspn(text, "0123456789") < length && (text[length] || is_whole);
        numbers = is_number ? numbers + 1 : 0;
        text += length;
    }
    return numbers == 3;
}

/* Every eighth byte has the exponent of a double, or of every second float. */
static bool reads_as_everyday_numbers(const char *bytes, size_t size) {
    size_t everyday = 0;
    for (size_t at = 7; at < size; at += 8) {
        everyday += (bytes[at] & 0x7F) >= 0x3A && (bytes[at] & 0x7F) <= 0x4C;
    }
    return everyday > size / 8 / 2;
}

static size_t leading_ascii(const char *text) {
    size_t length = 0;
    while (text[length] && isascii(text[length])) {
        length++;
    }
    return length;
}

static bool is_narrow_text(const char *start, size_t size, char *text) {
    size_t mark = size >= 3 && memcmp(start, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0;
    bool is_whole = narrow(start + mark, size - mark, 1, false, text);
    size_t length = strlen(text), ascii = leading_ascii(text);
    bool cannot_be_rows = is_whole && ascii == length && size % sizeof(float) != 0;
    return has_three_numbers_in_a_row(text, is_whole) ||
           ((length >= LONG_RUN || ascii >= LONG_ASCII_RUN || cannot_be_rows) &&
            !reads_as_everyday_numbers(start, mark + length));
}

/* Almost any bytes pass for wide letters, so it takes a table, or a mark with ASCII after it. */
static bool is_wide_text(const char *start, size_t size, size_t width, bool big_endian,
                         char *text) {
    const char *mark = big_endian ? &"\0\0\xFE\xFF"[4 - width] : "\xFF\xFE\0";
    bool is_whole = narrow(start, size, width, big_endian, text);
    bool is_marked = size >= width && memcmp(start, mark, width) == 0;
    return has_three_numbers_in_a_row(text, is_whole) ||
           (is_marked &&
            (leading_ascii(text) >= WIDE_ASCII_UNITS || (is_whole && strstr(text, "\r\n"))));
}

bool sniff_text(const char *start, size_t size, char text[SNIFFED_BYTES + 1]) {
    for (size_t width = 4; width >= 2; width -= 2) {
        if (is_wide_text(start, size, width, false, text) ||
            is_wide_text(start, size, width, true, text)) {
            return true;
        }
    }
    return is_narrow_text(start, size, text);
}
