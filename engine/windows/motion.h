/* A cone's path, with how it turns on each leg. */
#ifndef ENGINE_WINDOWS_MOTION_H
#define ENGINE_WINDOWS_MOTION_H

#include "math/trig.h"
#include "windows/leg.h"

typedef struct {
    double angle; /* that the cone turns by */
    path_leg path;
    vec basis[3]; /* at the start */
    vec pivot;    /* in that basis; unit, or zero if the cone does not turn */
    heading whole_turn;
} cone_leg;

struct cq_motion {
    cq_cone cone;     /* its own place and basis are not used */
    cq_cone body;     /* the same with no min_range, so convex unless it is wide */
    double sharpness; /* roughly the sine of its sharpest rim */
    size_t count;
    cone_leg legs[];
};

#endif
