#include "endpoints/bulk_body.h"

#include "endpoints/bulk_binary.h"
#include "endpoints/bulk_refusal.h"
#include "endpoints/bulk_text.h"

static bool takes_no_stride(bulk_stream *stream, file_format format) {
    return !stream->plan.stride ||
           fail(&stream->call->error, INVALID_REQUEST,
                "The body is %s, and stride is for raw rows. Pick columns with the columns "
                "parameter.",
                format_name(format));
}

/* What has been sniffed is the first of the rows. */
static bool begin_sniffed_rows(bulk_stream *stream) {
    char start[SNIFFED_BYTES];
    size_t size = stream->waiting.size;
    memcpy(start, size ? stream->waiting.data : "", size);
    stream->waiting.size = 0;
    stream->stl_length = binary_stl_length(start, size);
    return begin_raw_rows(stream) && feed_binary_rows(stream, start, size);
}

/* `waiting` has `header_size` bytes, or all of a shorter body. A .npy header may be short, so that
 * format is looked for first. */
static bool identify_format(bulk_stream *stream) {
    const bulk_plan *plan = &stream->plan;
    problem *error = &stream->call->error;
    size_t size = stream->waiting.size;
    const char *start = size ? stream->waiting.data : "";
    file_format format = sniff_format(start, size, stream->body_length);
    if (format != FORMAT_NPY && size == stream->header_size && size < SNIFFED_BYTES) {
        stream->header_size = SNIFFED_BYTES;
        return true;
    }
    /* A table's rows may start with a label, as an OBJ file's do. */
    if (plan->format == FORMAT_TEXT && (format == FORMAT_RAW || format == FORMAT_OBJ)) {
        format = FORMAT_TEXT;
    }
    if (format != FORMAT_RAW && format != FORMAT_NPY && format != FORMAT_TEXT) {
        return refuse_format(error, format);
    }
    if (plan->has_format && format != plan->format) {
        return fail(error, INVALID_REQUEST, "The body looks like %s, and format=%s says otherwise.",
                    format_name(format), plan->format == FORMAT_NPY ? "npy" : "csv");
    }
    if (format == FORMAT_RAW) {
        return begin_sniffed_rows(stream);
    }
    if (format == FORMAT_TEXT) {
        return takes_no_stride(stream, format) && begin_text(stream);
    }
    stream->phase = BULK_HEADER;
    return takes_no_stride(stream, format) &&
           (size < NPY_PREFIX_SIZE || npy_header_size(start, &stream->header_size, error));
}

bool feed_body(bulk_stream *stream, const char *data, size_t size) {
    while (stream->phase == BULK_SNIFFING || stream->phase == BULK_HEADER) {
        if (!fill_to(&stream->waiting, stream->header_size, &data, &size)) {
            return has_memory(stream);
        }
        if (!(stream->phase == BULK_SNIFFING ? identify_format(stream) : begin_npy_rows(stream))) {
            return false;
        }
    }
    if (stream->phase == BULK_ROWS) {
        return feed_binary_rows(stream, data, size);
    }
    buffer_append(&stream->waiting, data, size);
    return has_memory(stream);
}

bool end_body(bulk_stream *stream) {
    if (stream->phase == BULK_SNIFFING) {
        stream->body_length = stream->waiting.size;
        if (!identify_format(stream)) {
            return false;
        }
    }
    if (stream->row_bytes_received == stream->stl_length) {
        return refuse_format(&stream->call->error, FORMAT_STL);
    }
    if (stream->phase == BULK_HEADER) {
        return fail(&stream->call->error, INVALID_REQUEST,
                    "The .npy file is truncated: it ends inside its header.");
    }
    return stream->phase == BULK_TEXT || has_whole_rows(stream, stream->row_bytes_received);
}
