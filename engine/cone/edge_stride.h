#ifndef ENGINE_CONE_EDGE_STRIDE_H
#define ENGINE_CONE_EDGE_STRIDE_H

#include "cone/probe.h"

/* How many steps downhill a line's least distance from a plain cone would be, if the nearest
 * feature stayed the same: exact for the side, a dome or a tip, Newton's on the squared distance
 * for a rim. Infinite where the distance keeps falling. `slope` is its rise in one step. */
ALWAYS_INLINE double stride_to_least(const cq_cone *cone, const probe *at, vec step, double slope) {
    double level = step.x * step.x + step.y * step.y, square = level + step.z * step.z;
    if (at->region == REGION_DOME) {
        return fabs(vec_dot(at->point, step)) / square;
    }
    double swirl = at->point.x * step.y - at->point.y * step.x;
    if (at->region == REGION_RIM) {
        double cube = at->radius * at->radius * at->radius;
        double bend = cube * square - at->end_radius * swirl * swirl;
        return bend > 0 ? fabs(slope) * at->distance * cube / bend : INFINITY;
    }
    double widening = cone->sine * step.z;
    double excess = cone->cosine * cone->cosine * level - widening * widening;
    if (at->region == REGION_CAP || excess <= 0) {
        return INFINITY;
    }
    double outward = at->point.x * step.x + at->point.y * step.y;
    return fabs(fabs(swirl) * widening / sqrt(excess) - outward) / level;
}

#endif
