#ifndef BENCH_RIVAL_SCENE_H
#define BENCH_RIVAL_SCENE_H

#include "rivals.h"
#include "scenes.h"

/* Whether the other libraries have such a cone. */
bool suits_rivals(const cone_spec *spec);

/* A hull's faces are allocated; free them. */
rival_scene for_rivals(const scene *pair);

#endif
