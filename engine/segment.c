/* A segment's distance is one edge search. */
#include "edge.h"
#include "pair.h"
#include "tolerance.h"

cq_status cq_segment_query(const cq_cone *cone, const cq_segment *segment, double *contact,
                           cq_separation *separation) {
    vec start = local_point(cone, segment->start), end = local_point(cone, segment->end);
    double length;
    vec direction = vec_unit(vec_sub(end, start), &length);
    double size =
        greater(sqrt(greater(vec_dot(start, start), vec_dot(end, end))), cone->near_height);
    double touch = touching_gap(cone, size);
    search_limits limits = {touch, EDGE_PRECISION_PER_SIZE * size,
                            separation ? INFINITY : 2 * touch};

    probe first = probe_at(cone, start);
    edge_result found;
    if (!cq_edge_search(cone, &first, direction, length, &limits, &found)) {
        return CQ_NO_CONVERGENCE;
    }
    double t = length > 0 ? found.along / length : 0;
    bool touches = found.nearest.distance <= touch;
    *contact = touches ? t : NAN;
    if (separation) {
        vec nearest = segment_point(segment, t);
        *separation = touches ? touching_at(nearest)
                              : apart_by(cone, found.nearest.distance, probe_foot(&found.nearest),
                                         nearest, found.plane.normal);
    }
    return CQ_OK;
}
