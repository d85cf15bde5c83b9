/* Reads the rows of a text table whose layout is known. */
#ifndef API_TABLES_TEXT_ROWS_H
#define API_TABLES_TEXT_ROWS_H

#include "tables/text_layout.h"

/* A table has one decimal mark, but its first numbers may leave that in doubt, as 1.234 can. */
typedef struct {
    char mark; /* 0 until a number has one */
    bool is_sure;
    size_t line, column; /* of that first number */
    char text[16];       /* and, if it leaves a doubt, how it was written */
} decimal_mark;

typedef struct {
    text_layout layout;
    bool skips_bad_rows; /* each then becomes a row of NaN */
    bool has_sound_row;
    unsigned char order[MAX_ROW_WIDTH]; /* a row's numbers, by their columns */
    decimal_mark decimal;
    size_t line;   /* the next to be read */
    size_t count;  /* of rows so far */
    buffer header; /* its first line, which files joined together repeat */
    table_record record;

    /* The caller takes rows by setting both sizes to 0. */
    buffer numbers; /* doubles */
    buffer lines;   /* a size_t for each row */
} text_rows;

void text_rows_open(text_rows *rows, memory_account *account, bool skips_bad_rows);

/* The layout's places are not used after this. */
void text_rows_begin(text_rows *rows, const text_layout *layout);

/* `text` is whole lines. Moves its start past the records that it reads, which unless `is_all` may
 * leave one whose quotes are open. On failure the rows before the bad one are still given. */
bool text_rows_read(text_rows *rows, table_cell *text, bool is_all, problem *error);

/* For the next record, when it is known to be too long before it ends. Returns false. */
bool reject_long_record(const text_rows *rows, problem *error);

/* Checks what only the whole table can show. */
bool text_rows_end(const text_rows *rows, problem *error);

void text_rows_release(text_rows *rows);

#endif
