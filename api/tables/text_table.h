/* A text table, read as it arrives in pieces of any size, in any encoding. Where it is split never
 * changes its rows or its refusal. A bad row is INVALID_VALUE, and a bad table INVALID_REQUEST. */
#ifndef API_TABLES_TEXT_TABLE_H
#define API_TABLES_TEXT_TABLE_H

#include "files/wide_text.h"
#include "tables/text_rows.h"

typedef enum { TEXT_ENCODING, TEXT_OPENING, TEXT_ROWS } text_phase;

typedef struct {
    table_request request;
    text_phase phase;
    wide_text wide;
    buffer pending; /* text that is not read yet; UTF-8, unless it is in a code page */
    size_t due;     /* the size at which `pending` is worth another try */
    text_rows rows; /* the caller takes them after each call, also after a failure */
} text_table;

void text_table_open(text_table *table, const table_request *request, memory_account *account);

bool text_table_feed(text_table *table, const char *data, size_t size, problem *error);

/* Reads the rows that are whole, for a table that something else has cut short. */
bool text_table_flush(text_table *table, problem *error);

bool text_table_end(text_table *table, problem *error);

/* Blames a row that the engine refused, by its place among those not taken yet. Returns false. */
bool reject_text_row(const text_table *table, size_t index, cq_status status, problem *error);

/* Takes a zeroed one too. */
void text_table_close(text_table *table);

#endif
