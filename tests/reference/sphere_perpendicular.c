#include "reference.h"

bool perpendicular_intersects(const paper_cone *cone, const cq_sphere *sphere) {
    vec from_vertex = vec_sub(sphere->center, cone->vertex);
    double widest = (sphere->radius + vec_dot(from_vertex, cone->axis) * cone->sine) / cone->cosine;
    return vec_length(vec_cross(cone->axis, from_vertex)) <= widest;
}

/* A sphere at this height would touch the side between the caps. */
bool perpendicular_applies(const paper_cone *cone, const cq_sphere *sphere) {
    double height = vec_dot(vec_sub(sphere->center, cone->vertex), cone->axis);
    double contact_height = height + sphere->radius * cone->sine;
    return contact_height >= cone->min_height && contact_height <= cone->max_height;
}
