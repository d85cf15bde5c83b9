/* A scene in memory: its shapes, their tree and its objects. Once made, it never changes. */
#ifndef API_STORE_SCENE_CONTENT_H
#define API_STORE_SCENE_CONTENT_H

#include "store/scene_objects.h"

/* Kinds of shape, or kinds of cone, a bit for each. */
typedef unsigned kind_set;
#define KIND(kind) (1U << (kind))

/* What must be known of some shapes before they are queried. */
typedef struct {
    kind_set kinds;
    size_t largest_hull; /* in vertices */
} shape_census;

typedef struct {
    model shapes;         /* only its kind and count, if there is a list */
    const cq_shape *list; /* of a .json file */
    shape_census census;
    cq_scene *tree;
    scene_objects objects;
    scratch memory;
} scene_content;

/* Of several kinds, so that the model's means nothing. */
static inline bool is_mixed(const scene_content *content) {
    return content->census.kinds != KIND(content->shapes.kind);
}

/* Reads and indexes a file, on the call's account. False after setting the call's error. Either
 * way, call content_release afterwards. */
typedef bool scene_reader(api_call *call, const char *name, int file, size_t size,
                          scene_content *content);

/* Builds the tree on the budget of `memory`, which then owns it. NULL, with the problem filled in,
 * if memory is short or a shape is bad. `list` may be NULL. */
cq_scene *build_tree(const model *shapes, const cq_shape *list, scratch *memory, problem *error);

void content_release(scene_content *content);

#endif
