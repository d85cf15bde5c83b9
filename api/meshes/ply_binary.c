/* Items of a fixed size, and plain triangles, are read a window at a time; the rest one by one. */
#include "meshes/ply_data.h"

typedef struct {
    file_source *source;
    const ply_header *header;
    mesh_builder *mesh;
    const ply_element *element;
    const ply_property *properties;
    size_t index; /* of the item being read */
} item_reader;

static inline uint32_t load_word(const char *bytes, bool big_endian) {
    uint32_t word;
    memcpy(&word, bytes, sizeof word);
    return big_endian ? __builtin_bswap32(word) : word;
}

static inline double load(number_type type, const char *bytes) {
    if (type.size == sizeof(uint32_t)) {
        union {
            uint32_t whole;
            int32_t with_sign;
            float single;
        } word = {load_word(bytes, type.big_endian)};
        return type.kind == 'f'   ? (double)word.single
               : type.kind == 'i' ? (double)word.with_sign
                                  : (double)word.whole;
    }
    double value;
    if (type.kind == 'f' && type.size == sizeof value) {
        uint64_t bits;
        memcpy(&bits, bytes, sizeof bits);
        bits = type.big_endian ? __builtin_bswap64(bits) : bits;
        memcpy(&value, &bits, sizeof value);
    } else {
        widen_numbers(type, bytes, 1, &value, 1);
    }
    return value;
}

static file_place place_of(const file_source *source, size_t ahead) {
    return at_offset(source_offset(source) + ahead);
}

/* How many of `size` bytes each are in hand, up to `most`. If none, the error is set. */
static size_t want_some(const item_reader *item, size_t size, size_t most) {
    size_t in_hand = source_want(item->source, size), count = in_hand / size;
    if (count == 0) {
        fail_in_file(item->mesh->call, place_of(item->source, in_hand),
                     "the file ends after %zu of its %zu %s items; it may be cut short.",
                     item->index, item->element->count, item->element->name);
    }
    return count < most ? count : most;
}

static bool take(const item_reader *item, number_type type, double *value) {
    if (!want_some(item, type.size, 1)) {
        return false;
    }
    *value = load(type, item->source->at);
    item->source->at += type.size;
    return true;
}

static bool skip(const item_reader *item, size_t size, size_t count) {
    for (size_t some; count > 0; count -= some) {
        some = want_some(item, size, count);
        if (some == 0) {
            return false;
        }
        item->source->at += some * size;
    }
    return true;
}

static bool read_list(const item_reader *item, const ply_property *property) {
    const file_place start = place_of(item->source, 0);
    double count, index;
    if (!take(item, property->count_type, &count)) {
        return false;
    }
    double bytes = count * (double)property->type.size;
    if (!(count >= 0 && bytes <= (double)source_most_left(item->source)) || count != floor(count)) {
        return fail_in_file(item->mesh->call, start,
                            "a list's length is %.15g, which the file cannot hold; it may be cut "
                            "short, or not match its header.",
                            count);
    }
    if (property->role != PLY_CORNERS) {
        return skip(item, property->type.size, (size_t)count);
    }
    ply_corners list = {.mesh = item->mesh,
                        .vertices = item->header->vertices,
                        .is_strip = item->element->kind == PLY_STRIPS};
    for (size_t i = 0; i < (size_t)count; i++) {
        const file_place place = place_of(item->source, 0);
        if (!take(item, property->type, &index) || !ply_add_corner(&list, index, place)) {
            return false;
        }
    }
    return mesh_end_face(item->mesh, start);
}

static bool read_item(item_reader *item) {
    double *vertex = item->element->kind == PLY_VERTICES ? mesh_add_vertices(item->mesh, 1) : NULL;
    bool is_read = vertex || item->element->kind != PLY_VERTICES;
    for (size_t i = 0; is_read && i < item->element->properties; i++) {
        const ply_property *property = &item->properties[i];
        if (vertex && property->role <= PLY_Z) {
            const file_place place = place_of(item->source, 0);
            double *value = &vertex[property->role];
            is_read = take(item, property->type, value) &&
                      (is_coordinate(*value) || fail_coordinate(item->mesh->call, place, *value));
        } else {
            is_read = property->count_type.size ? read_list(item, property)
                                                : skip(item, property->type.size, 1);
        }
    }
    item->index++;
    return is_read;
}

/* Where the vertices' coordinates or the faces' corners are, if each item has the same size. */
typedef struct {
    size_t size; /* or 0 */
    size_t offsets[PLY_UNUSED];
    ply_property properties[PLY_UNUSED];
} fixed_layout;

/* For faces, supposing that they are triangles. */
static fixed_layout layout_of(const item_reader *item) {
    fixed_layout layout = {0};
    for (size_t i = 0; i < item->element->properties; i++) {
        const ply_property *property = &item->properties[i];
        bool is_list = property->count_type.size > 0;
        if (is_list && (property->role != PLY_CORNERS || item->element->kind != PLY_FACES ||
                        property->count_type.size != 1 || property->type.size != sizeof(uint32_t) ||
                        property->type.kind == 'f')) {
            return (fixed_layout){0};
        }
        if (property->role != PLY_UNUSED) {
            layout.offsets[property->role] = layout.size;
            layout.properties[property->role] = *property;
        }
        layout.size += is_list ? 1 + CORNERS_BYTES : property->type.size;
    }
    return layout;
}

/* These two stop at an item that they cannot take, and return how many they took. */
static size_t copy_vertices(const fixed_layout *layout, const char *at, size_t count,
                            double *vertices) {
    for (size_t i = 0; i < count; i++, at += layout->size) {
        for (size_t k = PLY_X; k <= PLY_Z; k++) {
            vertices[3 * i + k] = load(layout->properties[k].type, at + layout->offsets[k]);
            if (!is_coordinate(vertices[3 * i + k])) {
                return i;
            }
        }
    }
    return count;
}

static size_t copy_triangles(const fixed_layout *layout, const char *at, size_t count,
                             size_t vertices, uint32_t *corners) {
    const bool big_endian = layout->properties[PLY_CORNERS].type.big_endian;
    for (size_t i = 0; i < count; i++, at += layout->size) {
        const char *list = at + layout->offsets[PLY_CORNERS];
        bool is_plain = *list == 3;
        for (size_t k = 0; k < 3; k++) {
            corners[3 * i + k] = load_word(list + 1 + k * sizeof *corners, big_endian);
            is_plain &= corners[3 * i + k] < vertices;
        }
        if (!is_plain) {
            return i;
        }
    }
    return count;
}

static bool copy_items_in_hand(item_reader *item, const fixed_layout *layout) {
    file_source *source = item->source;
    size_t count = (size_t)(source->end - source->at) / layout->size;
    count = count < item->element->count - item->index ? count : item->element->count - item->index;
    if (item->element->kind != PLY_OTHERS && count > 0) {
        const bool is_vertex = item->element->kind == PLY_VERTICES;
        const size_t each = is_vertex ? VERTEX_BYTES : CORNERS_BYTES;
        buffer *part = is_vertex ? &item->mesh->shapes->numbers : &item->mesh->shapes->corners;
        void *room = buffer_room(part, count * each);
        if (!room) {
            return fail_to_hold(source->call);
        }
        count = is_vertex ? copy_vertices(layout, source->at, count, room)
                          : copy_triangles(layout, source->at, count, item->header->vertices, room);
        part->size += count * each;
    }
    source->at += count * layout->size;
    item->index += count;
    return true;
}

static bool read_element(item_reader *item) {
    const fixed_layout layout = layout_of(item);
    for (item->index = 0; item->index < item->element->count;) {
        if ((layout.size > 0 && !copy_items_in_hand(item, &layout)) ||
            (item->index < item->element->count && !read_item(item))) {
            return false;
        }
    }
    return true;
}

bool read_ply_binary(file_source *source, const ply_header *header, mesh_builder *mesh) {
    item_reader item = {.source = source, .header = header, .mesh = mesh};
    for (size_t i = 0; i < ply_elements(header); i++) {
        item.element = ply_element_at(header, i);
        if (item.element->properties > 0) {
            item.properties = ply_properties_of(header, item.element);
            if (!read_element(&item)) {
                return false;
            }
        }
    }
    /* Some writers end even binary data with a line end. */
    size_t left = source_want(source, 3);
    return (left <= 2 && memcmp(source->at, &"\r\n"[2 - left], left) == 0) ||
           fail_in_file(source->call, place_of(source, 0),
                        "more follows all that the header declares. Check its counts and types, "
                        "and that nothing has changed the file's line ends.");
}
