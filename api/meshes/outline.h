/* A polygon laid flat on a fine grid, where every test of sides is exact, as its ears are cut off.
 * A tree of boxes finds the corners that could spoil an ear. */
#ifndef API_MESHES_OUTLINE_H
#define API_MESHES_OUTLINE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { GRID_BITS = 58 };

__extension__ typedef __int128 grid_area;

typedef struct {
    int64_t x, y; /* from 0, and below 2 to the GRID_BITS */
} grid_point;

typedef struct {
    grid_point low, high;
} grid_box;

typedef struct {
    grid_point at;
    uint32_t vertex, before, after;
    uint32_t rank; /* its place in `order` */
    bool is_cut, is_convex;
    bool is_queued, is_delayed;
} outline_corner;

typedef struct {
    outline_corner *corners; /* anticlockwise */
    size_t count;
    uint64_t *order; /* the corners' indices, in the low halves, with near ones together */
    grid_box *boxes; /* 2 `leaves`: a heap from 1, around the corners that are not convex */
    size_t leaves;
    size_t steps; /* of work done */
} outline;

/* Positive if the way from a through b to c turns left. */
static inline grid_area turn_of(grid_point a, grid_point b, grid_point c) {
    return (grid_area)(b.x - a.x) * (c.y - a.y) - (grid_area)(b.y - a.y) * (c.x - a.x);
}

static inline grid_area turn_at(const outline *shape, uint32_t index) {
    const outline_corner *corners = shape->corners, *corner = &corners[index];
    return turn_of(corners[corner->before].at, corner->at, corners[corner->after].at);
}

size_t outline_leaves(size_t count);

/* Once every corner has its point, and its neighbours. */
void outline_index(outline *shape);

/* After a corner is cut, or its neighbours change. */
void outline_update(outline *shape, uint32_t index);

/* Whether the triangle of this corner and its neighbours is part of the polygon. */
bool outline_has_ear(outline *shape, uint32_t index);

#endif
