/* The arc tangent, a vector at a time and with one division. */
#ifndef ENGINE_MATH_DEGREE_LANES_H
#define ENGINE_MATH_DEGREE_LANES_H

#include "math/lanes.h"
#include "math/trig.h"

/* The angle of (run, rise) in degrees, from -180 to 180, to a rounding or two; 0 for zero. */
ALWAYS_INLINE lanes lanes_degrees_of(lanes run, lanes rise) {
    static const double TANGENT_OF_22_5 = 0.41421356237309505;
    lanes across = lanes_abs(run), up = lanes_abs(rise);
    lanes small = lanes_lesser(across, up);
    lanes large = lanes_greater(lanes_greater(across, up), lanes_of(0x1p-1022));
    /* Turning back by 22.5 or 45 degrees leaves at most 11.4, where the series is short. */
    lane_mask is_past_one = small > 0.2 * large, is_past_two = small > 0.668 * large;
    lanes back =
        lanes_select(is_past_two, lanes_of(1), lanes_where(is_past_one, lanes_of(TANGENT_OF_22_5)));
    lanes t = (small - back * large) / (large + back * small);
    lanes t2 = t * t, t4 = t2 * t2, t8 = t4 * t4;
    lanes tail = (1.0 / 3 - t2 * (1.0 / 5)) + t4 * (1.0 / 7 - t2 * (1.0 / 9)) +
                 t8 * ((1.0 / 11 - t2 * (1.0 / 13)) + t4 * (1.0 / 15 - t2 * (1.0 / 17)) +
                       t8 * (1.0 / 19 - t2 * (1.0 / 21)));
    lanes angle =
        DEGREES_PER_RADIAN * (t - t * t2 * tail) +
        (lanes_where(is_past_one, lanes_of(22.5)) + lanes_where(is_past_two, lanes_of(22.5)));
    angle = lanes_select(up > across, 90 - angle, angle);
    return lanes_flipped_by(lanes_select(run < 0, 180 - angle, angle), rise);
}

#endif
