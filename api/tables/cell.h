/* One cell of a table, and the number that it may hold. */
#ifndef API_TABLES_CELL_H
#define API_TABLES_CELL_H

#include "base/problem.h"

#include <string.h>

typedef struct {
    const char *at, *end;
} table_cell;

static inline size_t cell_size(table_cell cell) {
    return (size_t)(cell.end - cell.at);
}

static inline table_cell cell_of(const char *text) {
    return (table_cell){text, text + strlen(text)};
}

/* The arguments of a "%.*s" that quotes it. */
#define CELL_QUOTE(cell)                                                                           \
    (int)(cell_size(cell) < QUOTED_BYTES ? cell_size(cell) : QUOTED_BYTES), (cell).at

/* Without blanks, no-break spaces and stray marks at either end. */
table_cell trim_cell(table_cell cell);

/* Whether it is one of `words`, which are in lower case and parted by "|". */
bool is_one_of(table_cell cell, const char *words);

/* Whether it is such a word as Total, with which a spreadsheet starts a row of sums. */
bool is_summary_label(table_cell cell);

typedef struct {
    double value;
    char mark;         /* the decimal point or comma; or 0 */
    bool may_be_group; /* the mark could instead part thousands, as in 1,234 */
} cell_number;

/* Whether all of a trimmed cell is a number, with either decimal mark. */
bool read_cell(table_cell cell, cell_number *number);

/* Whether it is a number, a damaged one, or a word for a missing one. */
bool resembles_number(table_cell cell);

/* Why read_cell refused it, to follow the quoted cell. */
const char *why_not_a_number(table_cell cell);

#endif
