/* The faces of a convex hull. */
#ifndef ENGINE_SHAPES_HULL_FACES_H
#define ENGINE_SHAPES_HULL_FACES_H

#include "math/vec.h"

typedef struct {
    vec at;           /* in steps from the origin */
    int next_outside; /* in its face's list */
    int new_face;     /* that starts its horizon edge here */
} hull_point;

typedef struct {
    vec normal;        /* outward */
    int corners[3];    /* anticlockwise from outside */
    int neighbours[3]; /* across the edge from that corner to the next */
    int first_outside; /* of the points above it that are yet to be added */
    int next;          /* in the list of visible, new or unused faces */
    bool is_live;
} hull_face;

typedef struct {
    hull_point *points;
    hull_face *faces; /* only those that are live belong to the hull */
    int face_count, first_unused;
    vec origin;
    double step;
} hull_faces;

static inline vec hull_position(const hull_faces *hull, int point) {
    return vec_along(hull->origin, hull->step, hull->points[point].at);
}

static inline vec hull_step(const hull_faces *hull, int from, int to) {
    return vec_sub(hull->points[to].at, hull->points[from].at);
}

/* The corner at which a face's edge starts, given that point. */
static inline int corner_of(const hull_face *face, int point) {
    return face->corners[0] == point ? 0 : 1 + (face->corners[1] != point);
}

#endif
