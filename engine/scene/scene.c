#include "shapes/bounding_box.h"

#include <stdlib.h>

struct cq_scene {
    cq_shape_kind kind;
    size_t count, vertex_count;
    const double *rows;
    const vec *vertices;
    const uint32_t *corners;
    const cq_shape *shapes;
    aligned_box bounds;
    bool has_bounds;
};

size_t cq_scene_build_bytes(cq_shape_kind kind, size_t count) {
    (void)kind;
    (void)count;
    return sizeof(cq_scene);
}

size_t cq_scene_bytes(const cq_scene *scene) {
    return sizeof *scene;
}

static cq_status checked_shape(const cq_scene *scene, size_t index, cq_shape *shape) {
    if (scene->shapes) {
        *shape = scene->shapes[index];
        return CQ_OK;
    }
    if (!scene->corners) {
        return cq_shape_from_row(shape, scene->kind,
                                 scene->rows + index * cq_row_columns(scene->kind));
    }
    const uint32_t *at = scene->corners + 3 * index;
    size_t count = scene->vertex_count;
    if (at[0] >= count || at[1] >= count || at[2] >= count) {
        return CQ_BAD_INDEX;
    }
    const vec *vertices = scene->vertices;
    return cq_shape_triangle(shape, vertices[at[0]], vertices[at[1]], vertices[at[2]]);
}

static cq_status create(cq_scene **scene, cq_scene made, size_t *bad_shape) {
    if (made.count > (size_t)1 << 31) {
        return CQ_NO_MEMORY;
    }
    made.bounds = EMPTY_BOX;
    made.has_bounds = made.count > 0;
    for (size_t i = 0; i < made.count; i++) {
        cq_shape shape;
        cq_status status = checked_shape(&made, i, &shape);
        if (status != CQ_OK) {
            if (bad_shape) {
                *bad_shape = i;
            }
            return status;
        }
        made.has_bounds &= is_bounded(&shape);
        made.bounds = made.has_bounds ? box_union(made.bounds, bounding_box(&shape)) : EMPTY_BOX;
    }
    cq_scene *kept = malloc(sizeof *kept);
    if (!kept) {
        return CQ_NO_MEMORY;
    }
    *kept = made;
    *scene = kept;
    return CQ_OK;
}

cq_status cq_scene_from_rows(cq_scene **scene, cq_shape_kind kind, const double *rows, size_t count,
                             size_t *bad_shape) {
    if (cq_row_columns(kind) == 0) {
        return CQ_UNSUPPORTED;
    }
    return create(scene, (cq_scene){.kind = kind, .count = count, .rows = rows}, bad_shape);
}

cq_status cq_scene_from_mesh(cq_scene **scene, const cq_vec3 *vertices, size_t vertex_count,
                             const uint32_t *corners, size_t triangle_count, size_t *bad_shape) {
    cq_scene made = {.count = triangle_count,
                     .vertex_count = vertex_count,
                     .vertices = vertices,
                     .corners = corners};
    return create(scene, made, bad_shape);
}

cq_status cq_scene_from_shapes(cq_scene **scene, const cq_shape *shapes, size_t count) {
    return create(scene, (cq_scene){.count = count, .shapes = shapes}, NULL);
}

void cq_scene_destroy(cq_scene *scene) {
    free(scene);
}

size_t cq_scene_count(const cq_scene *scene) {
    return scene->count;
}

void cq_scene_shape(const cq_scene *scene, size_t index, cq_shape *shape) {
    (void)checked_shape(scene, index, shape);
}

bool cq_scene_bounds(const cq_scene *scene, cq_vec3 *min, cq_vec3 *max) {
    if (scene->has_bounds) {
        *min = scene->bounds.low;
        *max = scene->bounds.high;
    }
    return scene->has_bounds;
}
