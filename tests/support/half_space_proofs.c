/* A half-space's signed distance is that of the cone's farthest point into it. */
#include "proofs.h"

typedef struct {
    precise_cone cone;
    wide_vec inward;
    wide offset, size, tol;
    wide extent; /* of the cone past the boundary */
    wide own;    /* and of the answer's point; NaN if that is not in the cone */
} half_space_view;

static half_space_view view_with(const scene *pair, vec cone_point) {
    half_space_view view = {.cone = precise_cone_from(&pair->spec),
                            .inward = wide_scale(widen(pair->shape.plane.normal), -1)};
    wide_vec point = relative_to(&view.cone, cone_point);
    wide_vec anchor = relative_to(&view.cone, pair->shape.plane.point);
    view.offset = wide_dot(view.inward, anchor);
    view.size = wide_max(wide_max(wide_length(anchor), wide_length(point)), LEAST_SIZE);
    view.tol = contract_tolerance(&view.cone, view.size);
    view.extent = cone_support(&view.cone, view.inward, 10 * view.size) - view.offset;
    view.own = cone_signed_distance(&view.cone, point) <= view.tol
                   ? wide_dot(view.inward, point) - view.offset
                   : NAN;
    return view;
}

const char *half_space_separation_fault(const scene *pair, const cq_separation *answer) {
    half_space_view view = view_with(pair, answer->cone_point);
    if (answer->intersects != (answer->distance == 0)) {
        return "intersects disagrees with distance";
    }
    if (answer->intersects) {
        return view.own >= -view.tol ? NULL : "cone_point is not in both";
    }
    return fabsl(view.own + answer->distance) <= view.tol &&
                   -view.extent >= answer->distance - view.tol
               ? NULL
               : "distance is not the cone's extent";
}

const char *half_space_penetration_fault(const scene *pair, const cq_penetration *answer) {
    if (isinf(answer->depth)) {
        half_space_view view = view_with(pair, pair->spec.origin);
        return cone_support(&view.cone, view.inward, 1e80L) > view.offset + view.size &&
                       isinf(view.cone.high)
                   ? NULL
                   : "a way out was refused";
    }
    half_space_view view = view_with(pair, answer->cone_point);
    return fabsl(view.own - answer->depth) <= view.tol && view.extent <= answer->depth + view.tol &&
                   vec_is_zero(vec_add(answer->normal, pair->shape.plane.normal))
               ? NULL
               : "depth is not the cone's extent";
}
