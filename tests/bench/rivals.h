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

typedef enum { AT_DEFAULT, AT_TIGHTEST } rival_tolerance;

typedef struct {
    const char *name;
    void *(*prepare)(const rival_scene *scenes, size_t count);
    /* A double for each distance or depth, NaN if the library gives up; a byte for a yes or no. */
    void (*run)(void *prepared, rival_tolerance tolerance, void *answers);
    void (*release)(void *prepared);
} rival;

/* Bullet finds the closest points whether they are wanted or not. */
extern const rival FCL_CCD_CLOSEST_POINTS, FCL_OWN_CLOSEST_POINTS, BULLET_DISTANCE;
extern const rival FCL_CCD_DISTANCE, FCL_OWN_DISTANCE, CCD_MPR_INTERSECT;
extern const rival FCL_CCD_PENETRATION, FCL_OWN_PENETRATION, FCL_SIGNED_DISTANCE,
    BULLET_PENETRATION;

#ifdef __cplusplus
}
#endif

#endif
