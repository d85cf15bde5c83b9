#include "queries/tagged_shape.h"

enum { SHAPES_BETWEEN_CHECKS = 256 };

void list_shape_members(const char *names[SHAPE_KINDS]) {
    for (int kind = 0; kind < SHAPE_KINDS; kind++) {
        names[kind] = SHAPE_TYPES[kind].member;
    }
}

bool find_shape(const field *holder, const field shapes[SHAPE_KINDS], shape_id *kind) {
    const field *shape = first_present(shapes, SHAPE_KINDS);
    *kind = (shape_id)(shape ? shape - shapes : 0);
    if (!shape) {
        return reject(holder, MISSING_FIELD, "needs a shape: a member such as sphere or box.");
    }
    return exclusive(shape, first_present(shape + 1, SHAPE_KINDS - 1 - (size_t)*kind),
                     "Give each shape an item of its own.");
}

bool require_offer(const field *at, const char *complaint, operation asked) {
    if (is_offered(asked, false)) {
        return true;
    }
    buffer advice = {0};
    describe_alternatives(&advice, asked, (offer_scope){.cones = ANY_CONE});
    reject(at, INVALID_VALUE, "%s %s", complaint, buffer_string(&advice));
    buffer_release(&advice);
    return false;
}

bool read_tagged_shape(const field *at, field members[SHAPE_KINDS], shape_id *kind) {
    const char *names[SHAPE_KINDS];
    list_shape_members(names);
    return read_members(at, names, SHAPE_KINDS, members) && find_shape(at, members, kind);
}

static bool decode_tagged_shape(const field *at, query_kind query, decoded_shape *out) {
    field members[SHAPE_KINDS];
    shape_id kind;
    if (!read_tagged_shape(at, members, &kind)) {
        return false;
    }
    if (kind == SHAPE_MESH || kind == SHAPE_SCENE) {
        return reject(&members[kind], INVALID_VALUE,
                      "is many shapes, and each item here is one. List the triangles; or give a "
                      "cull a stored model as scene, in place of shapes.");
    }
    return require_offer(&members[kind], "cannot be culled in this mode.",
                         (operation){query, kind}) &&
           SHAPE_TYPES[kind].decode(&members[kind], out);
}

cq_shape *decode_shape_list(const field *list, query_kind query, decoded_shape *all,
                            size_t *count) {
    cq_shape *shapes = read_array(list, count)
                           ? scratch_allocate(all->memory, *count * sizeof *shapes, list->error)
                           : NULL;
    for (size_t i = 0; shapes && i < *count; i++) {
        field item = item_of(list, i);
        if ((i % SHAPES_BETWEEN_CHECKS == 0 && !call_has_time(all->call, list->error)) ||
            !decode_tagged_shape(&item, query, all)) {
            return NULL;
        }
        shapes[i] = all->shape;
        all->census.kinds |= KIND(all->shape.kind);
    }
    return shapes;
}
