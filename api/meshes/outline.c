#include "meshes/outline.h"

#include <stdlib.h>

enum { LEAF_CORNERS = 8, KEY_BITS = 16, DEEPEST = 64 };

static const grid_box NO_BOX = {{INT64_MAX, INT64_MAX}, {-1, -1}};

size_t outline_leaves(size_t count) {
    size_t leaves = 1;
    while (leaves * LEAF_CORNERS < count) {
        leaves *= 2;
    }
    return leaves;
}

static grid_box joined(grid_box a, grid_box b) {
    return (grid_box){
        {a.low.x < b.low.x ? a.low.x : b.low.x, a.low.y < b.low.y ? a.low.y : b.low.y},
        {a.high.x > b.high.x ? a.high.x : b.high.x, a.high.y > b.high.y ? a.high.y : b.high.y}};
}

static grid_box box_at(grid_point point) {
    return (grid_box){point, point};
}

/* If an edge runs into an ear, a corner that is not convex lies in it; no other need be tried. */
static const outline_corner *obstacle_at(const outline *shape, size_t rank) {
    if (rank >= shape->count) {
        return NULL;
    }
    const outline_corner *corner = &shape->corners[(uint32_t)shape->order[rank]];
    return corner->is_cut || corner->is_convex ? NULL : corner;
}

static void fit_box(outline *shape, size_t node) {
    if (node < shape->leaves) {
        shape->boxes[node] = joined(shape->boxes[2 * node], shape->boxes[2 * node + 1]);
        return;
    }
    grid_box box = NO_BOX;
    for (size_t i = 0; i < LEAF_CORNERS; i++) {
        const outline_corner *corner =
            obstacle_at(shape, (node - shape->leaves) * LEAF_CORNERS + i);
        box = corner ? joined(box, box_at(corner->at)) : box;
    }
    shape->boxes[node] = box;
}

/* Morton's order. */
static uint64_t interleaved(grid_point point) {
    uint64_t key = 0;
    for (int bit = GRID_BITS - 1; bit >= GRID_BITS - KEY_BITS; bit--) {
        key = key << 2 | (uint64_t)(point.x >> bit & 1) << 1 | (uint64_t)(point.y >> bit & 1);
    }
    return key;
}

static int compare_keys(const void *first, const void *second) {
    uint64_t a = *(const uint64_t *)first, b = *(const uint64_t *)second;
    return (a > b) - (a < b);
}

void outline_index(outline *shape) {
    for (uint32_t i = 0; i < shape->count; i++) {
        shape->corners[i].is_convex = turn_at(shape, i) > 0;
        shape->order[i] = (shape->leaves > 1 ? interleaved(shape->corners[i].at) << 32 : 0) | i;
    }
    qsort(shape->order, shape->count, sizeof *shape->order, compare_keys);
    for (uint32_t rank = 0; rank < shape->count; rank++) {
        shape->corners[(uint32_t)shape->order[rank]].rank = rank;
    }
    for (size_t node = 2 * shape->leaves - 1; node > 0; node--) {
        fit_box(shape, node);
    }
}

void outline_update(outline *shape, uint32_t index) {
    outline_corner *corner = &shape->corners[index];
    bool was_convex = corner->is_convex;
    corner->is_convex = corner->is_cut || turn_at(shape, index) > 0;
    if (corner->is_convex != was_convex) {
        for (size_t node = shape->leaves + corner->rank / LEAF_CORNERS; node > 0; node /= 2) {
            fit_box(shape, node);
        }
    }
}

typedef struct {
    grid_point at[4]; /* the tip is the second, and the last is the first again */
    grid_box box;
    const outline_corner *tip;
} ear;

static bool could_meet(const ear *tried, grid_box box) {
    if (box.low.x > tried->box.high.x || box.high.x < tried->box.low.x ||
        box.low.y > tried->box.high.y || box.high.y < tried->box.low.y) {
        return false;
    }
    for (int side = 0; side < 3; side++) {
        grid_point from = tried->at[side], to = tried->at[side + 1];
        grid_point leftmost = {to.y > from.y ? box.low.x : box.high.x,
                               to.x > from.x ? box.high.y : box.low.y};
        if (turn_of(from, to, leftmost) < 0) {
            return false;
        }
    }
    return true;
}

static grid_point tripled(grid_point point) {
    return (grid_point){3 * point.x, 3 * point.y};
}

/* By the winding number at the centroid. */
static bool is_inside(outline *shape, const ear *tried) {
    const grid_point *at = tried->at;
    const grid_point centre = {at[0].x + at[1].x + at[2].x, at[0].y + at[1].y + at[2].y};
    const outline_corner *corner = tried->tip;
    int64_t winding = 0;
    do {
        grid_point from = tripled(corner->at);
        corner = &shape->corners[corner->after];
        grid_point to = tripled(corner->at);
        winding += from.y <= centre.y && to.y > centre.y && turn_of(from, to, centre) > 0;
        winding -= from.y > centre.y && to.y <= centre.y && turn_of(from, to, centre) < 0;
        shape->steps++;
    } while (corner != tried->tip);
    return winding > 0;
}

/* A corner on the ear's rim, as a doubled edge's ends are, spoils it only by an edge that runs in.
 */
static bool spoils(outline *shape, const ear *tried, const outline_corner *corner) {
    const grid_point before = shape->corners[corner->before].at;
    const grid_point after = shape->corners[corner->after].at;
    bool before_enters = true, after_enters = true, is_on[3];
    for (int side = 0; side < 3; side++) {
        grid_point from = tried->at[side], to = tried->at[side + 1];
        grid_area turn = turn_of(from, to, corner->at);
        if (turn < 0) {
            return false;
        }
        is_on[side] = turn == 0;
        before_enters &= turn > 0 || turn_of(from, to, before) > 0;
        after_enters &= turn > 0 || turn_of(from, to, after) > 0;
    }
    /* If both of the tip's edges are doubled, the polygon is on both sides of them or on neither.
     */
    bool is_twin = is_on[0] && is_on[1] && turn_of(tried->at[0], tried->at[1], after) == 0 &&
                   turn_of(tried->at[1], tried->at[2], before) == 0;
    return before_enters || after_enters || (is_twin && !is_inside(shape, tried));
}

static bool leaf_spoils(outline *shape, const ear *tried, size_t leaf) {
    shape->steps += LEAF_CORNERS / 2;
    for (size_t i = 0; i < LEAF_CORNERS; i++) {
        const outline_corner *corner = obstacle_at(shape, leaf * LEAF_CORNERS + i);
        if (corner && spoils(shape, tried, corner)) {
            return true;
        }
    }
    return false;
}

bool outline_has_ear(outline *shape, uint32_t index) {
    const outline_corner *tip = &shape->corners[index];
    const grid_point a = shape->corners[tip->before].at, c = shape->corners[tip->after].at;
    const ear tried = {
        {a, tip->at, c, a}, joined(joined(box_at(a), box_at(c)), box_at(tip->at)), tip};
    size_t pending[DEEPEST], depth = 0;
    pending[depth++] = 1;
    shape->steps++;
    while (tip->is_convex && depth > 0) {
        size_t node = pending[--depth];
        shape->steps++;
        if (!could_meet(&tried, shape->boxes[node])) {
            continue;
        }
        if (node < shape->leaves) {
            pending[depth++] = 2 * node;
            pending[depth++] = 2 * node + 1;
        } else if (leaf_spoils(shape, &tried, node - shape->leaves)) {
            return false;
        }
    }
    return tip->is_convex;
}
