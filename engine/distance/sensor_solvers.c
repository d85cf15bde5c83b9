#define FOR_SENSOR_CONES

#include "distance/solvers.h"

cq_status cq_sensor_solid_query(const cq_cone *cone, const cq_shape *shape, bool *intersects,
                                cq_separation *separation) {
    return solid_query(cone, shape, intersects, separation);
}
