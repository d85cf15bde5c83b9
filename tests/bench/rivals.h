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
    cq_shape shape;
} rival_scene;

typedef struct {
    const char *name;
    void *(*prepare)(const rival_scene *scenes, size_t count);
    void (*run)(void *prepared, double *answers); /* a distance each, or 1 and 0 for yes and no */
    void (*release)(void *prepared);
} rival;

extern const rival FCL_CCD_DISTANCE, FCL_OWN_DISTANCE, BULLET_DISTANCE, CCD_MPR_INTERSECT;

#ifdef __cplusplus
}
#endif

#endif
