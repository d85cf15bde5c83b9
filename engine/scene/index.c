/* An index is a scene of shapes by another name. */
#include "scene/hits.h"

size_t cq_index_bytes(size_t count) {
    return cq_scene_build_bytes(CQ_HULL, count);
}

cq_status cq_index_create(cq_index **index, const cq_shape *shapes, size_t count) {
    cq_scene *scene;
    cq_status status = cq_scene_from_shapes(&scene, shapes, count);
    if (status == CQ_OK) {
        *index = (cq_index *)scene;
    }
    return status;
}

void cq_index_destroy(cq_index *index) {
    cq_scene_destroy((cq_scene *)index);
}

cq_status cq_cull(const cq_index *index, const cq_cone *cone, cq_pair_test *test, uint32_t *hits,
                  size_t *hit_count) {
    cq_scene_view view = {.scene = (const cq_scene *)index};
    return cq_scene_passing(cone, &view, test, hits, hit_count);
}
