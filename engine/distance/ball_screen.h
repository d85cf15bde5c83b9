/* A first look at one point or sphere, with no branch that turns on where it is. */
#ifndef ENGINE_DISTANCE_BALL_SCREEN_H
#define ENGINE_DISTANCE_BALL_SCREEN_H

#include "cone/frame.h"
#include "math/lane_pair.h"
#include "math/tolerance.h"

/* Positive outside a plain cone, where it is the distance: the least of those from the two ends'
 * discs, and from the side if the point is beside it. */
ALWAYS_INLINE double profile_gap(const cq_cone *cone, double radius, double height) {
    const lane_pair zero = {0, 0};
    lane_pair outward =
        pair_greater(radius - (lane_pair){cone->near_radius, cone->far_radius}, zero);
    lane_pair upward = height - (lane_pair){cone->near_height, cone->far_height};
    lane_pair along = upward * cone->cosine + outward * cone->sine;
    lane_pair ends = pair_sqrt(outward * outward + upward * upward);
    /* All bits set make a NaN, which pair_lesser passes over. */
    pair_mask is_past = along * (lane_pair){along[1], along[0]} >= 0;
    lane_pair side = (lane_pair)((pair_mask)(side_gap(cone, radius, height) - zero) | is_past);
    lane_pair least = pair_lesser(side, ends);
    return lesser(least[0], least[1]);
}

/* False if the ball is too near contact to tell. The cone must be plain, and have no shift. */
ALWAYS_INLINE bool screen_ball(const cq_cone *cone, const cq_sphere *ball, bool *touches) {
    vec offset = vec_sub(ball->center, cone->origin);
    double square = vec_dot(offset, offset), height = vec_dot(offset, cone->basis[2]);
    double radius = sqrt(fabs(square - height * height));
    double gap = profile_gap(cone, radius, height);
    if (cone->range > 0) {
        double beyond = sqrt(square) - cone->range;
        gap = height > cone->far_height && faces_dome(cone, radius, height) ? beyond : gap;
    }
    gap -= ball->radius;
    *touches = gap < 0;
    return fabs(gap) >
           HALF_DIGITS_DOUBT * (radius + fabs(height) + ball->radius) + cone->touch_floor;
}

#endif
