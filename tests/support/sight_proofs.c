#include "proofs.h"
#include "sightings.h"

/* The distance from a convex shape is convex along the line, so a golden section finds its least.
 * It stops once that is surely on one side of the limit. */
static bool comes_within(const sighting *line, const precise_cone *frame, wide limit) {
    const wide golden = (sqrtl(5) - 1) / 2;
    wide_vec span = relative_to(frame, line->target);
    wide length = wide_length(span);
    wide low = line->clearance < 0 ? 1e-6L : line->clearance / length, high = 1 - low;
    wide best = low + golden * (high - low);
    wide least = shape_outside_by(frame, &line->shape, wide_scale(span, best));
    for (int i = 0; i < 85 && least > limit && least - fabsl(high - low) * length <= limit; i++) {
        wide tried = low + golden * (best - low);
        wide gap = shape_outside_by(frame, &line->shape, wide_scale(span, tried));
        if (gap < least) {
            high = best;
            best = tried;
            least = gap;
        } else {
            low = high;
            high = tried;
        }
    }
    return least <= limit;
}

/* As a share of its size: a sphere's, times the root of the ratio of its radii, up to a limit. */
static wide ellipsoid_gap(const cq_ellipsoid *body) {
    const double *radii = body->radii;
    return wide_min(3e-14L * sqrtl(greater(greater(radii[0], radii[1]), radii[2]) /
                                   (wide)lesser(lesser(radii[0], radii[1]), radii[2])),
                    1e-9L);
}

/* What touches is blocked. Only the kinds that a pair query answers may block from as far as its
 * tolerance; the rest are far closer, wherever they are. */
const char *ask_sight(const sighting *line, bool *is_seen) {
    cq_status status = look_along(line, is_seen);
    if (status != CQ_OK) {
        return cq_status_text(status);
    }
    const precise_cone frame = {.origin = widen(line->from)};
    cq_shape_kind kind = line->shape.kind;
    wide size = shape_farthest(&frame, &line->shape);
    if (*is_seen) {
        return comes_within(line, &frame, 1e-16L * size) ? "it is seen through the shape" : NULL;
    }
    wide allowed =
        kind == CQ_CAPSULE || kind == CQ_HULL || kind == CQ_CONE
            ? tolerance_factor(&line->shape) * contract_tolerance(&frame, size)
            : size * (kind == CQ_ELLIPSOID ? ellipsoid_gap(&line->shape.ellipsoid) : 3e-14L);
    return comes_within(line, &frame, allowed) ? NULL : "it is hidden across a gap";
}
