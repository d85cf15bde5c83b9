/* That no point of a shape is somewhere has no short proof if the cone is not convex. So the shape
 * is searched for one, by steps that never leave it. */
#include "proofs.h"

enum { CLIMBS = 3, STEPS = 60 };

typedef struct {
    const scene *pair;
    precise_cone cone;
    wide depth; /* it looks for a point this deep in the cone */
    wide range; /* and nearer than this */
    wide size;
} point_search;

static wide shortfall(const point_search *search, wide_vec point) {
    return fmaxl(cone_signed_distance(&search->cone, point) + search->depth,
                 wide_length(point) - search->range);
}

static wide_vec some_point(const point_search *search, rng *random) {
    const cq_shape *shape = &search->pair->shape;
    if (shape->kind != CQ_PLANE) {
        return shape_corner(&search->cone, shape, random);
    }
    wide_vec step = wide_cross(widen(shape->plane.normal), widen(random_direction(random)));
    return wide_along(relative_to(&search->cone, shape->plane.point), 2 * search->size, step);
}

static bool climb_finds(const point_search *search, wide_vec at, rng *random) {
    wide least = shortfall(search, at);
    for (int step = 0; step < STEPS && least >= 0 && search->pair->shape.kind != CQ_POINT; step++) {
        wide_vec towards = some_point(search, random);
        towards = wide_along(towards, uniform(random, 0, step % 2),
                             wide_along(some_point(search, random), -1, towards));
        wide_vec tried =
            wide_along(at, log_uniform(random, -step / 20.0, 0), wide_along(towards, -1, at));
        wide value = shortfall(search, tried);
        at = value < least ? tried : at;
        least = fminl(value, least);
    }
    return least < 0;
}

static bool search_finds(const point_search *search, rng *random) {
    for (int climb = 0; climb < CLIMBS; climb++) {
        if (climb_finds(search, some_point(search, random), random)) {
            return true;
        }
    }
    return false;
}

const char *reading_fault(const scene *pair, const cq_reading *answer, rng *random) {
    point_search search = {pair, precise_cone_from(&pair->spec), 0, INFINITY, 0};
    wide own_size = shape_farthest(&search.cone, &pair->shape);
    search.size = fmaxl(own_size, LEAST_SIZE);
    const precise_cone *cone = &search.cone;
    if (!answer->intersects) {
        search.depth = -contract_tolerance(cone, own_size) / 8;
        if (!isnan(answer->range) || !vec_is_zero(answer->point)) {
            return "a miss has a range or a point";
        }
        return pair->gap == 0 || search_finds(&search, random) ? "a touch was missed" : NULL;
    }
    wide_vec point = relative_to(cone, answer->point);
    search.size = fmaxl(search.size, wide_length(point));
    wide tol = tolerance_factor(&pair->shape) * contract_tolerance(cone, search.size);
    if (!(cone_signed_distance(cone, point) <= tol &&
          shape_outside_by(cone, &pair->shape, point) <= tol)) {
        return "the point is not in both";
    }
    if (!(fabsl(wide_length(point) - answer->range) <= tol)) {
        return "the range is not the point's";
    }
    search.depth = tol;
    search.range = answer->range - tol;
    return search_finds(&search, random) ? "there is a nearer point" : NULL;
}
