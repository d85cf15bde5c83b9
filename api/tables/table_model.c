#include "tables/table_model.h"

#include "tables/binary_table.h"
#include "tables/text_table.h"

/* A table with a row for each of a shape's numbers, and this many columns, is on its side. */
enum { TRANSPOSED_COLUMNS = 32, BINARY_BLOCK = 64 << 10 };

/* The first of `count` rows that the engine refuses, or `count`. */
static size_t first_refused(cq_shape_kind kind, const double *rows, size_t count,
                            cq_status *status) {
    size_t width = cq_row_columns(kind), row = 0;
    cq_shape shape;
    while (row < count &&
           (*status = cq_shape_from_row(&shape, kind, rows + row * width)) == CQ_OK) {
        row++;
    }
    return row;
}

static bool is_within_count(size_t count, problem *error) {
    return count <= MOST_SHAPES ||
           fail(error, TOO_LARGE, "The table has %zu rows or more, and a scene may have %zu.",
                count, MOST_SHAPES);
}

static bool is_upright(const model *shapes, size_t columns, problem *error) {
    return shapes->count != cq_row_columns(shapes->kind) || columns <= TRANSPOSED_COLUMNS ||
           fail(error, INVALID_FILE,
                "The table has %zu rows of %zu columns, so it may need transposing. Give each "
                "shape a row.",
                shapes->count, columns);
}

static bool take_text_rows(text_table *table, model *shapes, api_call *call) {
    text_rows *rows = &table->rows;
    size_t count = rows->lines.size / sizeof(size_t);
    cq_status status = CQ_OK;
    shapes->kind = (cq_shape_kind)rows->layout.choice.kind;
    size_t refused = first_refused(shapes->kind, (double *)rows->numbers.data, count, &status);
    if (refused < count) {
        return reject_text_row(table, refused, status, &call->error);
    }
    buffer_append(&shapes->numbers, rows->numbers.data, rows->numbers.size);
    shapes->count += count;
    rows->numbers.size = rows->lines.size = 0;
    return (!shapes->numbers.failed || fail_for_memory(&call->account, &call->error)) &&
           is_within_count(shapes->count, &call->error);
}

static bool read_text(file_source *source, const table_request *request, model *shapes) {
    api_call *call = source->call;
    text_table table;
    text_table_open(&table, request, &call->account);
    bool is_sound = true;
    for (size_t size = 1; is_sound && size > 0;) {
        size = source_want(source, 1);
        is_sound = !call->error.code;
        if (is_sound) {
            is_sound = size ? text_table_feed(&table, source->at, size, &call->error)
                            : text_table_end(&table, &call->error);
            /* A fault in an earlier row replaces the reader's. */
            is_sound = take_text_rows(&table, shapes, call) && is_sound;
            source->at += size;
        }
    }
    is_sound = is_sound && is_upright(shapes, table.rows.layout.filled, &call->error);
    text_table_close(&table);
    return is_sound;
}

static bool at_offset(problem *error, size_t offset) {
    error->has_offset = true;
    error->offset = offset;
    return false;
}

/* `end` is where the file ends, or any offset past the rows. */
static bool reject_length(problem *error, size_t rows, size_t expected_end, size_t end) {
    fail(error, INVALID_FILE,
         "The .npy file is %s: its header announces %zu rows, which end at byte %zu.",
         end < expected_end ? "truncated" : "too long", rows, expected_end);
    return at_offset(error, end < expected_end ? end : expected_end);
}

/* The source has `count` rows in hand, or all that there are if they go by column. */
static bool take_binary_rows(file_source *source, const binary_table *table, size_t count,
                             model *shapes) {
    api_call *call = source->call;
    double *rows = (double *)buffer_room(&shapes->numbers, count * table->width * sizeof *rows);
    if (!rows) {
        return fail_for_memory(&call->account, &call->error);
    }
    size_t first = table->is_by_column ? shapes->count : 0;
    gather_rows(table, source->at, first, count, rows);
    cq_status status = CQ_OK;
    size_t refused = first_refused(shapes->kind, rows, count, &status);
    if (refused < count) {
        size_t slot = faulty_number(table->kind, rows + refused * table->width, status);
        fail(&call->error, INVALID_FILE, "Row %zu (counting from 0) is refused: %s.",
             shapes->count + refused, cq_status_text(status));
        call->error.has_row = true;
        call->error.row = shapes->count + refused;
        return at_offset(&call->error, source_offset(source) + table->numbers[slot].offset +
                                           (first + refused) * table->step);
    }
    shapes->numbers.size += count * table->width * sizeof *rows;
    shapes->count += count;
    return call_has_time(call, &call->error);
}

static bool read_binary_rows(file_source *source, const binary_table *table, size_t rows,
                             model *shapes) {
    problem *error = &source->call->error;
    size_t all = rows * table->row_size, end = source_offset(source) + all;
    size_t block = BINARY_BLOCK / table->row_size + 1;
    while (shapes->count < rows) {
        size_t count = rows - shapes->count < block ? rows - shapes->count : block;
        size_t wanted = table->is_by_column ? all : count * table->row_size;
        size_t in_hand = source_want(source, wanted);
        if (in_hand < wanted) {
            return !error->code && reject_length(error, rows, end, source_offset(source) + in_hand);
        }
        if (!take_binary_rows(source, table, count, shapes)) {
            return false;
        }
        source->at += !table->is_by_column || shapes->count == rows ? wanted : 0;
    }
    bool has_more = source_want(source, 1) > 0;
    return !error->code && (!has_more || reject_length(error, rows, end, end + 1));
}

/* Before any memory is taken for them. */
static bool could_have_rows(file_source *source, const binary_table *table, size_t rows,
                            model *shapes) {
    api_call *call = source->call;
    size_t end = source_offset(source) + rows * table->row_size;
    if (source->length != UNKNOWN_LENGTH && source->length != end) {
        return reject_length(&call->error, rows, end, source->length);
    }
    if (source->length == UNKNOWN_LENGTH && end > call->limits->max_scene_size) {
        return fail(
            &call->error, TOO_LARGE,
            "The .npy header announces %zu bytes, over the limit of %zu (--max-scene-size).", end,
            call->limits->max_scene_size);
    }
    if (rows * table->row_size > source_most_left(source)) {
        return reject_length(&call->error, rows, end, source_offset(source));
    }
    if (!is_within_count(rows, &call->error)) {
        return false;
    }
    shapes->numbers.expected = rows * table->width * sizeof(double);
    size_t window = table->is_by_column ? rows * table->row_size : 0;
    return account_could_hold(&call->account, shapes->numbers.expected + window) ||
           fail_for_memory(&call->account, &call->error);
}

static bool want_header(file_source *source, size_t size) {
    problem *error = &source->call->error;
    return source_want(source, size) >= size ||
           (!error->code &&
            fail(error, INVALID_FILE, "The .npy file is truncated: it ends inside its header."));
}

static bool read_npy(file_source *source, const table_request *request, model *shapes) {
    api_call *call = source->call;
    binary_table table;
    size_t size, rows;
    if (!want_header(source, NPY_PREFIX_SIZE) ||
        !npy_header_size(source->at, &size, &call->error) || !want_header(source, size) ||
        !lay_out_npy(request, source->at, size, &call->account, &table, &rows, &call->error)) {
        return at_offset(&call->error, 0);
    }
    source->at += size;
    shapes->kind = (cq_shape_kind)table.kind;
    return could_have_rows(source, &table, rows, shapes) &&
           read_binary_rows(source, &table, rows, shapes) &&
           is_upright(shapes, table.columns, &call->error);
}

/* Among the first bytes; or NULL. Text too short or odd to be told by them is text if it has none.
 */
static const char *find_control_character(const file_source *source) {
    for (const char *at = source->at; at < source->end && at - source->at < SNIFFED_BYTES; at++) {
        if ((unsigned char)*at < ' ' && (*at < '\t' || *at > '\r')) {
            return at;
        }
    }
    return NULL;
}

static bool read_table(file_source *source, const table_request *request, model *shapes) {
    problem *error = &source->call->error;
    file_format format = source_format(source);
    if (error->code) {
        return false;
    }
    if (format == FORMAT_NPY) {
        return read_npy(source, request, shapes);
    }
    const char *control = find_control_character(source);
    if (format == FORMAT_RAW && control &&
        !has_wide_mark(source->at, (size_t)(source->end - source->at))) {
        fail(error, INVALID_FILE,
             "The file is named as a table, but has the control character 0x%02X, as binary data "
             "would. Remove that from text; or save raw numbers with numpy.save.",
             (unsigned)*control);
        return at_offset(error, (size_t)(control - source->at));
    }
    if (format == FORMAT_TEXT || format == FORMAT_RAW) {
        return read_text(source, request, shapes);
    }
    fail(error, INVALID_FILE,
         "The file is named as a table, but looks like %s. Give it the ending of its format, or "
         "save it as CSV or with numpy.save.",
         format_name(format));
    return at_offset(error, 0);
}

bool read_table_model(file_source *source, int kind, model *shapes) {
    problem *error = &source->call->error;
    if (kind != ANY_ROWS && (kind < 0 || row_width(kind) == 0)) {
        return fail(error, INVALID_FILE, "A table cannot hold that shape, which has no row form.");
    }
    bool is_sound = read_table(source, &(table_request){.kind = kind, .is_scene = true}, shapes);
    if (error->code == INVALID_REQUEST || error->code == INVALID_VALUE) {
        error->code = INVALID_FILE;
    }
    return is_sound;
}
