#include "files/wide_text.h"

#include <errno.h>
#include <stdint.h>

static bool starts_with_pair(const char *text, size_t size, const char pair[2]) {
    return size >= 2 && memcmp(text, pair, 2) == 0;
}

const char *wide_encoding(const char *start, size_t size) {
    if (size < 2) {
        return NULL;
    }
    if (starts_with_pair(start, size, "\0\0")) {
        return "UTF-32BE";
    }
    if (starts_with_pair(start, size, "\xFE\xFF") || start[0] == 0) {
        return "UTF-16BE";
    }
    if (starts_with_pair(start, size, "\xFF\xFE") || start[1] == 0) {
        return starts_with_pair(start + 2, size - 2, "\0\0") ? "UTF-32LE" : "UTF-16LE";
    }
    return NULL;
}

bool has_wide_mark(const char *start, size_t size) {
    return starts_with_pair(start, size, "\xFF\xFE") || starts_with_pair(start, size, "\xFE\xFF") ||
           (size >= 4 && memcmp(start, "\0\0\xFE\xFF", 4) == 0);
}

bool wide_text_open(wide_text *text, const char *encoding) {
    *text = (wide_text){.converter = iconv_open("UTF-8", encoding)};
    text->is_open = (intptr_t)text->converter != -1;
    return text->is_open;
}

/* Converts the whole characters, and keeps the rest as `split`, which `piece` may be. */
static bool convert_whole(wide_text *text, const char *piece, size_t size, buffer *utf8) {
    size_t room = size / 2 * 3;
    char *out = buffer_room(utf8, room);
    if (!out) {
        return false;
    }
    char *in = (char *)piece; /* iconv does not write to it */
    bool is_sound = iconv(text->converter, &in, &size, &out, &room) != (size_t)-1 ||
                    (errno == EINVAL && size < WIDEST_CHARACTER);
    utf8->size = (size_t)(out - utf8->data);
    if (is_sound) {
        memmove(text->split, in, size);
        text->split_size = size;
    }
    return is_sound;
}

bool wide_text_convert(wide_text *text, const char *piece, size_t size, buffer *utf8) {
    for (; text->split_size > 0 && size > 0; size--) {
        text->split[text->split_size] = *piece++;
        if (!convert_whole(text, text->split, text->split_size + 1, utf8)) {
            return false;
        }
    }
    return size == 0 || convert_whole(text, piece, size, utf8);
}

void wide_text_close(wide_text *text) {
    if (text->is_open) {
        iconv_close(text->converter);
        text->is_open = false;
    }
}
