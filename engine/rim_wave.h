#ifndef ENGINE_RIM_WAVE_H
#define ENGINE_RIM_WAVE_H

#include "solid.h"
#include "wave.h"

/* How far a ring extends along `sense` times a side's normal, as a wave in that normal's azimuth,
 * less a constant. `scale` multiplies it all: -1 turns its maxima into minima. */
static inline wave ring_extent_wave(const cq_cone *side, const ring *circle, double sense,
                                    double scale) {
    vec first = circle->spokes[0], second = circle->spokes[1];
    double radial = scale * sense * side->cosine;
    return (wave){
        {radial * circle->center.x, radial * circle->center.y},
        vec_is_zero(first) ? 0 : scale,
        {-side->sine * first.z, -side->sine * second.z, 0},
        {{side->cosine * first.x, side->cosine * second.x, 0},
         {side->cosine * first.y, side->cosine * second.y, 0}},
    };
}

#endif
