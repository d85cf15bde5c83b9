#include "meshes/gltf_accessor.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>

enum { FIRST_COMPONENT_TYPE = 5120 };

/* OpenGL's, in order. glTF leaves out the signed 32-bit integer. */
static const number_type COMPONENT_TYPES[] = {{'i', 1, false}, {'u', 1, false}, {'i', 2, false},
                                              {'u', 2, false}, {0, 0, false},   {'u', 4, false},
                                              {'f', 4, false}};

static const char *const WIDTH_NAMES[] = {
    [SCALAR] = "SCALAR", [VEC3] = "VEC3", [VEC4] = "VEC4", [MAT4] = "MAT4"};

static bool read_component_type(const field *owner, number_type *type) {
    const field at = member_of(owner, "componentType");
    size_t code;
    if (!gltf_size(&at, &code)) {
        return false;
    }
    size_t index = code - FIRST_COMPONENT_TYPE;
    *type = index < COUNT_OF(COMPONENT_TYPES) ? COMPONENT_TYPES[index] : (number_type){0};
    return type->size > 0 || gltf_fail(&at, "is %zu, which is no component type of glTF.", code);
}

/* Fills in the data and the stride. */
static bool find_numbers(gltf_file *file, const field *owner, size_t width,
                         strided_numbers *numbers) {
    const field view = member_of(owner, "bufferView"), start = member_of(owner, "byteOffset");
    const size_t size = width * numbers->type.size;
    byte_range bytes;
    size_t offset = 0;
    if (!gltf_view(file, &view, &bytes, &numbers->stride) || !gltf_optional_size(&start, &offset)) {
        return false;
    }
    numbers->stride = numbers->stride ? numbers->stride : size;
    if (numbers->stride < size || size == 0) {
        return gltf_fail(owner, "has items of %zu bytes, but its buffer view's stride is %zu.",
                         size, numbers->stride);
    }
    size_t room =
        offset + size > bytes.size ? 0 : (bytes.size - offset - size) / numbers->stride + 1;
    numbers->data = bytes.data + (room ? offset : 0);
    return numbers->count <= room ||
           gltf_fail(owner, "declares %zu items, but its buffer view has room for %zu.",
                     numbers->count, room);
}

static size_t load_unsigned(number_type type, const char *bytes) {
    uint32_t wide;
    uint16_t narrow;
    if (type.size == sizeof wide) {
        memcpy(&wide, bytes, sizeof wide);
        return wide;
    }
    if (type.size == sizeof narrow) {
        memcpy(&narrow, bytes, sizeof narrow);
        return narrow;
    }
    return (unsigned char)*bytes;
}

static size_t place_at(const strided_numbers *places, size_t index) {
    return load_unsigned(places->type, places->data + index * places->stride);
}

static bool open_sparse(gltf_file *file, const field *sparse, gltf_accessor *accessor) {
    const field count = member_of(sparse, "count"), indices = member_of(sparse, "indices");
    const field values = member_of(sparse, "values");
    strided_numbers *places = &accessor->sparse_indices;
    if (!gltf_size(&count, &places->count) || !read_component_type(&indices, &places->type) ||
        !find_numbers(file, &indices, SCALAR, places) ||
        !call_has_time(file->call, &file->call->error)) {
        return false;
    }
    for (size_t i = 0, least = 0; i < places->count; i++) {
        size_t place = place_at(places, i);
        if (places->type.kind != 'u' || place < least || place >= accessor->count) {
            return gltf_fail(&indices, "must be unsigned, rising, and below the accessor's count.");
        }
        least = place + 1;
    }
    accessor->sparse_items =
        (strided_numbers){.count = places->count, .type = accessor->items.type};
    return find_numbers(file, &values, accessor->width, &accessor->sparse_items);
}

bool open_accessor(gltf_file *file, const field *reference, item_width width,
                   gltf_accessor *accessor) {
    *accessor = (gltf_accessor){.width = width};
    const field *at = &accessor->at;
    if (!gltf_follow(reference, &file->accessors, &accessor->at)) {
        return false;
    }
    const field type = member_of(at, "type"), count = member_of(at, "count");
    const field sparse = member_of(at, "sparse");
    if (!is_string(&type, WIDTH_NAMES[width])) {
        return gltf_fail(&type, "must be %s, for %s.", WIDTH_NAMES[width], reference->key);
    }
    strided_numbers *items = &accessor->items;
    if (!gltf_size(&count, &accessor->count) || !read_component_type(at, &items->type)) {
        return false;
    }
    items->count = accessor->count;
    if (json_is_true(member_of(at, "normalized").value) && items->type.kind != 'f') {
        accessor->unit = ldexp(1, 8 * (int)items->type.size - (items->type.kind == 'i')) - 1;
    }
    return (!member_of(at, "bufferView").value || find_numbers(file, at, width, items)) &&
           (!sparse.value || open_sparse(file, &sparse, accessor));
}

bool open_matching_accessor(gltf_file *file, const field *reference, item_width width, size_t count,
                            gltf_accessor *accessor) {
    return open_accessor(file, reference, width, accessor) &&
           (accessor->count == count ||
            gltf_fail(reference, "has %zu items, where %zu are needed.", accessor->count, count));
}

bool check_indices(const gltf_accessor *accessor) {
    return (accessor->items.type.kind == 'u' && accessor->unit == 0) ||
           gltf_fail(&accessor->at, "holds indices, so they must be plain unsigned integers.");
}

static const char *find_item(const gltf_accessor *accessor, size_t index) {
    for (size_t low = 0, high = accessor->sparse_indices.count; low < high;) {
        size_t middle = low + (high - low) / 2;
        size_t place = place_at(&accessor->sparse_indices, middle);
        if (place == index) {
            return accessor->sparse_items.data + middle * accessor->sparse_items.stride;
        }
        low = place < index ? middle + 1 : low;
        high = place < index ? high : middle;
    }
    return accessor->items.data ? accessor->items.data + index * accessor->items.stride : NULL;
}

void read_accessor_item(const gltf_accessor *accessor, size_t index, double *numbers) {
    static const char ZEROS[MAT4 * sizeof(float)];
    const char *item = find_item(accessor, index);
    widen_numbers(accessor->items.type, item ? item : ZEROS, accessor->width, numbers, 1);
    for (size_t i = 0; accessor->unit > 0 && i < accessor->width; i++) {
        numbers[i] = fmax(numbers[i] / accessor->unit, -1);
    }
}

size_t read_accessor_index(const gltf_accessor *accessor, size_t index) {
    const char *item = find_item(accessor, index);
    return item ? load_unsigned(accessor->items.type, item) : 0;
}

bool fail_accessor_item(const gltf_file *file, const gltf_accessor *accessor, size_t index,
                        const char *format, ...) {
    char cause[sizeof file->call->error.detail];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    size_t offset = (uintptr_t)find_item(accessor, index) - (uintptr_t)file->whole.data;
    if (offset >= file->whole.size) {
        return gltf_fail(&accessor->at, "item %zu %s", index, cause);
    }
    return fail_in_file(file->call, at_offset(offset), "/accessors/%zu item %zu %s",
                        accessor->at.index, index, cause);
}
