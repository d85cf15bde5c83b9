/* FCL's OBBRSS tree over a mesh, against its own cone. */
#ifndef BENCH_RIVAL_FCL_MESH_H
#define BENCH_RIVAL_FCL_MESH_H

#include "rivals.h"
#include "sample_meshes.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct fcl_mesh fcl_mesh;

typedef enum { ASK_DISTANCE, ASK_ANY, ASK_EVERY, MESH_QUESTIONS } mesh_question;

/* Puts the mesh into FCL's types, so that building is not charged for that. */
fcl_mesh *fcl_mesh_create(const sample_mesh *mesh);
void fcl_mesh_build(fcl_mesh *mesh);
void fcl_mesh_set_cones(fcl_mesh *mesh, const rival_cone *cones, size_t count);

/* For each cone a distance, 1 or 0, or the number of triangles that it touches. */
void fcl_mesh_answer(const fcl_mesh *mesh, mesh_question question, bool by_libccd, double *answers);
void fcl_mesh_destroy(fcl_mesh *mesh);

#ifdef __cplusplus
}
#endif

#endif
