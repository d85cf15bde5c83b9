#include "tables/record.h"

#include <csv.h>
#include <ctype.h>

static bool is_blank(char character) {
    return character == ' ' || character == '\t';
}

table_record empty_record(memory_account *account) {
    return (table_record){.cells = {.account = account}, .unquoted = {.account = account}};
}

void record_release(table_record *record) {
    buffer_release(&record->cells);
    buffer_release(&record->unquoted);
}

table_cell line_at(const char *at) {
    const char *end = at;
    while (!is_line_end(*end)) {
        end++;
    }
    return (table_cell){at, end};
}

static void clear_cells(table_record *record) {
    record->cells.size = record->unquoted.size = record->count = record->filled = 0;
}

static void add_cell(table_record *record, table_cell cell) {
    if (record->count++ < MAX_TABLE_COLUMNS) {
        buffer_append(&record->cells, &cell, sizeof cell);
    }
    record->filled = cell.at < cell.end ? record->count : record->filled;
}

static void split_at_blanks(table_record *record, table_cell line) {
    for (const char *at = line.at, *stop; at < line.end; at = stop + 1) {
        for (stop = at; stop < line.end && !is_blank(*stop);) {
            stop++;
        }
        table_cell cell = trim_cell((table_cell){at, stop});
        if (cell.at < cell.end) {
            add_cell(record, cell);
        }
    }
}

static void split_at(table_record *record, table_cell line, char separator) {
    for (const char *at = line.at, *stop; at <= line.end; at = stop + 1) {
        stop = memchr(at, separator, (size_t)(line.end - at));
        stop = stop ? stop : line.end;
        add_cell(record, trim_cell((table_cell){at, stop}));
    }
}

/* Drops a " # remark", unless cells follow it. */
static table_cell without_remark(table_cell line, char separator) {
    const char *mark = memmem(line.at, cell_size(line), " # ", 3);
    if (mark && (separator == ' ' || !memchr(mark, separator, (size_t)(line.end - mark)))) {
        line.end = mark;
    }
    return line;
}

typedef struct {
    table_record *record;
    char separator;
    bool has_ended;
} quoted_record;

/* libcsv gives NULL for an empty cell with no quotes, as between two spaces. */
static void take_cell(void *text, size_t size, void *context) {
    quoted_record *reading = context;
    if (text || reading->separator != ' ') {
        const char *start = text ? text : "";
        table_cell cell = trim_cell((table_cell){start, start + size});
        buffer_append(&reading->record->unquoted, cell.at, cell_size(cell));
        /* Only the size is kept, since `unquoted` may yet move. */
        const char *anchor = reading->record->next;
        add_cell(reading->record, (table_cell){anchor - cell_size(cell), anchor});
    }
}

static void take_end(int ending, void *context) {
    (void)ending;
    ((quoted_record *)context)->has_ended = true;
}

static void point_at_unquoted(table_record *record) {
    const char *at = buffer_string(&record->unquoted);
    table_cell *cells = (table_cell *)record->cells.data;
    for (size_t i = 0; i < record->cells.size / sizeof *cells && !record->unquoted.failed; i++) {
        cells[i] = (table_cell){at, at + cell_size(cells[i])};
        at = cells[i].end;
    }
}

/* libcsv takes one separator, so where that is blanks it is given each tab as a space. */
static bool parse_line(struct csv_parser *parser, table_cell line, quoted_record *reading) {
    while (line.at < line.end) {
        const char *tab = reading->separator == ' ' ? memchr(line.at, '\t', cell_size(line)) : NULL;
        size_t before_tab = tab ? (size_t)(tab - line.at) : cell_size(line);
        size_t size = before_tab ? before_tab : 1;
        if (csv_parse(parser, before_tab ? line.at : " ", size, take_cell, take_end, reading) <
            size) {
            return false;
        }
        line.at += size;
    }
    return true;
}

static record_status split_quoted(table_record *record, const char *at, const char *end,
                                  char separator, unsigned char strictness) {
    struct csv_parser parser;
    csv_init(&parser, strictness | CSV_EMPTY_IS_NULL);
    csv_set_delim(&parser, (unsigned char)separator);
    /* A long cell grows by this much at a time, and may be copied each time. */
    csv_set_blk_size(&parser, 1024);
    quoted_record reading = {record, separator, false};
    record_status status = RECORD_WHOLE;
    clear_cells(record);
    record->lines = 0;
    for (record->next = at; status == RECORD_WHOLE && !reading.has_ended; record->lines++) {
        if (record->next == end) {
            status = RECORD_CUT;
            break;
        }
        const char *start = record->next;
        record->next = next_line(line_at(start).end, end);
        if (record->next - at > MAX_RECORD_SIZE) {
            status = RECORD_TOO_LONG;
        } else if (!parse_line(&parser, (table_cell){start, record->next}, &reading)) {
            status = csv_error(&parser) == CSV_EPARSE ? RECORD_BAD_QUOTES : RECORD_NO_MEMORY;
        }
    }
    csv_free(&parser);
    point_at_unquoted(record);
    return status;
}

record_status split_record(table_record *record, const char *at, const char *end, char separator) {
    table_cell line = line_at(at);
    const char *next = next_line(line.end, end);
    record_status status = RECORD_WHOLE;
    if (next - at > MAX_RECORD_SIZE) {
        return RECORD_TOO_LONG;
    }
    if (memchr(at, '"', cell_size(line))) {
        status = split_quoted(record, at, end, separator, CSV_STRICT);
        /* A stray quote, as in 5" pipe, is harmless if it hides no line break. */
        if (status == RECORD_BAD_QUOTES && record->lines == 1 &&
            split_quoted(record, at, next, separator, 0) == RECORD_WHOLE) {
            status = RECORD_WHOLE;
        }
    } else {
        clear_cells(record);
        record->next = next;
        record->lines = 1;
        if (separator == ' ') {
            split_at_blanks(record, without_remark(line, separator));
        } else {
            split_at(record, without_remark(line, separator), separator);
        }
    }
    return record->cells.failed || record->unquoted.failed ? RECORD_NO_MEMORY : status;
}

bool is_blank_line(table_cell line) {
    size_t quotes = 0;
    for (line = trim_cell(line); line.at < line.end && *line.at && strchr(",;|\"", *line.at);
         line = trim_cell(line)) {
        quotes += *line.at++ == '"';
    }
    return line.at == line.end && quotes % 2 == 0;
}

/* As #N/A, #DIV/0! and #NAME? are, and the ##### of a column that is too narrow. */
static bool starts_with_spreadsheet_error(table_cell line) {
    table_cell first = {line.at, line.at};
    while (first.end < line.end && !strchr(",;\t ", *first.end)) {
        first.end++;
    }
    if (cell_size(first) > 2 && first.end[-1] == '#' && first.end + 1 < line.end &&
        *first.end != ' ') {
        return resembles_number((table_cell){first.end + 1, line.end});
    }
    return is_one_of(first, "#n/a") ||
           (cell_size(first) > 3 && isupper((unsigned char)first.at[1]) &&
            isupper((unsigned char)first.at[2]) && strchr("!?", first.end[-1]));
}

table_cell comment_in(table_cell line) {
    line = trim_cell(line);
    const char *at = line.at;
    while (at < line.end && (*at == '#' || *at == '%' || *at == '/')) {
        at++;
    }
    bool is_comment = at > line.at && (*line.at != '/' || at - line.at >= 2) &&
                      !starts_with_spreadsheet_error(line);
    return (table_cell){is_comment ? at : NULL, line.end};
}
