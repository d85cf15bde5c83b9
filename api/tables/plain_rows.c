/* The text ends with a line's end, at which every scan here stops. */
#include "tables/plain_rows.h"

#include "files/decimal.h"

#include <math.h>

typedef struct {
    const char *end;
    char separator;
    char mark; /* the table's decimal mark; 0 while only whole numbers are safe to read */
} dialect;

static const char *skip_spaces(const char *at) {
    while (*at == ' ') {
        at++;
    }
    return at;
}

static bool is_digit(char character) {
    return (unsigned char)(character - '0') < 10;
}

static const char *take_number(const char *at, dialect style, double *value) {
    const char *stop = style.mark == ',' ? read_comma_decimal(at, style.end, value)
                                         : read_decimal(at, style.end, value);
    if (!stop || !isfinite(*value)) {
        return NULL;
    }
    if (style.mark != '.') {
        const char *comma = memchr(at, ',', (size_t)(stop - at));
        bool is_odd = comma && (comma == at || !is_digit(comma[-1]) || !is_digit(comma[1]));
        return is_odd || memchr(at, '.', (size_t)(stop - at)) ? NULL : stop;
    }
    return stop;
}

/* Stops also at whatever could start a quote, a remark or a blank of another kind. */
static const char *pass_cell(const char *at, dialect style) {
    const char *start = at;
    while (*at != style.separator && *at != '"' && *at != '#' &&
           (style.separator == ' ' ? (signed char)*at > ' ' : !is_line_end(*at))) {
        at++;
    }
    return style.separator == ' ' && at == start ? NULL : at;
}

/* Returns the line's end; or NULL if the line is not plain. */
static const char *take_row(const text_rows *rows, const char *at, dialect style, double *row) {
    const column_choice *choice = &rows->layout.choice;
    size_t taken = 0;
    at = skip_spaces(at);
    if (choice->at[rows->order[0]] > 0 && !is_digit(*at) && comment_in(line_at(at)).at) {
        return NULL;
    }
    for (size_t column = 0;;) {
        if (taken < choice->width && choice->at[rows->order[taken]] == column) {
            at = take_number(at, style, &row[rows->order[taken++]]);
        } else {
            at = pass_cell(at, style);
        }
        if (!at) {
            return NULL;
        }
        at = style.separator == ' ' ? at : skip_spaces(at);
        if (++column == rows->layout.count) {
            at = skip_spaces(at);
            return taken == choice->width && is_line_end(*at) ? at : NULL;
        }
        if (*at != style.separator) {
            return NULL;
        }
        at = skip_spaces(at + 1);
    }
}

void read_plain_rows(text_rows *rows, table_cell *text) {
    dialect style = {text->end, rows->layout.separator, 0};
    if (rows->decimal.is_sure && rows->decimal.mark != style.separator) {
        style.mark = rows->decimal.mark;
    }
    size_t row_size = rows->layout.choice.width * sizeof(double);
    while (text->at < text->end && rows->has_sound_row) {
        char *row = buffer_room(&rows->numbers, row_size);
        char *line = buffer_room(&rows->lines, sizeof rows->line);
        const char *stop = row && line ? take_row(rows, text->at, style, (double *)row) : NULL;
        if (!stop || stop - text->at >= MAX_RECORD_SIZE - 1) {
            return;
        }
        memcpy(line, &rows->line, sizeof rows->line);
        rows->lines.size += sizeof rows->line;
        rows->numbers.size += row_size;
        rows->line++;
        rows->count++;
        text->at = next_line(stop, text->end);
    }
}
