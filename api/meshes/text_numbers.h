/* The numbers in a model's text. */
#ifndef API_MESHES_TEXT_NUMBERS_H
#define API_MESHES_TEXT_NUMBERS_H

#include "meshes/text_reader.h"

/* These take the line's next word, and fail if it is missing or of another kind. */
bool text_read_coordinate(text_reader *text, double *coordinate);
bool text_skip_number(text_reader *text);

/* With either decimal mark. */
bool is_number(text_word word, double *value);

/* The end of the integer that starts a word, or NULL. Above 10^17, only its sign is kept exact. */
const char *scan_integer(text_word word, int64_t *value);

/* Once every line has been read: fails if the call has, or if the decimal mark is in doubt. */
bool text_finish(text_reader *text);

#endif
