#include "meshes/object_list.h"

#include "base/utf8.h"

typedef struct {
    size_t name, parent;
    mesh_counts start, end;
    size_t index; /* in the finished model */
} draft;

void objects_open(object_list *objects, memory_account *account) {
    *objects = (object_list){{.account = account}, {.account = account}, NO_PARENT};
}

void objects_release(object_list *objects) {
    buffer_release(&objects->drafts);
    buffer_release(&objects->names);
}

/* Windows-1252 is Latin-1 but for these, from 0x80 on. Its five gaps stay control characters. */
static const uint16_t WINDOWS_LETTERS[32] = {
    0x20AC, 0x81,   0x201A, 0x192,  0x201E, 0x2026, 0x2020, 0x2021, 0x2C6,  0x2030, 0x160,
    0x2039, 0x152,  0x8D,   0x17D,  0x8F,   0x90,   0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
    0x2013, 0x2014, 0x2DC,  0x2122, 0x161,  0x203A, 0x153,  0x9D,   0x17E,  0x178};

static size_t from_windows(unsigned char byte, unsigned char utf8[3]) {
    unsigned code = byte < 0xA0 ? WINDOWS_LETTERS[byte - 0x80] : byte;
    size_t size = 0;
    if (code >= 0x800) {
        utf8[size++] = (unsigned char)(0xE0 | code >> 12);
        utf8[size++] = (unsigned char)(0x80 | (code >> 6 & 0x3F));
    } else {
        utf8[size++] = (unsigned char)(0xC0 | code >> 6);
    }
    utf8[size++] = (unsigned char)(0x80 | (code & 0x3F));
    return size;
}

static bool is_space_or_control(const unsigned char *utf8) {
    return utf8[0] <= ' ' || utf8[0] == 0x7F || (utf8[0] == 0xC2 && utf8[1] < 0xA0);
}

/* Control characters become spaces, and spaces at the ends are dropped. Returns the length. */
static size_t clean_name(const char *name, size_t size, char clean[LONGEST_OBJECT_NAME]) {
    const bool is_unicode = is_utf8(name, size);
    size_t length = 0, trimmed = 0;
    for (size_t at = 0; at < size;) {
        unsigned char converted[3];
        const unsigned char *letter = (const unsigned char *)name + at;
        size_t width = *letter < 0x80 || !is_unicode ? 1 : utf8_character_length(letter, size - at);
        at += width;
        if (*letter >= 0x80 && !is_unicode) {
            width = from_windows(*letter, converted);
            letter = converted;
        }
        if (length + width > LONGEST_OBJECT_NAME) {
            break;
        }
        if (!is_space_or_control(letter)) {
            memcpy(clean + length, letter, width);
            trimmed = length += width;
        } else if (length > 0) {
            clean[length++] = ' ';
        }
    }
    return trimmed;
}

bool objects_begin(object_list *objects, const char *name, size_t size, mesh_counts now,
                   bool *is_begun) {
    char clean[LONGEST_OBJECT_NAME + 1];
    size_t length = clean_name(name, size, clean);
    clean[length] = '\0';
    *is_begun = false;
    if (length == 0) {
        return true;
    }
    const draft object = {.name = objects->names.size, .parent = objects->innermost, .start = now};
    buffer_append(&objects->names, clean, length + 1);
    buffer_append(&objects->drafts, &object, sizeof object);
    if (objects->names.failed || objects->drafts.failed) {
        return false;
    }
    objects->innermost = objects->drafts.size / sizeof object - 1;
    *is_begun = true;
    return true;
}

void objects_end(object_list *objects, mesh_counts now) {
    draft *object = (draft *)objects->drafts.data + objects->innermost;
    object->end = now;
    if (now.vertices == object->start.vertices && now.triangles == object->start.triangles) {
        objects->drafts.size = objects->innermost * sizeof *object;
        objects->names.size = object->name;
    }
    objects->innermost = object->parent;
}

bool objects_finish(object_list *objects, mesh_counts totals, model *shapes) {
    while (objects->innermost != NO_PARENT) {
        objects_end(objects, totals);
    }
    draft *drafts = (draft *)objects->drafts.data;
    for (size_t i = 0; i < objects->drafts.size / sizeof *drafts; i++) {
        draft *each = &drafts[i];
        size_t first = totals.triangles ? each->start.triangles : each->start.vertices;
        size_t end = totals.triangles ? each->end.triangles : each->end.vertices;
        if (end == first) {
            continue;
        }
        const char *name = objects->names.data + each->name;
        const model_object object = {shapes->names.size, first, end - first,
                                     each->parent == NO_PARENT ? NO_PARENT
                                                               : drafts[each->parent].index};
        each->index = shapes->objects.size / sizeof object;
        buffer_append(&shapes->objects, &object, sizeof object);
        buffer_append(&shapes->names, name, strlen(name) + 1);
    }
    return !shapes->objects.failed && !shapes->names.failed;
}
