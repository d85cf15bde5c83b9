/* From a request's bytes to a jansson document. */
#ifndef API_JSON_READ_H
#define API_JSON_READ_H

#include "json/arena.h"

#include <jansson.h>

typedef struct {
    json_t *root; /* read-only, from any thread; never json_decref it */
    json_arena arena;
} json_document;

/* Takes UTF-8 or UTF-16, with or without a byte-order mark. On failure sets call->error. Either
 * way, call json_close afterwards. */
bool json_open(json_document *document, api_call *call, const char *text, size_t size);
void json_close(json_document *document, api_call *call);

#endif
