/* Runs the vector source with one point in both lanes, which costs no more than one. */
#define LANES 2

#include "cone/sensor_probe.h"
#include "cone/sensor_probe_lanes.h"

static vec first_lane(vec_lanes v) {
    return (vec){v.x[0], v.y[0], v.z[0]};
}

probe cq_sensor_probe(const cq_cone *cone, vec point) {
    sensor_probe_lanes at = sensor_probe_lanes_at(cone, (cq_aperture)cone->aperture,
                                                  cone->min_range, vec_lanes_of(point));
    return (probe){.point = point,
                   .normal = first_lane(at.normal),
                   .distance = at.distance[0],
                   .region = REGION_SIDE};
}

/* With x and y turned by these signs, and the answer turned back. */
static side_view view_mirrored(const cq_cone *cone, vec point, double x_sign, double y_sign) {
    vec mirrored = {point.x * x_sign, point.y * y_sign, point.z};
    side_lanes side = side_of_aperture(cone, (cq_aperture)cone->aperture, vec_lanes_of(mirrored));
    vec normal = first_lane(side.normal), ruling = first_lane(side.ruling);
    return (side_view){side.gap[0],
                       side.along[0],
                       {normal.x * x_sign, normal.y * y_sign, normal.z},
                       {ruling.x * x_sign, ruling.y * y_sign, ruling.z}};
}

side_view cq_view_side(const cq_cone *cone, vec point) {
    return view_mirrored(cone, point, copysign(1, point.x), copysign(1, point.y));
}

int cq_farthest_rulings(const cq_cone *cone, vec direction, vec rulings[MAX_FARTHEST_RULINGS]) {
    if (cone->aperture == CQ_APERTURE_RECTANGLE) {
        for (int i = 0; i < 4; i++) {
            vec corner = {i & 1 ? -cone->tangents[0] : cone->tangents[0],
                          i & 2 ? -cone->tangents[1] : cone->tangents[1], 1};
            rulings[i] = vec_scale(corner, cone->cosine);
        }
        return 4;
    }
    vec away = vec_negate(direction);
    rulings[0] = cq_view_side(cone, away).ruling;
    if (cone->aperture == CQ_APERTURE_ROUND) {
        return 1;
    }
    rulings[1] = view_mirrored(cone, away, -copysign(1, away.x), copysign(1, away.y)).ruling;
    return 2;
}
