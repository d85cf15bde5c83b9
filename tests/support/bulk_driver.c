#include "bulk_driver.h"

#include "bodies.h"
#include "http_client.h"
#include "insist.h"

bulk_outcome deliver_bulk(bulk_delivery delivery) {
    const api_limits limits = {.max_depth = 8, .max_values = 100, .request_timeout = 1000};
    memory_budget budget = {.limit = 1 << 26};
    api_call call;
    bulk_stream stream;
    call_begin(&call, &limits, &budget);
    const char *policy = delivery.skip_invalid ? "skip" : "refuse";
    const char *dtype = delivery.is_single ? "float32" : "float64";
    const parameter parameters[] = {
        {"cone", quoted(FRUSTUM), strlen(FRUSTUM)},
        {"on_invalid", policy, strlen(policy)},
        {"dtype", dtype, strlen(dtype)},
        {"format", delivery.format, delivery.format ? strlen(delivery.format) : 0}};
    size_t size = delivery.size;
    bool going = bulk_open(&stream, &call, delivery.asked, parameters, delivery.format ? 4 : 3,
                           delivery.length_known ? size : UNKNOWN_LENGTH) &&
                 bulk_feed(&stream, delivery.body, delivery.first_piece);
    for (size_t at = delivery.first_piece; going && at < size; at += delivery.piece) {
        going = bulk_feed(&stream, delivery.body + at,
                          delivery.piece < size - at ? delivery.piece : size - at);
    }
    going = going && bulk_end(&stream) && (!bulk_has_work(&stream) || bulk_work(&stream));
    bulk_outcome result = {call.error, {0}};
    buffer_append(&result.reply, call.reply.data, going ? call.reply.size : 0);
    bulk_close(&stream);
    call_end(&call);
    insist(budget.used == 0 && going == !result.error.code, "memory or an error was lost");
    return result;
}
