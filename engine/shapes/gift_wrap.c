/* Gift wrapping: each face is turned about its edges until it meets another point. That is
 * quadratic, but has few branches and takes four points at a time. Every face is checked against
 * every point, so a close call cannot give a wrong hull: it only leaves the job to Quickhull. */
#define LANES 2
#include "shapes/gift_wrap.h"
#include "math/float_lanes.h"

#include <float.h>

enum { GROUP = 2 * LANES, MAX_GROUPS = MAX_WRAPPED_POINTS / GROUP };

/* A face with a sharper corner, or a smaller one, has a normal that rounding blurs. */
static const double LEAST_SQUARED_SINE = 1e-6, LEAST_SQUARED_AREA = 1e-20;

/* Over three times the error of a depth in single precision, for each unit of the normal. */
static const double CLEAR_DEPTH = 3e-6;

typedef struct {
    hull_faces *hull;
    int group_count;
    floats x[MAX_GROUPS], y[MAX_GROUPS], z[MAX_GROUPS]; /* NaN after the last point */
    floats depths[MAX_GROUPS]; /* below the plane being turned; NaN unless clearly so */
    uint8_t face_with[MAX_WRAPPED_POINTS][MAX_WRAPPED_POINTS]; /* each edge, plus 1; or 0 */
} wrapping;

ALWAYS_INLINE floats extents(const wrapping *wrap, int group, int from, vec direction) {
    float offset = (float)vec_dot(direction, wrap->hull->points[from].at);
    return wrap->x[group] * (float)direction.x + wrap->y[group] * (float)direction.y +
           (wrap->z[group] * (float)direction.z - offset);
}

/* Returns how many points are clearly below the plane. */
ALWAYS_INLINE int measure_depths(wrapping *wrap, int from, vec inward) {
    float margin = (float)(CLEAR_DEPTH * (fabs(inward.x) + fabs(inward.y) + fabs(inward.z)));
    float_mask count = {0};
    for (int group = 0; group < wrap->group_count; group++) {
        floats depths = extents(wrap, group, from, inward);
        float_mask is_below = depths > margin;
        wrap->depths[group] = (floats)((float_mask)depths | ~is_below);
        count -= is_below;
    }
    return count[0] + count[1] + count[2] + count[3];
}

/* The first of those points that the plane meets as it turns about an edge. */
ALWAYS_INLINE int first_met(const wrapping *wrap, int from, vec outward) {
    const int index_bits = MAX_WRAPPED_POINTS - 1;
    float_mask indices = {0, 1, 2, 3};
    floats best = (floats)((float_mask)floats_of(-FLT_MAX) & ~index_bits);
    for (int group = 0; group < wrap->group_count; group++, indices += GROUP) {
        /* A point's index rides in the last bits of its cotangent. */
        float_mask cotangents =
            (float_mask)(extents(wrap, group, from, outward) / wrap->depths[group]);
        best = floats_greater((floats)((cotangents & ~index_bits) | indices), best);
    }
    best = floats_greater(best, (floats){best[2], best[3], best[0], best[1]});
    best = floats_greater(best, (floats){best[1], best[0], best[3], best[2]});
    return ((float_mask)best)[0] & index_bits;
}

ALWAYS_INLINE void add_face(wrapping *wrap, int a, int b, int c) {
    hull_faces *hull = wrap->hull;
    vec normal = vec_cross(hull_step(hull, a, b), hull_step(hull, a, c));
    hull->faces[hull->face_count++] =
        (hull_face){.normal = normal, .corners = {a, b, c}, .is_live = true};
    wrap->face_with[a][b] = wrap->face_with[b][c] = wrap->face_with[c][a] =
        (uint8_t)hull->face_count;
}

/* Turns the plane behind the point of least x, first about z and then about the edge it finds. */
static void add_first_face(wrapping *wrap, int count) {
    int first = 0;
    double least = INFINITY;
    for (int i = 0; i < count; i++) {
        first = wrap->hull->points[i].at.x < least ? i : first;
        least = lesser(wrap->hull->points[i].at.x, least);
    }
    measure_depths(wrap, first, (vec){1, 0, 0});
    int second = first_met(wrap, first, (vec){0, -1, 0});
    vec edge = hull_step(wrap->hull, first, second), inward = {-edge.y, edge.x, 0};
    measure_depths(wrap, first, inward);
    add_face(wrap, second, first, first_met(wrap, first, vec_cross(inward, edge)));
}

static inline bool has_sure_normal(const hull_faces *hull, const hull_face *face) {
    vec p = hull_step(hull, face->corners[0], face->corners[1]),
        q = hull_step(hull, face->corners[0], face->corners[2]);
    return vec_dot(face->normal, face->normal) >
           LEAST_SQUARED_SINE * vec_dot(p, p) * vec_dot(q, q) + LEAST_SQUARED_AREA;
}

bool cq_gift_wrap(hull_faces *hull, int count) {
    wrapping wrap;
    wrap.hull = hull;
    wrap.group_count = (count + GROUP - 1) / GROUP;
    memset(wrap.face_with, 0, (size_t)count * sizeof *wrap.face_with);
    int last = wrap.group_count - 1;
    wrap.x[last] = wrap.y[last] = wrap.z[last] = floats_of(NAN);
    for (int i = 0; i < count; i++) {
        wrap.x[i / GROUP][i % GROUP] = (float)hull->points[i].at.x;
        wrap.y[i / GROUP][i % GROUP] = (float)hull->points[i].at.y;
        wrap.z[i / GROUP][i % GROUP] = (float)hull->points[i].at.z;
    }
    add_first_face(&wrap, count);
    for (int index = 0; index < hull->face_count; index++) {
        hull_face *face = &hull->faces[index];
        if (hull->face_count > 2 * count || !has_sure_normal(hull, face) ||
            measure_depths(&wrap, face->corners[0], vec_negate(face->normal)) != count - 3) {
            return false;
        }
        for (int i = 0; i < 3; i++) {
            int start = face->corners[i], end = face->corners[(i + 1) % 3];
            if (!wrap.face_with[end][start]) {
                vec outward = vec_cross(hull_step(hull, start, end), face->normal);
                add_face(&wrap, end, start, first_met(&wrap, start, outward));
            }
            face->neighbours[i] = wrap.face_with[end][start] - 1;
        }
    }
    return true;
}
