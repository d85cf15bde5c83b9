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

bool decode_occluders(const field *list, const field *clearance, api_call *call, scratch *memory,
                      cq_occluders *occluders) {
    *occluders = (cq_occluders){.clearance = CQ_DEFAULT_CLEARANCE};
    size_t count = 0, singles = 0;
    if ((clearance->value && !read_length(clearance, &occluders->clearance)) ||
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
