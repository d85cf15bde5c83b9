/* A sphere is a point with a radius. */
#include "pair.h"
#include "probe.h"
#include "tolerance.h"

bool cq_sphere_query(const cq_cone *cone, const cq_sphere *sphere, cq_separation *separation) {
    probe center = probe_at(cone, local_point(cone, sphere->center));
    double touch = touching_gap(cone, center.radius + fabs(center.point.z) + sphere->radius);
    double gap = center.distance - sphere->radius;
    if (!separation) {
        return gap <= touch;
    }
    if (center.distance <= touch) {
        *separation = touching_at(sphere->center);
    } else if (gap <= touch) {
        *separation = touching_at(world_point(cone, probe_foot(&center)));
    } else {
        *separation = apart_by(cone, gap, probe_foot(&center), sphere->center, center.normal);
        separation->shape_point = vec_along(sphere->center, -sphere->radius, separation->normal);
    }
    return separation->intersects;
}
