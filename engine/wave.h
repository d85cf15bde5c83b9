/* The local minima, around the unit circle, of a linear function plus a multiple of the length of
 * an affine one. A rim's distance from another rim and from a side both take this form.
 */
#ifndef ENGINE_WAVE_H
#define ENGINE_WAVE_H

#include "trig.h"

/* At a heading (c, s): linear[0] * c + linear[1] * s + weight * |center + c * spokes[0] + s *
 * spokes[1]|. Only x and y of the vectors count. */
typedef struct {
    double linear[2], weight;
    vec center, spokes[2];
} wave;

/* There are at most four, but rounding can show more where the wave is level. */
enum { MAX_WAVE_MINIMA = 8 };

/* Returns how many, always at least one. */
int cq_wave_minima(const wave *curve, heading minima[MAX_WAVE_MINIMA]);

#endif
