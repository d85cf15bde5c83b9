/* A header with the needed names settles what is above it. Without one, a line above the first row
 * is a title only if it cannot be a damaged row; otherwise the rows start there, and it is refused
 * as one. */
#include "tables/text_layout.h"

#include "tables/text_lines.h"

#include <stdio.h>

/* Lines such as "Origin,1,2,3" may be above a header, but not many. */
enum { MAX_LABELLED_LINES = 50 };

typedef struct {
    text_place place;
    char separator;
} split_line;

typedef struct {
    split_line header, commented_header; /* with the needed names */
    split_line row, short_row;           /* the first with three numbers, and with fewer */
} landmarks;

bool place_in_text(problem *error, size_t line, size_t column) {
    char place[64], detail[sizeof error->detail];
    snprintf(place, sizeof place, column ? "Line %zu, column %zu: " : "Line %zu: ", line, column);
    memcpy(detail, error->detail, sizeof detail);
    snprintf(error->detail, sizeof detail, "%s%.570s", place, detail);
    error->line = line;
    error->column = column;
    return false;
}

static bool is_comment(text_place place) {
    return comment_in(line_at(place.at)).at != NULL;
}

static bool seek_uncommented(table_opening *opening, text_place *place) {
    while (seek_content(opening, place)) {
        if (!is_comment(*place)) {
            return true;
        }
        pass_line(opening, place);
    }
    return false;
}

static size_t count_numbers(const table_record *record) {
    size_t numbers = 0;
    for (size_t i = 0; i < record->filled; i++) {
        numbers += resembles_number(cell_at(record, i));
    }
    return numbers;
}

/* Prose may have three numbers too; but it has more words, and not where the request wants them. */
static bool is_prose(const table_opening *opening, char separator) {
    const table_record *record = &opening->record;
    column_choice listed;
    bool is_where_wanted = read_positions(opening->request, &listed);
    for (size_t i = 0; is_where_wanted && i < listed.width; i++) {
        is_where_wanted = resembles_number(cell_at(record, listed.at[i]));
    }
    return separator == ' ' && !is_where_wanted && !resembles_number(cell_at(record, 0)) &&
           2 * count_numbers(record) <= record->filled;
}

/* Stops at a header, or at a row that starts with a number. */
static landmarks find_landmarks(table_opening *opening) {
    landmarks found = {0};
    size_t labelled_cells = 0;
    for (text_place place = {opening->text.at, 1}; seek_content(opening, &place);) {
        char separator;
        if (found.row.place.at && place.line > found.row.place.line + MAX_LABELLED_LINES) {
            break;
        }
        if (is_comment(place)) {
            if (!found.row.place.at && (separator = separator_of_header(opening, place.at))) {
                found.commented_header = (split_line){place, separator};
            }
            pass_line(opening, &place);
            continue;
        }
        if ((separator = separator_of_header(opening, place.at))) {
            bool has_rows_above = found.row.place.at && opening->record.filled == labelled_cells;
            found.header = has_rows_above ? found.header : (split_line){place, separator};
            break;
        }
        if ((separator = separator_of_row(opening, place.at)) && !is_prose(opening, separator)) {
            found.row = found.row.place.at ? found.row : (split_line){place, separator};
            labelled_cells = opening->record.filled;
            if (resembles_number(cell_at(&opening->record, 0))) {
                break;
            }
        } else {
            separator = likely_separator(opening, place.at);
            if (!found.short_row.place.at && resembles_number(cell_at(&opening->record, 0))) {
                found.short_row = (split_line){place, separator};
            }
        }
        pass_record(opening, &place, separator);
    }
    return found;
}

static bool choose_at(table_opening *opening, table_header header, size_t line, text_layout *layout,
                      problem *error) {
    return choose_columns(opening->request, header, &layout->choice, error) ||
           place_in_text(error, line, 0);
}

static bool check_unit_row(table_opening *opening, split_line units, const text_layout *layout,
                           problem *error) {
    if (!units.place.at || opening->request->columns) {
        return true;
    }
    const table_record *record = split_opening(opening, units.place.at, units.separator);
    const char *found[MAX_ROW_WIDTH];
    for (size_t i = 0; i < layout->choice.width; i++) {
        found[i] = unit_in(cell_at(record, layout->choice.at[i]));
    }
    return check_units(found, layout->choice.width, error) ||
           place_in_text(error, units.place.line, 0);
}

/* A header may be parted by spaces, as numpy.savetxt's often is, though its rows are not. */
static char separator_under(table_opening *opening, split_line header, const char *row) {
    if (header.separator != ' ' && split_opening(opening, row, header.separator)->count > 1) {
        return header.separator;
    }
    char separator = separator_of_row(opening, row);
    return (char)(separator ? separator : header.separator);
}

static bool lay_out_under_header(table_opening *opening, split_line header, text_layout *layout,
                                 problem *error) {
    split_line units = {0};
    text_place place = header.place;
    pass_record(opening, &place, header.separator);
    layout->separator = header.separator;
    for (; seek_uncommented(opening, &place); pass_record(opening, &place, header.separator)) {
        char separator = separator_of_header(opening, place.at);
        if (separator) {
            header = (split_line){place, separator}; /* the first was a title with those words */
        } else if (is_unit_row(split_opening(opening, place.at, header.separator))) {
            units = units.place.at ? units : (split_line){place, header.separator};
        } else {
            layout->separator = separator_under(opening, header, place.at);
            break;
        }
    }
    table_header names = header_at(opening, header.place.at, header.separator);
    layout->rows = place;
    layout->header = header.place;
    layout->filled = names.count;
    layout->count = header.separator == ' ' ? names.count : opening->record.count;
    return choose_at(opening, names, header.place.line, layout, error) &&
           check_unit_row(opening, units, layout, error);
}

/* Of the record just split, which is above the first sound row. */
static bool may_be_damaged_row(const table_opening *opening, const text_layout *layout) {
    const table_record *record = &opening->record;
    size_t numbers = count_numbers(record), empty = 0;
    for (size_t i = 0; i < record->filled; i++) {
        empty += cell_size(cell_at(record, i)) == 0;
    }
    cell_number number;
    bool has_bad_quotes = record->count == 0;
    return has_bad_quotes || read_cell(cell_at(record, 0), &number) ||
           (numbers > 0 && (record->filled == layout->filled || numbers + empty == record->filled ||
                            2 * numbers > record->filled));
}

/* Scanners' files may start with the number of points. */
static size_t count_in(const table_record *record) {
    cell_number number;
    bool is_count = record->filled == 1 && read_cell(cell_at(record, 0), &number) && !number.mark &&
                    number.value >= 1 && number.value < 1e15;
    return is_count ? (size_t)number.value : 0;
}

typedef struct {
    split_line header, units;
    size_t telling; /* of the header's names */
} titles;

/* A line is taken for a header if it fits the rows, or has mostly names that say something. */
static void consider_header(table_opening *opening, text_place place, const text_layout *layout,
                            titles *above) {
    bool fits = !is_comment(place) &&
                header_at(opening, place.at, layout->separator).count == layout->filled;
    split_line line = {place, layout->separator};
    if (!fits) {
        line.separator = likely_separator(opening, place.at);
    }
    table_header names = header_at(opening, place.at, line.separator);
    size_t telling = count_telling_names(names, opening->request->kind);
    bool is_telling = telling >= 2 && (2 * telling >= names.count || names.count == layout->filled);
    if ((fits || is_telling) && telling >= above->telling) {
        above->header = line;
        above->telling = telling;
    }
}

/* Moves `layout->rows` up to the first line that is not surely a title. */
static titles read_titles(table_opening *opening, text_layout *layout) {
    titles above = {0};
    text_place place = {opening->text.at, 1};
    while (seek_content(opening, &place) && place.at < layout->rows.at) {
        if (is_comment(place)) {
            consider_header(opening, place, layout, &above);
            pass_line(opening, &place);
            continue;
        }
        const table_record *record = split_opening(opening, place.at, layout->separator);
        if (!layout->announced && count_in(record)) {
            layout->announced = count_in(record);
            layout->announcing_line = place.line;
        } else if (may_be_damaged_row(opening, layout)) {
            break;
        } else if (is_unit_row(record)) {
            above.units =
                above.units.place.at ? above.units : (split_line){place, layout->separator};
        } else {
            consider_header(opening, place, layout, &above);
        }
        text_place title = place;
        pass_record(opening, &place, layout->separator);
        if (place.at > layout->rows.at) {
            place = title;
            break;
        }
    }
    layout->rows = place;
    return above;
}

/* pandas numbers the columns of a frame that has no names. */
static bool may_be_column_numbers(table_opening *opening, split_line row) {
    const table_record *record = split_opening(opening, row.place.at, row.separator);
    size_t first = cell_size(cell_at(record, 0)) == 0, count = record->filled;
    cell_number number;
    for (size_t i = first; i < count; i++) {
        if (!read_cell(cell_at(record, i), &number) || number.mark ||
            number.value != (double)(i - first)) {
            return false;
        }
    }
    pass_record(opening, &row.place, row.separator);
    if (!seek_uncommented(opening, &row.place)) {
        return false;
    }
    record = split_opening(opening, row.place.at, row.separator);
    size_t marked = 0;
    for (size_t i = first; i < count; i++) {
        marked += read_cell(cell_at(record, i), &number) && number.mark;
    }
    return first == 1 || marked == count;
}

/* Whether a comment that has the names, but does not fit the rows, only describes them. A "#" that
 * heads a column of its own would leave it one name short. */
static bool only_describes(table_opening *opening, table_header names, const text_layout *layout) {
    column_choice choice;
    if (opening->request->columns ||
        find_named_columns(opening->request, names, &choice) != NAMES_FOUND) {
        return false;
    }
    bool is_in_order = choice.at[0] == 0 || layout->filled == choice.width;
    for (size_t i = 1; i < choice.width; i++) {
        is_in_order = is_in_order && choice.at[i] == choice.at[0] + i;
    }
    return is_in_order && names.count + 1 != layout->filled;
}

static bool choose_without_header(table_opening *opening, split_line header, size_t row_line,
                                  text_layout *layout, problem *error) {
    const table_header nameless = {NULL, layout->filled};
    column_choice listed;
    if (read_positions(opening->request, &listed)) {
        return choose_at(opening, (table_header){NULL, layout->count}, row_line, layout, error);
    }
    if (!header.place.at) {
        return choose_at(opening, nameless, row_line, layout, error);
    }
    table_header names = header_at(opening, header.place.at, header.separator);
    if (names.count >= layout->filled && names.count <= layout->count) {
        layout->filled = names.count;
        return choose_at(opening, names, header.place.line, layout, error);
    }
    if (only_describes(opening, names, layout)) {
        return choose_at(opening, nameless, row_line, layout, error);
    }
    if (!choose_at(opening, names, header.place.line, layout, error)) {
        return false;
    }
    fail(error, INVALID_REQUEST,
         "This seems to be a header of %zu columns, but the row on line %zu has %zu. Mend it, or "
         "remove it.",
         names.count, row_line, layout->filled);
    return place_in_text(error, header.place.line, 0);
}

static bool lay_out_from_row(table_opening *opening, split_line row, split_line commented_header,
                             text_layout *layout, problem *error) {
    const table_record *record = split_opening(opening, row.place.at, row.separator);
    *layout = (text_layout){.separator = row.separator,
                            .count = record->count,
                            .filled = record->filled,
                            .rows = row.place};
    if (may_be_column_numbers(opening, row)) {
        fail(error, INVALID_REQUEST,
             "This may be a row, or a header that numbers the columns, as pandas writes. If it is "
             "a header, remove it or name the columns; if a row, write its 0 as 0.0.");
        return place_in_text(error, row.place.line, 0);
    }
    titles above = read_titles(opening, layout);
    bool has_names =
        commented_header.place.at && (above.telling < 2 || is_comment(above.header.place));
    return choose_without_header(opening, has_names ? commented_header : above.header,
                                 row.place.line, layout, error) &&
           check_unit_row(opening, above.units, layout, error);
}

/* Comments alone are a table with no rows; anything else is not a table. */
static bool lay_out_no_rows(table_opening *opening, split_line commented_header,
                            text_layout *layout, problem *error) {
    text_place place = {opening->text.at, 1};
    if (seek_uncommented(opening, &place) || place.at < opening->text.end) {
        fail(error, INVALID_REQUEST,
             "The text does not start as a table: it has no header with the names %s, and no row "
             "of numbers parted by commas, semicolons, tabs or spaces. This line is \"%.*s\".",
             usual_header(opening->request->kind), CELL_QUOTE(line_at(place.at)));
        return place_in_text(error, place.line, 0);
    }
    row_kind kind = opening->request->kind;
    *layout = (text_layout){.choice = {.kind = kind == ANY_ROWS ? CQ_POINT : kind}, .rows = place};
    layout->choice.width = row_width(kind);
    return !commented_header.place.at ||
           choose_at(opening,
                     header_at(opening, commented_header.place.at, commented_header.separator),
                     commented_header.place.line, layout, error);
}

static bool lay_out(table_opening *opening, text_layout *layout, problem *error) {
    landmarks found = find_landmarks(opening);
    *layout = (text_layout){0};
    if (opening->is_starved) {
        return false;
    }
    if (found.header.place.at) {
        return lay_out_under_header(opening, found.header, layout, error);
    }
    split_line row = found.row.place.at ? found.row : found.short_row;
    return row.place.at ? lay_out_from_row(opening, row, found.commented_header, layout, error)
                        : lay_out_no_rows(opening, found.commented_header, layout, error);
}

layout_status find_text_layout(const table_request *request, table_cell text, bool is_all,
                               memory_account *account, text_layout *layout, problem *error) {
    table_opening opening = {.request = request,
                             .text = text,
                             .is_all = is_all,
                             .record = empty_record(account),
                             .names = {.account = account}};
    problem refusal = {0};
    layout_status status = lay_out(&opening, layout, &refusal) ? LAYOUT_FOUND : LAYOUT_REFUSED;
    if (opening.names.failed || opening.record.cells.failed || opening.record.unquoted.failed) {
        fail_for_memory(account, error);
        status = LAYOUT_REFUSED;
    } else if (opening.is_starved) {
        status = LAYOUT_NEEDS_MORE;
    } else if (status == LAYOUT_REFUSED) {
        *error = refusal;
    }
    record_release(&opening.record);
    buffer_release(&opening.names);
    return status;
}
