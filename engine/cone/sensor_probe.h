/* One point against a cone that is not plain, in the cone's frame. */
#ifndef ENGINE_CONE_SENSOR_PROBE_H
#define ENGINE_CONE_SENSOR_PROBE_H

#include "cone/probe.h"

/* Its region is always REGION_SIDE, and inside, its distance is minus the depth. */
probe cq_sensor_probe(const cq_cone *cone, vec point);

static inline probe probe_any_cone(const cq_cone *cone, vec point) {
    return is_plain(cone) ? probe_at(cone, point) : cq_sensor_probe(cone, point);
}

/* The point is along * ruling + gap * normal, for the side's line that is at the least angle to it.
 * Both vectors are unit, and `gap` is positive outside. */
typedef struct {
    double gap, along;
    vec normal, ruling;
} side_view;

/* Caps and ranges are ignored. Also for a plain cone whose side runs to its vertex. */
side_view cq_view_side(const cq_cone *cone, vec point);

static inline vec side_normal_towards(const cq_cone *cone, vec point) {
    return is_plain(cone) ? side_normal(cone, azimuth_of(point)) : cq_view_side(cone, point).normal;
}

/* The unit direction within the side that is at the least angle to the point's own. */
static inline vec nearest_direction(const cq_cone *cone, vec point) {
    side_view side = cq_view_side(cone, point);
    if (side.gap > 0) {
        return side.ruling;
    }
    return vec_is_zero(point) ? (vec){0, 0, 1} : unit(point);
}

enum { MAX_FARTHEST_RULINGS = 4 };

/* The side's lines, of a cone that is not wide, among which are all those locally at the greatest
 * angle to a direction that has a positive z. Returns how many. */
int cq_farthest_rulings(const cq_cone *cone, vec direction, vec rulings[MAX_FARTHEST_RULINGS]);

#endif
