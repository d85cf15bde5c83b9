/* The screens, on whichever kind of cone's bounds were included before this. */
#ifndef ENGINE_SCENE_SCREEN_LOOPS_H
#define ENGINE_SCENE_SCREEN_LOOPS_H

#include "scene/lane_loads.h"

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

static void screen_children(const screened_cone *cone, const tree_node *node, double limit,
                            screening *restrict found) {
    vec origin = vec_sub(node->origin, cone->cone->origin);
    lanes rounding = lanes_of(grid_doubt(node));
    begin(found);
    for (unsigned first = 0; first < node->child_count; first += LANES) {
        box_lanes box = load_children(node, first, origin);
        record(found, first, node->child_count, bound_boxes(cone, &box, rounding), limit);
    }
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
            box_lanes boxes = load_boxes(scene, next, left, origin);
            bounds = bound_boxes(cone, &boxes, lanes_of(0));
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

ALWAYS_INLINE unsigned record_ranges(const screened_cone *cone, const box_lanes *box, lanes radius,
                                     lanes gap, double limit, double *lower) {
    lanes ranges = box_ranges(box) - (radius + doubt_about(cone, box, radius));
    memcpy(lower, &ranges, sizeof ranges);
    return lanes_bits(gap <= 0) & lanes_bits(ranges <= limit);
}

static unsigned screen_child_ranges(const screened_cone *cone, const tree_node *node, double limit,
                                    double lower[FAN_OUT]) {
    vec origin = vec_sub(node->origin, cone->cone->origin);
    lanes rounding = lanes_of(grid_doubt(node));
    unsigned bits = 0;
    for (unsigned first = 0; first < node->child_count; first += LANES) {
        box_lanes box = load_children(node, first, origin);
        lanes gap = bound_boxes(cone, &box, rounding).lower;
        bits |= record_ranges(cone, &box, rounding, gap, limit, lower + first) << first;
    }
    return bits & ((1U << node->child_count) - 1);
}

static unsigned screen_shape_ranges(const screened_cone *cone, const cq_scene *scene,
                                    const uint32_t *shapes, unsigned count, double limit,
                                    double lower[FAN_OUT]) {
    vec origin = cone->cone->origin;
    unsigned bits = 0;
    for (unsigned first = 0; first < count; first += LANES) {
        box_lanes box;
        lanes gap;
        if (scene->kind == CQ_TRIANGLE) {
            vec_lanes corners[3];
            load_triangles(scene, shapes + first, count - first, origin, corners);
            box = box_of_triangles(corners);
            gap = bound_triangles(cone, corners).lower;
        } else {
            box = load_boxes(scene, shapes + first, count - first, origin);
            gap = bound_boxes(cone, &box, lanes_of(0)).lower;
        }
        bits |= record_ranges(cone, &box, lanes_of(0), gap, limit, lower + first) << first;
    }
    return bits & ((1U << count) - 1);
}

#endif
