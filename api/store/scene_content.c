#include "store/scene_content.h"

static cq_status index_shapes(cq_scene **tree, const model *shapes, const cq_shape *list,
                              size_t *bad_shape) {
    if (list) {
        return cq_scene_from_shapes(tree, list, shapes->count);
    }
    if (shapes->corners.size == 0) {
        return cq_scene_from_rows(tree, shapes->kind, (const double *)shapes->numbers.data,
                                  shapes->count, bad_shape);
    }
    return cq_scene_from_mesh(tree, (const cq_vec3 *)shapes->numbers.data,
                              shapes->numbers.size / sizeof(cq_vec3),
                              (const uint32_t *)shapes->corners.data, shapes->count, bad_shape);
}

static void destroy_tree(void *tree) {
    cq_scene_destroy(tree);
}

cq_scene *build_tree(const model *shapes, const cq_shape *list, scratch *memory, problem *error) {
    size_t most = cq_scene_build_bytes(list ? CQ_HULL : shapes->kind, shapes->count), bad_shape = 0;
    if (!account_take(memory->account, most)) {
        fail_for_memory(memory->account, error);
        return NULL;
    }
    cq_scene *tree;
    cq_status status = index_shapes(&tree, shapes, list, &bad_shape);
    if (status == CQ_OK) {
        account_give(memory->account, most - cq_scene_bytes(tree));
        return scratch_adopt(memory, tree, destroy_tree, cq_scene_bytes(tree), error) ? tree : NULL;
    }
    account_give_unallocated(memory->account, most);
    if (status == CQ_NO_MEMORY) {
        fail_for_memory(memory->account, error);
    } else {
        fail(error, INVALID_FILE, "Shape %zu (counting from 0) is refused: %s.", bad_shape,
             cq_status_text(status));
    }
    return NULL;
}

void content_release(scene_content *content) {
    scratch_release(&content->memory);
    model_release(&content->shapes);
}
