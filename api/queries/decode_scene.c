/* The two operands that are many shapes: a stored scene, and a mesh given in the request. */
#include "base/suggest.h"
#include "queries/decode.h"
#include "store/scene_loans.h"

#include <math.h>

enum { MOST_SUGGESTED = 256 };

static bool is_out_of_time(void *call) {
    problem unused;
    return !call_has_time(call, &unused);
}

/* All of the tree, for as long as the call has time. */
static cq_scene_view view_for(api_call *call, const cq_scene *tree) {
    return (cq_scene_view){.scene = tree, .should_stop = is_out_of_time, .context = call};
}

bool view_shapes(const cq_shape *shapes, size_t count, decoded_shape *out, problem *error) {
    out->view =
        view_for(out->call, build_tree(&(model){.count = count}, shapes, out->memory, error));
    return out->view.scene != NULL;
}

size_t count_in_view(const cq_scene_view *view) {
    size_t count = cq_scene_count(view->scene);
    for (size_t i = 0; i < view->ignored_count; i++) {
        count -= view->ignored[i].count;
    }
    return count;
}

bool accept_scene_status(const field *at, const api_call *call, cq_status status) {
    return (status != CQ_INTERRUPTED || call_has_time(call, at->error)) &&
           accept_status(at, status);
}

static bool reject_object(const field *at, const scene_objects *objects, const char *name) {
    const char *names[MOST_SUGGESTED] = {0};
    size_t count = 0;
    for (size_t i = 0; i < objects->count && count < MOST_SUGGESTED; i++) {
        names[count] = object_name(objects, i);
        count += objects->namesake[i] == i;
    }
    buffer guess = {0};
    suggest_best(&guess, name, names, count);
    reject(at, INVALID_VALUE, "is \"%.*s\", and the scene has no such object. %.200s%s",
           QUOTED_BYTES, name, buffer_string(&guess),
           count ? "GET /v1/scenes/{name} lists them." : "Its file names none.");
    buffer_release(&guess);
    return false;
}

static bool read_ignored(const field *at, decoded_shape *out) {
    size_t count;
    size_t *named = read_array(at, &count)
                        ? scratch_allocate(out->memory, count * sizeof *named, at->error)
                        : NULL;
    for (size_t i = 0; named && i < count; i++) {
        field item = item_of(at, i);
        const char *name;
        if (!read_string(&item, &name)) {
            return false;
        }
        named[i] = find_object(out->objects, name);
        if (named[i] == NO_OBJECT) {
            return reject_object(&item, out->objects, name);
        }
    }
    out->view.ignored = named ? stretches_of(out->objects, named, count, &out->view.ignored_count,
                                             out->memory, at->error)
                              : NULL;
    if (!out->view.ignored) {
        return false;
    }
    /* A scene that has objects has one kind of shape. */
    out->census.kinds = count_in_view(&out->view) > 0 ? out->census.kinds : 0;
    return true;
}

static bool borrow_named(const field *at, decoded_shape *out) {
    const char *name;
    if (!read_string(at, &name)) {
        return false;
    }
    const char *fault = name_fault(name, strlen(name));
    if (fault) {
        return reject(at, INVALID_VALUE, "%s.", fault);
    }
    const loaded_scene *scene = borrow_scene(out->call, name, at->error);
    if (!scene) {
        return point_at(at);
    }
    const scene_content *content = &scene->content;
    out->view = view_for(out->call, content->tree);
    out->objects = &content->objects;
    out->census = content->census;
    bool is_cloud = !content->list && content->shapes.kind == CQ_POINT;
    out->cloud = is_cloud ? (const cq_vec3 *)content->shapes.numbers.data : NULL;
    return true;
}

bool decode_scene(const field *at, decoded_shape *out) {
    enum { NAME, IGNORE, MEMBERS };
    static const char *const NAMES[MEMBERS] = {"name", "ignore"};
    if (!permitted_cache(out->call, at->error)) {
        return point_at(at);
    }
    if (!json_is_object(at->value)) {
        return borrow_named(at, out);
    }
    field members[MEMBERS];
    return read_members(at, NAMES, MEMBERS, members) && borrow_named(&members[NAME], out) &&
           (!members[IGNORE].value || read_ignored(&members[IGNORE], out));
}

static bool read_corners(const field *at, size_t vertex_count, uint32_t corners[3]) {
    if (json_is_number(at->value)) {
        return reject(at, INVALID_VALUE,
                      "must be an array, [i, j, k]. Group a flat list of indices in threes.");
    }
    size_t count;
    if (!read_array(at, &count)) {
        return false;
    }
    if (count != 3) {
        return reject(at, INVALID_VALUE, "must have 3 indices, and has %zu.%s", count,
                      count > 3 ? " Split polygons, or store the model's file as a scene." : "");
    }
    for (size_t i = 0; i < 3; i++) {
        field item = item_of(at, i);
        double index;
        if (!read_number(&item, &index)) {
            return false;
        }
        if (index != floor(index) || index < 0 || index >= (double)vertex_count) {
            return reject(&item, INVALID_VALUE,
                          "is %.17g, and must be a whole number below %zu, the number of vertices. "
                          "They count from 0.",
                          index, vertex_count);
        }
        corners[i] = (uint32_t)index;
    }
    return true;
}

/* A model's buffer over scratch memory, which it never grows or releases. */
static bool lend_array(const field *at, size_t item_size, scratch *memory, buffer *array) {
    size_t count;
    if (!read_array(at, &count)) {
        return false;
    }
    array->size = count * item_size;
    array->data = scratch_allocate(memory, array->size, at->error);
    return array->data != NULL;
}

bool decode_mesh(const field *at, decoded_shape *out) {
    enum { VERTICES, TRIANGLES, MEMBERS };
    static const char *const NAMES[MEMBERS] = {"vertices", "triangles"};
    field members[MEMBERS];
    model mesh = {.kind = CQ_TRIANGLE};
    if (!read_members(at, NAMES, MEMBERS, members) ||
        !lend_array(&members[VERTICES], sizeof(cq_vec3), out->memory, &mesh.numbers) ||
        !lend_array(&members[TRIANGLES], 3 * sizeof(uint32_t), out->memory, &mesh.corners)) {
        return false;
    }
    size_t vertex_count = json_array_size(members[VERTICES].value);
    mesh.count = json_array_size(members[TRIANGLES].value);
    if (!read_vectors(&members[VERTICES], (cq_vec3 *)mesh.numbers.data, vertex_count) ||
        (mesh.count == 0 &&
         !reject(&members[TRIANGLES], INVALID_VALUE, "must have at least one triangle."))) {
        return false;
    }
    for (size_t i = 0; i < mesh.count; i++) {
        field item = item_of(&members[TRIANGLES], i);
        if (!read_corners(&item, vertex_count, (uint32_t *)mesh.corners.data + 3 * i)) {
            return false;
        }
    }
    out->census.kinds = KIND(CQ_TRIANGLE);
    out->view = view_for(out->call, build_tree(&mesh, NULL, out->memory, at->error));
    return out->view.scene != NULL;
}
