/* A scene, and its shapes in whichever form they were given. */
#ifndef ENGINE_SCENE_SCENE_H
#define ENGINE_SCENE_SCENE_H

#include "math/tolerance.h"
#include "scene/node.h"
#include "scene/packed_box.h"

typedef struct screen_set screen_set;

struct cq_scene {
    size_t count;
    cq_shape_kind kind;      /* of rows or a mesh; CQ_HULL for a list of shapes */
    const cq_shape *shapes;  /* or NULL */
    const double *rows;      /* or a mesh's vertices */
    const uint32_t *corners; /* of a mesh, or NULL */

    aligned_box bounds; /* of the bounded shapes */
    size_t bounded;     /* how many those are */
    unsigned kinds;     /* a bit for each that it has */

    uint32_t *order; /* the shapes of the leaves, then the unbounded ones */
    tree_node *nodes;
    size_t node_count;
    const screen_set *screens;
};

ALWAYS_INLINE const vec *scene_corner(const cq_scene *scene, size_t triangle, size_t corner) {
    size_t at = 3 * triangle + corner;
    return (const vec *)scene->rows + (scene->corners ? scene->corners[at] : at);
}

/* Of a mesh, this fetches only the corners' numbers. */
ALWAYS_INLINE void prefetch_shape(const cq_scene *scene, size_t index) {
    if (scene->corners) {
        __builtin_prefetch(scene->corners + 3 * index);
    } else if (scene->kind == CQ_TRIANGLE) {
        __builtin_prefetch(scene->rows + 9 * index);
        __builtin_prefetch(scene->rows + 9 * index + 8);
    } else if (scene->kind == CQ_POINT) {
        __builtin_prefetch(scene->rows + 3 * index);
    }
}

ALWAYS_INLINE void prefetch_vertices(const cq_scene *scene, size_t triangle) {
    for (size_t corner = 0; corner < 3; corner++) {
        __builtin_prefetch(scene_corner(scene, triangle, corner));
    }
}

/* Of a scene of points or spheres. */
ALWAYS_INLINE cq_sphere scene_sphere(const cq_scene *scene, size_t index) {
    return scene->kind == CQ_POINT ? (cq_sphere){((const vec *)scene->rows)[index], 0}
                                   : ((const cq_sphere *)scene->rows)[index];
}

/* `room` is used if the scene has no such struct to point to. */
static inline const cq_shape *scene_shape(const cq_scene *scene, size_t index, cq_shape *room) {
    if (scene->shapes) {
        return &scene->shapes[index];
    }
    cq_scene_shape(scene, index, room);
    return room;
}

/* Holds the shape, and also what its pair queries may mistake for it at any distance. */
aligned_box cq_scene_box(const cq_scene *scene, size_t index);

/* The same, with no call for the kinds that come in millions. */
ALWAYS_INLINE packed_box scene_box(const cq_scene *scene, size_t index) {
    if (scene->kind == CQ_TRIANGLE) {
        return packed_union(packed_union(packed_point(scene_corner(scene, index, 0)),
                                         packed_point(scene_corner(scene, index, 1))),
                            packed_point(scene_corner(scene, index, 2)));
    }
    if (scene->kind == CQ_POINT) {
        return packed_point((const vec *)scene->rows + index);
    }
    return packed(cq_scene_box(scene, index));
}

#endif
