#include "tables/binary_table.h"

#include "tables/record.h"

#include <stdio.h>

enum { MOST_PARTS = 64, VECTOR = 3 };

static const size_t MAX_TABLE_SIZE = (size_t)1 << 60;

static void set_number(binary_table *table, size_t slot, number_type type, size_t offset) {
    number_type first = slot ? table->numbers[0].type : type;
    table->numbers[slot].type = type;
    table->numbers[slot].offset = offset;
    table->is_packed = (slot == 0 || table->is_packed) && !table->is_by_column &&
                       type.kind == first.kind && type.size == first.size &&
                       type.big_endian == first.big_endian && offset == slot * type.size &&
                       table->row_size == table->width * type.size;
}

static binary_table table_by_rows(const column_choice *choice, size_t columns, size_t row_size) {
    return (binary_table){.kind = choice->kind,
                          .width = choice->width,
                          .columns = columns,
                          .row_size = row_size,
                          .step = row_size};
}

bool lay_out_raw_rows(const table_request *request, number_type type, size_t stride,
                      binary_table *table, problem *error) {
    size_t width = row_width(request->kind), columns = stride ? stride : width;
    column_choice choice;
    if (!choose_columns(request, (table_header){NULL, request->columns ? columns : width}, &choice,
                        error)) {
        return false;
    }
    *table = table_by_rows(&choice, columns, columns * type.size);
    for (size_t i = 0; i < width; i++) {
        set_number(table, i, type, choice.at[i] * type.size);
    }
    return true;
}

static bool reject_shape(const table_request *request, const npy_shape *shape, problem *error) {
    buffer text = {0};
    for (size_t i = 0; i < shape->dimensions && i < 8; i++) {
        buffer_format(&text, "%s%zu", i ? ", " : "", shape->extents[i]);
    }
    buffer_text(&text, shape->dimensions == 1 ? "," : "");
    size_t width = row_width(request->kind);
    bool is_matrix = shape->dimensions == 2;
    if (request->kind == ANY_ROWS) {
        fail(error, INVALID_REQUEST,
             "The .npy array has shape (%s). Points are (rows, 3), segments (rows, 2, 3) and "
             "triangles (rows, 3, 3). For another shape, or to pass over further columns, name the "
             "shape before the file's ending, as in cells.sphere.npy.%s",
             buffer_string(&text),
             is_matrix && shape->extents[0] == width ? " It may need transposing." : "");
    } else {
        fail(error, INVALID_REQUEST,
             "The .npy array has shape (%s), and a %s takes %zu columns: (rows, %zu).%s%s",
             buffer_string(&text), row_kind_name(request->kind), width, width,
             is_matrix && shape->extents[0] == width ? " It may need transposing." : "",
             is_matrix && shape->extents[1] > width ? " To pick columns, use the columns parameter."
                                                    : "");
    }
    buffer_release(&text);
    return false;
}

/* (rows, columns); (rows, vectors, 3); or (columns,) as one row. False for any other. */
static bool measure_array(const npy_shape *shape, size_t width, size_t *rows, size_t *columns) {
    const size_t *extents = shape->extents;
    if (shape->dimensions == 1) {
        *rows = extents[0] != 0;
        *columns = width;
        return extents[0] == width || extents[0] == 0;
    }
    *rows = extents[0];
    *columns = extents[1] * (shape->dimensions == 3 ? VECTOR : 1);
    return shape->dimensions == 2 || (shape->dimensions == 3 && extents[2] == VECTOR);
}

static bool has_sane_size(size_t rows, size_t row_size, problem *error) {
    return row_size == 0 || rows <= MAX_TABLE_SIZE / row_size ||
           fail(error, INVALID_REQUEST,
                "The .npy header is damaged: it announces %zu rows of %zu bytes.", rows, row_size);
}

static bool lay_out_array(table_request request, const npy_header *header, binary_table *table,
                          size_t *rows, problem *error) {
    const npy_shape *shape = &header->shape;
    bool has_vectors = shape->dimensions == 3;
    if (request.kind == ANY_ROWS && has_vectors && shape->extents[1] >= 2 &&
        shape->extents[1] <= 3) {
        request.kind = shape->extents[1] == 2 ? CQ_SEGMENT : CQ_TRIANGLE;
    }
    size_t width = row_width(request.kind), columns;
    bool may_have_more = request.is_scene && request.kind != ANY_ROWS && !has_vectors;
    if (!measure_array(shape, width, rows, &columns) ||
        !(request.columns || columns == width || (columns > width && may_have_more))) {
        return reject_shape(&request, shape, error);
    }
    column_choice choice;
    size_t size = header->type.size;
    if (!choose_columns(&request, (table_header){NULL, columns}, &choice, error) ||
        !has_sane_size(*rows, columns * size, error)) {
        return false;
    }
    *table = table_by_rows(&choice, columns, columns * size);
    table->is_by_column = header->fortran_order && *rows > 0;
    table->step = table->is_by_column ? size : table->row_size;
    for (size_t i = 0; i < width; i++) {
        size_t at = choice.at[i];
        if (table->is_by_column) {
            at = *rows * (has_vectors ? at / VECTOR + at % VECTOR * shape->extents[1] : at);
        }
        set_number(table, i, header->type, at * size);
    }
    return true;
}

/* A sub-array is a column for each element, unless it is too large to be a shape's. */
static size_t parts_of(const npy_field *field) {
    return field->count <= MOST_PARTS ? field->count : 1;
}

/* The vector "center" has center_x; "vertices", of three vectors, has vertices_0_x. */
static column_name name_part(const npy_field *field, size_t part) {
    char text[160], suffix[32] = "";
    if (field->count == VECTOR) {
        snprintf(suffix, sizeof suffix, "_%c", "xyz"[part]);
    } else if (field->count > 1 && field->has_vectors) {
        snprintf(suffix, sizeof suffix, "_%zu_%c", part / VECTOR, "xyz"[part % VECTOR]);
    } else if (field->count > 1) {
        snprintf(suffix, sizeof suffix, "_%zu", part);
    }
    table_cell own = {field->name.at, field->name.end}, outer = {field->outer.at, field->outer.end};
    snprintf(text, sizeof text, "%.*s%s%.*s%s", CELL_QUOTE(outer), outer.at < outer.end ? "_" : "",
             CELL_QUOTE(own), suffix);
    column_name name = read_column_name(cell_of(text));
    name.written = part == 0 ? own : cell_of("");
    name.parts = parts_of(field);
    return name;
}

static bool set_field_number(binary_table *table, size_t slot, const npy_field *field, size_t part,
                             problem *error) {
    for (; part >= parts_of(field); field++) {
        part -= parts_of(field);
    }
    set_number(table, slot, field->type, field->offset + part * field->type.size);
    return (field->type.kind && field->count <= MOST_PARTS) ||
           fail(error, INVALID_REQUEST,
                "The .npy field \"%.*s\" is not a float or an integer of up to 64 bits.",
                CELL_QUOTE(((table_cell){field->name.at, field->name.end})));
}

static bool lay_out_fields(const table_request *request, const npy_header *header,
                           binary_table *table, problem *error) {
    const npy_field *fields = (const npy_field *)header->fields.data;
    buffer names = {.account = header->fields.account};
    size_t count = 0;
    for (size_t i = 0; i < header->fields.size / sizeof *fields; i++) {
        for (size_t part = 0; part < parts_of(&fields[i]) && count < MAX_TABLE_COLUMNS; part++) {
            column_name name = name_part(&fields[i], part);
            buffer_append(&names, &name, sizeof name);
            count++;
        }
    }
    column_choice choice = {0};
    bool is_sound = names.failed
                        ? fail_for_memory(names.account, error)
                        : choose_columns(request, (table_header){(column_name *)names.data, count},
                                         &choice, error);
    buffer_release(&names);
    *table = table_by_rows(&choice, count, header->item_size);
    for (size_t i = 0; is_sound && i < choice.width; i++) {
        is_sound = set_field_number(table, i, fields, choice.at[i], error);
    }
    return is_sound;
}

static bool lay_out_structured(const table_request *request, const npy_header *header,
                               binary_table *table, size_t *rows, problem *error) {
    const npy_shape *shape = &header->shape;
    if (shape->dimensions > 2 || (shape->dimensions == 2 && shape->extents[1] != 1)) {
        return fail(error, INVALID_REQUEST,
                    "The .npy array has named columns and %zu dimensions. Give it one, as with "
                    "array.ravel().",
                    shape->dimensions);
    }
    *rows = shape->dimensions ? shape->extents[0] : 1;
    return lay_out_fields(request, header, table, error) &&
           has_sane_size(*rows, table->row_size, error);
}

bool lay_out_npy(const table_request *request, const char *header, size_t size,
                 memory_account *account, binary_table *table, size_t *rows, problem *error) {
    npy_header read = {.fields = {.account = account}};
    bool is_sound = npy_read_header(header, size, &read, error) &&
                    (read.is_structured ? lay_out_structured(request, &read, table, rows, error)
                                        : lay_out_array(*request, &read, table, rows, error));
    buffer_release(&read.fields);
    return is_sound;
}

void gather_rows(const binary_table *table, const char *bytes, size_t first, size_t count,
                 double *rows) {
    bytes += first * table->step;
    if (table->is_packed) {
        widen_numbers(table->numbers[0].type, bytes, count * table->width, rows, 1);
        return;
    }
    for (size_t i = 0; i < table->width; i++) {
        widen_spaced_numbers(table->numbers[i].type, bytes + table->numbers[i].offset, table->step,
                             count, rows + i, table->width);
    }
}
