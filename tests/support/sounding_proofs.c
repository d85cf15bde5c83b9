/* That no point of a shape is somewhere is proved by a plane, which the engine only suggests. There
 * may be none if the cone is not convex, and then the shape is searched by steps that never leave
 * it. */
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
    return wide_max(cone_signed_distance(&search->cone, point) + search->depth,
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
        least = wide_min(value, least);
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

/* How far the shape is beyond the cone's plane with that normal. */
static wide slab_along(const point_search *search, const precise_cone *cone, vec normal) {
    return fabs(vec_length(normal) - 1) < 1e-14
               ? shape_lowest_along(cone, &search->pair->shape, widen(normal)) -
                     cone_support(cone, widen(normal), 4 * (search->size + fabsl(search->depth)))
               : -INFINITY;
}

/* Zero if the engine has none. */
static vec normal_from(const cone_spec *spec, const cq_shape *shape) {
    cq_cone cone;
    cq_separation apart = {0};
    if (try_cone(spec, &cone) == CQ_OK) {
        (void)cq_distance(&cone, shape, &apart);
    }
    return apart.normal;
}

static bool is_ball(const cq_shape *shape) {
    return shape->kind == CQ_POINT || shape->kind == CQ_SPHERE;
}

static bool is_surely_apart(const point_search *search) {
    const cq_shape *shape = &search->pair->shape;
    if (is_ball(shape)) {
        return cone_signed_distance(&search->cone, corner_of(&search->cone, shape, 0)) -
                   radius_of_shape(shape) >
               -search->depth;
    }
    cone_spec whole = search->pair->spec;
    whole.min_range = 0;
    precise_cone cone = precise_cone_from(&whole);
    return search->size < search->cone.min_range + search->depth ||
           (!cone.is_wide &&
            slab_along(search, &cone, normal_from(&whole, shape)) > -search->depth);
}

/* A point that is deep in the cone and nearer than the reading would be as deep in the cone cut
 * there. The plane that parts the shape from the cone cut a little shorter shows that none is. */
static bool is_surely_nearest(const point_search *search, double range) {
    const precise_cone *own = &search->cone;
    const cq_shape *shape = &search->pair->shape;
    if (search->range <= wide_max(own->low, own->min_range) + search->depth) {
        return true;
    }
    if (own->is_wide || shape->kind == CQ_POINT) {
        return shape_outside_by(own, shape, (wide_vec){0}) >= search->range;
    }
    cone_spec cut = search->pair->spec;
    cut.min_range = 0;
    cut.max_height = INFINITY;
    cut.range = range;
    precise_cone cone = precise_cone_from(&cut);
    const double shortenings[] = {1e-7 * range + 8 * (double)search->depth,
                                  8 * (double)search->depth};
    for (int i = 0; i < 2 && shortenings[i] < range; i++) {
        cut.range = range - shortenings[i];
        if (slab_along(search, &cone, normal_from(&cut, shape)) > -search->depth) {
            return true;
        }
    }
    /* At a graze, nothing is deep at any range. */
    cq_penetration deep = {0};
    (void)cq_penetrate(&search->pair->cone, shape, &deep);
    return slab_along(search, own, deep.normal) > -search->depth;
}

const char *reading_fault(const scene *pair, const cq_reading *answer, rng *random) {
    point_search search = {pair, precise_cone_from(&pair->spec), 0, INFINITY, 0};
    wide own_size = shape_farthest(&search.cone, &pair->shape);
    search.size = wide_max(own_size, LEAST_SIZE);
    const precise_cone *cone = &search.cone;
    if (!answer->intersects) {
        search.depth = -contract_tolerance(cone, own_size) / 8;
        if (!isnan(answer->range) || !vec_is_zero(answer->point)) {
            return "a miss has a range or a point";
        }
        return pair->gap == 0 || (!is_surely_apart(&search) && search_finds(&search, random))
                   ? "a touch was missed"
                   : NULL;
    }
    wide_vec point = relative_to(cone, answer->point);
    search.size = wide_max(search.size, wide_length(point));
    wide tol = tolerance_factor(&pair->shape) * contract_tolerance(cone, search.size);
    if (!(cone_signed_distance(cone, point) <= tol &&
          is_near_shape(cone, &pair->shape, point, tol))) {
        return "the point is not in both";
    }
    if (!(fabsl(wide_length(point) - answer->range) <= tol)) {
        return "the range is not the point's";
    }
    search.depth = tol;
    search.range = answer->range - tol;
    return !is_surely_nearest(&search, answer->range) && search_finds(&search, random)
               ? "there is a nearer point"
               : NULL;
}
