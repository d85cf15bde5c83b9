/* A column's name without its letter case, punctuation and unit: "Center X (m)" is "centerx". */
#ifndef API_TABLES_COLUMN_NAME_H
#define API_TABLES_COLUMN_NAME_H

#include "tables/cell.h"

typedef struct {
    table_cell written;
    char plain[40];   /* empty if it would be longer */
    const char *unit; /* as unit_in gives it */
    size_t parts;     /* in a .npy file, the columns of the sub-array that starts here; or 0 */
} column_name;

column_name read_column_name(table_cell written);

/* One spelling for each unit of length, and "degrees" for any of angle; else NULL. */
const char *unit_in(table_cell text);

/* Whether it can be a cell of a row of units, or of a rule under a header. */
bool is_unit_cell(table_cell cell);

#endif
