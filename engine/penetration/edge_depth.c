/* Seen along the edge, the edge is a point and the cone a convex outline around it: two straight
 * sides, ellipses for rims, and a circle for a dome. The ways out are the normals dropped from the
 * point to that outline. */
#include "penetration/edge_depth.h"
#include "math/ellipse.h"

static void offer_if_between(depth_search *search, const polytope_edge *edge, vec normal) {
    /* The faces themselves stand in for any normal that rounding puts just outside. */
    if (vec_dot(vec_cross(edge->faces[0]->normal, normal), edge->direction) >= 0 &&
        vec_dot(vec_cross(normal, edge->faces[1]->normal), edge->direction) >= 0) {
        offer_ray(search, normal, edge->start);
    }
}

static void cross_rim(depth_search *search, const polytope_edge *edge, rim circle) {
    vec direction = edge->direction;
    double minor = lesser(fabs(direction.z), 1);
    if (circle.radius < SMALLEST_LENGTH || minor < 1e-16) {
        return; /* a tip or a thin line, whose ways out the side and the cap have */
    }
    heading azimuth = azimuth_of(direction);
    vec level = {-azimuth.sine, azimuth.cosine, 0}, steep = vec_cross(direction, level);
    vec from_center = vec_divide(vec_sub(edge->start, (vec){0, 0, circle.height}), circle.radius);
    double x = vec_dot(from_center, level);
    for (int half = 0; half < 2; half++) {
        double u = ellipse_normal(minor, fabs(x), vec_dot(from_center, steep));
        if (u >= 0) {
            offer_if_between(search, edge, unit(vec_along(steep, copysign(u, x), level)));
        }
        steep = vec_negate(steep);
    }
}

void cq_edge_depth(depth_search *search, const polytope_edge *edge) {
    vec normal;
    if (!may_shorten(search, edge, edge->faces[0], edge->faces[1], &normal)) {
        return;
    }
    way_out middle = offer_ray(search, unit(normal), edge->start);
    if (!may_shorten(search, edge, edge->faces[0], &middle, &normal) &&
        !may_shorten(search, edge, &middle, edge->faces[1], &normal)) {
        return;
    }
    const cq_cone *cone = search->body->cone;
    vec normals[2];
    opposed_side_normals(cone, edge->direction, (heading){1, 0}, normals);
    offer_if_between(search, edge, normals[0]);
    offer_if_between(search, edge, normals[1]);
    cross_rim(search, edge, near_rim(cone));
    if (reaches_far_end(cone, reach_for(search->body))) {
        cross_rim(search, edge, far_rim_within(cone, INFINITY));
    }
    if (cone->range > 0) {
        offer_if_between(search, edge,
                         unit(vec_cross(edge->direction, vec_cross(edge->start, edge->direction))));
    }
}
