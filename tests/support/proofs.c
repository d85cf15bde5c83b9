#include "proofs.h"

static wide tolerance_at(const precise_cone *cone, const cq_shape *shape, wide size) {
    return tolerance_factor(shape) * contract_tolerance(cone, size);
}

double scene_tolerance(const scene *pair) {
    precise_cone cone = precise_cone_from(&pair->spec);
    wide size = wide_max(shape_farthest(&cone, &pair->shape), wide_max(cone.low, LEAST_SIZE));
    return (double)tolerance_at(&cone, &pair->shape, size);
}

static wide size_with_answer(const precise_cone *cone, wide own_size, vec answer) {
    return wide_max(own_size, wide_max(wide_length(relative_to(cone, answer)), LEAST_SIZE));
}

wide separation_tolerance(const scene *pair, const cq_separation *answer) {
    precise_cone cone = precise_cone_from(&pair->spec);
    wide size = size_with_answer(&cone, shape_farthest(&cone, &pair->shape), answer->cone_point);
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
    wide own_size = shape_farthest(&cone, &pair->shape);
    wide size = size_with_answer(&cone, own_size, answer->cone_point);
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
    if (!is_near_shape(&cone, &pair->shape, on_shape, tol)) {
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
    if (!(answer->distance > contract_tolerance(&cone, own_size) / 8)) {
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
