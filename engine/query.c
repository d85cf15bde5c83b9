/* Sends a query to the solver for its shape. */
#include "distance/solvers.h"

static cq_status solid_query(const cq_cone *cone, const cq_shape *shape, bool *intersects,
                             cq_separation *separation) {
    switch (shape->kind) {
    case CQ_POINT:
    case CQ_SPHERE:
        *intersects = cq_sphere_query(cone, &shape->sphere, separation);
        return CQ_OK;
    case CQ_BOX:
        return cq_box_query(cone, &shape->box, intersects, separation);
    case CQ_SEGMENT:
    case CQ_CAPSULE: {
        cq_capsule capsule = {shape->segment, radius_around_core(shape)};
        double contact;
        cq_status status = cq_capsule_query(cone, &capsule, &contact, separation);
        if (status == CQ_OK) {
            *intersects = !isnan(contact);
        }
        return status;
    }
    case CQ_TRIANGLE:
    case CQ_HULL:
    case CQ_CONE:
        return cq_convex_query(cone, shape, intersects, separation);
    case CQ_PLANE: {
        cq_separation found = cq_plane_query(cone, &shape->plane);
        *intersects = found.intersects;
        if (separation) {
            *separation = found;
        }
        return CQ_OK;
    }
    default:
        return CQ_UNSUPPORTED;
    }
}

cq_status cq_intersect(const cq_cone *cone, const cq_shape *shape, bool *intersects) {
    if (shape->kind != CQ_LINE && shape->kind != CQ_RAY) {
        return solid_query(cone, shape, intersects, NULL);
    }
    cq_crossing crossing;
    cq_status status = cq_cross(cone, shape, &crossing);
    if (status == CQ_OK) {
        *intersects = crossing.kind != CQ_CROSSING_EMPTY;
    }
    return status;
}

cq_status cq_distance(const cq_cone *cone, const cq_shape *shape, cq_separation *separation) {
    bool intersects;
    return solid_query(cone, shape, &intersects, separation);
}
