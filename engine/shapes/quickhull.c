/* Quickhull: each face keeps the points above it, and the farthest of them replaces every face
 * that it can see. The points are first rounded to a grid of 2^40 steps across, where 128-bit
 * integers can decide any test exactly: no arrangement of points can confuse it. */
#include "shapes/quickhull.h"

enum { NONE = -1 };

__extension__ typedef __int128 wide_int;

static inline wide_int cross_part(double a, double b, double c, double d) {
    return (wide_int)(int64_t)a * (int64_t)b - (wide_int)(int64_t)c * (int64_t)d;
}

/* Such a part has 83 bits, so two exact halves add up to it. The compiler's own way is slow. */
static inline double rounded(wide_int part) {
    return (double)(int64_t)(part >> 42) * 0x1p42 +
           (double)(int64_t)(part & (((int64_t)1 << 42) - 1));
}

static inline void exact_normal(const hull_faces *hull, const int corners[3], wide_int normal[3]) {
    vec p = hull_step(hull, corners[0], corners[1]), q = hull_step(hull, corners[0], corners[2]);
    normal[0] = cross_part(p.y, q.z, p.z, q.y);
    normal[1] = cross_part(p.z, q.x, p.x, q.z);
    normal[2] = cross_part(p.x, q.y, p.y, q.x);
}

/* Its sign is exact. */
static inline double height_above(const hull_faces *hull, const hull_face *face, int point) {
    vec step = hull_step(hull, face->corners[0], point), normal = face->normal;
    double height = vec_dot(normal, step);
    if (fabs(height) >=
        1e-15 * (fabs(normal.x * step.x) + fabs(normal.y * step.y) + fabs(normal.z * step.z))) {
        return height;
    }
    wide_int exact[3];
    exact_normal(hull, face->corners, exact);
    return (double)(exact[0] * (int64_t)step.x + exact[1] * (int64_t)step.y +
                    exact[2] * (int64_t)step.z);
}

static hull_face face_through(const hull_faces *hull, int a, int b, int c) {
    hull_face face = {.corners = {a, b, c}, .first_outside = NONE, .next = NONE, .is_live = true};
    wide_int normal[3];
    exact_normal(hull, face.corners, normal);
    face.normal = (vec){rounded(normal[0]), rounded(normal[1]), rounded(normal[2])};
    return face;
}

/* Hands a point to the first face in a list that it is above, if any. */
static void assign(hull_faces *hull, int point, int first_face) {
    for (int index = first_face; index != NONE; index = hull->faces[index].next) {
        hull_face *face = &hull->faces[index];
        if (height_above(hull, face, point) > 0) {
            hull->points[point].next_outside = face->first_outside;
            face->first_outside = point;
            return;
        }
    }
}

static void round_to_grid(hull_faces *hull, size_t count) {
    hull->step *= 0x1p-40;
    for (size_t i = 0; i < count; i++) {
        vec at = vec_scale(hull->points[i].at, 0x1p40);
        hull->points[i] = (hull_point){
            .at = {(double)(int64_t)at.x, (double)(int64_t)at.y, (double)(int64_t)at.z}};
    }
    /* One step from the first point, these can make even a flat or a one-point hull solid. */
    for (size_t i = 0; i < EXTRA_POINTS; i++) {
        hull->points[count + i] = (hull_point){.at = {i == 0, i == 1, i == 2}};
    }
}

/* How far a point is from the first point, from the line of the first two, or from the plane of the
 * first three; each on its own scale, and 0 exactly when it is on it. */
static double spread(const hull_faces *hull, const int corners[4], int chosen,
                     const hull_face *base, int point) {
    if (chosen == 3) {
        return fabs(height_above(hull, base, point));
    }
    vec offset =
        chosen == 1 ? hull->points[point].at : face_through(hull, 0, corners[1], point).normal;
    return vec_dot(offset, offset);
}

static void start_with_tetrahedron(hull_faces *hull, int count) {
    int corners[4] = {0};
    hull_face base = {0};
    for (int chosen = 1; chosen < 4; chosen++) {
        double widest = 0;
        for (int point = 1; point < count + (widest > 0 ? 0 : EXTRA_POINTS); point++) {
            double width = spread(hull, corners, chosen, &base, point);
            corners[chosen] = width > widest ? point : corners[chosen];
            widest = greater(width, widest);
        }
        base = chosen == 2 ? face_through(hull, 0, corners[1], corners[2]) : base;
    }
    bool is_right_handed = height_above(hull, &base, corners[3]) > 0;
    const int x = corners[is_right_handed ? 1 : 2], y = corners[is_right_handed ? 2 : 1],
              z = corners[3];
    const int faces[4][3] = {{0, y, x}, {0, x, z}, {0, z, y}, {x, y, z}};
    static const int NEIGHBOURS[4][3] = {{2, 3, 1}, {0, 3, 2}, {1, 3, 0}, {0, 2, 1}};
    for (int i = 0; i < 4; i++) {
        hull->faces[i] = face_through(hull, faces[i][0], faces[i][1], faces[i][2]);
        hull->faces[i].next = i < 3 ? i + 1 : NONE;
        for (int edge = 0; edge < 3; edge++) {
            hull->faces[i].neighbours[edge] = NEIGHBOURS[i][edge];
        }
    }
    hull->face_count = 4;
    hull->first_unused = NONE;
    for (int point = 1; point < count; point++) {
        if (point != x && point != y && point != z) {
            assign(hull, point, 0);
        }
    }
}

static int farthest_outside(const hull_faces *hull, const hull_face *face) {
    int farthest = NONE;
    double greatest = 0;
    for (int point = face->first_outside; point != NONE; point = hull->points[point].next_outside) {
        double height = height_above(hull, face, point);
        if (height > greatest) {
            greatest = height;
            farthest = point;
        }
    }
    return farthest;
}

/* Joins the eye to an edge of `behind`, a face that stays. Returns the new face. */
static int add_face(hull_faces *hull, int start, int end, int eye, int behind) {
    int index = hull->first_unused == NONE ? hull->face_count++ : hull->first_unused;
    if (hull->first_unused != NONE) {
        hull->first_unused = hull->faces[index].next;
    }
    hull->faces[index] = face_through(hull, start, end, eye);
    hull->faces[index].neighbours[0] = behind;
    hull->faces[behind].neighbours[corner_of(&hull->faces[behind], end)] = index;
    hull->points[start].new_face = index;
    return index;
}

/* Lists the faces that the eye sees, from `seen` on, and returns the list of their replacements. */
static int replace_visible_faces(hull_faces *hull, int seen, int eye) {
    hull_face *faces = hull->faces;
    int last = seen, first_new = NONE;
    faces[seen].is_live = false;
    faces[seen].next = NONE;
    for (; seen != NONE; seen = faces[seen].next) {
        for (int edge = 0; edge < 3; edge++) {
            int across = faces[seen].neighbours[edge];
            if (faces[across].is_live && height_above(hull, &faces[across], eye) > 0) {
                faces[across].is_live = false;
                faces[across].next = NONE;
                last = faces[last].next = across;
            } else if (faces[across].is_live) {
                int added = add_face(hull, faces[seen].corners[edge],
                                     faces[seen].corners[(edge + 1) % 3], eye, across);
                faces[added].next = first_new;
                first_new = added;
            }
        }
    }
    for (int added = first_new; added != NONE; added = faces[added].next) {
        int following = hull->points[faces[added].corners[1]].new_face;
        faces[added].neighbours[1] = following;
        faces[following].neighbours[2] = added;
    }
    return first_new;
}

static void add_farthest_point(hull_faces *hull, int seen) {
    int eye = farthest_outside(hull, &hull->faces[seen]),
        first_new = replace_visible_faces(hull, seen, eye);
    while (seen != NONE) {
        hull_face *gone = &hull->faces[seen];
        for (int point = gone->first_outside, next; point != NONE; point = next) {
            next = hull->points[point].next_outside;
            assign(hull, point, point == eye ? NONE : first_new);
        }
        int next_seen = gone->next;
        gone->next = hull->first_unused;
        hull->first_unused = seen;
        seen = next_seen;
    }
}

void cq_quickhull(hull_faces *hull, int count) {
    round_to_grid(hull, (size_t)count);
    start_with_tetrahedron(hull, count);
    /* Each addition uses up a point, so this ends. */
    for (bool grew = true; grew;) {
        grew = false;
        for (int face = 0; face < hull->face_count; face++) {
            if (hull->faces[face].is_live && hull->faces[face].first_outside != NONE) {
                add_farthest_point(hull, face);
                grew = true;
            }
        }
    }
}
