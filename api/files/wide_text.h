/* Text in UTF-16 or UTF-32, converted to UTF-8 in pieces that may be split anywhere. */
#ifndef API_FILES_WIDE_TEXT_H
#define API_FILES_WIDE_TEXT_H

#include "base/buffer.h"

#include <iconv.h>

#define UTF8_MARK "\xEF\xBB\xBF"

enum { UTF8_MARK_SIZE = 3, WIDEST_CHARACTER = 4 };

/* The encoding's name, told from the first four bytes by a byte-order mark, or by the zero bytes of
 * a first character in ASCII. NULL for UTF-8 and code pages. */
const char *wide_encoding(const char *start, size_t size);

bool has_wide_mark(const char *start, size_t size);

typedef struct {
    iconv_t converter;
    bool is_open;
    char split[WIDEST_CHARACTER]; /* the start of a character that the last piece cut */
    size_t split_size;
} wide_text;

/* False if the system lacks the converter. */
bool wide_text_open(wide_text *text, const char *encoding);

/* Appends at most 1.5 `size` + 8 bytes; a mark becomes UTF8_MARK. False if `utf8` has failed, or at
 * a malformed character, with all before it appended. */
bool wide_text_convert(wide_text *text, const char *piece, size_t size, buffer *utf8);

/* Whether the pieces so far end with a whole character. */
static inline bool wide_text_is_whole(const wide_text *text) {
    return text->split_size == 0;
}

/* Takes a zeroed one too. */
void wide_text_close(wide_text *text);

#endif
