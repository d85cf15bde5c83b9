/* The body's outer layer: gzip, or none. */
#include "endpoints/bulk_stream.h"

#include "endpoints/bulk_binary.h"
#include "endpoints/bulk_body.h"
#include "endpoints/bulk_text.h"

enum {
    WAITING_BYTES_PER_THREAD = 1 << 20,
    MAX_WAITING_BYTES = 16 << 20,
    USUAL_PACKING_RATIO = 4,
    GZIP_HEADER_SIZE = 10,
    UNPACKED_PIECE = 32 << 10
};

bool bulk_open(bulk_stream *stream, api_call *call, operation asked, const parameter *parameters,
               size_t parameter_count, size_t body_length) {
    *stream = (bulk_stream){.call = call,
                            .packed = {.account = &call->account},
                            .unpacker = {.account = &call->account, .code = INVALID_REQUEST},
                            .body_length = call->is_gzipped ? UNKNOWN_LENGTH : body_length,
                            .header_size = NPY_PREFIX_SIZE,
                            .waiting = {.account = &call->account},
                            .stl_length = UNKNOWN_LENGTH,
                            .answers = {.account = &call->account}};
    const bulk_plan *plan = &stream->plan;
    if (!bulk_read_plan(&stream->plan, call, asked, parameters, parameter_count)) {
        return false;
    }
    bool is_raw = plan->has_format && plan->format == FORMAT_RAW;
    stream->coding = call->is_gzipped ? CODING_GZIP : is_raw ? CODING_NONE : CODING_UNKNOWN;
    return !is_raw || begin_raw_rows(stream);
}

/* `packed` has a gzip header's worth, or all of a shorter body. */
static bool choose_coding(bulk_stream *stream) {
    buffer *start = &stream->packed;
    const char *bytes = start->size ? start->data : "";
    if (sniff_format(bytes, start->size, UNKNOWN_LENGTH) == FORMAT_GZIP) {
        stream->coding = CODING_GZIP;
        stream->body_length = UNKNOWN_LENGTH;
        return true;
    }
    stream->coding = CODING_NONE;
    bool is_fed = feed_body(stream, bytes, start->size);
    buffer_release(start);
    return is_fed;
}

bool bulk_feed(bulk_stream *stream, const char *data, size_t size) {
    if (stream->coding == CODING_UNKNOWN) {
        if (!fill_to(&stream->packed, GZIP_HEADER_SIZE, &data, &size)) {
            return has_memory(stream);
        }
        if (!choose_coding(stream)) {
            return false;
        }
    }
    if (stream->coding == CODING_NONE) {
        return feed_body(stream, data, size);
    }
    buffer_append(&stream->packed, data, size);
    return has_memory(stream);
}

static size_t block_size(const bulk_stream *stream) {
    size_t size = call_threads(stream->call, SIZE_MAX) * WAITING_BYTES_PER_THREAD;
    return size < MAX_WAITING_BYTES ? size : MAX_WAITING_BYTES;
}

static bool has_full_block(const bulk_stream *stream) {
    return stream->waiting.size >= block_size(stream) &&
           (stream->phase == BULK_TEXT || has_binary_rows(stream));
}

bool bulk_is_full(const bulk_stream *stream) {
    return stream->coding == CODING_GZIP
               ? stream->packed.size >= block_size(stream) / USUAL_PACKING_RATIO
               : has_full_block(stream);
}

bool bulk_end(bulk_stream *stream) {
    if (stream->coding == CODING_UNKNOWN && !choose_coding(stream)) {
        return false;
    }
    stream->has_ended = true;
    return stream->coding == CODING_GZIP || end_body(stream);
}

bool bulk_has_work(const bulk_stream *stream) {
    bool ends_in_work = stream->coding == CODING_GZIP || stream->phase == BULK_TEXT;
    return bulk_lacks_scene(&stream->plan) || has_binary_rows(stream) ||
           (ends_in_work && !stream->is_answered);
}

static bool answer_waiting(bulk_stream *stream) {
    return stream->phase == BULK_TEXT ? answer_text(stream)
                                      : !has_binary_rows(stream) || answer_binary_rows(stream);
}

/* A fault in the text before it is reported first, as it would be if the body came in other pieces.
 */
static bool fail_after_text(bulk_stream *stream, const problem *fault) {
    if (stream->phase != BULK_TEXT || (answer_text(stream) && flush_text(stream))) {
        stream->call->error = *fault;
    }
    return false;
}

static bool unpack_piece(bulk_stream *stream, const char **packed, size_t *size, bool *has_more) {
    api_call *call = stream->call;
    char piece[UNPACKED_PIECE];
    size_t written, allowed = call->limits->max_bulk_body - stream->unpacked_size;
    problem fault;
    bool is_sound =
        gunzip_step(&stream->unpacker, packed, size, piece, sizeof piece, &written, &fault);
    *has_more = *size > 0 || written == sizeof piece;
    if (written > allowed) {
        written = allowed;
        is_sound =
            fail(&fault, TOO_LARGE,
                 "Unpacked, the body is over the limit of %zu bytes (--max-bulk-body). Split "
                 "it.",
                 call->limits->max_bulk_body);
    }
    stream->unpacked_size += written;
    return feed_body(stream, piece, written) && (is_sound || fail_after_text(stream, &fault));
}

static bool unpack(bulk_stream *stream) {
    const char *packed = stream->packed.data;
    size_t size = stream->packed.size;
    stream->packed.size = 0;
    for (bool has_more = size > 0; has_more;) {
        if (!call_has_time(stream->call, &stream->call->error) ||
            !unpack_piece(stream, &packed, &size, &has_more) ||
            (has_full_block(stream) && !answer_waiting(stream))) {
            return false;
        }
    }
    problem fault;
    return !stream->has_ended ||
           (gunzip_end(&stream->unpacker, &fault) ? end_body(stream)
                                                  : fail_after_text(stream, &fault));
}

bool bulk_work(bulk_stream *stream) {
    if ((bulk_lacks_scene(&stream->plan) && !bulk_borrow_scene(&stream->plan, stream->call)) ||
        (stream->coding == CODING_GZIP && !unpack(stream)) || !answer_waiting(stream)) {
        return false;
    }
    stream->is_answered = stream->has_ended;
    return !stream->has_ended || stream->phase != BULK_TEXT || end_text(stream);
}

void bulk_close(bulk_stream *stream) {
    bulk_release_plan(&stream->plan);
    buffer_release(&stream->packed);
    gunzip_release(&stream->unpacker);
    buffer_release(&stream->waiting);
    text_table_close(&stream->text);
    buffer_release(&stream->answers);
}
