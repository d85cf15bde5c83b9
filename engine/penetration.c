#include "escape.h"
#include "pair.h"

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
static cq_status free_core(const cq_cone *cone, const cq_shape *core, cq_separation *freed) {
    solid body;
    cq_solid_from(&body, cone, core);
    escape_search search = {.body = &body, .depth = INFINITY};
    offer_both_ways(&search, (vec){0, 0, -1});
    if (core->kind == CQ_CONE) {
        cq_escape_cone(&search);
    } else if (!cq_escape_polytope(&search)) {
        return CQ_NO_MEMORY;
    }
    double depth = greater(search.depth, 0);

    /* Moved that far it just touches: which finds the point of contact, and checks the answer. */
    cq_cone moved = *cone;
    moved.shift = vec_scale(search.normal, depth);
    moved.touch_floor = touching_gap(cone, body.size);
    cq_status status = cq_distance(&moved, core, freed);
    if (status == CQ_OK &&
        freed->distance > FALLBACK_PRECISION_PER_SIZE * body.size + 4 * cone->touch_floor) {
        return CQ_NO_CONVERGENCE;
    }
    freed->distance = -depth;
    freed->normal = world_direction(cone, search.normal);
    return status;
}

cq_status cq_penetrate(const cq_cone *cone, const cq_shape *shape, cq_penetration *penetration) {
    bool intersects = false;
    cq_status status = is_bounded(shape) ? cq_intersect(cone, shape, &intersects) : CQ_UNSUPPORTED;
    if (status == CQ_OK && !intersects) {
        *penetration = (cq_penetration){0};
    }
    if (status != CQ_OK || !intersects) {
        return status;
    }
    cq_shape core = core_of(shape);
    double radius = radius_around_core(shape);
    cq_separation found = {.intersects = true};
    status = radius > 0 ? cq_distance(cone, &core, &found) : CQ_OK;
    if (status == CQ_OK && found.intersects) {
        status = free_core(cone, &core, &found);
    }
    if (status == CQ_OK) {
        double depth = greater(radius - found.distance, 0);
        *penetration = (cq_penetration){true, depth, found.normal, found.cone_point,
                                        vec_along(found.cone_point, -depth, found.normal)};
    }
    return status;
}
