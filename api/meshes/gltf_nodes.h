/* A glTF file's nodes, as trees, each node with its place in the world. */
#ifndef API_MESHES_GLTF_NODES_H
#define API_MESHES_GLTF_NODES_H

#include "meshes/gltf_file.h"
#include "meshes/transform.h"

#define NO_NODE SIZE_MAX

typedef struct {
    size_t parent, first_child, next_sibling;
    transform world;
    bool is_placed, is_root;
    bool is_object; /* for the walker's own use */
} gltf_node;

typedef struct {
    gltf_file *file;
    buffer memory;
    gltf_node *nodes;
    size_t count;
    size_t first_root; /* of the default scene; the others are its siblings */
} gltf_tree;

/* Either way, call close_tree afterwards. */
bool open_tree(gltf_tree *tree, gltf_file *file);
void close_tree(gltf_tree *tree);

typedef bool node_visitor(void *context, size_t node);

/* Visits the default scene depth first. `leave` may be NULL. */
bool walk_scene(const gltf_tree *tree, node_visitor *enter, node_visitor *leave, void *context);

#endif
