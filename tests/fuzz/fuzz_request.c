/* Any bytes, to any JSON endpoint, must give valid JSON or a problem, and return all their memory.
 * The first byte picks the endpoint. */
#include "endpoints/endpoints.h"
#include "insist.h"
#include "json/write.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const api_limits LIMITS = {32, 100000, 100000, 1000, 1 << 20, 1 << 20, 1 << 20};
    enum { PAIRS = QUERY_KINDS * SHAPE_KINDS };
    if (size == 0) {
        return 0;
    }
    api_install();
    int choice = data[0] % 128;
    operation asked = {(query_kind)(choice % PAIRS / SHAPE_KINDS),
                       (shape_id)(choice % SHAPE_KINDS)};
    json_endpoint named = (json_endpoint)((127 - choice) % ENDPOINT_PAIR);
    /* Some budgets are small, so that running out is tried too. */
    memory_budget budget = {.limit = data[0] >= 192 ? 12 * size : 1 << 26};
    api_call call;
    call_begin(&call, &LIMITS, &budget);
    buffer body = {0};
    buffer_append(&body, data + 1, size - 1);
    answer_json(&call, choice < PAIRS && is_offered(asked, false) ? ENDPOINT_PAIR : named, asked,
                &body);

    buffer complaint = {0};
    write_problem(&complaint, &call.error);
    const buffer *sent = call.error.code ? &complaint : &call.reply;
    json_t *reply =
        json_loadb(sent->data, sent->size, JSON_DECODE_INT_AS_REAL | JSON_ALLOW_NUL, NULL);
    insist(json_is_object(reply), "the reply is not JSON");
    insist(call.error.code != NO_CONVERGENCE, call.error.detail);
    json_decref(reply);
    buffer_release(&complaint);
    call_end(&call);
    insist(budget.used == 0, "memory was left on the budget");
    return 0;
}
