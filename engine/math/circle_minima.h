/* The local minima, on half the unit circle, of a linear function plus a multiple of the length of
 * an affine one. A rim's distance from another rim and from a side both take this form. */
#ifndef ENGINE_MATH_CIRCLE_MINIMA_H
#define ENGINE_MATH_CIRCLE_MINIMA_H

#include "math/trig.h"

/* At a heading (c, s): linear[0] * c + linear[1] * s + weight * the length of (center[0] + axes[0]
 * * c, center[1] + axes[1] * s). */
typedef struct {
    double linear[2], weight, center[2], axes[2];
} wave;

/* Headings with a sine from 0 up and a cosine in this range, where the wave is below `ceiling`. */
typedef struct {
    double least_cosine, most_cosine, ceiling;
} wave_window;

/* There are at most four, but rounding can show more where the wave is level. */
enum { MAX_WAVE_MINIMA = 8 };

/* Returns how many. Some may lie a little outside the window. */
int cq_circle_minima(const wave *curve, wave_window window, heading minima[MAX_WAVE_MINIMA]);

#endif
