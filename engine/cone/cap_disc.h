/* The cap of a rectangle or ellipse where the range cuts it: the part of the cross section that
 * lies in a disc. Points have a positive x and y, and their z is not used. */
#ifndef ENGINE_CONE_CAP_DISC_H
#define ENGINE_CONE_CAP_DISC_H

#include "cone/frame.h"

/* True also of a few ellipses that it does not quite cut. */
static inline bool range_cuts_cap(const cq_cone *cone, double height) {
    return cone->range > 0 && cone->range * cone->cosine < height;
}

static inline double disc_radius(const cq_cone *cone, double height) {
    return half_chord(cone->range, height);
}

/* Where the cross section's outline meets the disc's. */
typedef struct {
    vec point;
    vec normal;   /* the cross section's; unit */
    double sense; /* 1 if the disc's normal is anticlockwise of that, or -1 */
} cap_corner;

/* Returns how many. */
int cq_cap_corners(const cq_cone *cone, double height, cap_corner corners[2]);

/* As overhang_lanes. */
typedef struct {
    double x, y, lean;
} overhang;

/* The point's overhang of the cut cap, given that of the whole cross section. Pure, so that a loop
 * which may call it can keep the cone's numbers in registers. */
__attribute__((pure)) overhang cq_overhang_within_range(const cq_cone *cone, double height,
                                                        vec point, overhang whole);

#endif
