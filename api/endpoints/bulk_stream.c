#include "endpoints/bulk_stream.h"

#include "endpoints/bulk_refusal.h"

enum {
    WAITING_BYTES_PER_THREAD = 1 << 20,
    MAX_WAITING_BYTES = 16 << 20,
    ROWS_PER_STEP = 1024,
    STEPS_PER_ROUND = 256
};

static size_t row_size(const bulk_stream *stream) {
    return stream->plan.columns * stream->plan.type.size;
}

static bool answers_at_once(const bulk_stream *stream) {
    const bulk_plan *plan = &stream->plan;
    return (plan->shape == CQ_POINT || plan->shape == CQ_SPHERE) && !plan->column_length &&
           (plan->reply == BULK_OVERLAP || plan->reply == BULK_DISTANCE);
}

static bool has_memory(bulk_stream *stream) {
    api_call *call = stream->call;
    return (!stream->waiting.failed && !call->reply.failed) ||
           fail_for_memory(&call->account, &call->error);
}

/* Takes `count` rows, whose answers are in the reply's room, into the reply. */
static bool commit_rows(bulk_stream *stream, size_t count, cq_row_faults faults) {
    api_call *call = stream->call;
    add_faults(&stream->faults, faults, call->rows);
    call->rows += count;
    call->reply.size += count * bulk_reply_layout(&stream->plan).row_size;
    bool unproved = stream->faults.status == CQ_NO_CONVERGENCE;
    if (stream->faults.count == 0 || (stream->plan.skip_invalid && !unproved)) {
        return true;
    }
    fail(&call->error, unproved ? NO_CONVERGENCE : INVALID_VALUE,
         "Row %zu (counting from 0) is refused: %s. %s", stream->faults.first,
         cq_status_text(stream->faults.status),
         unproved ? "Please report it."
                  : "Check the columns and dtype, or pass over such rows with on_invalid=skip.");
    call->error.has_row = true;
    call->error.row = stream->faults.first;
    return false;
}

static char *room_for_answers(bulk_stream *stream, size_t count) {
    return buffer_room(&stream->call->reply, count * bulk_reply_layout(&stream->plan).row_size);
}

static bool answer_now(bulk_stream *stream, const char *numbers, size_t count) {
    char *answers = room_for_answers(stream, count);
    return has_memory(stream) &&
           commit_rows(stream, count, bulk_answer(&stream->plan, numbers, 0, count, answers));
}

/* Moves bytes into `waiting` until it has `size`. Returns whether it has. */
static bool fill_to(bulk_stream *stream, size_t size, const char **data, size_t *available) {
    size_t missing = size - stream->waiting.size,
           taken = missing < *available ? missing : *available;
    buffer_append(&stream->waiting, *data, taken);
    *data += taken;
    *available -= taken;
    return stream->waiting.size == size;
}

static bool reject_npy_length(bulk_stream *stream, size_t row_bytes) {
    size_t expected = stream->npy_rows * row_size(stream);
    return fail(&stream->call->error, INVALID_REQUEST,
                "The .npy file is %s: its header announces %zu rows, which is %zu bytes, and %zu "
                "follow. With curl, use --data-binary.",
                row_bytes < expected ? "truncated" : "too long", stream->npy_rows, expected,
                row_bytes);
}

static bool has_whole_rows(bulk_stream *stream, size_t row_bytes) {
    if (stream->is_npy) {
        return row_bytes == stream->npy_rows * row_size(stream) ||
               reject_npy_length(stream, row_bytes);
    }
    return row_bytes % row_size(stream) == 0 ||
           fail(
               &stream->call->error, INVALID_REQUEST,
               "The body ends mid-row: it has %zu bytes, and a %s row is %zu columns of %zu bytes. "
               "Check the column count and dtype; with curl, use --data-binary.",
               row_bytes, SHAPE_TYPES[stream->plan.shape].name, stream->plan.columns,
               stream->plan.type.size);
}

static bool feed_rows(bulk_stream *stream, const char *data, size_t size) {
    stream->row_bytes_received += size;
    if (stream->is_npy && stream->row_bytes_received > stream->npy_rows * row_size(stream)) {
        return reject_npy_length(stream, stream->row_bytes_received);
    }
    if (answers_at_once(stream)) {
        if (stream->waiting.size > 0) {
            if (!fill_to(stream, row_size(stream), &data, &size)) {
                return has_memory(stream);
            }
            stream->waiting.size = 0;
            if (!answer_now(stream, stream->waiting.data, 1)) {
                return false;
            }
        }
        size_t whole = size / row_size(stream);
        if (!answer_now(stream, data, whole)) {
            return false;
        }
        data += whole * row_size(stream);
        size -= whole * row_size(stream);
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
    size_t rows =
        is_declared ? (stream->body_length - header_size) / row_size(stream) : stream->npy_rows;
    reply->expected = (stream->is_npy ? NPY_WRITTEN_HEADER_SIZE : 0) + rows * layout.row_size;
    stream->waiting.expected = stream->plan.column_length * row_size(stream);
    if (is_declared && !(has_whole_rows(stream, stream->body_length - header_size) &&
                         could_hold(stream, reply->expected + stream->waiting.expected))) {
        return false;
    }
    if (stream->is_npy) {
        npy_write_header(reply, layout.descr, stream->npy_rows, layout.columns);
    }
    return has_memory(stream);
}

static bool begin_raw_rows(bulk_stream *stream) {
    char start[SNIFFED_BYTES];
    size_t size = stream->waiting.size;
    memcpy(start, size ? stream->waiting.data : "", size);
    stream->waiting.size = 0;
    return begin_rows(stream, 0) && feed_rows(stream, start, size);
}

/* `waiting` has `header_size` bytes, or all of a shorter body. A .npy header may be short, so that
 * format is looked for first. */
static bool identify_format(bulk_stream *stream) {
    problem *error = &stream->call->error;
    size_t size = stream->waiting.size;
    const char *start = size ? stream->waiting.data : "";
    if (stream->plan.has_format && stream->plan.format == FORMAT_RAW) {
        return begin_raw_rows(stream);
    }
    file_format format = sniff_format(start, size, stream->body_length);
    stream->is_npy = format == FORMAT_NPY;
    if (stream->is_npy) {
        stream->phase = BULK_HEADER;
        return size < NPY_PREFIX_SIZE || npy_header_size(start, &stream->header_size, error);
    }
    if (size == stream->header_size && size < SNIFFED_BYTES) {
        stream->header_size = SNIFFED_BYTES;
        return true;
    }
    if (format != FORMAT_RAW) {
        return refuse_format(error, format);
    }
    if (stream->plan.has_format) {
        return fail(error, INVALID_REQUEST,
                    "The body does not start as a .npy file does, and format=npy says it is one.");
    }
    stream->stl_length = binary_stl_length(start, size);
    return begin_raw_rows(stream);
}

static bool read_header(bulk_stream *stream) {
    npy_header header;
    if (!npy_read_header(stream->waiting.data, stream->header_size, stream->plan.columns, &header,
                         &stream->call->error)) {
        return false;
    }
    stream->waiting.size = 0;
    stream->npy_rows = header.rows;
    stream->plan.type = header.type;
    stream->plan.column_length = header.fortran_order ? header.rows : 0;
    return begin_rows(stream, stream->header_size);
}

bool bulk_open(bulk_stream *stream, api_call *call, operation asked, const parameter *parameters,
               size_t parameter_count, size_t body_length) {
    *stream = (bulk_stream){.call = call,
                            .body_length = body_length,
                            .header_size = NPY_PREFIX_SIZE,
                            .stl_length = UNKNOWN_LENGTH,
                            .waiting = {.account = &call->account}};
    if (!bulk_read_plan(&stream->plan, call, asked, parameters, parameter_count)) {
        return false;
    }
    /* No format has fewer rows than doubles after the longest header. */
    bool has_rows = body_length != UNKNOWN_LENGTH && body_length > NPY_MAX_HEADER_SIZE;
    size_t fewest_rows =
        has_rows ? (body_length - NPY_MAX_HEADER_SIZE) / (stream->plan.columns * sizeof(double))
                 : 0;
    return could_hold(stream, fewest_rows * bulk_reply_layout(&stream->plan).row_size);
}

bool bulk_feed(bulk_stream *stream, const char *data, size_t size) {
    while (stream->phase != BULK_ROWS) {
        if (!fill_to(stream, stream->header_size, &data, &size)) {
            return has_memory(stream);
        }
        if (!(stream->phase == BULK_SNIFFING ? identify_format(stream) : read_header(stream))) {
            return false;
        }
    }
    return feed_rows(stream, data, size);
}

bool bulk_is_full(const bulk_stream *stream) {
    size_t threads = stream->call->parallel.threads ? stream->call->parallel.threads : 1;
    return stream->phase == BULK_ROWS && !stream->plan.column_length &&
           (stream->waiting.size >= threads * WAITING_BYTES_PER_THREAD ||
            stream->waiting.size >= MAX_WAITING_BYTES);
}

bool bulk_end(bulk_stream *stream) {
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
    return has_whole_rows(stream, stream->row_bytes_received);
}

bool bulk_has_work(const bulk_stream *stream) {
    return stream->waiting.size >= row_size(stream);
}

typedef struct {
    const bulk_stream *stream;
    size_t first, end; /* rows of `waiting` */
    char *answers;     /* for all of those, from row 0 */
    cq_row_faults faults[STEPS_PER_ROUND];
} work_round;

static void work_step(void *context, size_t step) {
    work_round *round = context;
    size_t first = round->first + step * ROWS_PER_STEP;
    size_t count = round->end - first < ROWS_PER_STEP ? round->end - first : ROWS_PER_STEP;
    round->faults[step] = bulk_answer(&round->stream->plan, round->stream->waiting.data, first,
                                      count, round->answers);
}

bool bulk_work(bulk_stream *stream) {
    api_call *call = stream->call;
    size_t count = stream->waiting.size / row_size(stream);
    work_round round = {.stream = stream, .answers = room_for_answers(stream, count)};
    cq_row_faults faults = {0};
    for (; round.end < count; round.first = round.end) {
        if (!has_memory(stream) || !call_has_time(call, &call->error)) {
            return false;
        }
        size_t most = round.first + (size_t)STEPS_PER_ROUND * ROWS_PER_STEP;
        round.end = most < count ? most : count;
        size_t steps = (round.end - round.first + ROWS_PER_STEP - 1) / ROWS_PER_STEP;
        call_in_parallel(call, work_step, &round, steps);
        for (size_t step = 0; step < steps; step++) {
            add_faults(&faults, round.faults[step], 0);
        }
    }
    size_t used = count * row_size(stream);
    stream->waiting.size -= used;
    memmove(stream->waiting.data, stream->waiting.data + used, stream->waiting.size);
    return commit_rows(stream, count, faults);
}

void bulk_close(bulk_stream *stream) {
    buffer_release(&stream->waiting);
}
