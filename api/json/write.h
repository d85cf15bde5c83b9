/* Replies are written directly: jansson prints 17 digits, and slowly. `before` is literal JSON
 * that goes first, such as ",\"distance\":". */
#ifndef API_JSON_WRITE_H
#define API_JSON_WRITE_H

#include "base/buffer.h"
#include "conequery.h"

/* NaN and infinities become null. */
void write_number(buffer *out, const char *before, double value);
void write_count(buffer *out, const char *before, size_t value);
void write_vec(buffer *out, const char *before, cq_vec3 v);
void write_bool(buffer *out, const char *before, bool value);

/* Any bytes at all: those that are not UTF-8 become U+FFFD. */
void write_bytes_as_string(buffer *out, const char *before, const char *text, size_t length);
void write_string(buffer *out, const char *before, const char *text);

void write_problem(buffer *out, const problem *error);

#endif
