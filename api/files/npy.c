/* The header is a Python dict literal with the keys descr, fortran_order and shape. */
#include "files/npy.h"

#include <ctype.h>
#include <stdint.h>
#include <stdio.h>

enum { MAX_NESTING = 8 };

/* Keeps every size that follows from it far from overflow. */
static const size_t MAX_EXTENT = (size_t)1 << 48;

typedef npy_text cursor;

typedef struct {
    npy_header *header;
    cursor descr; /* of a plain array; or of the field that cannot be passed over */
    bool has_order, has_shape;
} header_members;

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
    const char *start = text->at;
    while (text->at < text->end && *text->at != start[-1]) {
        text->at += 1 + (*text->at == '\\' && text->at + 1 < text->end);
    }
    if (text->at == text->end) {
        return false;
    }
    *string = (cursor){start, text->at++};
    return true;
}

static bool take_shape(cursor *text, npy_shape *shape) {
    shape->dimensions = 0;
    if (!take(text, "(")) {
        return false;
    }
    while (!take(text, ")")) {
        const char *start = text->at;
        size_t extent = 0;
        while (text->at < text->end && isdigit((unsigned char)*text->at) && extent <= MAX_EXTENT) {
            extent = extent * 10 + (size_t)(*text->at++ - '0');
        }
        if (text->at == start || extent > MAX_EXTENT || shape->dimensions == NPY_MAX_DIMENSIONS) {
            return false;
        }
        shape->extents[shape->dimensions++] = extent;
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

static bool read_number_type(cursor descr, number_type *type) {
    if (descr.end - descr.at != 3) {
        return false;
    }
    char order = descr.at[0], kind = descr.at[1], size = descr.at[2];
    bool is_integer = kind == 'i' || kind == 'u';
    bool is_wide = size == '2' || size == '4' || size == '8';
    bool has_order = order == '<' || order == '>' || order == '=';
    bool is_read =
        (is_wide && has_order && (is_integer || kind == 'f')) || (size == '1' && is_integer);
    if (is_read) {
        *type = (number_type){kind, (size_t)(size - '0'), order == '>'};
    }
    return is_read;
}

/* Of any type but objects, which make the whole file a pickle. */
static bool read_item_size(cursor descr, size_t *size) {
    if (descr.end - descr.at < 3 || !descr.at[1] || !strchr("biufcmMSaUV", descr.at[1])) {
        return false;
    }
    const char *at = descr.at + 2;
    for (*size = 0; at < descr.end && isdigit((unsigned char)*at) && *size <= MAX_EXTENT; at++) {
        *size = *size * 10 + (size_t)(*at - '0');
    }
    *size *= descr.at[1] == 'U' ? sizeof(uint32_t) : 1;
    return at > descr.at + 2 && (at == descr.end || *at == '[');
}

/* Takes what follows a field's type: the shape of a sub-array, if any, and the closing bracket. */
static bool take_field_end(cursor *text, npy_field *field, size_t size, size_t *item_size) {
    npy_shape shape = {0};
    if ((take(text, ",") && !take_shape(text, &shape)) || !take(text, ")")) {
        return false;
    }
    take(text, ",");
    field->count = 1;
    for (size_t i = 0; i < shape.dimensions; i++) {
        if (shape.extents[i] > 0 && field->count > MAX_EXTENT / shape.extents[i]) {
            return false;
        }
        field->count *= shape.extents[i];
        field->has_vectors = shape.extents[i] == 3;
    }
    *item_size = field->offset + field->count * size;
    return (size == 0 || field->count <= MAX_EXTENT / size) && *item_size <= MAX_EXTENT;
}

/* A name may come as (title, name). */
static bool take_field_name(cursor *text, cursor *name) {
    if (!take(text, "(")) {
        return false;
    }
    bool has_title = take(text, "(");
    return (!has_title || (take_string(text, name) && take(text, ","))) &&
           take_string(text, name) && (!has_title || take(text, ")")) && take(text, ",");
}

static bool take_plain_field(cursor *text, npy_field field, header_members *members) {
    npy_header *header = members->header;
    cursor descr;
    size_t size;
    if (!take_string(text, &descr)) {
        return false;
    }
    if (!read_item_size(descr, &size)) {
        members->descr = descr;
        return false;
    }
    read_number_type(descr, &field.type);
    bool is_whole = take_field_end(text, &field, size, &header->item_size);
    bool is_padding = descr.at[1] == 'V' && field.name.at == field.name.end;
    buffer_append(&header->fields, &field, is_padding ? 0 : sizeof field);
    return is_whole;
}

typedef struct {
    npy_field field;
    size_t fields_before; /* the size of the header's `fields` when it began */
} nesting;

/* A sub-array of structures is one field that is not a number. */
static bool take_nesting_end(cursor *text, nesting *nested, npy_header *header) {
    size_t size = header->item_size - nested->field.offset;
    if (!take_field_end(text, &nested->field, size, &header->item_size)) {
        return false;
    }
    if (nested->field.count != 1) {
        header->fields.size = nested->fields_before;
        nested->field.count = 1;
        buffer_append(&header->fields, &nested->field, sizeof nested->field);
    }
    return true;
}

/* After the "[" of a list of (name, type) or (name, type, shape). A type may be such a list. */
static bool take_fields(cursor *text, header_members *members) {
    npy_header *header = members->header;
    nesting open[MAX_NESTING];
    for (size_t depth = 0;;) {
        if (take(text, "]")) {
            if (depth == 0) {
                return true;
            }
            if (!take_nesting_end(text, &open[--depth], header)) {
                return false;
            }
            continue;
        }
        npy_field field = {.outer =
                               depth ? open[depth - 1].field.name : (cursor){text->at, text->at},
                           .offset = header->item_size};
        if (!take_field_name(text, &field.name)) {
            return false;
        }
        if (depth < MAX_NESTING && take(text, "[")) {
            open[depth++] = (nesting){field, header->fields.size};
        } else if (!take_plain_field(text, field, members)) {
            return false;
        }
    }
}

static bool take_member(cursor *text, header_members *members) {
    npy_header *header = members->header;
    cursor key;
    if (!take_string(text, &key) || !take(text, ":")) {
        return false;
    }
    if (is_word(key, "descr")) {
        header->is_structured = take(text, "[");
        header->fields.size = header->item_size = 0;
        members->descr = (cursor){0};
        return header->is_structured ? take_fields(text, members)
                                     : take_string(text, &members->descr);
    }
    if (is_word(key, "fortran_order")) {
        members->has_order = true;
        header->fortran_order = take(text, "True");
        return header->fortran_order || take(text, "False");
    }
    members->has_shape = true;
    return is_word(key, "shape") && take_shape(text, &header->shape);
}

static bool take_dict(cursor *text, header_members *members) {
    if (!take(text, "{")) {
        return false;
    }
    while (!take(text, "}")) {
        if (!take_member(text, members)) {
            return false;
        }
        if (!take(text, ",")) {
            return take(text, "}");
        }
    }
    return true;
}

static bool reject_descr(cursor descr, problem *error) {
    int length = (int)(descr.end - descr.at);
    return fail(error, INVALID_REQUEST,
                "The .npy file has dtype '%.*s'. Send floats or integers of up to 64 bits, as with "
                "array.astype('float64').",
                length < QUOTED_BYTES ? length : QUOTED_BYTES, descr.at);
}

bool npy_read_header(const char *bytes, size_t size, npy_header *header, problem *error) {
    cursor text = {bytes + NPY_MAGIC_SIZE + 2 + length_field_size(bytes), bytes + size};
    header_members members = {.header = header};
    bool is_whole = take_dict(&text, &members) && members.has_order && members.has_shape &&
                    (header->is_structured || members.descr.at);
    if (header->fields.failed) {
        return fail_for_memory(header->fields.account, error);
    }
    if (header->is_structured && members.descr.at) {
        return reject_descr(members.descr, error);
    }
    if (!is_whole) {
        return fail(error, INVALID_REQUEST,
                    "The .npy header is damaged: it should give descr, fortran_order and shape.");
    }
    return header->is_structured || read_number_type(members.descr, &header->type) ||
           reject_descr(members.descr, error);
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
