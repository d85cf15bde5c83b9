#include "tables/text_table.h"

void text_table_open(text_table *table, const table_request *request, memory_account *account) {
    *table = (text_table){.request = *request, .pending = {.account = account}};
    text_rows_open(&table->rows, account, request->skips_bad_rows);
}

/* Unless `is_all`, a last CR may be half of a line's end. */
static table_cell whole_lines(const char *at, size_t size, bool is_all) {
    const char *end = at + size;
    end -= !is_all && size > 0 && end[-1] == '\r';
    while (end > at && !is_line_end(end[-1])) {
        end--;
    }
    return (table_cell){at, end};
}

/* The opening is judged by the first MAX_RECORD_SIZE bytes at most. */
static bool read_opening(text_table *table, const char **at, bool is_all, problem *error) {
    size_t size = table->pending.size;
    if (size >= UTF8_MARK_SIZE && memcmp(*at, UTF8_MARK, UTF8_MARK_SIZE) == 0) {
        *at += UTF8_MARK_SIZE;
        size -= UTF8_MARK_SIZE;
    }
    bool is_cut = size > MAX_RECORD_SIZE;
    table_cell text = whole_lines(*at, is_cut ? MAX_RECORD_SIZE : size, is_all && !is_cut);
    text_layout layout;
    layout_status status = find_text_layout(&table->request, text, is_all || is_cut,
                                            table->pending.account, &layout, error);
    if (status != LAYOUT_FOUND) {
        *at = table->pending.data;
        return status == LAYOUT_NEEDS_MORE;
    }
    if (is_cut && !layout.separator) {
        fail(error, INVALID_REQUEST,
             "The text has no header and no whole row in its first %d bytes.", MAX_RECORD_SIZE);
        return place_in_text(error, layout.rows.line, 0);
    }
    text_rows_begin(&table->rows, &layout);
    table->phase = TEXT_ROWS;
    *at = layout.rows.at;
    return !table->rows.header.failed || fail_for_memory(table->pending.account, error);
}

static bool read_pending(text_table *table, bool is_all, problem *error) {
    buffer *pending = &table->pending;
    if (!buffer_room(pending, 1) || pending->failed) {
        return fail_for_memory(pending->account, error);
    }
    const char *at = pending->data, *end = at + pending->size;
    if (table->phase == TEXT_OPENING && !read_opening(table, &at, is_all, error)) {
        return false;
    }
    if (table->phase == TEXT_ROWS) {
        table_cell text = whole_lines(at, (size_t)(end - at), is_all);
        if (!text_rows_read(&table->rows, &text, is_all, error)) {
            return false;
        }
        at = text.at;
        if (end - at > MAX_RECORD_SIZE) {
            return reject_long_record(&table->rows, error);
        }
    }
    pending->size = (size_t)(end - at);
    memmove(pending->data, at, pending->size);
    /* Waiting for as much again keeps a long record, sent in small pieces, from being reread often.
     */
    table->due = 2 * pending->size;
    return true;
}

bool text_table_flush(text_table *table, problem *error) {
    return table->phase == TEXT_ENCODING || read_pending(table, false, error);
}

static bool reject_encoding(text_table *table, problem *error) {
    if (!text_table_flush(table, error)) {
        return false;
    }
    size_t line = table->rows.line;
    const char *end = table->pending.data + table->pending.size;
    for (const char *at = table->pending.data; at < end;) {
        line += is_line_end(*at);
        at = is_line_end(*at) ? next_line(at, end) : at + 1;
    }
    fail(error, INVALID_REQUEST,
         "The text starts as UTF-16 or UTF-32, but is cut short or malformed here. With curl, use "
         "--data-binary.");
    return place_in_text(error, line, 0);
}

static bool add_text(text_table *table, const char *data, size_t size, problem *error) {
    if (!table->wide.is_open) {
        buffer_append(&table->pending, data, size);
        return !table->pending.failed || fail_for_memory(table->pending.account, error);
    }
    return wide_text_convert(&table->wide, data, size, &table->pending) ||
           reject_encoding(table, error);
}

/* `pending` has the first bytes, as they came. */
static bool choose_encoding(text_table *table, problem *error) {
    char start[WIDEST_CHARACTER];
    size_t size = table->pending.size;
    memcpy(start, size ? table->pending.data : "", size);
    table->pending.size = 0;
    table->phase = TEXT_OPENING;
    const char *encoding = wide_encoding(start, size);
    if (encoding && !wide_text_open(&table->wide, encoding)) {
        return fail(error, INVALID_REQUEST, "This system cannot convert %s. Send UTF-8.", encoding);
    }
    return add_text(table, start, size, error);
}

bool text_table_feed(text_table *table, const char *data, size_t size, problem *error) {
    if (table->phase == TEXT_ENCODING) {
        size_t missing = WIDEST_CHARACTER - table->pending.size;
        if (!add_text(table, data, size < missing ? size : missing, error)) {
            return false;
        }
        if (size < missing) {
            return true;
        }
        if (!choose_encoding(table, error)) {
            return false;
        }
        data += missing;
        size -= missing;
    }
    return add_text(table, data, size, error) &&
           (table->pending.size < table->due || read_pending(table, false, error));
}

bool text_table_end(text_table *table, problem *error) {
    if (table->phase == TEXT_ENCODING && !choose_encoding(table, error)) {
        return false;
    }
    if (!wide_text_is_whole(&table->wide)) {
        return reject_encoding(table, error);
    }
    buffer *pending = &table->pending;
    if (pending->size > 0 && !is_line_end(pending->data[pending->size - 1])) {
        buffer_append(pending, "\n", 1);
    }
    return read_pending(table, true, error) && text_rows_end(&table->rows, error);
}

bool reject_text_row(const text_table *table, size_t index, cq_status status, problem *error) {
    const text_rows *rows = &table->rows;
    const column_choice *choice = &rows->layout.choice;
    const double *row = (const double *)rows->numbers.data + index * choice->width;
    fail(error, status == CQ_NO_CONVERGENCE ? NO_CONVERGENCE : INVALID_VALUE,
         "The %s is refused: %s.", row_kind_name(choice->kind), cq_status_text(status));
    error->has_row = true;
    error->row = rows->count - rows->lines.size / sizeof(size_t) + index;
    return place_in_text(error, ((const size_t *)rows->lines.data)[index],
                         choice->at[faulty_number(choice->kind, row, status)] + 1);
}

void text_table_close(text_table *table) {
    wide_text_close(&table->wide);
    buffer_release(&table->pending);
    text_rows_release(&table->rows);
}
