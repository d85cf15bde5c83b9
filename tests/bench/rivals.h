/* Other libraries on our scenes. Their objects are built beforehand, so only queries are timed.
 * They have no frustum or infinite cone, so the scenes' cones must be finite and pointed. */
#ifndef BENCH_RIVALS_H
#define BENCH_RIVALS_H

#include "conequery.h"

#ifdef __cplusplus
extern "C" {
#endif

/* A cone as they take it: about its middle, with the tip along +z of `axes`. */
typedef struct {
    cq_vec3 middle, axes[3];
    double radius, height;
} rival_cone;

typedef struct {
    rival_cone cone;
    bool is_pyramid; /* then it is these instead, which only FCL takes: the vertex, and the base in
                        turn */
    cq_vec3 pyramid[5];
    cq_shape shape;
    rival_cone other; /* a second cone; or a capsule's pose, radius and length */
    const int *faces; /* of a hull: three vertex numbers each */
    int face_count;
} rival_scene;

typedef struct {
    const char *name;
    void *(*prepare)(const rival_scene *scenes, size_t count);
    void (*run)(void *prepared, double *answers); /* a distance or depth each, or 1 and 0 */
    void (*release)(void *prepared);
} rival;

extern const rival FCL_CCD_DISTANCE, FCL_OWN_DISTANCE, BULLET_DISTANCE, CCD_MPR_INTERSECT;
extern const rival FCL_CCD_PENETRATION, FCL_OWN_PENETRATION, BULLET_PENETRATION;

#ifdef __cplusplus
}
#endif

#endif
