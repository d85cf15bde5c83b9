#include "scenes/read_scene.h"

#include "meshes/readers.h"
#include "queries/tagged_shape.h"
#include "store/scene_name.h"
#include "tables/table_model.h"
#include "json/read.h"

#include <strings.h>

static bool is_word_or_plural(const char *text, size_t size, const char *word) {
    size_t length = strlen(word);
    const char *plural = word[length - 1] == 'x' ? "es" : "s";
    return size >= length && strncasecmp(text, word, length) == 0 &&
           (size == length || (size == length + strlen(plural) &&
                               strncasecmp(text + length, plural, strlen(plural)) == 0));
}

/* As in cells.sphere.npy; or -1. */
static int kind_named_by(const char *name, size_t stem_size) {
    const char *dot = memrchr(name, '.', stem_size);
    for (shape_id kind = 0; dot && kind < SHAPE_KINDS; kind++) {
        if (cq_row_columns(kind) > 0 &&
            is_word_or_plural(dot + 1, (size_t)(name + stem_size - dot - 1),
                              SHAPE_TYPES[kind].name)) {
            return (int)kind;
        }
    }
    return -1;
}

static bool decode_document(api_call *call, json_t *root, scene_content *content) {
    static const char *const NAMES[] = {"shapes"};
    field file = {.value = root, .error = &call->error}, list;
    model *shapes = &content->shapes;
    if (!read_members(&file, NAMES, COUNT_OF(NAMES), &list)) {
        return false;
    }
    decoded_shape listed = {.call = call, .memory = &content->memory};
    content->list = decode_shape_list(&list, QUERY_INTERSECT, &listed, &shapes->count);
    content->census = listed.census;
    if (content->list && shapes->count > 0) {
        shapes->kind = content->list[0].kind;
    }
    return content->list != NULL;
}

static bool read_shape_list(file_source *source, scene_content *content) {
    api_call *call = source->call;
    size_t size = source_want(source, SIZE_MAX);
    if (call->error.code) {
        return false;
    }
    json_document document;
    bool is_read = json_open(&document, call, source->at, size) &&
                   decode_document(call, document.root, content);
    json_close(&document, call);
    unsigned status = PROBLEM_TYPES[call->error.code].status;
    if (status == PROBLEM_TYPES[INVALID_JSON].status ||
        status == PROBLEM_TYPES[INVALID_VALUE].status) {
        call->error.code = INVALID_FILE;
    }
    return is_read;
}

static bool read_shapes(file_source *source, const char *name, scene_content *content) {
    static model_reader *const READERS[NO_SCENE_FORMAT] = {[SCENE_STL] = read_stl,
                                                           [SCENE_OBJ] = read_obj,
                                                           [SCENE_PLY] = read_ply,
                                                           [SCENE_GLTF] = read_gltf};
    name_ending ending = read_ending(name);
    switch (ending.format) {
    case SCENE_JSON:
        return read_shape_list(source, content);
    case SCENE_XYZ:
        return read_table_model(source, CQ_POINT, &content->shapes);
    case SCENE_TABLE:
        return read_table_model(source, kind_named_by(name, ending.stem_size), &content->shapes);
    default:
        return READERS[ending.format](source, &content->shapes);
    }
}

bool read_scene(api_call *call, const char *name, int file, size_t size, scene_content *content) {
    *content = (scene_content){.memory = {&call->account, NULL}};
    model_open(&content->shapes, call);
    file_source source;
    bool is_read = source_open(&source, call, file, size) && read_shapes(&source, name, content);
    source_close(&source);
    if (!is_read) {
        return false;
    }
    if (content->shapes.count == 0) {
        return fail(&call->error, INVALID_FILE, "The file %s.",
                    size ? "holds no shapes" : "is empty");
    }
    model_fit(&content->shapes);
    content->census.kinds |= KIND(content->shapes.kind);
    content->tree = build_tree(&content->shapes, content->list, &content->memory, &call->error);
    return content->tree &&
           objects_index(&content->objects, &content->shapes, &content->memory, &call->error);
}
