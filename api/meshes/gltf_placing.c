#include "meshes/gltf_placing.h"

bool open_instances(gltf_file *file, const field *node, gltf_instances *instances) {
    static const char *const KEYS[TRANSFORM_PARTS] = {"TRANSLATION", "ROTATION", "SCALE"};
    const field extensions = member_of(node, "extensions");
    const field extension = member_of(&extensions, "EXT_mesh_gpu_instancing");
    const field attributes = member_of(&extension, "attributes");
    *instances = (gltf_instances){.count = 1};
    if (extension.value && member_of(node, "skin").value) {
        return gltf_fail(node, "has both a skin and instances, which viewers place differently.");
    }
    bool is_counted = false;
    for (int i = 0; i < TRANSFORM_PARTS; i++) {
        const field reference = member_of(&attributes, KEYS[i]);
        const item_width width = i == ROTATION ? VEC4 : VEC3;
        gltf_accessor *part = &instances->parts[i];
        if (!reference.value) {
            continue;
        }
        if (is_counted ? !open_matching_accessor(file, &reference, width, instances->count, part)
                       : !open_accessor(file, &reference, width, part)) {
            return false;
        }
        instances->count = part->count;
        instances->has[i] = is_counted = true;
    }
    return is_counted || !extension.value ||
           gltf_fail(&attributes, "must have a TRANSLATION, a ROTATION or a SCALE.");
}

bool read_instance(const gltf_file *file, const gltf_instances *instances, size_t index,
                   transform *map) {
    double parts[TRANSFORM_PARTS][VEC4] = {[ROTATION] = {0, 0, 0, 1}, [SCALE] = {1, 1, 1}};
    for (int i = 0; i < TRANSFORM_PARTS; i++) {
        if (instances->has[i]) {
            read_accessor_item(&instances->parts[i], index, parts[i]);
        }
    }
    return transform_from_parts(parts[TRANSLATION], parts[ROTATION], parts[SCALE], map) ||
           fail_accessor_item(file, &instances->parts[ROTATION], index,
                              "must be a quaternion of length 1.");
}

static bool read_unbinding(const gltf_file *file, const gltf_accessor *matrices, size_t index,
                           transform *map) {
    if (index >= matrices->count) {
        return gltf_fail(&matrices->at, "has fewer matrices than its skin has joints.");
    }
    double matrix[MAT4];
    read_accessor_item(matrices, index, matrix);
    return transform_from_matrix(matrix, map) ||
           fail_accessor_item(file, matrices, index, "must have 0, 0, 0, 1 as its last row.");
}

bool read_joints(const gltf_tree *tree, const field *reference, buffer *joints) {
    gltf_file *file = tree->file;
    field skin;
    if (!gltf_follow(reference, &file->skins, &skin)) {
        return false;
    }
    const field list = member_of(&skin, "joints"),
                inverses = member_of(&skin, "inverseBindMatrices");
    gltf_accessor matrices;
    if (json_array_size(list.value) == 0) {
        return gltf_fail(&list, "must list at least one node.");
    }
    if (inverses.value && !open_accessor(file, &inverses, MAT4, &matrices)) {
        return false;
    }
    for (size_t i = 0; i < json_array_size(list.value); i++) {
        const field joint = item_of(&list, i);
        field node;
        transform map = UNMOVED;
        if (!gltf_follow(&joint, &file->nodes, &node) ||
            (inverses.value && !read_unbinding(file, &matrices, i, &map))) {
            return false;
        }
        map = composed(&tree->nodes[node.index].world, &map);
        buffer_append(joints, &map, sizeof map);
    }
    return !joints->failed || fail_to_hold(file->call);
}
