#include "tables/text_rows.h"

#include "tables/plain_rows.h"

#include <math.h>
#include <stdio.h>

/* Only a bad row may be skipped. */
typedef enum { ROW_SOUND, ROW_BAD, TABLE_BAD } row_status;

void text_rows_open(text_rows *rows, memory_account *account, bool skips_bad_rows) {
    *rows = (text_rows){.skips_bad_rows = skips_bad_rows,
                        .line = 1,
                        .header = {.account = account},
                        .record = empty_record(account),
                        .numbers = {.account = account},
                        .lines = {.account = account}};
}

void text_rows_begin(text_rows *rows, const text_layout *layout) {
    rows->layout = *layout;
    rows->line = layout->rows.line;
    if (layout->header.at) {
        table_cell header = trim_cell(line_at(layout->header.at));
        buffer_append(&rows->header, header.at, cell_size(header));
    }
    const column_choice *choice = &layout->choice;
    for (size_t i = 0; i < choice->width; i++) {
        size_t rank = 0;
        for (size_t j = 0; j < choice->width; j++) {
            rank += choice->at[j] < choice->at[i] || (choice->at[j] == choice->at[i] && j < i);
        }
        rows->order[rank] = (unsigned char)i;
    }
}

static const char *mark_name(char mark) {
    return mark == ',' ? "comma" : "point";
}

/* Semicolons go with decimal commas, and other separators with points. */
static bool note_mark(text_rows *rows, table_cell cell, cell_number number, size_t column,
                      problem *error) {
    decimal_mark *decimal = &rows->decimal;
    if (!decimal->mark) {
        *decimal = (decimal_mark){.mark = number.mark, .line = rows->line, .column = column + 1};
        snprintf(decimal->text, sizeof decimal->text, "%.*s", CELL_QUOTE(cell));
    }
    if (number.mark != decimal->mark) {
        fail(error, INVALID_REQUEST,
             "\"%.*s\" has a %s, but line %zu, column %zu has a %s, so one of them may be a "
             "thousands separator. Use one decimal mark, and no thousands separators.",
             CELL_QUOTE(cell), mark_name(number.mark), decimal->line, decimal->column,
             mark_name(decimal->mark));
        return place_in_text(error, rows->line, column + 1);
    }
    decimal->is_sure |=
        !number.may_be_group || (number.mark == ',') == (rows->layout.separator == ';');
    return true;
}

static row_status read_number(text_rows *rows, size_t column, double *value, problem *error) {
    table_cell cell = cell_at(&rows->record, column);
    cell_number number;
    bool is_number = read_cell(cell, &number);
    if (is_number && isfinite(number.value)) {
        *value = number.value;
        return !number.mark || note_mark(rows, cell, number, column, error) ? ROW_SOUND : TABLE_BAD;
    }
    if (rows->skips_bad_rows) {
        return ROW_BAD;
    }
    if (cell.at == cell.end) {
        fail(error, INVALID_VALUE, "The cell is empty.");
    } else {
        fail(error, INVALID_VALUE, "\"%.*s\" %s.", CELL_QUOTE(cell),
             is_number ? "is not a finite number" : why_not_a_number(cell));
    }
    place_in_text(error, rows->line, column + 1);
    return ROW_BAD;
}

/* With a cell too many or too few, there is no telling which have shifted. */
static row_status check_cell_count(const text_rows *rows, problem *error) {
    const table_record *record = &rows->record;
    const text_layout *layout = &rows->layout;
    if (record->count == layout->count ||
        (record->count >= layout->filled && record->filled <= layout->filled)) {
        return ROW_SOUND;
    }
    if (!rows->skips_bad_rows) {
        bool is_long = record->filled > layout->filled;
        size_t count = is_long ? record->filled : record->count;
        fail(error, INVALID_VALUE, "The row has %zu column%s, and the table has %zu.%s", count,
             count == 1 ? "" : "s", layout->filled,
             !is_long                   ? ""
             : layout->separator == ',' ? " A decimal comma, a thousands separator or text with a "
                                          "comma would split a cell that has no quotes."
                                        : " Is a name missing from the header, or a cell split?");
        place_in_text(error, rows->line, (is_long ? layout->filled : count) + 1);
    }
    return ROW_BAD;
}

static row_status check_label(const text_rows *rows, problem *error) {
    table_cell label = cell_at(&rows->record, 0);
    if (!is_summary_label(label)) {
        return ROW_SOUND;
    }
    if (!rows->skips_bad_rows) {
        fail(error, INVALID_VALUE,
             "\"%.*s\" may start a summary of the other rows. Remove the row; or if it is a shape, "
             "give it another label.",
             CELL_QUOTE(label));
        place_in_text(error, rows->line, 1);
    }
    return ROW_BAD;
}

static row_status read_cells(text_rows *rows, double *row, problem *error) {
    row_status status = check_label(rows, error);
    status = status == ROW_SOUND ? check_cell_count(rows, error) : status;
    for (size_t i = 0; i < rows->layout.choice.width && status == ROW_SOUND; i++) {
        size_t slot = rows->order[i];
        status = read_number(rows, rows->layout.choice.at[slot], &row[slot], error);
    }
    return status;
}

/* Where the first column is a label, #12 or #ff0000 may start a row. */
static bool may_be_labelled_row(text_rows *rows, table_cell line, table_cell comment) {
    const text_layout *layout = &rows->layout;
    if (layout->choice.at[rows->order[0]] == 0 || comment.at == line.end || *comment.at == ' ' ||
        split_record(&rows->record, line.at, line.end + 1, layout->separator) != RECORD_WHOLE) {
        return false;
    }
    bool has_numbers = rows->record.count >= layout->filled;
    for (size_t i = 0; i < layout->choice.width; i++) {
        has_numbers = has_numbers && resembles_number(cell_at(&rows->record, layout->choice.at[i]));
    }
    return has_numbers;
}

static bool is_repeated_header(const text_rows *rows, table_cell line) {
    line = trim_cell(line);
    return rows->header.size > 0 && cell_size(line) == rows->header.size &&
           memcmp(line.at, rows->header.data, rows->header.size) == 0;
}

/* A spreadsheet saves a comment that has a comma as one quoted cell. */
static bool is_quoted_comment(const table_record *record) {
    return record->filled == 1 && comment_in(cell_at(record, 0)).at;
}

bool reject_long_record(const text_rows *rows, problem *error) {
    fail(error, INVALID_REQUEST, "The row is longer than %d bytes, or has a quote that never ends.",
         MAX_RECORD_SIZE);
    return place_in_text(error, rows->line, 0);
}

static bool reject_record(const text_rows *rows, record_status status, problem *error) {
    if (status == RECORD_NO_MEMORY) {
        return fail_for_memory(rows->numbers.account, error);
    }
    if (status == RECORD_TOO_LONG) {
        return reject_long_record(rows, error);
    }
    fail(error, INVALID_REQUEST,
         "A quote opens here and is not closed where a cell ends. Inside quotes, write \" twice.");
    return place_in_text(error, rows->line, rows->record.count + 1);
}

static bool add_row(text_rows *rows, double *row, row_status status, problem *error) {
    if (status == ROW_BAD && !rows->skips_bad_rows && !rows->has_sound_row) {
        size_t size = strlen(error->detail);
        snprintf(error->detail + size, sizeof error->detail - size,
                 " If the line is a title or a header, start it with #.");
    }
    if (status == TABLE_BAD || (status == ROW_BAD && !rows->skips_bad_rows)) {
        error->has_row = true;
        error->row = rows->count;
        return false;
    }
    size_t width = rows->layout.choice.width;
    for (size_t i = 0; i < width && status == ROW_BAD; i++) {
        row[i] = NAN;
    }
    rows->has_sound_row |= status == ROW_SOUND;
    if (!buffer_room(&rows->numbers, width * sizeof *row) ||
        !buffer_room(&rows->lines, sizeof rows->line)) {
        return fail_for_memory(rows->numbers.account, error);
    }
    buffer_append(&rows->numbers, row, width * sizeof *row);
    buffer_append(&rows->lines, &rows->line, sizeof rows->line);
    rows->count++;
    return true;
}

static row_status doubt_comment(const text_rows *rows, problem *error) {
    if (!rows->skips_bad_rows) {
        fail(error, INVALID_VALUE,
             "This may be a comment, or a row whose label starts as one does. Put a space after a "
             "comment's mark, or quotes around the label.");
        place_in_text(error, rows->line, 1);
    }
    return ROW_BAD;
}

/* Leaves `text` as it is if the record may not be whole yet. */
static bool read_record(text_rows *rows, table_cell *text, bool is_all, problem *error) {
    double row[MAX_ROW_WIDTH];
    table_cell line = line_at(text->at), comment = comment_in(line);
    const char *next = next_line(line.end, text->end);
    if (next - line.at > MAX_RECORD_SIZE) {
        return reject_long_record(rows, error);
    }
    if (comment.at || is_blank_line(line) || is_repeated_header(rows, line)) {
        bool is_sound = !comment.at || !may_be_labelled_row(rows, line, comment) ||
                        add_row(rows, row, doubt_comment(rows, error), error);
        text->at = next;
        rows->line++;
        return is_sound;
    }
    /* Typed tables mix tabs and spaces. */
    char separator = rows->layout.separator;
    bool lacks_tabs = separator == '\t' && !memchr(line.at, '\t', cell_size(line)) &&
                      !memchr(line.at, '"', cell_size(line));
    record_status status =
        split_record(&rows->record, text->at, text->end, (char)(lacks_tabs ? ' ' : separator));
    if (status != RECORD_WHOLE) {
        return (status == RECORD_CUT && !is_all) || reject_record(rows, status, error);
    }
    bool is_sound =
        is_quoted_comment(&rows->record) || add_row(rows, row, read_cells(rows, row, error), error);
    text->at = rows->record.next;
    rows->line += rows->record.lines;
    return is_sound;
}

bool text_rows_read(text_rows *rows, table_cell *text, bool is_all, problem *error) {
    for (const char *before = NULL; text->at != before && text->at < text->end;) {
        read_plain_rows(rows, text);
        before = text->at;
        if (text->at < text->end && !read_record(rows, text, is_all, error)) {
            return false;
        }
    }
    return true;
}

bool text_rows_end(const text_rows *rows, problem *error) {
    const decimal_mark *decimal = &rows->decimal;
    if (decimal->mark && !decimal->is_sure) {
        fail(error, INVALID_REQUEST,
             "\"%s\" is ambiguous: its %s may be a decimal mark or a thousands separator, and no "
             "other number tells which. Use decimal points between commas, or decimal commas "
             "between semicolons, and no thousands separators.",
             decimal->text, mark_name(decimal->mark));
        return place_in_text(error, decimal->line, decimal->column);
    }
    if (rows->layout.announced && rows->layout.announced != rows->count) {
        fail(error, INVALID_REQUEST,
             "%zu stands alone, as a count of rows would, but %zu rows follow. If none is missing, "
             "remove the line or start it with #.",
             rows->layout.announced, rows->count);
        return place_in_text(error, rows->layout.announcing_line, 1);
    }
    return true;
}

void text_rows_release(text_rows *rows) {
    buffer_release(&rows->header);
    buffer_release(&rows->numbers);
    buffer_release(&rows->lines);
    record_release(&rows->record);
}
