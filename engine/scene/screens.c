/* Loads boxes and shapes into lanes. Compiled once for each width, with LANES defined.
 */
#include "scene/triangle_bounds.h"

static inline void begin(screening *found) {
    found->may_reach = found->reaches = found->is_within = 0;
}

ALWAYS_INLINE void record(screening *found, unsigned first, unsigned count, distance_bounds bounds,
                          double limit) {
    unsigned present = (1U << count) - 1;
    found->may_reach |= lanes_bits(bounds.lower <= limit) << first & present;
    found->reaches |= lanes_bits(bounds.upper <= limit) << first & present;
    found->is_within |= lanes_bits(bounds.farthest <= limit) << first & present;
    memcpy(found->lower + first, &bounds.lower, sizeof bounds.lower);
}

ALWAYS_INLINE vec_lanes on_grid(const uint16_t steps[3][FAN_OUT], unsigned first, vec origin,
                                double step) {
    return (vec_lanes){lanes_from_shorts(steps[0] + first) * step + origin.x,
                       lanes_from_shorts(steps[1] + first) * step + origin.y,
                       lanes_from_shorts(steps[2] + first) * step + origin.z};
}

static void screen_children(const screened_cone *cone, const tree_node *node, double limit,
                            screening *restrict found) {
    vec origin = vec_sub(node->origin, cone->cone->origin);
    lanes rounding = lanes_of(grid_doubt(node));
    begin(found);
    for (unsigned first = 0; first < node->child_count; first += LANES) {
        box_lanes box = box_between(on_grid(node->low, first, origin, node->step),
                                    on_grid(node->high, first, origin, node->step));
        record(found, first, node->child_count, bound_boxes(cone, &box, rounding), limit);
    }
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

ALWAYS_INLINE distance_bounds bound_spheres(const screened_cone *cone, const cq_scene *scene,
                                            const uint32_t *shapes, unsigned count) {
    cq_sphere spheres[LANES];
    vec centers[LANES];
    for (unsigned lane = 0; lane < LANES; lane++) {
        spheres[lane] = scene_sphere(scene, shape_in_lane(shapes, count, lane));
        centers[lane] = spheres[lane].center;
    }
    return bound_balls(cone, vec_lanes_from(centers, cone->cone->origin),
                       LANES_OF_MEMBER(spheres, radius));
}

ALWAYS_INLINE distance_bounds bound_others(const screened_cone *cone, const cq_scene *scene,
                                           const uint32_t *shapes, unsigned count) {
    vec lows[LANES], highs[LANES], origin = cone->cone->origin;
    aligned_box box = EMPTY_BOX;
    for (unsigned lane = 0; lane < LANES; lane++) {
        box = lane < count ? cq_scene_box(scene, shapes[lane]) : box;
        lows[lane] = box.low;
        highs[lane] = box.high;
    }
    box_lanes boxes = box_between(vec_lanes_from(lows, origin), vec_lanes_from(highs, origin));
    return bound_boxes(cone, &boxes, lanes_of(0));
}

static void screen_shapes(const screened_cone *cone, const cq_scene *scene, const uint32_t *shapes,
                          unsigned count, double limit, screening *restrict found) {
    vec origin = cone->cone->origin;
    begin(found);
    for (unsigned first = 0; first < count; first += LANES) {
        const uint32_t *next = shapes + first;
        unsigned left = count - first;
        distance_bounds bounds;
        if (scene->kind == CQ_TRIANGLE) {
            vec_lanes corners[3];
            load_triangles(scene, next, left, origin, corners);
            bounds = bound_triangles(cone, corners);
        } else if (scene->kind == CQ_POINT || scene->kind == CQ_SPHERE) {
            bounds = bound_spheres(cone, scene, next, left);
        } else {
            bounds = bound_others(cone, scene, next, left);
        }
        record(found, first, count, bounds, limit);
    }
}

static void screen_triangles(const screened_cone *cone, const cq_scene *scene,
                             const uint32_t *shapes, unsigned count, double limit,
                             screening *restrict found) {
    begin(found);
    for (unsigned first = 0; first < count; first += LANES) {
        vec_lanes corners[3];
        load_triangles(scene, shapes + first, count - first, cone->cone->origin, corners);
        record(found, first, count, bound_closely(cone, corners), limit);
    }
}

const screen_set FOR_THIS_WIDTH(cq_screens) = {screen_children, screen_shapes, screen_triangles};
