/* Bounds on how far a box or a triangle travels before it meets the cone, and before it has left.
 */
#ifndef ENGINE_SCENE_TRAVEL_BOUNDS_H
#define ENGINE_SCENE_TRAVEL_BOUNDS_H

#include "scene/screens.h"

typedef struct {
    const screened_cone *cone;
    vec direction; /* unit, or zero */
    double most;   /* the length of the journey */
} scene_journey;

/* Empty unless first <= last. */
typedef struct {
    double first, last;
} travel_span;

/* Nothing in the box touches the cone outside this span. The box is from the cone's origin; so are
 * the corners, if it holds just a triangle. `last` is only refined if it is wanted. */
travel_span cq_travel_span(const scene_journey *path, aligned_box box, const vec corners[3],
                           bool wants_last);

#endif
