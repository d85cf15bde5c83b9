#include "proofs.h"

static wide tolerance_at(const precise_cone *cone, const cq_shape *shape, wide size) {
    return tolerance_factor(shape) * contract_tolerance(cone, size);
}

double scene_tolerance(const scene *pair) {
    precise_cone cone = precise_cone_from(&pair->spec);
    wide size = fmaxl(shape_farthest(&cone, &pair->shape), fmaxl(cone.low, LEAST_SIZE));
    return (double)tolerance_at(&cone, &pair->shape, size);
}

static wide size_with_answer(const precise_cone *cone, const cq_shape *shape, vec answer) {
    return fmaxl(shape_farthest(cone, shape),
                 fmaxl(wide_length(relative_to(cone, answer)), LEAST_SIZE));
}

wide separation_tolerance(const scene *pair, const cq_separation *answer) {
    precise_cone cone = precise_cone_from(&pair->spec);
    wide size = size_with_answer(&cone, &pair->shape, answer->cone_point);
    return tolerance_at(&cone, &pair->shape, size);
}

/* Comparisons here are written to fail on NaN. */
const char *separation_fault(const scene *pair, const cq_separation *answer) {
    if (pair->shape.kind == CQ_HALF_SPACE) {
        return half_space_separation_fault(pair, answer);
    }
    precise_cone cone = precise_cone_from(&pair->spec);
    wide_vec on_cone = relative_to(&cone, answer->cone_point);
    wide_vec on_shape = relative_to(&cone, answer->shape_point);
    wide size = size_with_answer(&cone, &pair->shape, answer->cone_point);
    wide tol = tolerance_at(&cone, &pair->shape, size);
    if (answer->intersects != (answer->distance == 0)) {
        return "intersects disagrees with distance";
    }
    if (!isnan(pair->gap) && !(fabs(answer->distance - pair->gap) <= tol)) {
        return "distance is off the true one";
    }
    if (!(cone_signed_distance(&cone, on_cone) <= tol)) {
        return "cone_point is outside the cone";
    }
    if (!(shape_outside_by(&cone, &pair->shape, on_shape) <= tol)) {
        return "shape_point is outside the shape";
    }
    if (!(fabsl(wide_distance(on_cone, on_shape) - answer->distance) <= tol)) {
        return "the points are not `distance` apart";
    }
    if (answer->intersects) {
        return vec_is_zero(answer->normal) ? NULL : "an overlap has a normal";
    }
    wide_vec normal = widen(answer->normal);
    if (!(fabsl(wide_length(normal) - 1) <= 1e-14L)) {
        return "normal is not of unit length";
    }
    if (!(answer->distance > contract_tolerance(&cone, shape_farthest(&cone, &pair->shape)) / 8)) {
        return "a touching gap is reported as a distance";
    }
    if (cone.is_wide || cone.min_range > 0) {
        /* No plane can prove it, but the shape is a ball. */
        wide truth = shape_protrusion(&cone, &pair->shape) - 2 * pair->shape.sphere.radius;
        return fabsl(answer->distance - truth) <= tol ? NULL : "distance is off the true one";
    }
    /* The contract allows 1000 tol. One tol also proves the distance where none is known. */
    wide slab =
        shape_lowest_along(&cone, &pair->shape, normal) - cone_support(&cone, normal, 10 * size);
    return answer->distance - slab <= tol ? NULL : "normal does not prove the distance";
}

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
            least = fminl(least, depth);
        }
        shortest = fminl(shortest, least);
    }
    return shortest;
}

const char *penetration_fault(const scene *pair, const cq_penetration *answer, rng *random) {
    if (!answer->intersects) {
        return answer->depth == 0 && vec_is_zero(answer->normal) ? NULL : "apart, yet with a depth";
    }
    if (pair->shape.kind == CQ_HALF_SPACE) {
        return half_space_penetration_fault(pair, answer);
    }
    precise_cone cone = precise_cone_from(&pair->spec);
    wide size = fmaxl(shape_farthest(&cone, &pair->shape), LEAST_SIZE);
    bool is_round = pair->shape.kind == CQ_POINT || pair->shape.kind == CQ_SPHERE;
    wide tol = (is_round ? 1 : 1000) * contract_tolerance(&cone, size);
    wide_vec normal = widen(answer->normal), on_cone = relative_to(&cone, answer->cone_point);
    wide_vec on_shape = relative_to(&cone, answer->shape_point);
    if (!(fabsl(wide_length(normal) - 1) <= 1e-14L && answer->depth >= 0)) {
        return "normal is not of unit length, or depth is negative";
    }
    if (!(cone_signed_distance(&cone, on_cone) <= tol &&
          shape_outside_by(&cone, &pair->shape, on_shape) <= tol &&
          wide_distance(wide_along(on_shape, answer->depth, normal), on_cone) <= tol)) {
        return "after the move they do not touch";
    }
    if (!(way_out(&cone, &pair->shape, normal, 10 * size) <= answer->depth + tol)) {
        return "after the move they still overlap";
    }
    return shortest_way_found(&cone, &pair->shape, answer->normal, 10 * size, random) >=
                   answer->depth - tol
               ? NULL
               : "there is a shorter way out";
}
