/* A node of a scene's tree. It has its own grid for its children's boxes, so those are as tight
 * beside a far outlier, or at the Earth's radius, as anywhere else. */
#ifndef ENGINE_SCENE_NODE_H
#define ENGINE_SCENE_NODE_H

#include "shapes/bounding_box.h"

enum {
    FAN_OUT = 8,
    MOST_IN_LEAF = 24,
    /* Deeper nodes split by count alone, and then 11 levels hold 2^31 shapes. */
    SPATIAL_DEPTH = 24,
    MAX_DEPTH = SPATIAL_DEPTH + 11
};

typedef struct {
    vec origin;
    double step;
    uint16_t low[3][FAN_OUT], high[3][FAN_OUT]; /* in steps from the origin, rounded outwards */
    uint32_t starts[FAN_OUT + 1];               /* of each child's shapes, in the scene's `order` */
    uint32_t least_shape, most_shape;
    uint32_t first_inner;   /* the children that are not leaves are the nodes from this one on */
    uint8_t ranks[FAN_OUT]; /* each child's place among those, or LEAF_RANK */
    uint32_t child_count;
} tree_node;

enum { LEAF_RANK = FAN_OUT, NO_NODE = 0 /* the root, which is nobody's child */ };

/* A stretch of the scene's `order`, and the node over it if it is not a leaf. */
typedef struct {
    uint32_t first, count, node;
} branch;

static inline branch child_of(const tree_node *node, unsigned child) {
    uint32_t rank = node->ranks[child];
    return (branch){node->starts[child], node->starts[child + 1] - node->starts[child],
                    rank == LEAF_RANK ? NO_NODE : node->first_inner + rank};
}

static inline void prefetch_node(const tree_node *node) {
    for (size_t line = 0; line < sizeof *node; line += 64) {
        __builtin_prefetch((const char *)node + line);
    }
}

/* Beyond what a box is rounded outwards by: the rounding of the grid itself. That is a share of the
 * node's size, even for a child that is right beside the cone. */
static inline double grid_doubt(const tree_node *node) {
    return node->step * (UINT16_MAX * 0x1p-48);
}

/* As seen from the point `from`. */
static inline aligned_box child_box(const tree_node *node, unsigned child, vec from) {
    vec origin = vec_sub(node->origin, from);
    vec low = {node->low[0][child], node->low[1][child], node->low[2][child]};
    vec high = {node->high[0][child], node->high[1][child], node->high[2][child]};
    double doubt = grid_doubt(node);
    return box_grown(
        (aligned_box){vec_along(origin, node->step, low), vec_along(origin, node->step, high)},
        (vec){doubt, doubt, doubt});
}

#endif
