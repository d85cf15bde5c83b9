#ifndef ENGINE_MATH_SIMPLEX_FRAME_H
#define ENGINE_MATH_SIMPLEX_FRAME_H

#include "math/vec.h"

/* Orthonormal axes for a triangle or tetrahedron, and its edges from one corner in those axes. The
 * second pass of each projection keeps even a sliver's axes square. */
typedef struct {
    vec axes[3];
    double edges[3][3];
} simplex_frame;

static inline bool add_edge(simplex_frame *frame, int index, vec edge) {
    double *parts = frame->edges[index];
    parts[0] = parts[1] = 0;
    for (int pass = 0; pass < 2; pass++) {
        for (int i = 0; i < index; i++) {
            double part = vec_dot(edge, frame->axes[i]);
            parts[i] += part;
            edge = vec_along(edge, -part, frame->axes[i]);
        }
    }
    frame->axes[index] = vec_unit(edge, &parts[index]);
    return parts[index] > 1e-15 * (fabs(parts[0]) + fabs(parts[1]));
}

/* Whether a point, given from that corner, projects into the simplex. Sets each edge's share. */
static inline bool projects_into(const simplex_frame *frame, int edge_count, vec offset,
                                 double shares[3]) {
    double total = 0, least = 0;
    for (int i = edge_count - 1; i >= 0; i--) {
        double rest = vec_dot(offset, frame->axes[i]);
        for (int later = i + 1; later < edge_count; later++) {
            rest -= shares[later] * frame->edges[later][i];
        }
        shares[i] = rest / frame->edges[i][i];
        total += shares[i];
        least = lesser(least, shares[i]);
    }
    return least >= 0 && total <= 1;
}

#endif
