#include "proofs.h"
#include "rough.h"

static wide way_out(const precise_cone *cone, const cq_shape *shape, wide_vec direction,
                    wide reach) {
    direction = wide_scale(direction, 1 / wide_length(direction));
    return cone_support(cone, direction, reach) - shape_lowest_along(cone, shape, direction);
}

/* Scatters directions, then descends from the best of each batch and from the answer itself. */
static wide shortest_way_found(const precise_cone *cone, const cq_shape *shape, vec answer,
                               wide reach, rng *random) {
    wide shortest = INFINITY;
    for (int batch = 0; batch < 8; batch++) {
        vec best = answer;
        wide least = batch == 0 ? way_out(cone, shape, widen(best), reach) : INFINITY;
        for (int i = 0; i < 200; i++) {
            bool scatters = batch > 0 && i < 60;
            double step = log_uniform(random, batch == 0 ? -8 : -i / 40.0, 0);
            vec tried =
                unit(vec_along(scatters ? (vec){0, 0, 0} : best, step, random_direction(random)));
            wide depth = way_out(cone, shape, widen(tried), reach);
            best = depth < least ? tried : best;
            least = wide_min(least, depth);
        }
        shortest = wide_min(shortest, least);
    }
    return shortest;
}

/* The search is for the few that nothing surer settles, such as where a whole circle of ways tie.
 */
static bool has_shorter_way(const precise_cone *cone, const cq_shape *shape,
                            const cq_penetration *answer, wide tol, wide reach, rng *random) {
    wide least = answer->depth - tol;
    if (shape->kind == CQ_POINT || shape->kind == CQ_SPHERE) {
        return !(radius_of_shape(shape) - cone_signed_distance(cone, corner_of(cone, shape, 0)) >=
                 least);
    }
    /* A point of the cone must leave the shape too. */
    wide_vec on_cone = relative_to(cone, answer->cone_point);
    wide needed = least + wide_max(cone_signed_distance(cone, on_cone), 0);
    if (needed <= radius_of_shape(shape) && is_near_shape(cone, shape, on_cone, -needed)) {
        return false;
    }
    vec doubted = answer->normal;
    double core_depth = (double)(least + tol / 2 - radius_of_shape(shape));
    return !every_way_out_is_as_long(cone, shape, core_depth, (double)reach, &doubted) &&
           !(way_out(cone, shape, widen(doubted), reach) >= least &&
             shortest_way_found(cone, shape, answer->normal, reach, random) >= least);
}

const char *penetration_fault(const scene *pair, const cq_penetration *answer, rng *random) {
    if (!answer->intersects) {
        return answer->depth == 0 && vec_is_zero(answer->normal) ? NULL : "apart, yet with a depth";
    }
    if (pair->shape.kind == CQ_HALF_SPACE) {
        return half_space_penetration_fault(pair, answer);
    }
    precise_cone cone = precise_cone_from(&pair->spec);
    wide size = wide_max(shape_farthest(&cone, &pair->shape), LEAST_SIZE);
    bool is_round = pair->shape.kind == CQ_POINT || pair->shape.kind == CQ_SPHERE;
    wide tol = (is_round ? 1 : 1000) * contract_tolerance(&cone, size);
    wide_vec normal = widen(answer->normal), on_cone = relative_to(&cone, answer->cone_point);
    wide_vec on_shape = relative_to(&cone, answer->shape_point);
    if (!(fabsl(wide_length(normal) - 1) <= 1e-14L && answer->depth >= 0)) {
        return "normal is not of unit length, or depth is negative";
    }
    if (!(cone_signed_distance(&cone, on_cone) <= tol &&
          is_near_shape(&cone, &pair->shape, on_shape, tol) &&
          wide_distance(wide_along(on_shape, answer->depth, normal), on_cone) <= tol)) {
        return "after the move they do not touch";
    }
    if (!(way_out(&cone, &pair->shape, normal, 10 * size) <= answer->depth + tol)) {
        return "after the move they still overlap";
    }
    return has_shorter_way(&cone, &pair->shape, answer, tol, 10 * size, random)
               ? "there is a shorter way out"
               : NULL;
}
