/* Splits groups of shapes in two along a Z-order curve, sorting no more than it must. */
#ifndef ENGINE_SCENE_Z_ORDER_H
#define ENGINE_SCENE_Z_ORDER_H

#include "scene/scene.h"

typedef struct {
    const cq_scene *scene;
    uint64_t *items;     /* a place on the curve, and below it a shape's number */
    uint64_t shape_mask; /* the bits of that number */
    uint64_t *scratch;   /* room for the group being split */
} z_order;

/* A stretch of items, in order of their bits from `sorted_from` up. */
typedef struct {
    uint32_t first, count;
    int sorted_from;
} shape_group;

/* Fills in the mask, and the items: the group of bounded shapes, then the others. */
shape_group cq_z_order_start(z_order *curve);

/* Reorders a group of two or more, and returns how many of them make the first part. */
uint32_t cq_z_order_split(const z_order *curve, shape_group *group);

#endif
