/* Splits a text table's records into cells. A record is a line, or more if a quoted cell has line
 * breaks. The text must end with a line's end. */
#ifndef API_TABLES_RECORD_H
#define API_TABLES_RECORD_H

#include "base/buffer.h"
#include "tables/cell.h"

/* Cells past the last of these columns are counted, and read as empty. */
enum { MAX_TABLE_COLUMNS = 16384, MAX_RECORD_SIZE = 1 << 20 };

typedef struct {
    buffer cells;         /* of table_cell, trimmed */
    buffer unquoted;      /* their text, if the record has quotes */
    size_t count, filled; /* of cells: all, and up to the last that is not empty */
    const char *next;     /* the record after it */
    size_t lines;
} table_record;

typedef enum {
    RECORD_WHOLE,
    RECORD_CUT, /* the text ends inside quotes */
    RECORD_BAD_QUOTES,
    RECORD_TOO_LONG,
    RECORD_NO_MEMORY
} record_status;

table_record empty_record(memory_account *account);

/* A space as the separator stands for any run of spaces and tabs. The cells last until the next
 * call, or until the text moves. */
record_status split_record(table_record *record, const char *at, const char *end, char separator);

static inline table_cell cell_at(const table_record *record, size_t column) {
    const table_cell *cells = (const table_cell *)record->cells.data;
    return column < record->cells.size / sizeof *cells ? cells[column] : cell_of("");
}

void record_release(table_record *record);

static inline bool is_line_end(char character) {
    return character == '\n' || character == '\r';
}

/* Without its ending. */
table_cell line_at(const char *at);

/* Takes a line's end, of any of the three kinds. */
static inline const char *next_line(const char *line_end, const char *end) {
    return line_end + 1 + (*line_end == '\r' && line_end + 1 < end && line_end[1] == '\n');
}

/* Whether it has nothing but separators, blanks and empty quotes. */
bool is_blank_line(table_cell line);

/* What follows the #, // or % that starts the line; `at` is NULL if it is no comment. */
table_cell comment_in(table_cell line);

#endif
