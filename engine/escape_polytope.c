/* A polytope leaves by a face, by a corner through the side or dome, or by an edge. A way out is
 * opposite to the polytope's own outward normal there. */
#include "escape_edge.h"
#include "mesh.h"

#include <stdlib.h>

/* Only the corner deepest below the side, or below the dome, can be the last to leave by it. If
 * several tie, then an edge between them does as well. */
static void visit_corners(escape_search *search) {
    const solid *body = search->body;
    vec deepest = solid_corner(body, 0), innermost = deepest;
    double least_gap = INFINITY;
    for (size_t i = 0; i < body->count; i++) {
        vec corner = solid_corner(body, i);
        double gap = side_gap(body->cone, radius_of(corner), corner.z);
        deepest = gap < least_gap ? corner : deepest;
        least_gap = lesser(gap, least_gap);
        innermost = vec_dot(corner, corner) < vec_dot(innermost, innermost) ? corner : innermost;
    }
    offer_escape(search, side_normal(body->cone, azimuth_of(deepest)));
    if (body->cone->range > 0) {
        offer_escape(search, unit(innermost));
    }
}

static void visit_box(escape_search *search) {
    const solid *body = search->body;
    vec axes[3];
    escape_ray faces[3][2]; /* on the negative and the positive side of each axis */
    for (int axis = 0; axis < 3; axis++) {
        axes[axis] = local_direction(body->cone, body->shape->box.axes[axis]);
        faces[axis][0] = offer_ray(search, axes[axis], body->corners[0]);
        faces[axis][1] = offer_ray(search, vec_negate(axes[axis]), body->corners[7]);
    }
    for (int index = 0; index < 12; index++) {
        int first = (index / 4 + 1) % 3, second = (index / 4 + 2) % 3;
        int first_side = index & 1, second_side = index >> 1 & 1;
        polytope_edge edge = {body->corners[first_side << first | second_side << second],
                              .faces = {&faces[first][first_side], &faces[second][second_side]}};
        edge.direction = vec_cross(edge.faces[0]->normal, edge.faces[1]->normal);
        cq_escape_across_edge(search, &edge);
    }
}

/* A unit vector square to a unit direction, and as near as may be to `hint`. */
static vec square_to(vec direction, vec hint) {
    vec across = unit(vec_cross(unit(vec_cross(direction, hint)), direction));
    if (vec_is_zero(across)) {
        heading azimuth = azimuth_of(direction);
        return (vec){-azimuth.sine, azimuth.cosine, 0};
    }
    return across;
}

/* Every normal square to a segment is its own: two half turns. A triangle's edge has only one,
 * unless the triangle is too thin to tell which. */
static void visit_outline(escape_search *search) {
    const vec *corners = search->body->corners;
    bool is_triangle = search->body->count == 3;
    for (int i = 0; i < (is_triangle ? 3 : 1); i++) {
        vec start = corners[i], direction = unit(vec_sub(corners[(i + 1) % 3], start));
        if (vec_is_zero(direction)) {
            continue;
        }
        vec across = is_triangle ? vec_sub(corners[(i + 2) % 3], start) : direction;
        vec inward = square_to(direction, across);
        vec normal = vec_cross(inward, direction);
        escape_ray front = offer_ray(search, normal, start),
                   back = offer_ray(search, vec_negate(normal), start);
        cq_escape_across_edge(search, &(polytope_edge){start, direction, {&front, &back}});
        if (!is_triangle || vec_dot(inward, across) < SLIVER_WIDTH_PER_SIZE * search->body->size) {
            cq_escape_across_edge(search, &(polytope_edge){start, direction, {&back, &front}});
        }
    }
}

static void visit_mesh(escape_search *search, const mesh *hull, escape_ray *rays) {
    for (int index = 0; index < hull->face_count; index++) {
        const mesh_face *face = &hull->faces[index];
        if (face->is_live) {
            rays[index] = offer_ray(search, vec_negate(unit(face->normal)),
                                    mesh_position(hull, face->corners[0]));
        }
    }
    for (int index = 0; index < hull->face_count; index++) {
        const mesh_face *face = &hull->faces[index];
        for (int i = 0; i < 3 && face->is_live; i++) {
            if (face->neighbours[i] > index) {
                polytope_edge edge = {
                    mesh_position(hull, face->corners[i]),
                    unit(mesh_step(hull, face->corners[i], face->corners[(i + 1) % 3])),
                    {&rays[index], &rays[face->neighbours[i]]}};
                cq_escape_across_edge(search, &edge);
            }
        }
    }
}

_Static_assert(sizeof(mesh_point) + 3 * (sizeof(mesh_face) + sizeof(escape_ray)) <=
                   CQ_PENETRATION_BYTES_PER_VERTEX,
               "the header's figure is too low");

static bool visit_hull(escape_search *search) {
    mesh hull;
    if (!cq_mesh_build(&hull, search->body)) {
        return false;
    }
    escape_ray *rays = malloc((size_t)hull.face_count * sizeof *rays);
    bool has_memory = rays != NULL;
    if (has_memory) {
        visit_mesh(search, &hull, rays);
    }
    free(rays);
    cq_mesh_free(&hull);
    return has_memory;
}

bool cq_escape_polytope(escape_search *search) {
    visit_corners(search);
    cq_shape_kind kind = search->body->shape->kind;
    if (kind == CQ_HULL) {
        return visit_hull(search);
    }
    if (search->body->count > 1) {
        (kind == CQ_BOX ? visit_box : visit_outline)(search);
    }
    return true;
}
