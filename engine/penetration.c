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

/* Moved by the depth it just touches, so finding the point of contact also checks the answer. */
static cq_status find_contact(const solid *body, vec normal, double depth, vec *contact) {
    const cq_cone *cone = body->cone;
    cq_cone moved = *cone;
    moved.shift = vec_scale(normal, depth);
    moved.touch_floor = touching_gap(cone, body->size);

    /* Unless a face, an edge or a side is involved, it is the farthest point of one of the two. */
    vec point = vec_add(cq_solid_support(body, vec_negate(normal)), moved.shift);
    bool is_common = probe_at(cone, point).distance <= moved.touch_floor;
    if (!is_common && body->shape->kind == CQ_CONE) {
        point = support_point(cone, reach_for(body), normal);
        is_common = probe_at(&body->other, local_point(&body->other, vec_sub(point, moved.shift)))
                        .distance <= moved.touch_floor;
    }
    if (is_common) {
        *contact = world_point(cone, point);
        return CQ_OK;
    }
    cq_separation found;
    cq_status status = cq_distance(&moved, body->shape, &found);
    if (status != CQ_OK ||
        found.distance > FALLBACK_PRECISION_PER_SIZE * body->size + 4 * cone->touch_floor) {
        return CQ_NO_CONVERGENCE;
    }
    *contact = found.cone_point;
    return CQ_OK;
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

    cq_status status = find_contact(&body, search.normal, depth, &freed->cone_point);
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
