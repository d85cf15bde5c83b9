#include "endpoints/bulk_binary.h"

#include "endpoints/bulk_body.h"

static bool answers_at_once(const bulk_stream *stream) {
    const binary_table *table = &stream->table;
    return (table->kind == CQ_POINT || table->kind == CQ_SPHERE) && !table->is_by_column &&
           (stream->plan.reply == BULK_OVERLAP || stream->plan.reply == BULK_DISTANCE);
}

/* Takes `count` rows, whose answers are in the reply's room, into the reply. */
static bool commit_rows(bulk_stream *stream, size_t count, cq_row_faults faults) {
    api_call *call = stream->call;
    add_faults(&stream->faults, faults, call->rows);
    call->rows += count;
    call->reply.size += count * bulk_reply_layout(&stream->plan).row_size;
    if (!bulk_refuses(&stream->plan, stream->faults)) {
        return true;
    }
    bool unproved = stream->faults.status == CQ_NO_CONVERGENCE;
    fail(&call->error, unproved ? NO_CONVERGENCE : INVALID_VALUE,
         "Row %zu (counting from 0) is refused: %s. %s", stream->faults.first,
         cq_status_text(stream->faults.status),
         unproved ? "Please report it."
                  : "Check the columns and dtype, or pass over such rows with on_invalid=skip.");
    call->error.has_row = true;
    call->error.row = stream->faults.first;
    return false;
}

static bulk_rows rows_at(bulk_stream *stream, const char *bytes, size_t count) {
    size_t size = count * bulk_reply_layout(&stream->plan).row_size;
    return (bulk_rows){&stream->plan, &stream->table, bytes, count,
                       buffer_room(&stream->call->reply, size)};
}

static bool answer_now(bulk_stream *stream, const char *bytes, size_t count) {
    bulk_rows rows = rows_at(stream, bytes, count);
    return has_memory(stream) && commit_rows(stream, count, bulk_answer_here(rows));
}

static size_t npy_row_bytes(const bulk_stream *stream) {
    return stream->npy_rows * stream->table.row_size;
}

static bool reject_npy_length(bulk_stream *stream, size_t row_bytes) {
    size_t expected = npy_row_bytes(stream);
    return fail(&stream->call->error, INVALID_REQUEST,
                "The .npy file is %s: its header announces %zu rows, which is %zu bytes, and %zu "
                "follow. With curl, use --data-binary.",
                row_bytes < expected ? "truncated" : "too long", stream->npy_rows, expected,
                row_bytes);
}

bool has_whole_rows(bulk_stream *stream, size_t row_bytes) {
    if (stream->is_npy) {
        return row_bytes == npy_row_bytes(stream) || reject_npy_length(stream, row_bytes);
    }
    return row_bytes % stream->table.row_size == 0 ||
           fail(
               &stream->call->error, INVALID_REQUEST,
               "The body ends mid-row: it has %zu bytes, and a %s row is %zu columns of %zu bytes. "
               "Check the column count and dtype; with curl, use --data-binary.",
               row_bytes, row_kind_name(stream->table.kind), stream->table.columns,
               stream->plan.type.size);
}

bool feed_binary_rows(bulk_stream *stream, const char *data, size_t size) {
    size_t row_size = stream->table.row_size;
    stream->row_bytes_received += size;
    if (stream->is_npy && stream->row_bytes_received > npy_row_bytes(stream)) {
        return reject_npy_length(stream, stream->row_bytes_received);
    }
    if (answers_at_once(stream)) {
        if (stream->waiting.size > 0) {
            if (!fill_to(&stream->waiting, row_size, &data, &size)) {
                return has_memory(stream);
            }
            stream->waiting.size = 0;
            if (!answer_now(stream, stream->waiting.data, 1)) {
                return false;
            }
        }
        size_t whole = size / row_size;
        if (!answer_now(stream, data, whole)) {
            return false;
        }
        data += whole * row_size;
        size -= whole * row_size;
    }
    buffer_append(&stream->waiting, data, size);
    return has_memory(stream);
}

/* Refuses now what can never fit, but takes the memory only as rows arrive. */
static bool could_hold(bulk_stream *stream, size_t bytes) {
    api_call *call = stream->call;
    return account_could_hold(&call->account, bytes) ||
           fail_for_memory(&call->account, &call->error);
}

/* With the length known, a wrong one is refused before any row is read. */
static bool begin_rows(bulk_stream *stream, size_t header_size) {
    stream->phase = BULK_ROWS;
    reply_layout layout = bulk_reply_layout(&stream->plan);
    buffer *reply = &stream->call->reply;
    bool is_declared = stream->body_length != UNKNOWN_LENGTH;
    size_t rows = is_declared ? (stream->body_length - header_size) / stream->table.row_size
                              : stream->npy_rows;
    reply->expected = (stream->is_npy ? NPY_WRITTEN_HEADER_SIZE : 0) + rows * layout.row_size;
    stream->waiting.expected = stream->table.is_by_column ? npy_row_bytes(stream) : 0;
    if ((is_declared && !has_whole_rows(stream, stream->body_length - header_size)) ||
        ((is_declared || stream->coding == CODING_GZIP) &&
         !could_hold(stream, reply->expected + stream->waiting.expected))) {
        return false;
    }
    if (stream->is_npy) {
        npy_write_header(reply, layout.descr, stream->npy_rows, layout.columns);
    }
    return has_memory(stream);
}

bool begin_raw_rows(bulk_stream *stream) {
    const bulk_plan *plan = &stream->plan;
    return lay_out_raw_rows(&plan->table, plan->type, plan->stride, &stream->table,
                            &stream->call->error) &&
           begin_rows(stream, 0);
}

bool begin_npy_rows(bulk_stream *stream) {
    api_call *call = stream->call;
    if (!lay_out_npy(&stream->plan.table, stream->waiting.data, stream->header_size, &call->account,
                     &stream->table, &stream->npy_rows, &call->error)) {
        return false;
    }
    stream->waiting.size = 0;
    stream->is_npy = true;
    size_t announced = stream->header_size + npy_row_bytes(stream);
    if (stream->coding == CODING_GZIP && announced > call->limits->max_bulk_body) {
        return fail(&call->error, TOO_LARGE,
                    "Unpacked, the .npy file has %zu bytes, over the limit of %zu "
                    "(--max-bulk-body). Split it.",
                    announced, call->limits->max_bulk_body);
    }
    return begin_rows(stream, stream->header_size);
}

bool has_binary_rows(const bulk_stream *stream) {
    return stream->phase == BULK_ROWS && stream->waiting.size >= stream->table.row_size &&
           (!stream->table.is_by_column || stream->waiting.size == npy_row_bytes(stream));
}

bool answer_binary_rows(bulk_stream *stream) {
    buffer *waiting = &stream->waiting;
    bulk_rows rows = rows_at(stream, waiting->data, waiting->size / stream->table.row_size);
    cq_row_faults faults;
    if (!has_memory(stream) || !bulk_answer_shared(rows, stream->call, &faults)) {
        return false;
    }
    size_t used = rows.count * stream->table.row_size;
    waiting->size -= used;
    memmove(waiting->data, waiting->data + used, waiting->size);
    return commit_rows(stream, rows.count, faults);
}
