/* Loads a node's children, or a scene's shapes, into lanes. */
#ifndef ENGINE_SCENE_LANE_LOADS_H
#define ENGINE_SCENE_LANE_LOADS_H

#include "scene/box_lanes.h"

ALWAYS_INLINE vec_lanes on_grid(const uint16_t steps[3][FAN_OUT], unsigned first, vec origin,
                                double step) {
    return (vec_lanes){lanes_from_shorts(steps[0] + first) * step + origin.x,
                       lanes_from_shorts(steps[1] + first) * step + origin.y,
                       lanes_from_shorts(steps[2] + first) * step + origin.z};
}

/* `origin` is the node's, from the cone's. */
ALWAYS_INLINE box_lanes load_children(const tree_node *node, unsigned first, vec origin) {
    return box_between(on_grid(node->low, first, origin, node->step),
                       on_grid(node->high, first, origin, node->step));
}

/* Spare lanes repeat the last shape. */
ALWAYS_INLINE uint32_t shape_in_lane(const uint32_t *shapes, unsigned count, unsigned lane) {
    return shapes[lane < count ? lane : count - 1];
}

ALWAYS_INLINE vec_lanes load_corners(const cq_scene *scene, const uint32_t *shapes, unsigned count,
                                     size_t corner, vec origin) {
    vec points[LANES];
    for (unsigned lane = 0; lane < LANES; lane++) {
        points[lane] = *scene_corner(scene, shape_in_lane(shapes, count, lane), corner);
    }
    return vec_lanes_from(points, origin);
}

ALWAYS_INLINE void load_triangles(const cq_scene *scene, const uint32_t *shapes, unsigned count,
                                  vec origin, vec_lanes corners[3]) {
    corners[0] = load_corners(scene, shapes, count, 0, origin);
    corners[1] = load_corners(scene, shapes, count, 1, origin);
    corners[2] = load_corners(scene, shapes, count, 2, origin);
}

ALWAYS_INLINE box_lanes load_boxes(const cq_scene *scene, const uint32_t *shapes, unsigned count,
                                   vec origin) {
    vec lows[LANES], highs[LANES];
    aligned_box box = EMPTY_BOX;
    for (unsigned lane = 0; lane < LANES; lane++) {
        box = lane < count ? cq_scene_box(scene, shapes[lane]) : box;
        lows[lane] = box.low;
        highs[lane] = box.high;
    }
    return box_between(vec_lanes_from(lows, origin), vec_lanes_from(highs, origin));
}

#endif
