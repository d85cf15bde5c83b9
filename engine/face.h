/* The cone against a face's whole plane, in closed form and in the cone's frame. */
#ifndef ENGINE_FACE_H
#define ENGINE_FACE_H

#include "frame.h"

typedef struct {
    vec point;  /* of the cone: the nearest to the plane, or one in it */
    double gap; /* that point's height above the plane; 0 exactly where the plane cuts the cone */
} plane_approach;

/* The plane is normal . x = offset. Only the first `reach` of the cone's height counts, so that
 * an infinite cone has a support point in every direction. */
static inline plane_approach approach_plane(const cq_cone *cone, double reach, vec normal,
                                            double offset) {
    double heights[2] = {cone->near_height, cone->far_height};
    double radii[2] = {cone->near_radius, cone->far_radius};
    if (heights[1] - heights[0] > reach) {
        heights[1] = heights[0] + reach;
        radii[1] = greater(radii[0] + reach * (cone->sine / cone->cosine), 0);
    }
    double center_gaps[2] = {normal.z * heights[0] - offset, normal.z * heights[1] - offset};
    if ((center_gaps[0] > 0) != (center_gaps[1] > 0)) {
        double share = center_gaps[0] / (center_gaps[0] - center_gaps[1]);
        return (plane_approach){{0, 0, heights[0] + share * (heights[1] - heights[0])}, 0};
    }

    /* The axis is on one side, so go from the middle of a cap straight towards the plane. */
    double side = center_gaps[0] > 0 ? 1 : -1;
    double tilt = radius_of(normal);
    double rim_gaps[2] = {side * center_gaps[0] - tilt * radii[0],
                          side * center_gaps[1] - tilt * radii[1]};
    int end = rim_gaps[1] < rim_gaps[0];
    if (tilt < 1e-140) {
        return (plane_approach){{0, 0, heights[end]}, center_gaps[end]};
    }
    double travel = rim_gaps[end] > 0 ? side * radii[end] : center_gaps[end] / tilt;
    double stretch = -travel / tilt;
    return (plane_approach){{normal.x * stretch, normal.y * stretch, heights[end]},
                            side * greater(rim_gaps[end], 0)};
}

#endif
