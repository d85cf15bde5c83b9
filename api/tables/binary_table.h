/* Where the numbers of a row are, among raw rows or in a .npy file. Problems are INVALID_REQUEST.
 */
#ifndef API_TABLES_BINARY_TABLE_H
#define API_TABLES_BINARY_TABLE_H

#include "files/npy.h"
#include "tables/columns.h"

typedef struct {
    row_kind kind;
    size_t width;
    size_t columns, row_size; /* of the table: all its columns, and their bytes */
    bool is_by_column;        /* so no row is whole until the last column comes */
    bool is_packed;           /* a row is the shape's numbers alone, in order and of one type */
    size_t step;              /* the bytes from a number to the same one of the next row */
    struct {
        number_type type;
        size_t offset; /* for row 0 */
    } numbers[MAX_ROW_WIDTH];
} binary_table;

/* `stride` is how many numbers a row has, or 0 for the shape's own. */
bool lay_out_raw_rows(const table_request *request, number_type type, size_t stride,
                      binary_table *table, problem *error);

/* Takes everything before the numbers. The bytes of all the rows fit well within a size_t. */
bool lay_out_npy(const table_request *request, const char *header, size_t size,
                 memory_account *account, binary_table *table, size_t *rows, problem *error);

/* Rows `first` to `first + count` of `bytes`, as doubles. */
void gather_rows(const binary_table *table, const char *bytes, size_t first, size_t count,
                 double *rows);

#endif
