/* A mesh or a scene brings its own tree, and the single shapes share one. */
#include "queries/occluders.h"

#include "queries/tagged_shape.h"

/* Only a bounded shape can be contained. */
static bool are_bounded(const field *at, const char *verb, kind_set kinds) {
    for (shape_id kind = 0; kinds >> kind; kind++) {
        if ((kinds & KIND(kind)) && !offer_for((operation){QUERY_CONTAINS, kind})->answer) {
            return reject(at, INVALID_VALUE,
                          "%s a %s, and an occluder must be bounded. For a floor or a wall, give a "
                          "box or two triangles.",
                          verb, SHAPE_TYPES[kind].name);
        }
    }
    return true;
}

static bool decode_occluder(const field *at, decoded_shape *out) {
    field members[SHAPE_KINDS];
    shape_id kind;
    return read_tagged_shape(at, members, &kind) && are_bounded(&members[kind], "is", KIND(kind)) &&
           SHAPE_TYPES[kind].decode(&members[kind], out) &&
           are_bounded(&members[kind], "has", out->census.kinds);
}

static bool read_clearance(const field *at, double *clearance) {
    *clearance = CQ_DEFAULT_CLEARANCE;
    return !at->value || read_length(at, clearance);
}

bool decode_occluders(const field *list, const field *clearance, api_call *call, scratch *memory,
                      cq_occluders *occluders) {
    *occluders = (cq_occluders){0};
    size_t count = 0, singles = 0;
    if (!read_clearance(clearance, &occluders->clearance) ||
        (list->value && !read_array(list, &count))) {
        return false;
    }
    cq_shape *shapes = scratch_allocate(memory, count * sizeof *shapes, list->error);
    cq_scene_view *views =
        shapes ? scratch_allocate(memory, count * sizeof *views, list->error) : NULL;
    occluders->views = views;
    for (size_t i = 0; views && i < count; i++) {
        field item = item_of(list, i);
        decoded_shape decoded = {.call = call, .memory = memory};
        if (!call_has_time(call, list->error) || !decode_occluder(&item, &decoded)) {
            return false;
        }
        if (decoded.view.scene) {
            views[occluders->view_count++] = decoded.view;
        } else {
            shapes[singles++] = decoded.shape;
        }
    }
    if (singles == 0) {
        return views != NULL;
    }
    decoded_shape together = {.call = call, .memory = memory};
    bool is_built = view_shapes(shapes, singles, &together, list->error);
    views[occluders->view_count++] = together.view;
    return is_built;
}

static bool decode_round_occluder(const field *at, decoded_shape *out) {
    field members[SHAPE_KINDS];
    shape_id kind;
    return read_tagged_shape(at, members, &kind) &&
           (kind == CQ_SPHERE || kind == CQ_ELLIPSOID ||
            reject(&members[kind], INVALID_VALUE,
                   "cannot hide a target in time: only a sphere or an ellipsoid can. For other "
                   "shapes, ask /v1/visible about each moment.")) &&
           SHAPE_TYPES[kind].decode(&members[kind], out);
}

bool decode_round_occluders(const field *list, const field *clearance, api_call *call,
                            scratch *memory, cq_watch *watch) {
    size_t count = 0;
    if (!read_clearance(clearance, &watch->clearance) ||
        (list->value && !read_array(list, &count))) {
        return false;
    }
    cq_shape *shapes = scratch_allocate(memory, count * sizeof *shapes, list->error);
    for (size_t i = 0; shapes && i < count; i++) {
        field item = item_of(list, i);
        decoded_shape decoded = {.call = call, .memory = memory};
        if (!call_has_time(call, list->error) || !decode_round_occluder(&item, &decoded)) {
            return false;
        }
        shapes[i] = decoded.shape;
    }
    watch->occluders = shapes;
    watch->occluder_count = count;
    return shapes != NULL;
}

bool require_vertex(const field *at, const cq_cone *cone) {
    return cq_cone_kind_of(cone) != CQ_CONE_BY_ENDS ||
           reject(at, INVALID_VALUE,
                  "is given by its ends, so it has no vertex for sight lines to start from. Give "
                  "it by vertex, axis and an angle.");
}
