/* What a line at the top of a text table looks like, before its separator is known. */
#ifndef API_TABLES_TEXT_LINES_H
#define API_TABLES_TEXT_LINES_H

#include "tables/text_layout.h"

typedef struct {
    const table_request *request;
    table_cell text;
    bool is_all;
    bool is_starved; /* something depended on what follows the text */
    char declared;   /* the separator, by a "sep=" line; or 0 */
    table_record record;
    buffer names; /* of column_name */
} table_opening;

/* Moves past blank lines and "sep=". False at the end of the text. */
bool seek_content(table_opening *opening, text_place *place);

void pass_line(const table_opening *opening, text_place *place);

/* Splits the record there into `opening->record`, which is left empty if its quotes are unsound. */
const table_record *split_opening(table_opening *opening, const char *at, char separator);

/* Moves past the record there. */
void pass_record(table_opening *opening, text_place *place, char separator);

/* The separator by which it has three numbers; or 0. Leaves it split so. */
char separator_of_row(table_opening *opening, const char *at);

/* The first separator that splits it. */
char likely_separator(table_opening *opening, const char *at);

/* It as a header, which lasts until the next split. A comment is read without its mark. */
table_header header_at(table_opening *opening, const char *at, char separator);

/* The separator by which it has the names that the request needs; or 0. */
char separator_of_header(table_opening *opening, const char *at);

/* Whether the record just split has units, or a rule, and no numbers. */
bool is_unit_row(const table_record *record);

#endif
