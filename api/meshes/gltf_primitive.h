/* One part of a glTF mesh: triangles, or else points or lines, of which only the vertices count. */
#ifndef API_MESHES_GLTF_PRIMITIVE_H
#define API_MESHES_GLTF_PRIMITIVE_H

#include "meshes/gltf_accessor.h"
#include "meshes/mesh_builder.h"
#include "meshes/transform.h"

typedef struct {
    gltf_file *file;
    field at;
    size_t mode;
    gltf_accessor positions, indices;
    bool has_indices;
    size_t corners; /* how many vertices it lists, with repeats */
    /* Whether each of those is copied. Otherwise all positions are, once, and stay shared. */
    bool is_unshared;
    bool is_surface;
    size_t vertices, triangles; /* what it adds to a model, at most */
} gltf_primitive;

/* How a node shows its mesh. */
typedef struct {
    transform world;
    const field *weights;    /* of the morph targets; its value may be NULL */
    const transform *joints; /* of a skin, each from the mesh to the world; or NULL */
    size_t joint_count;
} gltf_pose;

bool open_primitive(gltf_file *file, field at, gltf_primitive *primitive);

bool add_primitive(const gltf_primitive *primitive, const gltf_pose *pose, mesh_builder *mesh);

/* Which of the positions the primitive's copy of a vertex comes from. */
size_t position_of(const gltf_primitive *primitive, size_t vertex);

/* Takes the copies, as stored, to their places in the world. */
bool pose_vertices(const gltf_primitive *primitive, const gltf_pose *pose, double *vertices);

/* call_has_time, at some steps of a loop. */
static inline bool has_time_at(api_call *call, size_t step) {
    return step % (1 << 16) > 0 || call_has_time(call, &call->error);
}

#endif
