#include "store/scene_name.h"

#include "base/utf8.h"

#include <string.h>
#include <strings.h>

static const struct {
    const char *ending;
    scene_format format;
} ENDINGS[] = {{".stl", SCENE_STL},   {".obj", SCENE_OBJ},   {".ply", SCENE_PLY},
               {".glb", SCENE_GLTF},  {".gltf", SCENE_GLTF}, {".xyz", SCENE_XYZ},
               {".csv", SCENE_TABLE}, {".tsv", SCENE_TABLE}, {".txt", SCENE_TABLE},
               {".npy", SCENE_TABLE}, {".json", SCENE_JSON}};

/* Shortens `size` if the name ends so. */
static bool strip(const char *name, size_t *size, const char *ending) {
    size_t length = strlen(ending);
    bool ends_so = *size > length && strncasecmp(name + *size - length, ending, length) == 0;
    *size -= ends_so ? length : 0;
    return ends_so;
}

name_ending read_ending(const char *name) {
    name_ending found = {.format = NO_SCENE_FORMAT, .stem_size = strlen(name)};
    found.is_gzipped = strip(name, &found.stem_size, ".gz");
    for (size_t i = 0; i < sizeof ENDINGS / sizeof *ENDINGS; i++) {
        if (strip(name, &found.stem_size, ENDINGS[i].ending)) {
            found.format = ENDINGS[i].format;
            break;
        }
    }
    return found;
}

static bool has_control_character(const unsigned char *text, size_t size) {
    for (size_t i = 0; i < size; i++) {
        bool is_upper_control = i > 0 && text[i - 1] == 0xC2 && text[i] < 0xA0;
        if (text[i] < ' ' || text[i] == 0x7F || is_upper_control) {
            return true;
        }
    }
    return false;
}

const char *name_fault(const char *name, size_t size) {
    if (size == 0 || size > MAX_NAME_SIZE) {
        return "must have 1 to 200 bytes";
    }
    if (memchr(name, '/', size)) {
        return "must be one file name, with no slash";
    }
    if (*name == '.') {
        return "must not start with a dot";
    }
    if (!is_utf8(name, size)) {
        return "must be UTF-8";
    }
    return has_control_character((const unsigned char *)name, size)
               ? "must not have a control character"
               : NULL;
}
