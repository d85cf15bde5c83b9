#ifndef BENCH_RIVAL_SCENE_H
#define BENCH_RIVAL_SCENE_H

#include "rivals.h"
#include "scenes.h"

/* The cone must be given by its vertex, with no near cap and with a far one. */
static inline rival_scene for_rivals(const scene *pair) {
    const cone_spec *spec = &pair->spec;
    vec frame[3];
    frame_from(vec_scale(unit(spec->axis), -1), (vec){0.3, 0.5, 0.7}, frame);
    return (rival_scene){vec_along(spec->origin, -spec->max_height / 2, frame[0]),
                         {frame[1], frame[2], frame[0]},
                         spec->max_height * tan(spec->half_angle),
                         spec->max_height,
                         pair->shape};
}

#endif
