/* Help with a name that is not known. */
#ifndef API_BASE_SUGGEST_H
#define API_BASE_SUGGEST_H

#include "base/buffer.h"

/* Writes a sentence on the name most likely meant, and a space, if one stands out. */
void suggest_best(buffer *out, const char *unknown, const char *const *names, size_t count);

/* The same, and then lists them all. */
void suggest_name(buffer *out, const char *unknown, const char *const *names, size_t count);

#endif
