#ifndef ENGINE_SCENE_TREE_H
#define ENGINE_SCENE_TREE_H

#include "scene/scene.h"

size_t cq_tree_build_bytes(cq_shape_kind kind, size_t count);

/* Gives a measured scene its order and nodes. False, with nothing to free, if memory runs out. */
bool cq_tree_build(cq_scene *scene);

#endif
