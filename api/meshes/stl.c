/* STL, as text or binary. Its normals are passed over. */
#include "meshes/mesh_builder.h"
#include "meshes/readers.h"
#include "meshes/text_numbers.h"

enum { COUNT_AT = 80, HEADER_BYTES = 84, NORMAL_BYTES = 12, FACET_BYTES = 50, ROW_NUMBERS = 9 };

static bool fail_length(file_source *source, size_t declared, size_t length) {
    size_t needed = HEADER_BYTES + declared * FACET_BYTES;
    return fail_in_file(source->call, at_offset(length < needed ? length : needed),
                        "the file is not text. As binary STL it declares %zu triangles, which take "
                        "%zu bytes, but %s.",
                        declared, needed,
                        length < needed ? "it has fewer; it may be cut short" : "more follow them");
}

static bool fail_in_facets(file_source *source, const double *rows) {
    size_t i = 0;
    while (is_coordinate(rows[i])) {
        i++;
    }
    size_t offset = i / ROW_NUMBERS * FACET_BYTES + NORMAL_BYTES + i % ROW_NUMBERS * sizeof(float);
    return fail_coordinate(source->call, at_offset(source_offset(source) + offset), rows[i]);
}

static bool widen_facets(file_source *source, size_t count, double *rows) {
    /* Finite floats cannot overflow a double's sum, and any other spoils it. */
    double sums[ROW_NUMBERS] = {0}, sum = 0;
    for (size_t i = 0; i < count; i++) {
        const char *corners = source->at + i * FACET_BYTES + NORMAL_BYTES;
#pragma GCC unroll 9
        for (size_t k = 0; k < ROW_NUMBERS; k++) {
            float number;
            memcpy(&number, corners + k * sizeof number, sizeof number);
            rows[i * ROW_NUMBERS + k] = number;
            sums[k] += number;
        }
    }
    for (size_t k = 0; k < ROW_NUMBERS; k++) {
        sum += sums[k];
    }
    return isfinite(sum) || fail_in_facets(source, rows);
}

static bool read_binary(file_source *source, mesh_builder *mesh) {
    size_t size = source_want(source, HEADER_BYTES);
    if (size < HEADER_BYTES) {
        return fail_in_file(source->call, at_offset(size),
                            "the file is not text, and ends within a binary STL's 84-byte header.");
    }
    uint32_t declared;
    memcpy(&declared, source->at + COUNT_AT, sizeof declared);
    source->at += HEADER_BYTES;
    if (declared > source_most_left(source) / FACET_BYTES) {
        return fail_length(source, declared, source->is_gzipped ? COUNT_AT : source->length);
    }
    if (!mesh_expect(mesh, 3 * (size_t)declared, declared)) {
        return false;
    }
    for (size_t left = declared, count; left > 0; left -= count) {
        size = source_want(source, FACET_BYTES);
        count = size / FACET_BYTES < left ? size / FACET_BYTES : left;
        if (count == 0) {
            return fail_length(source, declared, source_offset(source) + size);
        }
        double *rows = mesh_add_vertices(mesh, 3 * count);
        if (!rows || !widen_facets(source, count, rows)) {
            return false;
        }
        source->at += count * FACET_BYTES;
    }
    return source_want(source, 1) == 0 || fail_length(source, declared, SIZE_MAX);
}

static inline bool expect(text_reader *text, const char *keyword, const char *quoted) {
    text_word word = text_next_token(text);
    return is_word(word, keyword) || text_expected(text, quoted, word);
}

#define EXPECT(text, keyword) expect(text, keyword, "\"" keyword "\"")

/* The normal may be missing, or hold whatever its writer prints for NaN. */
static bool skip_normal(text_reader *text) {
    enum { NORMAL_WORDS = 4 };
    text_word word = text_next_token(text);
    for (int i = 0; i < NORMAL_WORDS && !is_word(word, "outer") && !is_word(word, "vertex"); i++) {
        word = text_next_token(text);
    }
    return is_word(word, "outer") || text_expected(text, "\"outer loop\"", word);
}

static bool read_facet(text_reader *text, mesh_builder *mesh) {
    double *row = mesh_add_vertices(mesh, 3);
    if (!row || !skip_normal(text) || !EXPECT(text, "loop")) {
        return false;
    }
    for (int i = 0; i < ROW_NUMBERS; i++) {
        if ((i % 3 == 0 && !EXPECT(text, "vertex")) || !text_read_coordinate(text, &row[i])) {
            return false;
        }
    }
    return expect(text, "endloop", "\"endloop\" after a facet's three vertices") &&
           EXPECT(text, "endfacet");
}

static bool read_solid(text_reader *text, mesh_builder *mesh) {
    buffer name = {.account = &mesh->call->account};
    bool is_named = false;
    bool is_read =
        text_read_rest(text, &name) && mesh_begin_object(mesh, name.data, name.size, &is_named);
    buffer_release(&name);
    while (is_read) {
        text_word word = text_next_token(text);
        if (is_word(word, "endsolid")) {
            break;
        }
        is_read = is_word(word, "facet") ? read_facet(text, mesh)
                                         : text_expected(text, "\"facet\" or \"endsolid\"", word);
    }
    if (is_named) {
        mesh_end_object(mesh);
    }
    return is_read;
}

/* Without a line end after "endsolid name", a file joined on would be lost in that name. */
static bool skip_closing_name(text_reader *text) {
    for (text_word word; (word = text_next_word(text)).size > 0;) {
        if (is_word(word, "endfacet")) {
            return text_fail(text, "facets follow \"endsolid\" on its line. Put a line end there.");
        }
    }
    return true;
}

static bool read_text(file_source *source, mesh_builder *mesh) {
    text_reader text;
    bool is_read = text_open(&text, source);
    while (is_read && text_next_line(&text)) {
        is_read = EXPECT(&text, "solid") && read_solid(&text, mesh) && skip_closing_name(&text);
    }
    is_read = is_read && text_finish(&text);
    text_close(&text);
    return is_read;
}

/* A binary file may start with "solid" too. But below 150 million triangles, the last byte of its
 * count is one that text never has. Wide text has such bytes, and is known by its words. */
static bool is_text(file_source *source) {
    size_t size = source_want(source, SNIFFED_BYTES);
    size = size < SNIFFED_BYTES ? size : SNIFFED_BYTES;
    char start[SNIFFED_BYTES + 1];
    if (wide_encoding(source->at, size)) {
        return sniff_text(source->at, size, start) && strcasestr(start, "solid") &&
               (strcasestr(start, "facet") || strcasestr(start, "endsolid"));
    }
    if (size < HEADER_BYTES) {
        return !memchr(source->at, '\0', size);
    }
    uint32_t declared;
    memcpy(&declared, source->at + COUNT_AT, sizeof declared);
    return declared >> 24 >= '\t' &&
           HEADER_BYTES + (size_t)declared * FACET_BYTES != source->length;
}

static bool read_triangles(file_source *source, mesh_builder *mesh) {
    mesh->is_rows = true;
    return is_text(source) ? read_text(source, mesh) : read_binary(source, mesh);
}

bool read_stl(file_source *source, model *shapes) {
    return build_model(source, FORMAT_STL, read_triangles, shapes);
}
