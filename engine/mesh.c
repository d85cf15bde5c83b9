/* Quickhull: each face keeps the points above it, and the farthest of them replaces every face
 * that it can see. */
#include "mesh.h"

#include <stdlib.h>

enum { NONE = -1, EXTRA_POINTS = 3 };

static wide_int height_above(const mesh *hull, const mesh_face *face, int point) {
    const int64_t *at = hull->points[point].at, *corner = hull->points[face->corners[0]].at;
    return face->normal[0] * (at[0] - corner[0]) + face->normal[1] * (at[1] - corner[1]) +
           face->normal[2] * (at[2] - corner[2]);
}

static mesh_face face_through(const mesh *hull, int a, int b, int c) {
    mesh_face face = {.corners = {a, b, c}, .first_outside = NONE, .next = NONE, .is_live = true};
    const int64_t *p = hull->points[a].at, *q = hull->points[b].at, *r = hull->points[c].at;
    for (int i = 0; i < 3; i++) {
        int j = (i + 1) % 3, k = (i + 2) % 3;
        face.normal[i] =
            (wide_int)(q[j] - p[j]) * (r[k] - p[k]) - (wide_int)(q[k] - p[k]) * (r[j] - p[j]);
    }
    return face;
}

/* Hands a point to the first face in a list that it is above, if any. */
static void assign(mesh *hull, int point, int first_face) {
    for (int index = first_face; index != NONE; index = hull->faces[index].next) {
        mesh_face *face = &hull->faces[index];
        if (height_above(hull, face, point) > 0) {
            hull->points[point].next_outside = face->first_outside;
            face->first_outside = point;
            return;
        }
    }
}

/* The extra points, one step from the first, make even a flat or a one-point hull solid. */
static void round_to_grid(mesh *hull, const solid *body) {
    hull->origin = solid_corner(body, 0);
    double extent = SMALLEST_LENGTH;
    for (size_t i = 0; i < body->count; i++) {
        extent = greater(extent, vec_length(vec_sub(solid_corner(body, i), hull->origin)));
    }
    hull->step = extent * 0x1p-40;
    for (size_t i = 0; i < body->count; i++) {
        vec at = vec_divide(vec_sub(solid_corner(body, i), hull->origin), hull->step);
        hull->points[i] = (mesh_point){.at = {(int64_t)at.x, (int64_t)at.y, (int64_t)at.z}};
    }
    for (size_t i = 0; i < EXTRA_POINTS; i++) {
        hull->points[body->count + i] = (mesh_point){.at = {i == 0, i == 1, i == 2}};
    }
}

/* The first point and the extra ones. */
static void start_with_tetrahedron(mesh *hull, int count) {
    const int x = count, y = count + 1, z = count + 2;
    const int corners[4][3] = {{0, y, x}, {0, x, z}, {0, z, y}, {x, y, z}};
    static const int NEIGHBOURS[4][3] = {{2, 3, 1}, {0, 3, 2}, {1, 3, 0}, {0, 2, 1}};
    for (int i = 0; i < 4; i++) {
        hull->faces[i] = face_through(hull, corners[i][0], corners[i][1], corners[i][2]);
        hull->faces[i].next = i < 3 ? i + 1 : NONE;
        for (int edge = 0; edge < 3; edge++) {
            hull->faces[i].neighbours[edge] = NEIGHBOURS[i][edge];
        }
    }
    hull->face_count = 4;
    hull->first_unused = NONE;
    for (int point = 1; point < count; point++) {
        assign(hull, point, 0);
    }
}

static int farthest_outside(const mesh *hull, const mesh_face *face) {
    int farthest = NONE;
    wide_int greatest = 0;
    for (int point = face->first_outside; point != NONE; point = hull->points[point].next_outside) {
        wide_int height = height_above(hull, face, point);
        if (height > greatest) {
            greatest = height;
            farthest = point;
        }
    }
    return farthest;
}

/* Joins the eye to an edge of `behind`, a face that stays. Returns the new face. */
static int add_face(mesh *hull, int start, int end, int eye, int behind) {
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
static int replace_visible_faces(mesh *hull, int seen, int eye) {
    mesh_face *faces = hull->faces;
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

static void add_farthest_point(mesh *hull, int seen) {
    int first_new = replace_visible_faces(hull, seen, farthest_outside(hull, &hull->faces[seen]));
    while (seen != NONE) {
        mesh_face *gone = &hull->faces[seen];
        for (int point = gone->first_outside, next; point != NONE; point = next) {
            next = hull->points[point].next_outside;
            assign(hull, point, first_new);
        }
        int next_seen = gone->next;
        gone->next = hull->first_unused;
        hull->first_unused = seen;
        seen = next_seen;
    }
}

bool cq_mesh_build(mesh *hull, const solid *body) {
    /* A hull has under two faces a point, and one step adds under one more. */
    size_t points = body->count + EXTRA_POINTS;
    *hull = (mesh){.points = malloc(points * sizeof(mesh_point)),
                   .faces = malloc(3 * points * sizeof(mesh_face))};
    if (!hull->points || !hull->faces) {
        cq_mesh_free(hull);
        return false;
    }
    round_to_grid(hull, body);
    start_with_tetrahedron(hull, (int)body->count);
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
    return true;
}

void cq_mesh_free(mesh *hull) {
    free(hull->points);
    free(hull->faces);
}
