#include "endpoints/bulk_text.h"

#include "endpoints/bulk_body.h"
#include "json/shortest_double.h"

#include <math.h>
#include <stdio.h>

/* A slice stays in the processor's cache. Rows gather until each thread has several steps. */
enum { TEXT_SLICE = 64 << 10, ROWS_PER_THREAD = 4096, MOST_GATHERED_ROWS = 64 << 10 };

enum { COUNT_MAX_LENGTH = 20, LONGEST_REPLY_ROW = COUNT_MAX_LENGTH + 2 * SHORTEST_MAX_LENGTH + 3 };

bool begin_text(bulk_stream *stream) {
    api_call *call = stream->call;
    stream->phase = BULK_TEXT;
    call->reply_type = "text/csv";
    text_table_open(&stream->text, &stream->plan.table, &call->account);
    buffer_format(&call->reply, "line,%s\n", bulk_reply_layout(&stream->plan).names);
    const table_request doubles = {.kind = stream->plan.table.kind};
    return has_memory(stream) &&
           lay_out_raw_rows(&doubles, (number_type){'f', sizeof(double), false}, 0, &stream->table,
                            &call->error);
}

static size_t count_rows(const bulk_stream *stream) {
    return stream->text.rows.lines.size / sizeof(size_t);
}

/* Line numbers in a run share all but their last two digits. */
typedef struct {
    size_t hundreds, length;
    char digits[COUNT_MAX_LENGTH];
} line_prefix;

static char *write_line_number(char *at, size_t line, line_prefix *prefix) {
    if (line / 100 != prefix->hundreds) {
        prefix->hundreds = line / 100;
        prefix->length = (size_t)snprintf(prefix->digits, sizeof prefix->digits, "%zu", line / 100);
    }
    memcpy(at, prefix->digits, sizeof prefix->digits);
    at += prefix->length;
    unsigned rest = (unsigned)(line % 100);
    *at = (char)('0' + rest / 10);
    at += line >= 10;
    *at = (char)('0' + rest % 10);
    return at + 1;
}

/* The engine answers no for a bad row, which here is told apart by an empty cell. */
static char *write_answer(char *at, const bulk_rows *rows, size_t row, reply_layout layout,
                          bool has_faults) {
    if (layout.row_size == 1) {
        const double *numbers = (const double *)rows->bytes + row * rows->table->width;
        at[0] = ',';
        at[1] = (char)('0' + rows->answers[row]);
        return at + 1 + (!has_faults || bulk_is_sound_row(rows->plan, numbers));
    }
    for (size_t i = 0; i < layout.columns; i++) {
        double value = ((const double *)rows->answers)[row * layout.columns + i];
        *at++ = ',';
        at = isnan(value) ? at : shortest_text(at, value);
    }
    return at;
}

static void write_rows(bulk_stream *stream, bulk_rows rows, bool has_faults) {
    buffer *reply = &stream->call->reply;
    reply_layout layout = bulk_reply_layout(rows.plan);
    const size_t *lines = (const size_t *)stream->text.rows.lines.data;
    line_prefix prefix = {0};
    char *at;
    for (size_t i = 0; i < rows.count && (at = buffer_room(reply, LONGEST_REPLY_ROW)); i++) {
        at = write_answer(write_line_number(at, lines[i], &prefix), &rows, i, layout, has_faults);
        *at++ = '\n';
        reply->size = (size_t)(at - reply->data);
    }
}

static bool add_advice(problem *error) {
    size_t size = strlen(error->detail);
    snprintf(error->detail + size, sizeof error->detail - size, "%s",
             error->code == INVALID_VALUE    ? " To pass over such rows, add on_invalid=skip."
             : error->code == NO_CONVERGENCE ? " Please report it."
                                             : "");
    return false;
}

static bool answer_rows(bulk_stream *stream) {
    api_call *call = stream->call;
    text_rows *read = &stream->text.rows;
    size_t count = count_rows(stream), size = count * bulk_reply_layout(&stream->plan).row_size;
    bulk_rows rows = {&stream->plan, &stream->table, read->numbers.data, count,
                      buffer_room(&stream->answers, size)};
    cq_row_faults faults;
    if (!has_memory(stream) || !bulk_answer_shared(rows, call, &faults)) {
        return false;
    }
    add_faults(&stream->faults, faults, call->rows);
    if (bulk_refuses(&stream->plan, faults)) {
        reject_text_row(&stream->text, faults.first, faults.status, &call->error);
        return add_advice(&call->error);
    }
    write_rows(stream, rows, faults.count > 0);
    call->rows += count;
    read->numbers.size = read->lines.size = 0;
    return has_memory(stream);
}

/* Rows before the reader's fault may have an earlier one. */
static bool fail_after_rows(bulk_stream *stream, const problem *fault) {
    if (!answer_rows(stream)) {
        return false;
    }
    stream->call->error = *fault;
    return add_advice(&stream->call->error);
}

bool answer_text(bulk_stream *stream) {
    api_call *call = stream->call;
    size_t size = stream->waiting.size, enough = call->parallel.threads * ROWS_PER_THREAD;
    stream->waiting.size = 0;
    for (size_t at = 0; at < size; at += TEXT_SLICE) {
        problem fault;
        if (!call_has_time(call, &call->error)) {
            return false;
        }
        if (!text_table_feed(&stream->text, stream->waiting.data + at,
                             size - at < TEXT_SLICE ? size - at : TEXT_SLICE, &fault)) {
            return fail_after_rows(stream, &fault);
        }
        size_t count = count_rows(stream);
        if ((count >= enough || count >= MOST_GATHERED_ROWS) && !answer_rows(stream)) {
            return false;
        }
    }
    return answer_rows(stream);
}

bool flush_text(bulk_stream *stream) {
    problem fault;
    return text_table_flush(&stream->text, &fault) ? answer_rows(stream)
                                                   : fail_after_rows(stream, &fault);
}

bool end_text(bulk_stream *stream) {
    problem fault;
    return text_table_end(&stream->text, &fault) ? answer_rows(stream)
                                                 : fail_after_rows(stream, &fault);
}
