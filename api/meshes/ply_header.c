#include "meshes/ply_header.h"

#include "meshes/text_numbers.h"

#include <stdio.h>

static const struct {
    const char *name, *sized_name;
    number_type type;
} TYPES[] = {
    {"char", "int8", {'i', 1, false}},      {"uchar", "uint8", {'u', 1, false}},
    {"short", "int16", {'i', 2, false}},    {"ushort", "uint16", {'u', 2, false}},
    {"int", "int32", {'i', 4, false}},      {"uint", "uint32", {'u', 4, false}},
    {"int64", "int64", {'i', 8, false}},    {"uint64", "uint64", {'u', 8, false}},
    {"half", "float16", {'f', 2, false}},   {"float", "float32", {'f', 4, false}},
    {"double", "float64", {'f', 8, false}},
};

typedef struct {
    text_reader *text;
    ply_header *header;
    bool has_format, is_big_endian, has_vertices;
} header_reader;

static bool expect_line_end(text_reader *text) {
    return !text_has_word(text) || text_expected(text, "the line's end", text_next_word(text));
}

static bool read_format(header_reader *reader) {
    text_reader *text = reader->text;
    text_word word = text_next_word(text);
    reader->is_big_endian = is_word(word, "binary_big_endian");
    reader->header->is_binary = reader->is_big_endian || is_word(word, "binary_little_endian");
    reader->has_format = true;
    if (!reader->header->is_binary && !is_word(word, "ascii")) {
        return text_expected(text, "ascii, binary_little_endian or binary_big_endian", word);
    }
    if (reader->header->is_binary && text->wide.is_open) {
        return text_fail(text, "the file is binary, but was saved as UTF-16 or UTF-32 text, which "
                               "spoils it. Export it again.");
    }
    word = text_next_word(text);
    return word.size == 0 || is_word(word, "1.0") || is_word(word, "1,0") || is_word(word, "1") ||
           text_expected(text, "version 1.0", word);
}

static bool read_element(header_reader *reader) {
    text_reader *text = reader->text;
    ply_header *header = reader->header;
    text_word name = text_next_word(text), word = text_next_word(text);
    int64_t count;
    if (scan_integer(word, &count) != word.at + word.size || count < 0) {
        return text_expected(text, "an element's name and count", word);
    }
    ply_element element = {.kind = is_word(name, "vertex")      ? PLY_VERTICES
                                   : is_word(name, "face")      ? PLY_FACES
                                   : is_word(name, "tristrips") ? PLY_STRIPS
                                                                : PLY_OTHERS,
                           .count = (size_t)count,
                           .line = text->line,
                           .first_property = header->properties.size / sizeof(ply_property)};
    snprintf(element.name, sizeof element.name, "%.*s", quoted_size(name), name.at);
    if (element.kind == PLY_VERTICES) {
        if (reader->has_vertices) {
            return text_fail(text, "this is a second vertex element; a file may have one.");
        }
        reader->has_vertices = true;
        header->vertices = element.count;
    }
    buffer_append(&header->elements, &element, sizeof element);
    return header->elements.failed ? fail_to_hold(text->source->call) : expect_line_end(text);
}

static bool read_type(header_reader *reader, text_word word, number_type *type) {
    for (size_t i = 0; i < sizeof TYPES / sizeof *TYPES; i++) {
        if (is_word(word, TYPES[i].name) || is_word(word, TYPES[i].sized_name)) {
            *type = TYPES[i].type;
            type->big_endian = reader->is_big_endian;
            return true;
        }
    }
    return text_expected(reader->text, "a type, such as float, int or uchar", word);
}

static ply_role role_of(ply_kind kind, text_word name, bool is_list) {
    if (kind == PLY_VERTICES && !is_list) {
        return is_word(name, "x")   ? PLY_X
               : is_word(name, "y") ? PLY_Y
               : is_word(name, "z") ? PLY_Z
                                    : PLY_UNUSED;
    }
    bool has_corners = is_list && (kind == PLY_FACES || kind == PLY_STRIPS) &&
                       (is_word(name, "vertex_indices") || is_word(name, "vertex_index"));
    return has_corners ? PLY_CORNERS : PLY_UNUSED;
}

static bool read_property(header_reader *reader) {
    text_reader *text = reader->text;
    ply_header *header = reader->header;
    if (ply_elements(header) == 0) {
        return text_fail(text, "this property comes before any element.");
    }
    ply_element *element = (ply_element *)header->elements.data + ply_elements(header) - 1;
    ply_property property = {0};
    text_word word = text_next_word(text);
    bool is_list = is_word(word, "list");
    if ((is_list && !read_type(reader, text_next_word(text), &property.count_type)) ||
        !read_type(reader, is_list ? text_next_word(text) : word, &property.type)) {
        return false;
    }
    text_word name = text_next_word(text);
    if (name.size == 0) {
        return text_expected(text, "the property's name", name);
    }
    property.role = text_has_word(text) ? PLY_UNUSED : role_of(element->kind, name, is_list);
    if (property.role != PLY_UNUSED && element->roles >> property.role & 1) {
        return text_fail(text, "the element has \"%.*s\" twice.", quoted_size(name), name.at);
    }
    element->roles |= 1U << property.role;
    element->properties++;
    element->least_bytes += is_list ? property.count_type.size : property.type.size;
    buffer_append(&header->properties, &property, sizeof property);
    return !header->properties.failed || fail_to_hold(text->source->call);
}

static bool read_line(header_reader *reader, text_word keyword) {
    if (is_word(keyword, "comment") || is_word(keyword, "obj_info") || *keyword.at == '#') {
        return true;
    }
    if (!reader->has_format) {
        return is_word(keyword, "format") ? read_format(reader)
                                          : text_expected(reader->text, "\"format\"", keyword);
    }
    if (is_word(keyword, "element")) {
        return read_element(reader);
    }
    return is_word(keyword, "property")
               ? read_property(reader)
               : text_expected(reader->text, "element, property, comment or end_header", keyword);
}

static const char *missing_from(const ply_element *element) {
    static const char *const NAMES[] = {"x", "y", "z", "list vertex_indices"};
    unsigned needed =
        element->kind == PLY_VERTICES ? 1U << PLY_X | 1U << PLY_Y | 1U << PLY_Z : 1U << PLY_CORNERS;
    unsigned missing = needed & ~element->roles;
    return missing && element->count && element->kind != PLY_OTHERS ? NAMES[__builtin_ctz(missing)]
                                                                    : NULL;
}

/* In text, each value takes at least two of the whole file's bytes. */
static bool check_elements(text_reader *text, ply_header *header) {
    file_source *source = text->source;
    size_t left = source_most_left(source) + (header->is_binary ? 0 : source_offset(source));
    for (size_t i = 0; i < ply_elements(header); i++) {
        const ply_element *element = ply_element_at(header, i);
        if (missing_from(element)) {
            return fail_in_file(source->call, at_line(element->line),
                                "the %s element has no property %s.", element->name,
                                missing_from(element));
        }
        size_t each = header->is_binary ? element->least_bytes : 2 * element->properties;
        if (each && element->count > left / each) {
            return fail_in_file(source->call, at_line(element->line),
                                "the file is too small for %zu of this %s element; it may be cut "
                                "short.",
                                element->count, element->name);
        }
        left -= element->count * each;
        header->faces += element->kind == PLY_FACES ? element->count : 0;
    }
    return true;
}

/* Binary data may start with a line feed, which is no part of the line end in a file whose
 * lines end in bare returns. */
static bool leave_text(text_reader *text, bool has_bare_returns) {
    file_source *source = text->source;
    source->at = text->at;
    size_t size = source_want(source, 2);
    bool is_pair = !has_bare_returns && size >= 2 && memcmp(source->at, "\r\n", 2) == 0;
    source->at += is_pair ? 2 : size > 0;
    return !source->call->error.code;
}

bool read_ply_header(text_reader *text, ply_header *header) {
    const buffer empty = {.account = &text->source->call->account};
    *header = (ply_header){.elements = empty, .properties = empty};
    header_reader reader = {.text = text, .header = header};
    text_word word = text_next_token(text);
    if (!is_word(word, "ply")) {
        return text_expected(text, "\"ply\", which starts a PLY file", word);
    }
    bool has_bare_returns = !text_has_word(text) && text->at < text->end && *text->at == '\r' &&
                            (text->at + 1 == text->end || text->at[1] != '\n');
    for (;;) {
        if (!text_next_line(text)) {
            return text_fail(text, "the file ends before end_header; it may be cut short.");
        }
        word = text_next_word(text);
        if (reader.has_format && is_word(word, "end_header")) {
            return expect_line_end(text) &&
                   (!header->is_binary || leave_text(text, has_bare_returns)) &&
                   check_elements(text, header);
        }
        if (!read_line(&reader, word)) {
            return false;
        }
    }
}

void release_ply_header(ply_header *header) {
    buffer_release(&header->elements);
    buffer_release(&header->properties);
}
