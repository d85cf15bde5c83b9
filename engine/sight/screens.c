/* A node's boxes, or a leaf's triangles, are put in lanes once, as seen from the lines' origin.
 * Each line then costs a few products. Compiled once for each width, with LANES defined. */
#include "scene/lane_loads.h"
#include "sight/search.h"

enum { GROUPS = FAN_OUT / LANES };

ALWAYS_INLINE unsigned store_lines(lane_mask found, unsigned first, line_set met[FAN_OUT]) {
    memcpy(met + first, &found, sizeof found);
    return lanes_bits(found != 0) << first;
}

/* The faces by which lines enter and leave, mirrored so that the lines go up every axis. */
typedef struct {
    lanes near[3], far[3];
} slabs;

ALWAYS_INLINE slabs slabs_of(const line_bundle *bundle, const tree_node *node, unsigned first,
                             double doubt) {
    slabs made;
#pragma GCC unroll 3
    for (unsigned axis = 0; axis < 3; axis++) {
        bool goes_down = bundle->octant >> axis & 1;
        double sign = goes_down ? -1 : 1, step = sign * node->step;
        double start = sign * (coordinate(&node->origin, axis) - coordinate(&bundle->origin, axis));
        const uint16_t *near = goes_down ? node->high[axis] : node->low[axis];
        const uint16_t *far = goes_down ? node->low[axis] : node->high[axis];
        made.near[axis] = lanes_from_shorts(near + first) * step + (start - doubt);
        made.far[axis] = lanes_from_shorts(far + first) * step + (start + doubt);
    }
    return made;
}

ALWAYS_INLINE lane_mask meets_slabs(const ray *line, const slabs *box) {
    const double *rates = line->per_direction;
    lanes enter = lanes_greater(lanes_greater(box->near[0] * rates[0], box->near[1] * rates[1]),
                                lanes_greater(box->near[2] * rates[2], lanes_of(line->near)));
    lanes exit = lanes_lesser(lanes_lesser(box->far[0] * rates[0], box->far[1] * rates[1]),
                              lanes_lesser(box->far[2] * rates[2], lanes_of(line->far)));
    return enter <= exit;
}

static unsigned screen_children(const line_bundle *bundle, line_set lines, const tree_node *node,
                                double doubt, line_set met[FAN_OUT]) {
    slabs boxes[GROUPS];
    lane_mask found[GROUPS] = {0};
#pragma GCC unroll 4
    for (unsigned group = 0; group < GROUPS; group++) {
        boxes[group] = slabs_of(bundle, node, group * LANES, doubt);
    }
    while (lines) {
        int64_t bit = (int64_t)(lines & -lines);
        const ray *line = &bundle->rays[take_lowest_line(&lines)];
#pragma GCC unroll 4
        for (unsigned group = 0; group < GROUPS; group++) {
            found[group] |= meets_slabs(line, &boxes[group]) & bit;
        }
    }
    unsigned any = 0;
#pragma GCC unroll 4
    for (unsigned group = 0; group < GROUPS; group++) {
        any |= store_lines(found[group], group * LANES, met);
    }
    return any & ((1U << node->child_count) - 1);
}

ALWAYS_INLINE vec_lanes normal_through(vec_lanes from, vec_lanes to) {
    return lanes_cross(from, vec_lanes_sub(to, from));
}

/* A line passes beside a triangle if it is on opposite sides of two of the planes through the
 * origin and an edge. */
static unsigned screen_triangles(const line_bundle *bundle, line_set lines, const cq_scene *scene,
                                 branch leaf, double doubt, line_set met[FAN_OUT]) {
    unsigned any = 0;
    for (unsigned first = 0; first < leaf.count; first += LANES) {
        const uint32_t *shapes = scene->order + leaf.first + first;
        vec_lanes corners[3];
        load_triangles(scene, shapes, leaf.count - first, bundle->origin, corners);
        vec_lanes a = corners[0], b = corners[1], c = corners[2];
        vec_lanes ab = normal_through(a, b), bc = normal_through(b, c), ca = normal_through(c, a);
        lane_mask found = {0};
        for (line_set left = lines; left;) {
            int64_t bit = (int64_t)(left & -left);
            vec direction = bundle->rays[take_lowest_line(&left)].direction;
            lanes u = lanes_project(ab, direction), v = lanes_project(bc, direction);
            lanes w = lanes_project(ca, direction);
            found |= (lanes_lesser(-least_of(u, v, w), most_of(u, v, w)) <= doubt) & bit;
        }
        any |= store_lines(found, first, met);
    }
    return any & ((1U << leaf.count) - 1);
}

const sight_screens FOR_THIS_WIDTH(cq_sight_screens) = {screen_children, screen_triangles};
