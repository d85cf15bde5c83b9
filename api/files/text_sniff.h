/* Tells text from raw numbers. */
#ifndef API_FILES_TEXT_SNIFF_H
#define API_FILES_TEXT_SNIFF_H

#include <stdbool.h>
#include <stddef.h>

/* A body is judged by this many bytes, or by all of a shorter one. */
enum { SNIFFED_BYTES = 1024 };

/* Whether it starts as text, in UTF-8, UTF-16, UTF-32 or a code page. If so, `text` gets that start
 * as a string with a byte for each code unit, and no byte-order mark. */
bool sniff_text(const char *start, size_t size, char text[SNIFFED_BYTES + 1]);

#endif
