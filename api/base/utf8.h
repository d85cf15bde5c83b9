/* Telling well-formed UTF-8. */
#ifndef API_BASE_UTF8_H
#define API_BASE_UTF8_H

#include <stdbool.h>
#include <stddef.h>

/* The length of the character that starts with a byte above 127, or 0 if it is malformed. */
size_t utf8_character_length(const unsigned char *bytes, size_t available);

bool is_utf8(const char *text, size_t size);

#endif
