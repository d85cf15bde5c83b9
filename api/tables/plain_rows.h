/* The fast path of a text table: sound rows with no quotes, read in one pass. */
#ifndef API_TABLES_PLAIN_ROWS_H
#define API_TABLES_PLAIN_ROWS_H

#include "tables/text_rows.h"

/* Moves `text` past the rows that it reads, and stops at any line that needs a closer look. */
void read_plain_rows(text_rows *rows, table_cell *text);

#endif
