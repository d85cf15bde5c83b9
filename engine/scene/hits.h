#ifndef ENGINE_SCENE_HITS_H
#define ENGINE_SCENE_HITS_H

#include "conequery.h"

/* As cq_scene_touching, for any test that is never true of shapes that are apart. */
cq_status cq_scene_passing(const cq_cone *cone, const cq_scene_view *view, cq_pair_test *test,
                           uint32_t *hits, size_t *hit_count);

#endif
