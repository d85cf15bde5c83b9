/* Decides which of a table's columns make a row, and refuses where that would be a guess. Text and
 * binary tables share it. Problems are INVALID_REQUEST. */
#ifndef API_TABLES_COLUMNS_H
#define API_TABLES_COLUMNS_H

#include "tables/usual_names.h"

typedef struct {
    row_kind kind;
    const char *columns; /* the user's list of names and positions; or NULL */
    bool is_scene;       /* it has no parameters; but given a kind, it may have further columns */
    bool skips_bad_rows;
} table_request;

typedef struct {
    const column_name *names; /* NULL if there is no header */
    size_t count;
} table_header;

/* Checks what can be of `columns` without the table. */
bool check_column_list(const table_request *request, problem *error);

/* Whether the list has positions alone, which the choice then gets. */
bool read_positions(const table_request *request, column_choice *choice);

/* Whether it has the names that the request needs. */
name_search find_named_columns(const table_request *request, table_header header,
                               column_choice *choice);

/* How many of its names say something of where a shape is. */
size_t count_telling_names(table_header header, row_kind kind);

bool choose_columns(const table_request *request, table_header header, column_choice *choice,
                    problem *error);

/* Fails unless the chosen columns that have a unit have the same one, of length. */
bool check_units(const char *const *units, size_t count, problem *error);

/* Which number of a refused row is to blame. */
size_t faulty_number(row_kind kind, const double *row, cq_status status);

#endif
