/* Reads the opening of a text table, down to its first row: titles, comments, the header, units. */
#ifndef API_TABLES_TEXT_LAYOUT_H
#define API_TABLES_TEXT_LAYOUT_H

#include "tables/columns.h"
#include "tables/record.h"

typedef struct {
    const char *at; /* NULL for none */
    size_t line;
} text_place;

typedef struct {
    char separator;
    column_choice choice;
    size_t count, filled; /* of a row's cells: all, and those that it must have */
    text_place rows;      /* where they start */
    text_place header;    /* that has the names that were looked for */
    size_t announced;     /* by a first line that is one whole number; or 0 */
    size_t announcing_line;
} text_layout;

typedef enum { LAYOUT_FOUND, LAYOUT_NEEDS_MORE, LAYOUT_REFUSED } layout_status;

/* `text` is whole lines. Unless the answer is LAYOUT_NEEDS_MORE, which it never is if `is_all`,
 * more text would not change it. */
layout_status find_text_layout(const table_request *request, table_cell text, bool is_all,
                               memory_account *account, text_layout *layout, problem *error);

/* Puts "Line 7: " or "Line 7, column 2: " before the detail, and sets those members. Returns
 * false. */
bool place_in_text(problem *error, size_t line, size_t column);

#endif
