/* Embree's single rays against a mesh, with its default tree and flags. */
#ifndef BENCH_RIVAL_EMBREE_H
#define BENCH_RIVAL_EMBREE_H

#include "sample_meshes.h"

typedef struct embree_mesh embree_mesh;

/* The points origin + t * direction, for t from `near` to `far`. */
typedef struct {
    float origin[3], direction[3], near, far;
} embree_ray;

embree_ray embree_ray_from(cq_vec3 origin, cq_vec3 direction, double near, double far);

embree_mesh *embree_mesh_create(const sample_mesh *mesh);
void embree_mesh_destroy(embree_mesh *mesh);

/* By rtcOccluded1. */
void embree_test_rays(const embree_mesh *mesh, const embree_ray *rays, size_t count, bool *blocked);

/* By rtcIntersect1: the first triangle on the ray, and its t; or CQ_NO_SHAPE and `far`. */
size_t embree_cast(const embree_mesh *mesh, const embree_ray *ray, float *t);

#endif
