#include "distance/convex.h"
#include "distance/cone_features.h"
#include "distance/ellipsoid_fit.h"
#include "distance/gjk.h"
#include "distance/solvers.h"

/* Of the same sign as the true one. */
static double rough_aperture_gap(const cq_cone *cone, vec point) {
    return greater(greater(lowest_height(cone, point), cone->near_height) - point.z,
                   has_far_cap(cone) || cone->range == 0 ? point.z - cone->far_height
                                                         : top_gap(cone, point));
}

static vec some_inner_point(const solid *body) {
    if (body->shape->kind == CQ_CONE) {
        const cq_cone *other = &body->other;
        return world_point(other, (vec){0, 0, (other->near_height + 2 * top_height(other)) / 3});
    }
    if (body->shape->kind == CQ_ELLIPSOID) {
        return body->ellipsoid.center;
    }
    /* A corner inside the cone ends the search at once. */
    size_t deepest = 0;
    double least = INFINITY;
    for (size_t i = 0; i < body->count && body->count <= MAX_KEPT_CORNERS; i++) {
        vec corner = body->corners[i];
        double gap = CONE_IS_PLAIN ? surface_gap(body->cone, corner)
                                   : rough_aperture_gap(body->cone, corner);
        deepest = gap < least ? i : deepest;
        least = lesser(gap, least);
    }
    if (least < 0) {
        return body->corners[deepest];
    }
    /* Exact where the corners coincide, so that such a shape touches just as its point does. */
    vec first = solid_corner(body, 0);
    vec sum = vec_add(vec_sub(solid_corner(body, body->count / 2), first),
                      vec_sub(solid_corner(body, body->count - 1), first));
    return vec_along(first, 1.0 / 3, sum);
}

cq_status cq_convex_solve(const solid *body, bool *intersects, cq_separation *separation) {
    const cq_cone *cone = body->cone;
    const cq_shape *shape = body->shape;
    double touch = touching_gap(cone, body->size);
    gap_search search = {
        .body = body,
        .limits = {touch, SOLID_PRECISION_PER_SIZE * body->size, separation ? INFINITY : 2 * touch},
        .upper = INFINITY,
        .lower = -INFINITY,
    };
    double allowed = shape->kind == CQ_TRIANGLE ? touch : FALLBACK_PRECISION_PER_SIZE * body->size;
    probe inner = probe_cone(cone, some_inner_point(body));
    offer_probe(&search, &inner);
    if (!gap_is_settled(&search)) {
        vec facing = offer_support_plane(&search, probe_plane(&inner));
        if (CONE_IS_PLAIN && shape->kind == CQ_CONE) {
            cq_refine_by_cone_features(&search);
        } else if (shape->kind == CQ_ELLIPSOID && search.lower <= search.limits.enough) {
            cq_settle_by_fitted_balls(&search);
        }
        cq_refine_by_gjk(&search, facing);
        if (!gap_is_settled(&search) && search.upper - greater(search.lower, 0) > allowed) {
            /* Across a gap of a few touches, an edge's plane may be turned enough to cut the next
             * edge. Searching the edges to their last digit straightens it. */
            search.limits.precision /= 1e4;
            cq_refine_by_gjk(&search, search.shape_point);
        }
    }

    bool touches = search.upper <= touch;
    if (!gap_is_settled(&search)) {
        if (!(search.upper - greater(search.lower, 0) <= allowed)) {
            return CQ_NO_CONVERGENCE;
        }
        touches = search.lower <= touch;
    }
    *intersects = touches;
    if (separation) {
        vec nearest = world_point(cone, search.shape_point);
        *separation = touches
                          ? touching_at(nearest)
                          : apart_by(cone, search.upper, search.cone_point, nearest, search.normal);
    }
    return CQ_OK;
}

cq_status cq_convex_query(const cq_cone *cone, const cq_shape *shape, bool *intersects,
                          cq_separation *separation) {
    solid body;
    cq_solid_from(&body, cone, shape);
    return cq_convex_solve(&body, intersects, separation);
}
