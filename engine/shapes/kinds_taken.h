/* The kinds of shape that each query takes with a cone. */
#ifndef ENGINE_SHAPES_KINDS_TAKEN_H
#define ENGINE_SHAPES_KINDS_TAKEN_H

#include "cone/frame.h"
#include "shapes/shape.h"

static inline unsigned intersect_kinds(const cq_cone *cone) {
    if (is_plain(cone)) {
        return ALL_KINDS;
    }
    return is_convex(cone) ? ALL_KINDS & ~(1U << CQ_CONE) : BALL_KINDS | FACETED_KINDS;
}

/* Those of which a scene can tell whether they are within a margin. */
static inline unsigned margin_kinds(const cq_cone *cone) {
    return is_convex(cone) ? intersect_kinds(cone) : BALL_KINDS;
}

static inline unsigned distance_kinds(const cq_cone *cone) {
    return margin_kinds(cone) & ~(1U << CQ_LINE | 1U << CQ_RAY);
}

static inline unsigned contains_kinds(const cq_cone *cone) {
    return intersect_kinds(cone) & BOUNDED_KIND_SET;
}

static inline unsigned penetration_kinds(const cq_cone *cone) {
    unsigned half_spaces = is_convex(cone) ? 1U << CQ_HALF_SPACE : 0;
    return is_plain(cone) ? (BOUNDED_KIND_SET & ~(1U << CQ_ELLIPSOID)) | half_spaces : half_spaces;
}

static inline unsigned sweep_kinds(const cq_cone *cone) {
    return is_convex(cone) ? contains_kinds(cone) : 0;
}

static inline unsigned nearest_kinds(const cq_cone *cone) {
    return has_vertex(cone) ? intersect_kinds(cone) & (BOUNDED_KIND_SET | 1U << CQ_PLANE) : 0;
}

#endif
