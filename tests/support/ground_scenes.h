/* Cones over a body, for footprints. Most are aimed so that the side, a corner or the range passes
 * through, or within some roundings of, a pole, the antimeridian or the limb. */
#ifndef TESTS_GROUND_SCENES_H
#define TESTS_GROUND_SCENES_H

#include "random.h"

typedef enum {
    GROUND_ORBIT,
    GROUND_OTHER_BODY,
    GROUND_SMALL, /* down to a metre */
    GROUND_THIN,
    GROUND_LOW_AND_WIDE,
    GROUND_FAR,
    GROUND_FAMILIES
} ground_family;

typedef struct {
    cq_body body;
    cq_cone cone;
    vec target;        /* ground that is in or beside the footprint */
    char request[640]; /* the same, as a body for /v1/footprint */
} ground_scene;

ground_scene random_ground_scene(rng *random, ground_family family);

#endif
