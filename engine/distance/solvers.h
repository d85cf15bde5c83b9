/* The solver behind each kind of shape. Those that take a separation accept NULL for it, and then
 * stop as soon as the yes or no is certain. */
#ifndef ENGINE_DISTANCE_SOLVERS_H
#define ENGINE_DISTANCE_SOLVERS_H

#include "cone/routines.h"
#include "shapes/shape.h"

bool cq_sphere_query(const cq_cone *cone, const cq_sphere *sphere, cq_separation *separation);

cq_status cq_box_query(const cq_cone *cone, const cq_box *box, bool *intersects,
                       cq_separation *separation);

/* A segment too. Sets `contact` to the t along the core of a touching point, or to NaN if none. */
cq_status cq_capsule_query(const cq_cone *cone, const cq_capsule *capsule, double *contact,
                           cq_separation *separation);

/* A triangle, a hull, a second cone or an ellipsoid. */
cq_status cq_convex_query(const cq_cone *cone, const cq_shape *shape, bool *intersects,
                          cq_separation *separation);

cq_separation cq_plane_query(const cq_cone *cone, const cq_plane *plane);

cq_separation cq_half_space_query(const cq_cone *cone, const cq_plane *boundary);

static inline cq_status hand_over(cq_separation found, bool *intersects,
                                  cq_separation *separation) {
    *intersects = found.intersects;
    if (separation) {
        *separation = found;
    }
    return CQ_OK;
}

static inline cq_status solid_query(const cq_cone *cone, const cq_shape *shape, bool *intersects,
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
    case CQ_ELLIPSOID:
        return cq_convex_query(cone, shape, intersects, separation);
    case CQ_PLANE:
        return hand_over(cq_plane_query(cone, &shape->plane), intersects, separation);
    case CQ_HALF_SPACE:
        return hand_over(cq_half_space_query(cone, &shape->plane), intersects, separation);
    default:
        return CQ_UNSUPPORTED;
    }
}

/* Two of those as they are compiled for sensor cones. One that is not convex takes only balls. */
cq_status cq_sensor_solid_query(const cq_cone *cone, const cq_shape *shape, bool *intersects,
                                cq_separation *separation);
#ifndef FOR_SENSOR_CONES
cq_status cq_sensor_capsule_query(const cq_cone *cone, const cq_capsule *capsule, double *contact,
                                  cq_separation *separation);
#endif

static inline cq_separation touching_at(vec world) {
    return (cq_separation){.intersects = true, .cone_point = world, .shape_point = world};
}

/* For a point that was taken from the shape as given, before the cone's shift. */
static inline cq_separation touching_at_shape_point(const cq_cone *cone, vec world) {
    return touching_at(
        vec_is_zero(cone->shift) ? world : vec_add(world, world_direction(cone, cone->shift)));
}

static inline cq_separation apart_by(const cq_cone *cone, double distance, vec local_cone_point,
                                     vec world_shape_point, vec local_normal) {
    return (cq_separation){false, distance, world_point(cone, local_cone_point), world_shape_point,
                           world_direction(cone, local_normal)};
}

/* For a shape that is the points within `radius` of a core, whose nearest point is `core`. */
static inline cq_separation rounded_separation(const cq_cone *cone, const probe *core,
                                               vec world_core, vec local_normal, double radius,
                                               double touch) {
    if (core->distance <= touch) {
        return touching_at_shape_point(cone, world_core);
    }
    if (core->distance - radius <= touch) {
        return touching_at(world_point(cone, probe_foot(core)));
    }
    cq_separation apart =
        apart_by(cone, core->distance - radius, probe_foot(core), world_core, local_normal);
    apart.shape_point = vec_along(world_core, -radius, world_direction(cone, core->normal));
    return apart;
}

#endif
