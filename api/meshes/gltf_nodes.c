#include "meshes/gltf_nodes.h"

static bool walk_from(const gltf_tree *tree, size_t node, node_visitor *enter, node_visitor *leave,
                      void *context) {
    api_call *call = tree->file->call;
    for (bool is_entering = true; node != NO_NODE;) {
        const gltf_node *links = &tree->nodes[node];
        if (is_entering && !(call_has_time(call, &call->error) && enter(context, node))) {
            return false;
        }
        if (is_entering && links->first_child != NO_NODE) {
            node = links->first_child;
            continue;
        }
        if (leave && !leave(context, node)) {
            return false;
        }
        is_entering = links->next_sibling != NO_NODE;
        node = is_entering ? links->next_sibling : links->parent;
    }
    return true;
}

bool walk_scene(const gltf_tree *tree, node_visitor *enter, node_visitor *leave, void *context) {
    return walk_from(tree, tree->first_root, enter, leave, context);
}

/* Links the nodes in a list as siblings: a node's children, or with no parent a scene's roots. */
static bool link_nodes(gltf_tree *tree, const field *list, size_t parent, size_t *first) {
    size_t count, *link = first;
    if (!gltf_array(list, &count)) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        const field reference = item_of(list, i);
        field at;
        if (!gltf_follow(&reference, &tree->file->nodes, &at)) {
            return false;
        }
        gltf_node *node = &tree->nodes[at.index];
        if (node->parent != NO_NODE || node->is_root) {
            return gltf_fail(&reference,
                             "uses node %zu again, as a second parent or a cycle would. A node has "
                             "one place; to repeat a mesh, give it to several nodes.",
                             at.index);
        }
        node->parent = parent;
        node->is_root = parent == NO_NODE;
        *link = at.index;
        link = &node->next_sibling;
    }
    return true;
}

static bool read_local(const field *node, transform *local) {
    double matrix[16], translation[3] = {0}, rotation[4] = {0, 0, 0, 1}, scale[3] = {1, 1, 1};
    const field matrix_at = member_of(node, "matrix"), rotation_at = member_of(node, "rotation");
    const field translation_at = member_of(node, "translation"),
                scale_at = member_of(node, "scale");
    if (!gltf_optional_numbers(&matrix_at, 16, matrix) ||
        !gltf_optional_numbers(&translation_at, 3, translation) ||
        !gltf_optional_numbers(&rotation_at, 4, rotation) ||
        !gltf_optional_numbers(&scale_at, 3, scale)) {
        return false;
    }
    if (!transform_from_parts(translation, rotation, scale, local)) {
        return gltf_fail(&rotation_at, "must be a quaternion of length 1.");
    }
    transform whole = UNMOVED;
    if (matrix_at.value && !transform_from_matrix(matrix, &whole)) {
        return gltf_fail(&matrix_at, "must have 0, 0, 0, 1 as its last row. glTF lists a matrix "
                                     "column after column.");
    }
    if (is_unmoved(local)) {
        *local = whole;
        return true;
    }
    return is_unmoved(&whole) ||
           gltf_fail(node,
                     "has both a matrix and a translation, rotation or scale; give one form.");
}

static bool place_node(void *context, size_t index) {
    gltf_tree *tree = context;
    gltf_node *node = &tree->nodes[index];
    const field at = item_of(&tree->file->nodes, index);
    if (!read_local(&at, &node->world)) {
        return false;
    }
    if (node->parent != NO_NODE) {
        node->world = composed(&tree->nodes[node->parent].world, &node->world);
    }
    node->is_placed = true;
    return true;
}

/* All of them, since a skin's joints need not be in the scene. */
static bool place_nodes(gltf_tree *tree) {
    for (size_t i = 0; i < tree->count; i++) {
        if (tree->nodes[i].parent == NO_NODE && !walk_from(tree, i, place_node, NULL, tree)) {
            return false;
        }
    }
    for (size_t i = 0; i < tree->count; i++) {
        if (!tree->nodes[i].is_placed) {
            const field at = item_of(&tree->file->nodes, i);
            return gltf_fail(&at, "is in or under a cycle: some node is its own ancestor.");
        }
    }
    return true;
}

/* The scene that the file names, or else its first, or else all of its trees. */
static bool link_roots(gltf_tree *tree) {
    const field scenes = member_of(&tree->file->root, "scenes");
    const field chosen = member_of(&tree->file->root, "scene");
    field scene = item_of(&scenes, 0);
    size_t count;
    if (!gltf_array(&scenes, &count) || (chosen.value && !gltf_follow(&chosen, &scenes, &scene))) {
        return false;
    }
    if (count > 0) {
        const field roots = member_of(&scene, "nodes");
        return gltf_object(&scene) && link_nodes(tree, &roots, NO_NODE, &tree->first_root);
    }
    for (size_t i = tree->count; i-- > 0;) {
        if (tree->nodes[i].parent == NO_NODE) {
            tree->nodes[i].next_sibling = tree->first_root;
            tree->first_root = i;
        }
    }
    return true;
}

bool open_tree(gltf_tree *tree, gltf_file *file) {
    *tree = (gltf_tree){.file = file,
                        .memory = {.account = &file->call->account},
                        .count = json_array_size(file->nodes.value),
                        .first_root = NO_NODE};
    tree->nodes = (gltf_node *)buffer_room(&tree->memory, tree->count * sizeof *tree->nodes);
    if (!tree->nodes) {
        return fail_to_hold(file->call);
    }
    for (size_t i = 0; i < tree->count; i++) {
        tree->nodes[i] =
            (gltf_node){.parent = NO_NODE, .first_child = NO_NODE, .next_sibling = NO_NODE};
    }
    for (size_t i = 0; i < tree->count; i++) {
        const field node = item_of(&file->nodes, i), children = member_of(&node, "children");
        if (!gltf_object(&node) || !link_nodes(tree, &children, i, &tree->nodes[i].first_child)) {
            return false;
        }
    }
    return place_nodes(tree) && link_roots(tree);
}

void close_tree(gltf_tree *tree) {
    buffer_release(&tree->memory);
}
