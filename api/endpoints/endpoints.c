#include "endpoints/endpoints.h"

#include "endpoints/one_pair.h"
#include "json/read.h"

void api_install(void) {
    json_arena_install();
}

static bool answer_document(api_call *call, json_endpoint endpoint, operation asked, json_t *root) {
    field body = {.value = root, .error = &call->error};
    switch (endpoint) {
    case ENDPOINT_BATCH:
        return answer_batch(call, &body);
    case ENDPOINT_CULL:
        return answer_cull(call, &body);
    default:
        call->rows = 1;
        return answer_pair(call, &body, asked);
    }
}

void answer_json(api_call *call, json_endpoint endpoint, operation asked, buffer *body) {
    json_document document;
    bool parsed = json_open(&document, call, body->data, body->size);
    buffer_release(body);
    if (parsed && answer_document(call, endpoint, asked, document.root)) {
        buffer_text(&call->reply, "\n");
        if (call->reply.failed) {
            fail_for_memory(&call->account, &call->error);
        }
    }
    json_close(&document, call);
}
