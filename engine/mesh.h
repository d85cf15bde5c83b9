/* The faces of a convex hull. Its points are first rounded to a grid of 2^40 steps across, where
 * 128-bit integers decide every test exactly: no arrangement of points can confuse it. */
#ifndef ENGINE_MESH_H
#define ENGINE_MESH_H

#include "solid.h"

__extension__ typedef __int128 wide_int;

typedef struct {
    int64_t at[3];
    int next_outside; /* in its face's list */
    int new_face;     /* that starts its horizon edge here */
} mesh_point;

typedef struct {
    wide_int normal[3]; /* outward */
    int corners[3];     /* anticlockwise from outside */
    int neighbours[3];  /* across the edge from that corner to the next */
    int first_outside;  /* of the points above it that are yet to be added */
    int next;           /* in the list of visible, new or unused faces */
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

static inline vec mesh_position(const mesh *hull, int point) {
    const int64_t *at = hull->points[point].at;
    return vec_along(hull->origin, hull->step, (vec){(double)at[0], (double)at[1], (double)at[2]});
}

/* The corner at which a face's edge starts, given that point. */
static inline int corner_of(const mesh_face *face, int point) {
    return face->corners[0] == point ? 0 : 1 + (face->corners[1] != point);
}

#endif
