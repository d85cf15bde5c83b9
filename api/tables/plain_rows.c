/* The text ends with a line's end, at which every scan here stops. */
#include "tables/plain_rows.h"

#include "files/decimal.h"
#include "files/short_decimal.h"

#include <math.h>

enum { BATCH = 64 };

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

__attribute__((noinline)) static const char *take_long_number(const char *at, dialect style,
                                                              double *value) {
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

static inline const char *take_number(const char *at, dialect style, double *value) {
    const char *stop = style.mark ? read_short_decimal(at, style.end, style.mark, value) : NULL;
    return stop ? stop : take_long_number(at, style, value);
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

/* From a cell's end to the next one's start; or NULL. */
static inline const char *pass_separator(const char *at, char separator) {
    at = *at == separator || separator == ' ' ? at : skip_spaces(at);
    return *at == separator ? skip_spaces(at + 1) : NULL;
}

typedef struct {
    size_t width;
    struct {
        size_t slot, cells_before; /* that are passed over, since the last number */
    } numbers[MAX_ROW_WIDTH];
    size_t cells_after;
} row_plan;

/* False if a column is wanted twice. */
static bool plan_row(const text_rows *rows, row_plan *plan) {
    const column_choice *choice = &rows->layout.choice;
    size_t next = 0;
    plan->width = choice->width;
    for (size_t i = 0; i < choice->width; i++) {
        size_t slot = rows->order[i], column = choice->at[slot];
        if (column < next || column >= rows->layout.count) {
            return false;
        }
        plan->numbers[i].slot = slot;
        plan->numbers[i].cells_before = column - next;
        next = column + 1;
    }
    plan->cells_after = rows->layout.count - next;
    return true;
}

static bool is_plain_label(const char *at, dialect style) {
    const char *end = pass_cell(at, style);
    return end && !comment_in(line_at(at)).at &&
           !is_summary_label(trim_cell((table_cell){at, end}));
}

/* Returns the line's end; or NULL if the line is not plain. */
static inline const char *take_row(const row_plan *plan, const char *at, dialect style,
                                   double *row) {
    at = skip_spaces(at);
    if (plan->numbers[0].cells_before > 0 && !is_digit(*at) && !is_plain_label(at, style)) {
        return NULL;
    }
    for (size_t i = 0; i < plan->width; i++) {
        for (size_t left = plan->numbers[i].cells_before; left > 0; left--) {
            if (!(at = pass_cell(at, style)) || !(at = pass_separator(at, style.separator))) {
                return NULL;
            }
        }
        if (!(at = take_number(at, style, &row[plan->numbers[i].slot])) ||
            (i + 1 < plan->width && !(at = pass_separator(at, style.separator)))) {
            return NULL;
        }
    }
    for (size_t left = plan->cells_after; left > 0; left--) {
        if (!(at = pass_separator(at, style.separator)) || !(at = pass_cell(at, style))) {
            return NULL;
        }
    }
    at = skip_spaces(at);
    return is_line_end(*at) ? at : NULL;
}

/* Returns whether it took all that it has room for. */
static bool take_batch(text_rows *rows, const row_plan *plan, dialect style, table_cell *text) {
    double *numbers = (double *)buffer_room(&rows->numbers, BATCH * plan->width * sizeof *numbers);
    size_t *lines = (size_t *)buffer_room(&rows->lines, BATCH * sizeof *lines);
    size_t count = 0, first_line = rows->line;
    const char *at = text->at;
    for (; numbers && lines && count < BATCH && at < style.end; count++) {
        const char *stop = take_row(plan, at, style, numbers + count * plan->width);
        if (!stop || stop - at >= MAX_RECORD_SIZE - 1) {
            break;
        }
        lines[count] = first_line + count;
        at = next_line(stop, style.end);
    }
    text->at = at;
    rows->numbers.size += count * plan->width * sizeof *numbers;
    rows->lines.size += count * sizeof *lines;
    rows->line += count;
    rows->count += count;
    return count == BATCH;
}

void read_plain_rows(text_rows *rows, table_cell *text) {
    dialect style = {text->end, rows->layout.separator, 0};
    if (rows->decimal.is_sure && rows->decimal.mark != style.separator) {
        style.mark = rows->decimal.mark;
    }
    row_plan plan = {0};
    for (bool has_more = rows->has_sound_row && plan_row(rows, &plan); has_more;) {
        has_more = take_batch(rows, &plan, style, text);
    }
}
