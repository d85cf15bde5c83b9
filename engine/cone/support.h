/* The cone against planes, in closed form and in the cone's frame. Only the first `reach` of its
 * height counts, so that an infinite cone has a farthest point in every direction. */
#ifndef ENGINE_CONE_SUPPORT_H
#define ENGINE_CONE_SUPPORT_H

#include "cone/frame.h"

typedef struct {
    double height, radius;
} rim;

static inline rim near_rim(const cq_cone *cone) {
    return (rim){cone->near_height, cone->near_radius};
}

static inline bool reaches_far_end(const cq_cone *cone, double reach) {
    return cone->far_height - cone->near_height <= reach;
}

static inline rim far_rim_within(const cq_cone *cone, double reach) {
    if (reaches_far_end(cone, reach)) {
        return (rim){cone->far_height, cone->far_radius};
    }
    return (rim){cone->near_height + reach,
                 greater(cone->near_radius + reach * (cone->sine / cone->cosine), 0)};
}

static inline double top_within(const cq_cone *cone, double reach) {
    return reaches_far_end(cone, reach) ? top_height(cone) : cone->near_height + reach;
}

/* The circle that holds the farthest point along the unit direction with these two components. */
static inline rim farthest_circle(const cq_cone *cone, double reach, double radial, double axial) {
    if (faces_dome(cone, radial, axial) && reaches_far_end(cone, reach)) {
        return (rim){cone->range * axial, cone->range * radial};
    }
    rim near = near_rim(cone), far = far_rim_within(cone, reach);
    return (far.height - near.height) * axial + (far.radius - near.radius) * radial > 0 ? far
                                                                                        : near;
}

static inline vec support_point(const cq_cone *cone, double reach, vec direction) {
    double radial = radius_of(direction);
    rim circle = farthest_circle(cone, reach, radial, direction.z);
    double stretch = radial > 1e-140 ? circle.radius / radial : 0;
    return (vec){direction.x * stretch, direction.y * stretch, circle.height};
}

static inline double support_offset(const cq_cone *cone, double reach, vec direction) {
    double radial = radius_of(direction);
    rim circle = farthest_circle(cone, reach, radial, direction.z);
    return circle.height * direction.z + circle.radius * radial;
}

/* The two normals of the side that oppose a normal of a second side, which has this axis and tilt;
 * or, if none does, twice the one that comes closest. An edge is a side with no tilt. */
static inline void opposed_side_normals(const cq_cone *cone, vec axis, heading tilt,
                                        vec normals[2]) {
    heading towards = azimuth_of(axis);
    double lean = radius_of(axis), most = cone->cosine * lean, own = cone->sine * axis.z;
    double wanted = tilt.sine + own;
    if (fabs(tilt.sine) > tilt.cosine && tilt.sine * own < 0) {
        /* Two flat cones' sines are both nearly 1, and only their cosines tell them apart. */
        wanted = ((cone->cosine - tilt.cosine) * (cone->cosine + tilt.cosine) +
                  cone->sine * lean * cone->sine * lean) /
                 (tilt.sine - own);
    }
    double along = fabs(wanted) < most ? wanted / most : copysign(1, wanted);
    double across = sqrt((1 - along) * (1 + along));
    for (int i = 0; i < 2; i++) {
        normals[i] = side_normal(cone, (heading){along * towards.cosine - across * towards.sine,
                                                 along * towards.sine + across * towards.cosine});
        across = -across;
    }
}

typedef struct {
    vec point;  /* of the cone: the nearest to the plane, or one in it */
    double gap; /* that point's height above the plane; 0 exactly where the plane cuts the cone */
} plane_approach;

/* The plane is normal . x = offset. */
static inline plane_approach approach_plane(const cq_cone *cone, double reach, vec normal,
                                            double offset) {
    double bottom = cone->near_height, top = top_within(cone, reach);
    double bottom_gap = normal.z * bottom - offset;
    if ((bottom_gap > 0) != (normal.z * top - offset > 0)) {
        return (plane_approach){{0, 0, clamp(offset / normal.z, bottom, top)}, 0};
    }

    /* The axis is on one side, so go from it straight out towards the farthest point. */
    double side = bottom_gap > 0 ? 1 : -1, tilt = radius_of(normal);
    rim circle = farthest_circle(cone, reach, tilt, -side * normal.z);
    double center_gap = normal.z * circle.height - offset;
    if (tilt < 1e-140) {
        return (plane_approach){{0, 0, circle.height}, center_gap};
    }
    double rim_gap = side * center_gap - tilt * circle.radius;
    double stretch = -side * clamp(side * center_gap / tilt, 0, circle.radius) / tilt;
    return (plane_approach){{normal.x * stretch, normal.y * stretch, circle.height},
                            side * greater(rim_gap, 0)};
}

#endif
