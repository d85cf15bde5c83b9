/* A bulk body once it is unpacked: tells its format, and hands it to that reader. */
#ifndef API_ENDPOINTS_BULK_BODY_H
#define API_ENDPOINTS_BULK_BODY_H

#include "endpoints/bulk_stream.h"

bool feed_body(bulk_stream *stream, const char *data, size_t size);

/* Checks that binary rows were whole. */
bool end_body(bulk_stream *stream);

/* Whether none of the stream's buffers has failed to grow. */
static inline bool has_memory(bulk_stream *stream) {
    api_call *call = stream->call;
    return !(stream->packed.failed || stream->waiting.failed || stream->answers.failed ||
             call->reply.failed) ||
           fail_for_memory(&call->account, &call->error);
}

/* Moves bytes into a buffer until it has `size`. Returns whether it has. */
static inline bool fill_to(buffer *bytes, size_t size, const char **data, size_t *available) {
    size_t missing = size - bytes->size, taken = missing < *available ? missing : *available;
    buffer_append(bytes, *data, taken);
    *data += taken;
    *available -= taken;
    return bytes->size == size;
}

#endif
