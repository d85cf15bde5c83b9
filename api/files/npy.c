/* The header is a Python dict literal with the keys descr, fortran_order and shape. */
#include "files/npy.h"

#include <ctype.h>
#include <stdint.h>
#include <stdio.h>

enum { MAX_DIMENSIONS = 64 };

/* Keeps every size that follows from it far from overflow. */
static const size_t MAX_EXTENT = (size_t)1 << 48;

typedef struct {
    const char *at, *end;
} cursor;

typedef struct {
    cursor descr;
    bool has_order, has_shape, fortran_order, is_structured;
    size_t dimensions, extents[MAX_DIMENSIONS];
} header_fields;

static size_t length_field_size(const char *prefix) {
    return prefix[NPY_MAGIC_SIZE] == 1 ? 2 : 4;
}

bool npy_header_size(const char prefix[NPY_PREFIX_SIZE], size_t *size, problem *error) {
    unsigned version = (unsigned char)prefix[NPY_MAGIC_SIZE];
    if (version < 1 || version > 3) {
        return fail(error, INVALID_REQUEST, "The .npy file has version %u; 1, 2 and 3 are read.",
                    version);
    }
    uint32_t length = 0;
    memcpy(&length, prefix + NPY_MAGIC_SIZE + 2, length_field_size(prefix));
    *size = NPY_MAGIC_SIZE + 2 + length_field_size(prefix) + length;
    return (*size > NPY_PREFIX_SIZE && *size <= NPY_MAX_HEADER_SIZE) ||
           fail(error, INVALID_REQUEST,
                "The .npy header claims %u bytes, which no array of numbers has.", length);
}

/* Skips spaces, then the token if it is next. */
static bool take(cursor *text, const char *token) {
    while (text->at < text->end && isspace((unsigned char)*text->at)) {
        text->at++;
    }
    size_t length = strlen(token);
    bool found = (size_t)(text->end - text->at) >= length && memcmp(text->at, token, length) == 0;
    text->at += found ? length : 0;
    return found;
}

static bool take_string(cursor *text, cursor *string) {
    if (!take(text, "'") && !take(text, "\"")) {
        return false;
    }
    *string = (cursor){text->at, memchr(text->at, text->at[-1], (size_t)(text->end - text->at))};
    text->at = string->end ? string->end + 1 : text->end;
    return string->end != NULL;
}

static bool take_shape(cursor *text, header_fields *fields) {
    fields->dimensions = 0;
    if (!take(text, "(")) {
        return false;
    }
    while (!take(text, ")")) {
        const char *start = text->at;
        size_t extent = 0;
        while (text->at < text->end && isdigit((unsigned char)*text->at) && extent <= MAX_EXTENT) {
            extent = extent * 10 + (size_t)(*text->at++ - '0');
        }
        if (text->at == start || extent > MAX_EXTENT || fields->dimensions == MAX_DIMENSIONS) {
            return false;
        }
        fields->extents[fields->dimensions++] = extent;
        take(text, "L"); /* as Python 2 wrote them */
        if (!take(text, ",")) {
            return take(text, ")");
        }
    }
    return true;
}

static bool is_word(cursor string, const char *word) {
    return (size_t)(string.end - string.at) == strlen(word) &&
           memcmp(string.at, word, strlen(word)) == 0;
}

static bool take_member(cursor *text, header_fields *fields) {
    cursor key;
    if (!take_string(text, &key) || !take(text, ":")) {
        return false;
    }
    if (is_word(key, "descr")) {
        fields->is_structured = take(text, "[");
        return !fields->is_structured && take_string(text, &fields->descr);
    }
    if (is_word(key, "fortran_order")) {
        fields->has_order = true;
        fields->fortran_order = take(text, "True");
        return fields->fortran_order || take(text, "False");
    }
    fields->has_shape = true;
    return is_word(key, "shape") && take_shape(text, fields);
}

static bool take_dict(cursor *text, header_fields *fields) {
    if (!take(text, "{")) {
        return false;
    }
    while (!take(text, "}")) {
        if (!take_member(text, fields)) {
            return false;
        }
        if (!take(text, ",")) {
            return take(text, "}");
        }
    }
    return true;
}

static bool read_descr(cursor descr, number_type *type, problem *error) {
    int length = (int)(descr.end - descr.at);
    if (length == 3) {
        char order = descr.at[0], size = descr.at[2];
        *type = (number_type){descr.at[1], (size_t)(size - '0'), order == '>'};
        bool is_integer = type->kind == 'i' || type->kind == 'u';
        bool is_wide = size == '2' || size == '4' || size == '8';
        bool has_order = order == '<' || order == '>' || order == '=';
        if ((is_wide && has_order && (is_integer || type->kind == 'f')) ||
            (size == '1' && is_integer)) {
            return true;
        }
    }
    return fail(error, INVALID_REQUEST,
                "The .npy file has dtype '%.*s'. Send floats or integers of up to 64 bits, as with "
                "array.astype('float64').",
                length < QUOTED_BYTES ? length : QUOTED_BYTES, descr.at);
}

static bool reject_shape(const header_fields *fields, size_t columns, problem *error) {
    buffer shape = {0};
    for (size_t i = 0; i < fields->dimensions && i < 8; i++) {
        buffer_format(&shape, "%s%zu", i ? ", " : "", fields->extents[i]);
    }
    bool is_transposed = fields->dimensions == 2 && fields->extents[0] == columns;
    fail(
        error, INVALID_REQUEST,
        "The .npy array has shape (%s%s), and this kind of shape takes %zu columns: (rows, %zu).%s",
        buffer_string(&shape), fields->dimensions == 1 ? "," : "", columns, columns,
        is_transposed ? " It may need transposing." : "");
    buffer_release(&shape);
    return false;
}

bool npy_read_header(const char *bytes, size_t size, size_t columns, npy_header *header,
                     problem *error) {
    cursor text = {bytes + NPY_MAGIC_SIZE + 2 + length_field_size(bytes), bytes + size};
    header_fields fields = {0};
    if (!take_dict(&text, &fields) || !fields.descr.at || !fields.has_order || !fields.has_shape) {
        return fail(error, INVALID_REQUEST, "%s",
                    fields.is_structured
                        ? "The .npy file has a structured dtype. Send a plain array of numbers."
                        : "The .npy header is damaged: it should give descr, fortran_order and "
                          "shape.");
    }
    if (!read_descr(fields.descr, &header->type, error)) {
        return false;
    }
    header->fortran_order = fields.fortran_order;
    if (fields.dimensions == 1 && (fields.extents[0] == columns || fields.extents[0] == 0)) {
        header->rows = fields.extents[0] != 0;
        return true;
    }
    header->rows = fields.extents[0];
    return (fields.dimensions == 2 && fields.extents[1] == columns) ||
           reject_shape(&fields, columns, error);
}

void npy_write_header(buffer *out, const char *descr, size_t rows, size_t columns) {
    enum { TEXT_SIZE = NPY_WRITTEN_HEADER_SIZE - NPY_MAGIC_SIZE - 4 };
    char more[24] = "", text[TEXT_SIZE];
    if (columns > 1) {
        snprintf(more, sizeof more, " %zu", columns);
    }
    snprintf(text, sizeof text, "{'descr': '%s', 'fortran_order': False, 'shape': (%zu,%s), }",
             descr, rows, more);
    buffer_text(out, NPY_MAGIC);
    buffer_append(out, (char[]){1, 0, TEXT_SIZE, 0}, 4);
    buffer_format(out, "%-*s\n", TEXT_SIZE - 1, text);
}
