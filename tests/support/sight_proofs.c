#include "proofs.h"
#include "sightings.h"

/* The distance from a convex shape is convex along the line, so a golden section finds its least.
 */
static wide true_gap(const sighting *line, const precise_cone *frame) {
    const wide golden = (sqrtl(5) - 1) / 2;
    wide_vec span = relative_to(frame, line->target);
    wide low = line->clearance < 0 ? 1e-6L : line->clearance / wide_length(span), high = 1 - low;
    wide best = low + golden * (high - low);
    wide least = shape_outside_by(frame, &line->shape, wide_scale(span, best));
    for (int i = 0; i < 85 && least > 0; i++) {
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
    return least;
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
    wide gap = true_gap(line, &frame), size = shape_farthest(&frame, &line->shape);
    if (*is_seen) {
        return gap > 1e-16L * size ? NULL : "it is seen through the shape";
    }
    wide allowed = kind == CQ_CAPSULE || kind == CQ_HULL || kind == CQ_CONE
                       ? tolerance_factor(&line->shape) * contract_tolerance(&frame, size)
                       : 3e-14L * size;
    return gap <= allowed ? NULL : "it is hidden across a gap";
}
