/* An item may run over several lines, as long strips do, but must end where a line does. So data
 * that does not match its header is noticed. */
#include "meshes/ply_data.h"
#include "meshes/text_numbers.h"

typedef struct {
    text_reader *text;
    const ply_header *header;
    mesh_builder *mesh;
    const ply_element *element;
    size_t index, line; /* of the item being read */
} item_reader;

static bool fail_cut_short(const item_reader *item) {
    return text_fail(item->text,
                     "the file ends after %zu of its %zu %s items; it may be cut short.",
                     item->index, item->element->count, item->element->name);
}

static bool find_value(const item_reader *item) {
    return text_find_word(item->text) || fail_cut_short(item);
}

/* numpy.savetxt writes whole numbers as 3.000e+00. */
static bool read_whole(const item_reader *item, const char *meaning, double *value) {
    if (!find_value(item)) {
        return false;
    }
    text_word word = text_next_word(item->text);
    int64_t whole;
    if (scan_integer(word, &whole) == word.at + word.size) {
        *value = (double)whole;
        return true;
    }
    return (is_number(word, value) && *value == floor(*value) && fabs(*value) < 1e18) ||
           text_expected(item->text, meaning, word);
}

/* An unused value need not be a number: Windows prints NaN as -1.#IND. */
static bool skip_value(const item_reader *item) {
    return find_value(item) && text_next_word(item->text).size > 0;
}

static bool read_list(const item_reader *item, const ply_property *property) {
    double count, index;
    if (!read_whole(item, "a list's length", &count)) {
        return false;
    }
    ply_corners list = {.mesh = item->mesh,
                        .vertices = item->header->vertices,
                        .is_strip = item->element->kind == PLY_STRIPS};
    bool is_read = count >= 0 || text_fail(item->text, "a list's length is %.15g.", count);
    for (int64_t i = 0; is_read && i < (int64_t)count; i++) {
        is_read = property->role != PLY_CORNERS
                      ? skip_value(item)
                      : read_whole(item, "a vertex's index", &index) &&
                            ply_add_corner(&list, index, at_line(item->text->line));
    }
    return is_read && mesh_end_face(item->mesh, at_line(item->line));
}

static bool read_item(item_reader *item) {
    text_reader *text = item->text;
    if (!text_next_line(text)) {
        return fail_cut_short(item);
    }
    item->line = text->line;
    const ply_property *property = ply_properties_of(item->header, item->element);
    double *vertex = item->element->kind == PLY_VERTICES ? mesh_add_vertices(item->mesh, 1) : NULL;
    bool is_read = vertex || item->element->kind != PLY_VERTICES;
    for (size_t i = 0; is_read && i < item->element->properties; i++, property++) {
        if (vertex && property->role <= PLY_Z) {
            is_read = find_value(item) && text_read_coordinate(text, &vertex[property->role]);
        } else {
            is_read = property->count_type.size ? read_list(item, property) : skip_value(item);
        }
    }
    return is_read &&
           (!text_has_word(text) ||
            fail_in_file(item->mesh->call, at_line(item->line),
                         "this line has %s values than the header gives each %s; or a "
                         "count in the header is wrong.",
                         text->line == item->line ? "more" : "fewer", item->element->name));
}

bool read_ply_text(text_reader *text, const ply_header *header, mesh_builder *mesh) {
    item_reader item = {.text = text, .header = header, .mesh = mesh};
    for (size_t i = 0; i < ply_elements(header); i++) {
        item.element = ply_element_at(header, i);
        size_t count = item.element->properties ? item.element->count : 0;
        for (item.index = 0; item.index < count; item.index++) {
            if (!read_item(&item)) {
                return false;
            }
        }
    }
    return text_next_line(text)
               ? text_fail(text, "more follows all that the header declares; check its counts.")
               : text_finish(text);
}
