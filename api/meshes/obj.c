/* Wavefront OBJ: its vertices, faces, objects and groups. */
#include "meshes/mesh_builder.h"
#include "meshes/readers.h"
#include "meshes/text_numbers.h"

#include <inttypes.h>

typedef struct {
    buffer name; /* as it is written */
    bool is_open;
} obj_part;

typedef struct {
    text_reader text;
    mesh_builder *mesh;
    obj_part object, group; /* a group is inside the object */
    buffer name;            /* the one being read */
    /* The greatest index that came before its vertex, and where. */
    int64_t farthest;
    size_t farthest_line;
} obj_reader;

/* None of these changes a surface. */
static const char *const PASSED_OVER[] = {
    "vn",        "vt",    "s",     "usemtl", "mtllib", "l",        "p",        "vp",
    "vc",        "vw",    "mg",    "lod",    "bevel",  "c_interp", "d_interp", "shadow_obj",
    "trace_obj", "ctech", "stech", "usemap", "maplib", NULL};

static const char *const FREE_FORM[] = {"cstype", "deg",  "bmat", "step", "curv", "curv2", "surf",
                                        "parm",   "trim", "hole", "scrv", "sp",   "con",   "bsp",
                                        "bzp",    "cdc",  "cdp",  "res",  NULL};

static bool is_among(text_word word, const char *const *keywords) {
    while (*keywords && !is_word(word, *keywords)) {
        keywords++;
    }
    return *keywords != NULL;
}

static bool has_argument(text_reader *text) {
    return text_has_word(text) && *text->at != '#';
}

/* A colour may follow, or a weight, which only free-form geometry uses. */
static bool read_vertex(obj_reader *obj) {
    text_reader *text = &obj->text;
    double *vertex = mesh_add_vertices(obj->mesh, 1);
    bool is_read = vertex && text_read_coordinate(text, &vertex[0]) &&
                   text_read_coordinate(text, &vertex[1]) && text_read_coordinate(text, &vertex[2]);
    while (is_read && has_argument(text)) {
        is_read = text_skip_number(text);
    }
    return is_read;
}

/* What may follow a vertex's index: those of a texture coordinate and a normal. */
static bool is_corner_ending(const char *at, const char *end) {
    bool is_ending = at == end || *at == '/';
    for (; at < end; at++) {
        is_ending &= (*at >= '/' && *at <= '9') || *at == '-';
    }
    return is_ending;
}

static bool read_corner(obj_reader *obj) {
    text_reader *text = &obj->text;
    text_word word = text_next_word(text);
    int64_t index, count = (int64_t)mesh_vertices(obj->mesh);
    const char *stop = scan_integer(word, &index);
    if (!stop || !is_corner_ending(stop, word.at + word.size)) {
        return text_expected(text, "a corner, such as 7 or 7/2/5", word);
    }
    if (index == 0 || index < -count || index > (int64_t)MOST_SHAPES) {
        return text_fail(
            text,
            "a face names vertex %.*s. OBJ counts from 1, or back from -1, and %" PRId64
            " vertices come before this line.",
            quoted_size(word), word.at, count);
    }
    if (index > count && index > obj->farthest) {
        obj->farthest = index;
        obj->farthest_line = text->line;
    }
    return mesh_add_corner(obj->mesh, (uint32_t)(index < 0 ? count + index : index - 1));
}

static bool read_face(obj_reader *obj) {
    const file_place place = at_line(obj->text.line);
    size_t corners = 0;
    for (; has_argument(&obj->text); corners++) {
        if (!read_corner(obj)) {
            return false;
        }
    }
    return corners >= 3 ? mesh_end_face(obj->mesh, place)
                        : fail_in_file(obj->mesh->call, place,
                                       "a face needs three corners, and this has %zu.", corners);
}

static void end_part(obj_reader *obj, obj_part *part) {
    if (part->is_open) {
        mesh_end_object(obj->mesh);
        part->is_open = false;
    }
}

static bool has_name(const obj_part *part, const buffer *name) {
    return part->is_open && part->name.size == name->size &&
           memcmp(part->name.data, name->data, name->size) == 0;
}

/* Writers repeat a name for each material, and name a group after its object. */
static bool begin_part(obj_reader *obj, obj_part *part) {
    obj->name.size = 0;
    if (!text_read_rest(&obj->text, &obj->name)) {
        return false;
    }
    if (part == &obj->group && has_name(part, &obj->name)) {
        return true;
    }
    end_part(obj, &obj->group);
    if (has_name(&obj->object, &obj->name)) {
        return true;
    }
    end_part(obj, part);
    const buffer name = obj->name;
    obj->name = part->name;
    part->name = name;
    return mesh_begin_object(obj->mesh, name.data, name.size, &part->is_open);
}

static bool read_other(text_reader *text, text_word keyword) {
    if (is_among(keyword, PASSED_OVER)) {
        text_skip_rest(text);
        return true;
    }
    if (is_among(keyword, FREE_FORM)) {
        return text_fail(text,
                         "\"%.*s\" is free-form geometry (NURBS or the like), which is not read. "
                         "Export the model as a polygon mesh.",
                         quoted_size(keyword), keyword.at);
    }
    if (is_word(keyword, "call") || is_word(keyword, "csh")) {
        return text_fail(text,
                         "\"%.*s\" needs another file or a command, and none is ever opened. "
                         "Export the model as one file.",
                         quoted_size(keyword), keyword.at);
    }
    return text_expected(text, "an OBJ statement, such as v or f", keyword);
}

static bool read_statement(obj_reader *obj) {
    if (*obj->text.at == '#') {
        return true;
    }
    text_word keyword = text_next_word(&obj->text);
    if (is_word(keyword, "v")) {
        return read_vertex(obj);
    }
    if (is_word(keyword, "f") || is_word(keyword, "fo")) {
        return read_face(obj);
    }
    if (is_word(keyword, "o")) {
        return begin_part(obj, &obj->object);
    }
    return is_word(keyword, "g") ? begin_part(obj, &obj->group) : read_other(&obj->text, keyword);
}

static bool read_statements(file_source *source, mesh_builder *mesh) {
    const buffer empty = {.account = &mesh->call->account};
    obj_reader obj = {.mesh = mesh, .object.name = empty, .group.name = empty, .name = empty};
    bool is_read = text_open(&obj.text, source);
    obj.text.joins_lines = true;
    while (is_read && text_next_line(&obj.text)) {
        is_read = read_statement(&obj);
    }
    is_read = is_read && text_finish(&obj.text) &&
              ((size_t)obj.farthest <= mesh_vertices(mesh) ||
               fail_in_file(mesh->call, at_line(obj.farthest_line),
                            "a face names vertex %" PRId64 ", and the file has %zu.", obj.farthest,
                            mesh_vertices(mesh)));
    text_close(&obj.text);
    buffer_release(&obj.object.name);
    buffer_release(&obj.group.name);
    buffer_release(&obj.name);
    return is_read;
}

bool read_obj(file_source *source, model *shapes) {
    return build_model(source, FORMAT_OBJ, read_statements, shapes);
}
