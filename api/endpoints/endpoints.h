/* The JSON endpoints: a body's bytes in, and call->reply or call->error out. */
#ifndef API_ENDPOINTS_ENDPOINTS_H
#define API_ENDPOINTS_ENDPOINTS_H

#include "base/call.h"
#include "queries/operations.h"

/* Those before ENDPOINT_PAIR each have one path. */
typedef enum {
    ENDPOINT_BATCH,
    ENDPOINT_CULL,
    ENDPOINT_VISIBLE,
    ENDPOINT_FOOTPRINT,
    ENDPOINT_WINDOWS,
    ENDPOINT_PAIR
} json_endpoint;

typedef struct {
    const char *name; /* what follows /v1/ */
    bool (*answer)(api_call *call, const field *body);
} named_endpoint;

extern const named_endpoint NAMED_ENDPOINTS[ENDPOINT_PAIR];

/* Once, before any thread starts. */
void api_install(void);

/* `asked` matters only to ENDPOINT_PAIR. Releases the body as soon as it is parsed. */
void answer_json(api_call *call, json_endpoint endpoint, operation asked, buffer *body);

/* For a thread that must not be held up. False, with nothing set, if the answer would take long or
 * its scene is not loaded. The body must not be gzipped. */
bool answer_pair_if_quick(api_call *call, operation asked, const buffer *body);

/* These return false after setting call->error. */
bool answer_batch(api_call *call, const field *body);
bool answer_cull(api_call *call, const field *body);
bool answer_visible(api_call *call, const field *body);
bool answer_footprint(api_call *call, const field *body);
bool answer_windows(api_call *call, const field *body);

#endif
