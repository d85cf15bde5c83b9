/* Bounds on the distances of up to FAN_OUT boxes or shapes at once, one set for each instruction
 * set. All give the same bits, so a query takes the same path on every processor. */
#ifndef ENGINE_SCENE_SCREENS_H
#define ENGINE_SCENE_SCREENS_H

#include "rows/kernels.h"
#include "scene/scene.h"

/* A cone, with what a query works out once. */
typedef struct {
    const cq_cone *cone;
    aligned_box box; /* from the cone's origin */
    double doubt_per_size, least_doubt;
} screened_cone;

/* Bit i is about box or shape i. No pair query can contradict any of this. */
typedef struct {
    unsigned may_reach;    /* clear if no point of it is within the limit */
    unsigned reaches;      /* set if some point is */
    unsigned is_within;    /* set if every point is */
    double lower[FAN_OUT]; /* its distance is no less */
} screening;

typedef void shape_screen(const screened_cone *cone, const cq_scene *scene, const uint32_t *shapes,
                          unsigned count, double limit, screening *found);

struct screen_set {
    void (*children)(const screened_cone *cone, const tree_node *node, double limit,
                     screening *found);
    shape_screen *shapes;
    shape_screen *triangles_closely; /* for those left in doubt; never sets `is_within` */

    /* These write lower bounds on the distance from the cone's origin. They return the bits of
     * those that may touch the cone, and be within the limit. */
    unsigned (*child_ranges)(const screened_cone *cone, const tree_node *node, double limit,
                             double lower[FAN_OUT]);
    unsigned (*shape_ranges)(const screened_cone *cone, const cq_scene *scene,
                             const uint32_t *shapes, unsigned count, double limit,
                             double lower[FAN_OUT]);

    const screen_set *for_sensors; /* from the set for plain cones */
};

extern const screen_set cq_screens_baseline, cq_screens_avx2, cq_screens_avx512;

#endif
