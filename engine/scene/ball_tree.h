/* A tree of balls, stored by levels. Level 0 has a ball for each shape, in tree order, and ball i
 * of a higher level encloses the FAN_OUT balls from i * FAN_OUT on in the level below. Siblings are
 * thus sphere rows, which one call of the vector kernel tests. */
#ifndef ENGINE_SCENE_BALL_TREE_H
#define ENGINE_SCENE_BALL_TREE_H

#include "conequery.h"

enum { FAN_OUT = 8, MAX_LEVELS = 11 /* FAN_OUT ^ MAX_LEVELS is above 2^31 */ };

typedef struct {
    cq_sphere *balls;
    size_t count;
} index_level;

struct cq_index {
    const cq_shape *shapes;
    size_t shape_count;
    uint32_t *order; /* the shapes of level 0, then the unbounded ones, which every cone must try */
    index_level levels[MAX_LEVELS];
    int top; /* the level of at most FAN_OUT balls */
};

static inline size_t child_count(const index_level *level, size_t parent) {
    size_t rest = level->count - parent * FAN_OUT;
    return rest < FAN_OUT ? rest : FAN_OUT;
}

#endif
