#include "tables/text_lines.h"

#include <ctype.h>
#include <strings.h>

/* One that seldom means anything else comes first. */
static const char SEPARATORS[] = "\t;|, ";

enum { FEWEST_NUMBERS = 3, MAX_OPENING_LINES = 10000 };

void pass_line(const table_opening *opening, text_place *place) {
    *place = (text_place){next_line(line_at(place->at).end, opening->text.end), place->line + 1};
}

/* Excel's way to say it, which it may have saved again with quotes and empty cells. */
static char declared_in(table_cell line) {
    line.at += cell_size(line) > 0 && *line.at == '"';
    bool declares = cell_size(line) >= 5 && strncasecmp(line.at, "sep=", 4) == 0 && line.at[4] &&
                    strchr("\t;|, :", line.at[4]);
    return (char)(declares ? line.at[4] : 0);
}

bool seek_content(table_opening *opening, text_place *place) {
    for (; place->at < opening->text.end; pass_line(opening, place)) {
        table_cell line = line_at(place->at);
        if (place->line > MAX_OPENING_LINES) {
            return false;
        }
        if (place->line == 1 && declared_in(line)) {
            opening->declared = declared_in(line);
        } else if (!is_blank_line(line)) {
            return true;
        }
    }
    opening->is_starved = !opening->is_all;
    return false;
}

const table_record *split_opening(table_opening *opening, const char *at, char separator) {
    table_record *record = &opening->record;
    record_status status = split_record(record, at, opening->text.end, separator);
    opening->is_starved |= status == RECORD_CUT && !opening->is_all;
    if (status != RECORD_WHOLE) {
        record->cells.size = record->count = record->filled = 0;
        record->next = next_line(line_at(at).end, opening->text.end);
        record->lines = 1;
    }
    return record;
}

void pass_record(table_opening *opening, text_place *place, char separator) {
    const table_record *record = split_opening(opening, place->at, separator);
    *place = (text_place){record->next, place->line + record->lines};
}

/* The next of the possible separators that could split this line; or 0. Start `tried` at 0. */
static char next_separator(const table_opening *opening, const char *at, size_t *tried) {
    if (opening->declared) {
        return (char)((*tried)++ ? 0 : opening->declared);
    }
    table_cell line = line_at(at);
    while (SEPARATORS[*tried]) {
        char separator = SEPARATORS[(*tried)++];
        if (separator == ' ' || memchr(at, separator, cell_size(line)) ||
            memchr(at, '"', cell_size(line))) {
            return separator;
        }
    }
    return 0;
}

/* Commas and spaces also occur in numbers and in prose, so they need more evidence. */
static bool has_numbers(const table_record *record, char separator) {
    size_t numbers = 0, alike = 0;
    for (size_t i = 0; i < record->filled; i++) {
        cell_number number;
        numbers += read_cell(cell_at(record, i), &number);
        alike += resembles_number(cell_at(record, i));
    }
    return numbers >= FEWEST_NUMBERS ||
           (separator != ',' && separator != ' ' && alike >= FEWEST_NUMBERS);
}

char separator_of_row(table_opening *opening, const char *at) {
    char separator;
    for (size_t tried = 0; (separator = next_separator(opening, at, &tried));) {
        if (has_numbers(split_opening(opening, at, separator), separator)) {
            break;
        }
    }
    return separator;
}

char likely_separator(table_opening *opening, const char *at) {
    char separator;
    for (size_t tried = 0; (separator = next_separator(opening, at, &tried));) {
        if (split_opening(opening, at, separator)->count > 1) {
            return separator;
        }
    }
    return (char)(opening->declared ? opening->declared : ' ');
}

/* Past a comment's mark, and a label such as "columns:". */
static const char *start_of_names(const char *at) {
    table_cell comment = comment_in(line_at(at));
    if (!comment.at) {
        return at;
    }
    const char *word = trim_cell(comment).at;
    while (word < comment.end && isalpha((unsigned char)*word)) {
        word++;
    }
    return word < comment.end && *word == ':' ? word + 1 : comment.at;
}

table_header header_at(table_opening *opening, const char *at, char separator) {
    const table_record *record = split_opening(opening, start_of_names(at), separator);
    buffer *names = &opening->names;
    names->size = 0;
    for (size_t i = 0; i < record->filled && i < MAX_TABLE_COLUMNS; i++) {
        table_cell cell = cell_at(record, i);
        /* Spaces part "X (m)" from its unit. */
        if (separator == ' ' && names->size > 0 && cell.at < cell.end && strchr("([", *cell.at)) {
            ((column_name *)(names->data + names->size))[-1].unit = unit_in(cell);
        } else {
            column_name name = read_column_name(cell);
            buffer_append(names, &name, sizeof name);
        }
    }
    return (table_header){(const column_name *)names->data, names->size / sizeof(column_name)};
}

char separator_of_header(table_opening *opening, const char *at) {
    char separator;
    column_choice choice;
    for (size_t tried = 0; (separator = next_separator(opening, at, &tried));) {
        table_header header = header_at(opening, at, separator);
        if (find_named_columns(opening->request, header, &choice) != NAMES_MISSING) {
            break;
        }
    }
    return separator;
}

bool is_unit_row(const table_record *record) {
    size_t units = 0, numbers = 0;
    for (size_t i = 0; i < record->filled; i++) {
        units += is_unit_cell(cell_at(record, i));
        numbers += resembles_number(cell_at(record, i));
    }
    return numbers < FEWEST_NUMBERS && units > numbers && (units >= 2 || units == record->filled);
}
