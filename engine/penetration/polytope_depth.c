/* A polytope leaves by a face, by a corner through the side or dome, or by an edge. A way out is
 * opposite to the polytope's own outward normal there. */
#include "penetration/edge_depth.h"
#include "shapes/convex_hull.h"

#include <stdlib.h>

/* Only the corner deepest below the side, or below the dome, can be the last to leave by it. If
 * several tie, then an edge between them does as well. */
static void visit_corners(depth_search *search) {
    const solid *body = search->body;
    size_t deepest = 0, innermost = 0;
    double least_gap = INFINITY, least_square = INFINITY;
    for (size_t i = 0; i < body->count; i++) {
        vec corner = solid_corner(body, i);
        double gap = side_gap(body->cone, radius_of(corner), corner.z);
        deepest = gap < least_gap ? i : deepest;
        least_gap = lesser(gap, least_gap);
        innermost = vec_dot(corner, corner) < least_square ? i : innermost;
        least_square = lesser(vec_dot(corner, corner), least_square);
    }
    offer_way_out(search, side_normal(body->cone, azimuth_of(solid_corner(body, deepest))));
    if (body->cone->range > 0) {
        offer_way_out(search, unit(solid_corner(body, innermost)));
    }
}

static void visit_box(depth_search *search) {
    const solid *body = search->body;
    vec axes[3];
    way_out faces[3][2]; /* on the negative and the positive side of each axis */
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
        cq_edge_depth(search, &edge);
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
static void visit_outline(depth_search *search) {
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
        way_out front = offer_ray(search, normal, start),
                back = offer_ray(search, vec_negate(normal), start);
        cq_edge_depth(search, &(polytope_edge){start, direction, {&front, &back}});
        if (!is_triangle || vec_dot(inward, across) < SLIVER_WIDTH_PER_SIZE * search->body->size) {
            cq_edge_depth(search, &(polytope_edge){start, direction, {&back, &front}});
        }
    }
}

/* A lower bound on the way out by a face, as with `offer_ray`. */
static inline double face_depth(const hull_faces *hull, const way_out *rays, int index) {
    vec corner = hull_position(hull, hull->faces[index].corners[0]);
    return vec_dot(rays[index].normal, vec_sub(rays[index].farthest, corner));
}

static void visit_hull_faces(depth_search *search, const hull_faces *hull, way_out *rays) {
    const cq_cone *cone = search->body->cone;
    double reach = reach_for(search->body), least = INFINITY;
    int best = 0;
    /* In a loop of their own, the square roots overlap. */
    for (int index = 0; index < hull->face_count; index++) {
        rays[index].normal = vec_negate(unit(hull->faces[index].normal));
    }
    for (int index = 0; index < hull->face_count; index++) {
        if (hull->faces[index].is_live) {
            rays[index].farthest = support_point(cone, reach, rays[index].normal);
            double depth = face_depth(hull, rays, index);
            best = depth < least ? index : best;
            least = lesser(depth, least);
        }
    }
    if (least < search->depth) {
        offer_way_out(search, rays[best].normal);
    }
    /* Rounding to the grid can turn a sliver, so that its bound is far too low. */
    for (int index = 0; may_win(search, least) && index < hull->face_count; index++) {
        if (index != best && hull->faces[index].is_live &&
            may_win(search, face_depth(hull, rays, index))) {
            offer_way_out(search, rays[index].normal);
        }
    }
}

static void visit_hull_edges(depth_search *search, const hull_faces *hull, const way_out *rays) {
    enum { FACES_A_ROUND = 32 };
    for (int first = 0; first < hull->face_count; first += FACES_A_ROUND) {
        /* Each edge once. Listing them first spares a branch that no processor could predict. */
        struct {
            int face, corner;
        } edges[3 * FACES_A_ROUND];
        int count = 0;
        for (int index = first; index < first + FACES_A_ROUND && index < hull->face_count;
             index++) {
            for (int i = 0; i < 3 && hull->faces[index].is_live; i++) {
                edges[count].face = index;
                edges[count].corner = i;
                count += hull->faces[index].neighbours[i] > index;
            }
        }
        for (int listed = 0; listed < count; listed++) {
            int index = edges[listed].face, i = edges[listed].corner;
            const hull_face *face = &hull->faces[index];
            polytope_edge edge = {hull_position(hull, face->corners[i]),
                                  hull_step(hull, face->corners[i], face->corners[(i + 1) % 3]),
                                  {&rays[index], &rays[face->neighbours[i]]}};
            vec normal;
            if (may_shorten(search, &edge, edge.faces[0], edge.faces[1], &normal)) {
                edge.direction = unit(edge.direction);
                cq_edge_depth(search, &edge);
            }
        }
    }
}

_Static_assert(sizeof(hull_point) + 3 * (sizeof(hull_face) + sizeof(way_out)) <=
                   CQ_PENETRATION_BYTES_PER_VERTEX,
               "the header's figure is too low");

static bool visit_hull(depth_search *search) {
    hull_faces hull;
    if (!cq_hull_build(&hull, search->body)) {
        return false;
    }
    if (search->body->count > MAX_KEPT_CORNERS) {
        /* The grid moves a corner by under two steps, so equal ways out can look that much shorter.
         */
        search->tie = 2 * hull.step + SOLID_PRECISION_PER_SIZE * search->body->size;
    }
    way_out *rays = malloc((size_t)hull.face_count * sizeof *rays);
    bool has_memory = rays != NULL;
    if (has_memory) {
        visit_hull_faces(search, &hull, rays);
        visit_hull_edges(search, &hull, rays);
    }
    free(rays);
    cq_hull_free(&hull);
    return has_memory;
}

bool cq_polytope_depth(depth_search *search) {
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
