#ifndef ENGINE_SHAPES_ELLIPSOID_WITHIN_H
#define ENGINE_SHAPES_ELLIPSOID_WITHIN_H

#include "shapes/solid.h"

/* Whether an ellipsoid is in its convex cone. It is if it juts out by up to `touch`, and is not if
 * it does by ten times that. */
bool cq_ellipsoid_is_within(const solid *body, double touch);

#endif
