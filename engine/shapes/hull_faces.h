/* The faces of a convex hull. */
#ifndef ENGINE_SHAPES_HULL_FACES_H
#define ENGINE_SHAPES_HULL_FACES_H

#include "shapes/solid.h"

typedef struct {
    vec at;           /* in steps from the origin */
    int next_outside; /* in its face's list */
    int new_face;     /* that starts its horizon edge here */
} mesh_point;

typedef struct {
    vec normal;        /* outward */
    int corners[3];    /* anticlockwise from outside */
    int neighbours[3]; /* across the edge from that corner to the next */
    int first_outside; /* of the points above it that are yet to be added */
    int next;          /* in the list of visible, new or unused faces */
    bool is_live;
} mesh_face;

typedef struct {
    mesh_point *points;
    mesh_face *faces; /* only those that are live belong to the hull */
    int face_count, first_unused;
    vec origin;
    double step;
} mesh;

/* False if there is no memory. Otherwise call cq_mesh_free. */
bool cq_mesh_build(mesh *hull, const solid *body);
void cq_mesh_free(mesh *hull);

enum { MAX_WRAPPED_POINTS = 32 };

/* The quick way for 4 or more points, within 1 of the first. False if rounding could matter. */
bool cq_mesh_wrap(mesh *hull, int count);

static inline vec mesh_position(const mesh *hull, int point) {
    return vec_along(hull->origin, hull->step, hull->points[point].at);
}

static inline vec mesh_step(const mesh *hull, int from, int to) {
    return vec_sub(hull->points[to].at, hull->points[from].at);
}

/* The corner at which a face's edge starts, given that point. */
static inline int corner_of(const mesh_face *face, int point) {
    return face->corners[0] == point ? 0 : 1 + (face->corners[1] != point);
}

#endif
