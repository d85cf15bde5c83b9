#include "tables/columns.h"

#include "tables/record.h"

#include <math.h>
#include <stdint.h>

#define NOT_A_POSITION SIZE_MAX

static const char ANGLES[] = "lat|latitude|lon|long|lng|longitude|azimuth|az|theta|phi";
static const char OTHER_THINGS[] = "id|index|idx|no|nr|name|label|t|time|timestamp|frame|unnamed0|"
                                   "diameter|diam|d|intensity|red|green|blue|minx|xmin";

/* The list's next item; `at` is NULL after the last. */
static table_cell take_item(const char **list) {
    if (!*list) {
        return (table_cell){0};
    }
    table_cell item = {*list, strchrnul(*list, ',')};
    *list = *item.end ? item.end + 1 : NULL;
    return trim_cell(item);
}

static size_t position_in(table_cell item) {
    size_t position = 0;
    for (const char *at = item.at; at < item.end; at++) {
        if (*at < '0' || *at > '9') {
            return NOT_A_POSITION;
        }
        position = position < MAX_TABLE_COLUMNS ? 10 * position + (size_t)(*at - '0') : position;
    }
    return position;
}

static bool reject_list_length(const table_request *request, size_t count, problem *error) {
    return fail(error, INVALID_REQUEST,
                "The columns parameter gives %zu columns, and a %s takes %zu: %s. Part them with "
                "commas.",
                count, row_kind_name(request->kind), row_width(request->kind),
                usual_header(request->kind));
}

bool check_column_list(const table_request *request, problem *error) {
    size_t count = 0, positions = 0;
    const char *list = request->columns;
    for (table_cell item; (item = take_item(&list)).at; count++) {
        size_t position = position_in(item);
        positions += position != NOT_A_POSITION;
        if (item.at == item.end || (position != NOT_A_POSITION && position >= MAX_TABLE_COLUMNS)) {
            return fail(error, INVALID_REQUEST,
                        "The columns parameter has \"%.*s\", which is neither a name nor a "
                        "position below %d.",
                        CELL_QUOTE(item), MAX_TABLE_COLUMNS);
        }
    }
    /* A name may stand for all of a sub-array. */
    size_t width = row_width(request->kind);
    return !request->columns || count == width || (count < width && positions < count) ||
           reject_list_length(request, count, error);
}

bool read_positions(const table_request *request, column_choice *choice) {
    *choice = (column_choice){.kind = request->kind};
    const char *list = request->columns;
    for (table_cell item; (item = take_item(&list)).at;) {
        if ((choice->at[choice->width++] = position_in(item)) == NOT_A_POSITION) {
            return false;
        }
    }
    return request->columns != NULL;
}

/* A name as written wins over one that differs in case, punctuation or unit. */
static name_search find_name(table_header header, table_cell wanted, size_t *column,
                             size_t *parts) {
    column_name loose = read_column_name(wanted);
    size_t found = 0;
    for (int is_loose = 0; is_loose < 2 && found == 0; is_loose++) {
        for (size_t i = 0; header.names && i < header.count; i++) {
            const column_name *name = &header.names[i];
            bool is_same = cell_size(name->written) == cell_size(wanted) &&
                           memcmp(name->written.at, wanted.at, cell_size(wanted)) == 0;
            bool is_alike = *loose.plain && strcmp(name->plain, loose.plain) == 0 &&
                            (!loose.unit || !name->unit || loose.unit == name->unit);
            if (is_loose ? is_alike : is_same) {
                *column = i;
                *parts = is_same && name->parts ? name->parts : 1;
                found++;
            }
        }
    }
    return found == 0 ? NAMES_MISSING : found == 1 ? NAMES_FOUND : NAMES_AMBIGUOUS;
}

/* The choice's width may come out wrong, and above what it holds. */
static name_search find_listed(const table_request *request, table_header header,
                               column_choice *choice, table_cell *culprit) {
    *choice = (column_choice){.kind = request->kind};
    const char *list = request->columns;
    while ((*culprit = take_item(&list)).at) {
        size_t column = position_in(*culprit), parts = 1;
        name_search found =
            column == NOT_A_POSITION ? find_name(header, *culprit, &column, &parts) : NAMES_FOUND;
        if (found != NAMES_FOUND) {
            return found;
        }
        for (size_t i = 0; i < parts; i++, choice->width++) {
            choice->at[choice->width % MAX_ROW_WIDTH] = column + i;
        }
    }
    return NAMES_FOUND;
}

name_search find_named_columns(const table_request *request, table_header header,
                               column_choice *choice) {
    table_cell culprit;
    if (!request->columns) {
        return find_usual_columns(request->kind, header.names, header.count, choice);
    }
    return read_positions(request, choice) ? NAMES_MISSING
                                           : find_listed(request, header, choice, &culprit);
}

static bool is_angle(const column_name *name) {
    return is_one_of(cell_of(name->plain), ANGLES);
}

size_t count_telling_names(table_header header, row_kind kind) {
    size_t telling = 0;
    for (size_t i = 0; i < header.count; i++) {
        telling += is_usual_name(&header.names[i], kind) || is_angle(&header.names[i]);
    }
    return telling;
}

/* Fails with "The header (its names) `fault`.", and what to do. */
static bool reject_header(const table_request *request, table_header header, const char *fault,
                          problem *error) {
    buffer names = {0};
    for (size_t i = 0; i < header.count && names.size < 160; i++) {
        if (header.names[i].written.at < header.names[i].written.end) {
            buffer_format(&names, "%s%.*s", names.size ? ", " : "",
                          CELL_QUOTE(header.names[i].written));
        }
    }
    fail(error, INVALID_REQUEST, "The header (%s%s) %s. The usual names for a %s are %s. %s",
         buffer_string(&names), names.size < 160 ? "" : ", ...", fault,
         row_kind_name(request->kind), usual_header(request->kind),
         request->kind == ANY_ROWS
             ? "Rename the columns; for another shape, name it in the file's name, as in "
               "cells.sphere.csv."
         : request->is_scene ? "Rename the columns."
                             : "Rename the columns, or list them in the columns parameter.");
    buffer_release(&names);
    return false;
}

static bool choose_listed(const table_request *request, table_header header, column_choice *choice,
                          problem *error) {
    table_cell culprit;
    name_search found = find_listed(request, header, choice, &culprit);
    if (found != NAMES_FOUND && !header.names) {
        return fail(error, INVALID_REQUEST,
                    "The columns parameter names \"%.*s\", and the table has no header with that "
                    "name. Give positions, counting from 0.",
                    CELL_QUOTE(culprit));
    }
    if (found != NAMES_FOUND) {
        buffer fault = {0};
        buffer_format(&fault, "has %s \"%.*s\", which the columns parameter names",
                      found == NAMES_MISSING ? "no" : "more than one", CELL_QUOTE(culprit));
        reject_header(request, header, buffer_string(&fault), error);
        buffer_release(&fault);
        return false;
    }
    if (choice->width != row_width(request->kind)) {
        return reject_list_length(request, choice->width, error);
    }
    for (size_t i = 0; i < choice->width; i++) {
        if (choice->at[i] >= header.count) {
            return fail(error, INVALID_REQUEST,
                        "The columns parameter has position %zu, and a row has %zu columns, "
                        "counted from 0. For raw rows, stride says how many.",
                        choice->at[i], header.count);
        }
    }
    return true;
}

/* Why unknown names cannot be taken as the shape's columns in order; or NULL. */
static const char *doubt_about(table_header header, row_kind kind) {
    size_t width = row_width(kind), misplaced = 0;
    bool is_other = false;
    for (size_t i = 0; i < header.count; i++) {
        const column_name *name = &header.names[i];
        if (is_angle(name)) {
            return "has angles, such as latitude and longitude, which must first be converted to "
                   "Cartesian coordinates";
        }
        bool is_unnamed = name->written.at == name->written.end && header.count > width;
        is_other = is_other || is_usual_name(name, kind) ||
                   (i < width && (is_unnamed || is_one_of(cell_of(name->plain), OTHER_THINGS)));
        misplaced += i < width && !has_axis_letter(name, i % 3) &&
                     (has_axis_letter(name, (i + 1) % 3) || has_axis_letter(name, (i + 2) % 3));
    }
    return is_other || misplaced >= 2 ? "does not name every column that is needed" : NULL;
}

static bool reject_count(const table_request *request, size_t count, problem *error) {
    if (request->kind == ANY_ROWS) {
        return fail(error, INVALID_REQUEST,
                    "The table has %zu columns, and no header that tells its shape. Name the shape "
                    "before the file's ending, as in cells.sphere.csv or scan.point.npy; further "
                    "columns are then passed over.",
                    count);
    }
    size_t width = row_width(request->kind);
    return fail(error, INVALID_REQUEST, "The table has %zu column%s, and a %s takes %zu: %s.%s",
                count, count == 1 ? "" : "s", row_kind_name(request->kind), width,
                usual_header(request->kind),
                count < width ? ""
                              : " Say which they are, with a header of those names or the columns "
                                "parameter. If commas are also decimal marks, part the columns "
                                "with semicolons.");
}

static bool choose_in_order(const table_request *request, table_header header,
                            column_choice *choice, problem *error) {
    size_t width = row_width(request->kind);
    const char *doubt = header.names ? doubt_about(header, request->kind) : NULL;
    if (doubt) {
        return reject_header(request, header, doubt, error);
    }
    bool may_have_more = request->is_scene && request->kind != ANY_ROWS;
    if (header.count < width || (header.count > width && !may_have_more)) {
        return reject_count(request, header.count, error);
    }
    *choice = (column_choice){.kind = request->kind == ANY_ROWS ? CQ_POINT : request->kind};
    for (; choice->width < width; choice->width++) {
        choice->at[choice->width] = choice->width;
    }
    return true;
}

bool check_units(const char *const *units, size_t count, problem *error) {
    const char *first = NULL;
    for (size_t i = 0; i < count; i++) {
        first = first ? first : units[i];
        if (units[i] && strcmp(units[i], "degrees") == 0) {
            return fail(error, INVALID_REQUEST,
                        "A column is in a unit of angle. Convert to Cartesian coordinates.");
        }
        if (units[i] && units[i] != first) {
            return fail(error, INVALID_REQUEST,
                        "The columns are in different units, %s and %s. Convert them to the one "
                        "that the cone is in.",
                        first, units[i]);
        }
    }
    return true;
}

bool choose_columns(const table_request *request, table_header header, column_choice *choice,
                    problem *error) {
    if (request->columns) {
        return choose_listed(request, header, choice, error);
    }
    name_search found = header.names ? find_named_columns(request, header, choice) : NAMES_MISSING;
    if (found == NAMES_AMBIGUOUS) {
        return reject_header(request, header,
                             "is ambiguous: more than one column has a name for the same thing",
                             error);
    }
    if (found == NAMES_MISSING && !choose_in_order(request, header, choice, error)) {
        return false;
    }
    const char *units[MAX_ROW_WIDTH];
    for (size_t i = 0; i < choice->width; i++) {
        units[i] = header.names ? header.names[choice->at[i]].unit : NULL;
    }
    return check_units(units, choice->width, error);
}

size_t faulty_number(row_kind kind, const double *row, cq_status status) {
    size_t width = row_width(kind);
    bool is_negative = status == CQ_BAD_RADIUS || status == CQ_BAD_EXTENTS;
    for (size_t i = is_negative ? (width - 1) / 3 * 3 : 0; i < width; i++) {
        if (is_negative ? row[i] < 0 : !(fabs(row[i]) <= CQ_MAX_MAGNITUDE)) {
            return i;
        }
    }
    if (status == CQ_BAD_UP) {
        return 6;
    }
    return status == CQ_BAD_DIRECTION || status == CQ_BAD_AXES || status == CQ_OVERFLOW ? 3 : 0;
}
