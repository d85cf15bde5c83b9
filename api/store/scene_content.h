/* A scene in memory: its shapes, their tree and its objects. Once made, it never changes. */
#ifndef API_STORE_SCENE_CONTENT_H
#define API_STORE_SCENE_CONTENT_H

#include "store/scene_objects.h"

typedef struct {
    model shapes;         /* only its kind and count, if there is a list */
    const cq_shape *list; /* of a .json file */
    bool is_mixed;        /* of several kinds, so that the model's means nothing */
    cq_scene *tree;
    scene_objects objects;
    scratch memory;
} scene_content;

/* Reads and indexes a file, on the call's account. False after setting the call's error. Either
 * way, call content_release afterwards. */
typedef bool scene_reader(api_call *call, const char *name, int file, size_t size,
                          scene_content *content);

/* Builds the tree on the budget of `memory`, which then owns it. NULL, with the problem filled in,
 * if memory is short or a shape is bad. `list` may be NULL. */
cq_scene *build_tree(const model *shapes, const cq_shape *list, scratch *memory, problem *error);

void content_release(scene_content *content);

#endif
