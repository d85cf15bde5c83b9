/* The two ways besides its own transform in which a glTF node places its mesh. */
#ifndef API_MESHES_GLTF_PLACING_H
#define API_MESHES_GLTF_PLACING_H

#include "meshes/gltf_accessor.h"
#include "meshes/gltf_nodes.h"

enum { TRANSLATION, ROTATION, SCALE, TRANSFORM_PARTS };

/* Of EXT_mesh_gpu_instancing. Without it, a node has one instance, which is not moved. */
typedef struct {
    size_t count;
    bool has[TRANSFORM_PARTS];
    gltf_accessor parts[TRANSFORM_PARTS];
} gltf_instances;

bool open_instances(gltf_file *file, const field *node, gltf_instances *instances);

/* From the mesh to the node. */
bool read_instance(const gltf_file *file, const gltf_instances *instances, size_t index,
                   transform *map);

/* Appends a transform for each joint of the skin, from the mesh to the world. */
bool read_joints(const gltf_tree *tree, const field *reference, buffer *joints);

#endif
