/* The meshes that the benchmarks run on. */
#ifndef BENCH_SAMPLE_MESHES_H
#define BENCH_SAMPLE_MESHES_H

#include "conequery.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct {
    cq_vec3 *vertices;
    size_t vertex_count;
    uint32_t *corners; /* three a triangle */
    size_t triangle_count;
} sample_mesh;

/* The Stanford 3D Scanning Repository's dragon, from where `make bench` puts it. */
sample_mesh sample_dragon(void);

/* Furnished rooms of 6 by 5 by 3 metres, on up to four floors. Walls and tables have large
 * triangles and pipes have slivers; vases are as fine as it takes to have about this many. */
sample_mesh sample_building(size_t rooms, size_t triangles);

void free_sample_mesh(sample_mesh *mesh);

static inline cq_vec3 sample_corner(const sample_mesh *mesh, size_t triangle, size_t corner) {
    return mesh->vertices[mesh->corners[3 * triangle + corner]];
}

/* The caller destroys it. */
cq_scene *sample_scene(const sample_mesh *mesh);

/* The point at these shares, from 0 to 1, of the sides of a scene's box. */
cq_vec3 spot_in_scene(const cq_scene *scene, cq_vec3 shares);

#ifdef __cplusplus
}
#endif

#endif
