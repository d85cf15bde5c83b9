#include "endpoints/endpoints.h"

#include "endpoints/one_pair.h"
#include "files/gunzip.h"
#include "json/read.h"

enum { UNPACKED_STEP = 64 << 10 };

static const double QUICK_SECONDS = 200e-6;

const named_endpoint NAMED_ENDPOINTS[ENDPOINT_PAIR] = {
    [ENDPOINT_BATCH] = {"batch", answer_batch},
    [ENDPOINT_CULL] = {"cull", answer_cull},
    [ENDPOINT_VISIBLE] = {"visible", answer_visible},
    [ENDPOINT_FOOTPRINT] = {"footprint", answer_footprint},
    [ENDPOINT_WINDOWS] = {"windows", answer_windows},
};

void api_install(void) {
    json_arena_install();
}

static bool answer_document(api_call *call, json_endpoint endpoint, operation asked, json_t *root) {
    field body = {.value = root, .error = &call->error};
    if (endpoint != ENDPOINT_PAIR) {
        return NAMED_ENDPOINTS[endpoint].answer(call, &body);
    }
    call->rows = 1;
    return answer_pair(call, &body, asked);
}

static bool unpack_into(api_call *call, gunzip *unpacker, const buffer *body, buffer *text) {
    const char *packed = body->data;
    size_t size = body->size, most = call->limits->max_body;
    for (size_t written = UNPACKED_STEP; size > 0 || written == UNPACKED_STEP;) {
        char *room = buffer_room(text, UNPACKED_STEP);
        if (!room) {
            return fail_for_memory(&call->account, &call->error);
        }
        if (!call_has_time(call, &call->error) ||
            !gunzip_step(unpacker, &packed, &size, room, UNPACKED_STEP, &written, &call->error)) {
            return false;
        }
        text->size += written;
        if (text->size > most) {
            return fail(&call->error, TOO_LARGE,
                        "Unpacked, the body is over the limit of %zu bytes (--max-body). Split it.",
                        most);
        }
    }
    return gunzip_end(unpacker, &call->error);
}

static bool unpack(api_call *call, buffer *body) {
    gunzip unpacker = {.account = &call->account, .code = INVALID_REQUEST};
    buffer text = {.account = &call->account};
    bool is_unpacked = unpack_into(call, &unpacker, body, &text);
    gunzip_release(&unpacker);
    buffer_release(body);
    *body = text;
    return is_unpacked;
}

/* `spent` is released as soon as the text is parsed. */
static void answer_text(api_call *call, json_endpoint endpoint, operation asked, const buffer *text,
                        buffer *spent) {
    json_document document;
    bool parsed = json_open(&document, call, text->data, text->size);
    buffer_release(spent);
    if (parsed && answer_document(call, endpoint, asked, document.root)) {
        buffer_text(&call->reply, "\n");
        if (call->reply.failed) {
            fail_for_memory(&call->account, &call->error);
        }
    }
    json_close(&document, call);
}

void answer_json(api_call *call, json_endpoint endpoint, operation asked, buffer *body) {
    if (!call->is_gzipped || unpack(call, body)) {
        answer_text(call, endpoint, asked, body, body);
    }
    buffer_release(body);
}

bool answer_pair_if_quick(api_call *call, operation asked, const buffer *body) {
    bool may_be_long = asked.shape == SHAPE_SCENE || asked.shape == SHAPE_MESH;
    double deadline = call->deadline;
    call->deadline = may_be_long ? monotonic_seconds() + QUICK_SECONDS : deadline;
    call->is_hurried = true;
    answer_text(call, ENDPOINT_PAIR, asked, body, &(buffer){0});
    call->is_hurried = false;
    call->deadline = deadline;
    if (call->error.code != DEADLINE_EXCEEDED) {
        return true;
    }
    call->error.code = NO_PROBLEM;
    return false;
}
