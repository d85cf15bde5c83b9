/* A capsule is a segment with a radius, and a segment's distance is one edge search. */
#include "cone/edge_search.h"
#include "distance/solvers.h"
#include "math/tolerance.h"

cq_status cq_capsule_query(const cq_cone *cone, const cq_capsule *capsule, double *contact,
                           cq_separation *separation) {
    const cq_segment *core = &capsule->core;
    vec start = local_point(cone, core->start), end = local_point(cone, core->end);
    double length, radius = capsule->radius;
    vec direction = vec_unit(vec_sub(end, start), &length);
    double size = greater(sqrt(greater(vec_dot(start, start), vec_dot(end, end))) + radius,
                          cone->near_height);
    double touch = touching_gap(cone, size);
    /* Stopping a little inside the touching gap keeps rounding from reopening it. */
    search_limits limits = {radius + 0.9 * touch, EDGE_PRECISION_PER_SIZE * size,
                            separation ? INFINITY : radius + 2 * touch};

    probe first = probe_cone(cone, start);
    edge_result found;
    if (!cq_edge_search(cone, &first, direction, length, &limits, &found)) {
        return CQ_NO_CONVERGENCE;
    }
    double t = length > 0 ? found.along / length : 0;
    *contact = found.nearest.distance - radius <= touch ? t : NAN;
    if (separation) {
        *separation = rounded_separation(cone, &found.nearest, segment_point(core, t),
                                         found.plane.normal, radius, touch);
    }
    return CQ_OK;
}
