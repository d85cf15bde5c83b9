/* The quick way to find a small hull's faces. */
#ifndef ENGINE_SHAPES_GIFT_WRAP_H
#define ENGINE_SHAPES_GIFT_WRAP_H

#include "shapes/hull_faces.h"

enum { MAX_WRAPPED_POINTS = 32 };

/* For 4 or more points, within 1 of the first. False if rounding could matter. */
bool cq_gift_wrap(hull_faces *hull, int count);

#endif
