/* The solver behind each kind of shape. Those that take a separation accept NULL for it, and then
 * stop as soon as the yes or no is certain. */
#ifndef ENGINE_PAIR_H
#define ENGINE_PAIR_H

#include "frame.h"

bool cq_sphere_query(const cq_cone *cone, const cq_sphere *sphere, cq_separation *separation);

cq_status cq_box_query(const cq_cone *cone, const cq_box *box, bool *intersects,
                       cq_separation *separation);

/* Sets `contact` to the t of a point that touches the cone, or to NaN if none does. */
cq_status cq_segment_query(const cq_cone *cone, const cq_segment *segment, double *contact,
                           cq_separation *separation);

static inline cq_separation touching_at(vec world) {
    return (cq_separation){.intersects = true, .cone_point = world, .shape_point = world};
}

static inline cq_separation apart_by(const cq_cone *cone, double distance, vec local_cone_point,
                                     vec world_shape_point, vec local_normal) {
    return (cq_separation){false, distance, world_point(cone, local_cone_point), world_shape_point,
                           world_direction(cone, local_normal)};
}

/* Exact at both ends. */
static inline vec segment_point(const cq_segment *segment, double t) {
    return t == 1 ? segment->end
                  : vec_along(segment->start, t, vec_sub(segment->end, segment->start));
}

#endif
