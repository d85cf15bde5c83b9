/* The sphere meets the cone when its centre is in the cone grown by its radius. That volume lies
 * in a cone of the same angle whose vertex is radius / sin further back, and differs from it only
 * around the ends. */
#include "reference.h"

/* For a centre beside or beyond the end at `end_height`. With no cap there, that is the vertex. */
static bool within_reach_of_end(const paper_cone *cone, vec from_vertex, double height,
                                double end_height, double radius) {
    if (end_height == 0) {
        return vec_dot(from_vertex, from_vertex) <= radius * radius;
    }
    double past_rim = vec_length(vec_cross(cone->axis, from_vertex)) - end_height * cone->tangent;
    double past_cap = height - end_height;
    return past_rim <= 0 || past_rim * past_rim + past_cap * past_cap <= radius * radius;
}

bool regions_intersect(const paper_cone *cone, const cq_sphere *sphere) {
    double radius = sphere->radius;
    vec from_vertex = vec_sub(sphere->center, cone->vertex);
    vec from_back = vec_along(from_vertex, radius * cone->cosecant, cone->axis);
    double back_height = vec_dot(from_back, cone->axis);
    if (back_height <= 0 ||
        back_height * back_height < vec_dot(from_back, from_back) * cone->cosine * cone->cosine) {
        return false;
    }
    double height = vec_dot(from_vertex, cone->axis);
    if (height < cone->min_height - radius || height > cone->max_height + radius) {
        return false;
    }
    /* The paper's Listing 2 leaves min_height out of this comparison. */
    double contact_height = height + radius * cone->sine;
    if (contact_height < cone->min_height) {
        return within_reach_of_end(cone, from_vertex, height, cone->min_height, radius);
    }
    return contact_height <= cone->max_height ||
           within_reach_of_end(cone, from_vertex, height, cone->max_height, radius);
}
