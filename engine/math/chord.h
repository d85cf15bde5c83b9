#ifndef ENGINE_MATH_CHORD_H
#define ENGINE_MATH_CHORD_H

#include "math/vec.h"

/* Where along an edge, from its start and along its unit direction, its line is in a ball about the
 * origin. Both ends are the nearest place if it misses. */
typedef struct {
    double enter, exit;
} chord;

static inline chord chord_of_ball(vec start, vec direction, double radius) {
    double middle = -vec_dot(start, direction);
    double half = half_chord(radius, vec_length(vec_along(start, middle, direction)));
    return (chord){middle - half, middle + half};
}

#endif
