/* What the searches for the point nearest the vertex share. They work in the cone's frame. */
#ifndef ENGINE_RANGING_SOUNDING_H
#define ENGINE_RANGING_SOUNDING_H

#include "cone/sensor_probe.h"
#include "math/chord.h"
#include "shapes/solid.h"

/* A cone that is only this point of another's axis, so that the solvers find a shape's distance
 * from it. */
static inline cq_cone speck_on_axis(const cq_cone *cone, double height) {
    return (cq_cone){.origin = cone->origin,
                     .basis = {cone->basis[0], cone->basis[1], cone->basis[2]},
                     .near_height = height,
                     .far_height = height,
                     .cosine = 1,
                     .touch_floor = cone->touch_floor,
                     .kind = CQ_CONE_BY_ENDS};
}

/* Of a cone that is not wide: the convex one that it was before its min_range. */
static inline cq_cone without_min_range(const cq_cone *cone) {
    static const cq_cone_kind KINDS[] = {[CQ_APERTURE_ROUND] = CQ_CONE_ROUND,
                                         [CQ_APERTURE_RECTANGLE] = CQ_CONE_RECTANGLE,
                                         [CQ_APERTURE_ELLIPSE] = CQ_CONE_ELLIPSE};
    cq_cone whole = *cone;
    whole.min_range = 0;
    whole.kind = (int32_t)KINDS[cone->aperture];
    return whole;
}

/* A range that meets the near cap leaves a profile with no side. This puts one through that rim. */
static inline cq_cone with_side_to_vertex(const cq_cone *cone) {
    cq_cone copy = *cone;
    if (cone->side_offset > 0) {
        heading tilt = heading_of(cone->near_height, cone->near_radius);
        copy.sine = tilt.sine;
        copy.cosine = tilt.cosine;
        copy.side_offset = 0;
    }
    return copy;
}

#endif
