/* The cone's box against a node's children, in whole steps of the node's grid. It costs a fraction
 * of the full screen, and tells nearly as much where the children are larger than the cone. */
#ifndef ENGINE_SCENE_GRID_SCREEN_H
#define ENGINE_SCENE_GRID_SCREEN_H

#include "scene/screens.h"

typedef uint16_t child_steps __attribute__((vector_size(2 * FAN_OUT)));

/* Rounded down, which keeps every child that either end of the cone's box reaches. */
static inline uint16_t whole_steps(double steps) {
    return (uint16_t)lesser(greater(steps, 0), UINT16_MAX);
}

static inline child_steps meets_along(const tree_node *node, int axis, double low, double high) {
    child_steps lows, highs;
    memcpy(&lows, node->low[axis], sizeof lows);
    memcpy(&highs, node->high[axis], sizeof highs);
    return (child_steps)((lows <= whole_steps(high)) & (highs >= whole_steps(low)));
}

/* Bit i is clear if no point of child i is within the limit. */
static inline unsigned children_near_box(const screened_cone *cone, const tree_node *node,
                                         double limit) {
    vec origin = vec_sub(node->origin, cone->cone->origin), away = vec_abs(origin);
    double size = away.x + away.y + away.z + 3.0 * UINT16_MAX * node->step;
    double reach = limit + size * cone->doubt_per_size + cone->least_doubt;
    double per_step = 1 / node->step;
    aligned_box box = box_grown(cone->box, (vec){reach, reach, reach});
    vec low = vec_scale(vec_sub(box.low, origin), per_step);
    vec high = vec_scale(vec_sub(box.high, origin), per_step);
    child_steps bits = meets_along(node, 0, low.x, high.x) & meets_along(node, 1, low.y, high.y) &
                       meets_along(node, 2, low.z, high.z) &
                       (child_steps){1, 2, 4, 8, 16, 32, 64, 128};
    uint64_t halves[2];
    memcpy(halves, &bits, sizeof halves);
    /* The product sums the four shorts in its top one. */
    unsigned near = (unsigned)((halves[0] | halves[1]) * 0x0001000100010001 >> 48);
    return near & ((1U << node->child_count) - 1);
}

#endif
