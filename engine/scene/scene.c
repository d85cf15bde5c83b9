/* Checks a scene's shapes, and keeps them with their tree. */
#include "scene/scene.h"
#include "rows/kernels.h"
#include "scene/screens.h"
#include "scene/tree.h"

#include <stdlib.h>

static const size_t MAX_SHAPES = (size_t)1 << 31;

size_t cq_scene_build_bytes(cq_shape_kind kind, size_t count) {
    return count > MAX_SHAPES ? SIZE_MAX : sizeof(cq_scene) + cq_tree_build_bytes(kind, count);
}

size_t cq_scene_bytes(const cq_scene *scene) {
    return sizeof *scene + (scene->count + 1) * sizeof *scene->order +
           scene->node_count * sizeof *scene->nodes;
}

size_t cq_scene_count(const cq_scene *scene) {
    return scene->count;
}

static cq_status make_shape(const cq_scene *scene, size_t index, cq_shape *shape) {
    if (scene->shapes) {
        *shape = scene->shapes[index];
        return CQ_OK;
    }
    if (scene->kind == CQ_TRIANGLE) {
        return cq_shape_triangle(shape, *scene_corner(scene, index, 0),
                                 *scene_corner(scene, index, 1), *scene_corner(scene, index, 2));
    }
    return cq_shape_from_row(shape, scene->kind, scene->rows + index * cq_row_columns(scene->kind));
}

void cq_scene_shape(const cq_scene *scene, size_t index, cq_shape *shape) {
    (void)make_shape(scene, index, shape);
}

aligned_box cq_scene_box(const cq_scene *scene, size_t index) {
    cq_shape room;
    const cq_shape *shape = scene_shape(scene, index, &room);
    if (shape->kind != CQ_CONE) {
        return bounding_box(shape);
    }
    /* A frustum's size counts from its vertex, which may be far outside it. */
    double doubt = FALLBACK_DOUBT_PER_SIZE * top_height(shape->cone);
    return box_grown(bounding_box(shape), (vec){doubt, doubt, doubt});
}

bool cq_scene_bounds(const cq_scene *scene, cq_vec3 *min, cq_vec3 *max) {
    if (scene->count == 0 || scene->bounded < scene->count) {
        return false;
    }
    *min = scene->bounds.low;
    *max = scene->bounds.high;
    return true;
}

/* Measures a scene of triangles or points. False if any number is bad. */
ALWAYS_INLINE bool measure_corners(cq_scene *scene, size_t corners) {
    const cq_scene given = *scene;
    packed_box bounds = packed(EMPTY_BOX);
    lane_pair sum = {0, 0}; /* keeps a NaN, which the box may drop */
    for (size_t i = 0; i < given.count; i++) {
        lane_pair own = {0, 0};
        for (size_t corner = 0; corner < corners; corner++) {
            packed_box point = packed_point(corners == 1 ? (const vec *)given.rows + i
                                                         : scene_corner(&given, i, corner));
            own += point.low_xy + point.low_yz;
        }
        sum += own;
        bounds = packed_union(bounds, scene_box(&given, i));
    }
    scene->bounds = unpacked(bounds);
    scene->bounded = scene->count;
    scene->kinds = 1U << scene->kind;
    return vec_in_range(scene->bounds.low) && vec_in_range(scene->bounds.high) &&
           !isnan(sum[0] + sum[1]);
}

static bool are_below(const uint32_t *numbers, size_t count, size_t limit) {
    if (limit > UINT32_MAX) {
        return true;
    }
    uint32_t beyond = 0;
    for (size_t i = 0; i < count; i++) {
        beyond |= numbers[i] >= (uint32_t)limit;
    }
    return !beyond;
}

static bool measure_quickly(cq_scene *scene, size_t vertex_count) {
    if (scene->kind == CQ_TRIANGLE) {
        return (!scene->corners || are_below(scene->corners, 3 * scene->count, vertex_count)) &&
               measure_corners(scene, 3);
    }
    return scene->kind == CQ_POINT && measure_corners(scene, 1);
}

static cq_status measure_each(cq_scene *scene, size_t vertex_count, size_t *bad_shape) {
    scene->bounds = EMPTY_BOX;
    scene->bounded = 0;
    for (size_t i = 0; i < scene->count; i++) {
        cq_shape shape;
        cq_status status = scene->corners && !are_below(scene->corners + 3 * i, 3, vertex_count)
                               ? CQ_BAD_INDEX
                               : make_shape(scene, i, &shape);
        if (status != CQ_OK) {
            if (bad_shape) {
                *bad_shape = i;
            }
            return status;
        }
        if (is_bounded(&shape)) {
            scene->bounds = box_union(scene->bounds, bounding_box(&shape));
            scene->bounded++;
        }
        scene->kinds |= 1U << shape.kind;
    }
    return CQ_OK;
}

static cq_status create(cq_scene **made, cq_scene given, size_t vertex_count, size_t *bad_shape) {
    if (given.count > MAX_SHAPES) {
        return CQ_NO_MEMORY;
    }
    cq_status status = measure_quickly(&given, vertex_count)
                           ? CQ_OK
                           : measure_each(&given, vertex_count, bad_shape);
    if (status != CQ_OK) {
        return status;
    }
    const kernel_set *kernels = *cq_usable_kernels();
    given.screens = FOR_WIDTH_OF(kernels, cq_screens);
    cq_scene *scene = malloc(sizeof *scene);
    if (!scene || !cq_tree_build(&given)) {
        free(scene);
        return CQ_NO_MEMORY;
    }
    *scene = given;
    *made = scene;
    return CQ_OK;
}

cq_status cq_scene_from_rows(cq_scene **scene, cq_shape_kind kind, const double *rows, size_t count,
                             size_t *bad_shape) {
    if (cq_row_columns(kind) == 0) {
        return CQ_UNSUPPORTED;
    }
    return create(scene, (cq_scene){.count = count, .kind = kind, .rows = rows}, 0, bad_shape);
}

cq_status cq_scene_from_mesh(cq_scene **scene, const cq_vec3 *vertices, size_t vertex_count,
                             const uint32_t *corners, size_t triangle_count, size_t *bad_shape) {
    cq_scene given = {.count = triangle_count,
                      .kind = CQ_TRIANGLE,
                      .rows = (const double *)vertices,
                      .corners = corners};
    return create(scene, given, vertex_count, bad_shape);
}

cq_status cq_scene_from_shapes(cq_scene **scene, const cq_shape *shapes, size_t count) {
    return create(scene, (cq_scene){.count = count, .kind = CQ_HULL, .shapes = shapes}, 0, NULL);
}

void cq_scene_destroy(cq_scene *scene) {
    if (scene) {
        free(scene->order);
        free(scene->nodes);
        free(scene);
    }
}
