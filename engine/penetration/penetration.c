#include "cone/routines.h"
#include "distance/convex.h"
#include "penetration/depth_search.h"
#include "shapes/kinds_taken.h"

/* A sphere's centre or a capsule's segment; any other shape as it is. */
static cq_shape core_of(const cq_shape *shape) {
    cq_shape core = *shape;
    if (shape->kind == CQ_SPHERE) {
        core.sphere.radius = 0;
    } else if (shape->kind == CQ_CAPSULE) {
        core.capsule.radius = 0;
    }
    return core;
}

/* For a core that overlaps. Its `distance` is the negated depth. */
static cq_status free_core(const solid *core, cq_separation *freed) {
    depth_search search = {.body = core, .depth = INFINITY};
    offer_both_ways(&search, (vec){0, 0, -1});
    if (core->shape->kind == CQ_CONE) {
        cq_cone_depth(&search);
    } else if (!cq_polytope_depth(&search)) {
        return CQ_NO_MEMORY;
    }
    double depth = greater(search.depth, 0);
    freed->distance = -depth;
    freed->normal = world_direction(core->cone, search.normal);
    return cq_contact_point(core, search.normal, depth, &freed->cone_point);
}

/* Its only way out is along its normal, until the cone's farthest point is clear. Inlined, this
 * would slow the other shapes. */
__attribute__((noinline)) static cq_status
free_half_space(const cq_cone *cone, const cq_shape *shape, cq_penetration *penetration) {
    bool intersects;
    cq_status status = cq_intersect(cone, shape, &intersects);
    if (status != CQ_OK) {
        return status;
    }
    if (!intersects) {
        *penetration = (cq_penetration){0};
        return CQ_OK;
    }
    vec normal = vec_sub((vec){0, 0, 0}, shape->plane.normal),
        inward = local_direction(cone, normal);
    if (is_infinite(cone) && vec_dot(nearest_direction(cone, inward), inward) > PARALLEL_ANGLE) {
        return CQ_UNBOUNDED;
    }
    vec deepest = support_of_any_cone(cone, is_infinite(cone) ? 0 : INFINITY, inward);
    double depth =
        greater(vec_dot(inward, vec_sub(deepest, local_point(cone, shape->plane.point))), 0);
    vec point = world_point(cone, deepest);
    *penetration = (cq_penetration){true, depth, normal, point, vec_along(point, -depth, normal)};
    return CQ_OK;
}

cq_status cq_penetrate(const cq_cone *cone, const cq_shape *shape, cq_penetration *penetration) {
    if (!is_one_of(shape, penetration_kinds(cone))) {
        return CQ_UNSUPPORTED;
    }
    if (shape->kind == CQ_HALF_SPACE) {
        return free_half_space(cone, shape, penetration);
    }
    cq_shape core = core_of(shape);
    /* These two need the solid for the overlap test; the rest only if their core overlaps. */
    bool shares_solid = shape->kind == CQ_HULL || shape->kind == CQ_CONE, intersects = false;
    solid body;
    if (shares_solid) {
        cq_solid_from(&body, cone, &core);
    }
    cq_status status = shares_solid ? cq_convex_solve(&body, &intersects, NULL)
                                    : cq_intersect(cone, shape, &intersects);
    if (status == CQ_OK && !intersects) {
        *penetration = (cq_penetration){0};
    }
    if (status != CQ_OK || !intersects) {
        return status;
    }
    double radius = radius_around_core(shape);
    cq_separation found = {.intersects = true};
    status = radius > 0 ? cq_distance(cone, &core, &found) : CQ_OK;
    if (status == CQ_OK && found.intersects) {
        if (!shares_solid) {
            cq_solid_from(&body, cone, &core);
        }
        status = free_core(&body, &found);
    }
    if (status == CQ_OK) {
        double depth = greater(radius - found.distance, 0);
        *penetration = (cq_penetration){true, depth, found.normal, found.cone_point,
                                        vec_along(found.cone_point, -depth, found.normal)};
    }
    return status;
}
