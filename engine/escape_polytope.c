/* A polytope leaves by a face, by a corner through the side or dome, or by an edge across the side,
 * the dome or a rim. */
#include "escape.h"
#include "mesh.h"
#include "wave.h"

/* `beside` are corners of the two faces that meet there. */
typedef struct {
    vec start, end, beside[2];
} polytope_edge;

/* The edge's own corners give a lower bound that spares most of the passes over a large hull. */
static void offer_for_edge(escape_search *search, const polytope_edge *edge, vec normal) {
    double nearest = lesser(vec_dot(normal, edge->start), lesser(vec_dot(normal, edge->beside[0]),
                                                                 vec_dot(normal, edge->beside[1])));
    if (cone_extent(search, normal) - nearest < search->depth) {
        offer_escape(search, normal);
    }
}

/* Seen along the edge, the rim is an ellipse and the edge a point. */
static void cross_rim(escape_search *search, const polytope_edge *edge, vec direction, rim circle) {
    heading azimuth = azimuth_of(direction);
    vec level = {-azimuth.sine, azimuth.cosine, 0}, steep = vec_cross(direction, level);
    vec from_center = vec_sub(edge->start, (vec){0, 0, circle.height});
    wave depth = {.linear = {-vec_dot(from_center, level), -vec_dot(from_center, steep)},
                  .weight = circle.radius,
                  .spokes = {{1, 0, 0}, {0, direction.z, 0}}};
    /* The edge must come within the depth so far of the rim. */
    double within = search->depth;
    if (circle.radius == 0 || lesser(edge->start.z, edge->end.z) > circle.height + within ||
        greater(edge->start.z, edge->end.z) < circle.height - within ||
        greater(radius_of(edge->start), radius_of(edge->end)) < circle.radius - within ||
        fabs(depth.linear[0]) > circle.radius + within ||
        fabs(depth.linear[1]) > circle.radius * fabs(direction.z) + within) {
        return;
    }
    heading minima[MAX_WAVE_MINIMA];
    for (int i = cq_wave_minima(&depth, minima); i-- > 0;) {
        offer_for_edge(search, edge,
                       vec_along(vec_scale(level, minima[i].cosine), minima[i].sine, steep));
    }
}

/* Rims cost the most, so they wait for a second pass, when the depth so far rules out more. */
static void visit_edge(escape_search *search, const polytope_edge *edge, bool rims) {
    const cq_cone *cone = search->body->cone;
    double reach = reach_for(search->body);
    vec direction = unit(vec_sub(edge->end, edge->start));
    if (vec_is_zero(direction)) {
        return;
    }
    if (rims) {
        cross_rim(search, edge, direction, near_rim(cone));
        if (reaches_far_end(cone, reach)) {
            cross_rim(search, edge, direction, far_rim_within(cone, reach));
        }
        return;
    }
    vec normals[2];
    opposed_side_normals(cone, direction, (heading){1, 0}, normals);
    offer_for_edge(search, edge, normals[0]);
    offer_for_edge(search, edge, normals[1]);
    if (cone->range > 0) {
        offer_for_edge(search, edge, unit(vec_cross(direction, vec_cross(edge->start, direction))));
    }
}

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
    const vec *corners = body->corners;
    for (int axis = 0; axis < 3; axis++) {
        offer_both_ways(search, local_direction(body->cone, body->shape->box.axes[axis]));
    }
    for (unsigned index = 0; index < 2 * 3 * 8; index++) {
        unsigned corner = index % 8, axis = index / 8 % 3;
        if (!(corner >> axis & 1)) {
            polytope_edge edge = {
                corners[corner],
                corners[corner | 1U << axis],
                {corners[corner ^ 1U << (axis + 1) % 3], corners[corner ^ 1U << (axis + 2) % 3]}};
            visit_edge(search, &edge, index >= 3 * 8);
        }
    }
}

/* A triangle or a segment. */
static void visit_outline(escape_search *search) {
    const vec *corners = search->body->corners;
    size_t count = search->body->count, edges = count == 3 ? 3 : count - 1;
    if (count == 3) {
        /* Crossing with the first edge twice more keeps a sliver's normal square to it. */
        vec first = unit(vec_sub(corners[1], corners[0]));
        vec rough = unit(vec_cross(first, vec_sub(corners[2], corners[0])));
        offer_both_ways(search, unit(vec_cross(first, vec_cross(rough, first))));
    }
    for (size_t i = 0; i < 2 * edges; i++) {
        vec opposite = corners[(i + 2) % count];
        visit_edge(
            search,
            &(polytope_edge){corners[i % count], corners[(i + 1) % count], {opposite, opposite}},
            i >= edges);
    }
}

static void visit_mesh_face(escape_search *search, const mesh *hull, const mesh_face *face,
                            bool rims) {
    vec corners[3];
    for (int i = 0; i < 3; i++) {
        corners[i] = mesh_position(hull, face->corners[i]);
    }
    if (!rims) {
        vec outward = {(double)face->normal[0], (double)face->normal[1], (double)face->normal[2]};
        offer_for_edge(search, &(polytope_edge){corners[0], corners[1], {corners[1], corners[2]}},
                       vec_negate(unit(outward)));
    }
    for (int i = 0; i < 3; i++) {
        const mesh_face *across = &hull->faces[face->neighbours[i]];
        if (across > face) {
            int opposite = across->corners[(corner_of(across, face->corners[i]) + 1) % 3];
            polytope_edge edge = {corners[i],
                                  corners[(i + 1) % 3],
                                  {corners[(i + 2) % 3], mesh_position(hull, opposite)}};
            visit_edge(search, &edge, rims);
        }
    }
}

static bool visit_hull(escape_search *search) {
    mesh hull;
    if (!cq_mesh_build(&hull, search->body)) {
        return false;
    }
    for (int rims = 0; rims < 2; rims++) {
        for (const mesh_face *face = hull.faces; face < hull.faces + hull.face_count; face++) {
            if (face->is_live) {
                visit_mesh_face(search, &hull, face, rims);
            }
        }
    }
    cq_mesh_free(&hull);
    return true;
}

bool cq_escape_polytope(escape_search *search) {
    visit_corners(search);
    cq_shape_kind kind = search->body->shape->kind;
    if (kind == CQ_HULL) {
        return visit_hull(search);
    }
    (kind == CQ_BOX ? visit_box : visit_outline)(search);
    return true;
}
