/* Help with a name that is not known. */
#ifndef API_BASE_SUGGEST_H
#define API_BASE_SUGGEST_H

#include "base/buffer.h"

/* Writes a sentence and a space if it is a near misspelling of a name, or another library's word.
 */
void suggest_best(buffer *out, const char *unknown, const char *const *names, size_t count);

/* The same, and then lists them all. */
void suggest_name(buffer *out, const char *unknown, const char *const *names, size_t count);

#endif
