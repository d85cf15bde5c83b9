/* A sphere is a point with a radius. */
#include "distance/solvers.h"
#include "math/tolerance.h"

bool cq_sphere_query(const cq_cone *cone, const cq_sphere *sphere, cq_separation *separation) {
    probe center = probe_cone(cone, local_point(cone, sphere->center));
    double touch = touching_gap(cone, vec_length(center.point) + sphere->radius);
    if (separation) {
        *separation =
            rounded_separation(cone, &center, sphere->center, center.normal, sphere->radius, touch);
    }
    return center.distance - sphere->radius <= touch;
}
