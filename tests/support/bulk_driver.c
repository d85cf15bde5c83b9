#include "bulk_driver.h"

#include "bodies.h"
#include "http_client.h"
#include "insist.h"

#define ZLIB_CONST
#include <zlib.h>

static bool open_stream(bulk_stream *stream, api_call *call, const bulk_delivery *delivery) {
    const char *const given[][2] = {{"cone", quoted(FRUSTUM)},
                                    {"on_invalid", delivery->skip_invalid ? "skip" : "refuse"},
                                    {"dtype", delivery->is_single ? "float32" : "float64"},
                                    {"format", delivery->format},
                                    {"columns", delivery->columns},
                                    {"stride", delivery->stride}};
    parameter parameters[COUNT_OF(given)];
    size_t count = 0;
    for (size_t i = 0; i < COUNT_OF(given); i++) {
        if (given[i][1]) {
            parameters[count++] = (parameter){given[i][0], given[i][1], strlen(given[i][1])};
        }
    }
    call->is_gzipped = delivery->is_gzipped;
    return bulk_open(stream, call, delivery->asked, parameters, count,
                     delivery->length_known ? delivery->size : UNKNOWN_LENGTH);
}

static bool feed_stream(bulk_stream *stream, const bulk_delivery *delivery, size_t *most_held) {
    size_t piece = delivery->first_piece;
    for (size_t at = 0; at < delivery->size; at += piece, piece = delivery->piece) {
        piece = piece < delivery->size - at ? piece : delivery->size - at;
        bool is_due = delivery->works_eagerly ? bulk_has_work(stream) : bulk_is_full(stream);
        if (is_due && !bulk_work(stream)) {
            return false;
        }
        insist(!bulk_is_full(stream), "work left the stream full");
        if (!bulk_feed(stream, delivery->body + at, piece)) {
            return false;
        }
        size_t held = stream->call->account.held - stream->call->reply.capacity;
        *most_held = held > *most_held ? held : *most_held;
    }
    return true;
}

bulk_outcome deliver_bulk(bulk_delivery delivery) {
    const api_limits limits = {.max_depth = 8,
                               .max_values = 100,
                               .request_timeout = 1000,
                               .max_bulk_body = delivery.max_size ? delivery.max_size : 16 << 20};
    memory_budget budget = {.limit = 1 << 26};
    api_call call;
    bulk_stream stream;
    bulk_outcome result = {0};
    call_begin(&call, &limits, &budget);
    bool going = open_stream(&stream, &call, &delivery) &&
                 feed_stream(&stream, &delivery, &result.most_held) && bulk_end(&stream) &&
                 (!bulk_has_work(&stream) || bulk_work(&stream));
    insist(!going || !bulk_has_work(&stream), "work was left");
    result.error = call.error;
    result.invalid_rows = going ? stream.faults.count : 0;
    buffer_append(&result.reply, call.reply.data, going ? call.reply.size : 0);
    bulk_close(&stream);
    call_end(&call);
    insist(budget.used == 0 && going == !result.error.code, "memory or an error was lost");
    return result;
}

bool is_same_outcome(const bulk_outcome *first, const bulk_outcome *second) {
    const problem *one = &first->error, *other = &second->error;
    size_t size = first->reply.size;
    return one->code == other->code && strcmp(one->detail, other->detail) == 0 &&
           one->line == other->line && one->column == other->column && one->row == other->row &&
           first->invalid_rows == second->invalid_rows && size == second->reply.size &&
           (size == 0 || memcmp(first->reply.data, second->reply.data, size) == 0);
}

void append_gzipped(buffer *out, const char *bytes, size_t size) {
    enum { GZIP_WRAPPER = 16, SMALL_WINDOW = 10, LITTLE_MEMORY = 2 };
    z_stream zlib = {.next_in = (const Bytef *)bytes, .avail_in = (unsigned)size};
    insist(deflateInit2(&zlib, Z_BEST_SPEED, Z_DEFLATED, GZIP_WRAPPER + SMALL_WINDOW, LITTLE_MEMORY,
                        Z_DEFAULT_STRATEGY) == Z_OK,
           "zlib did not start");
    zlib.avail_out = (unsigned)deflateBound(&zlib, size);
    zlib.next_out = (Bytef *)buffer_room(out, zlib.avail_out);
    insist(deflate(&zlib, Z_FINISH) == Z_STREAM_END, "zlib did not finish");
    out->size += zlib.total_out;
    deflateEnd(&zlib);
}
