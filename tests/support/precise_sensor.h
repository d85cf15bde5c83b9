/* What precise.h needs for a rectangle, an ellipse, a wide cone or one with a min_range. */
#ifndef TESTS_PRECISE_SENSOR_H
#define TESTS_PRECISE_SENSOR_H

#include "precise.h"

precise_cone precise_sensor_from(const cone_spec *spec);

/* Also writes the nearest point, for a point that is outside. */
wide sensor_signed_distance(const precise_cone *cone, wide_vec point, wide_vec *nearest);

/* Never too small. For a convex cone, of which only the part within `reach` of the vertex counts.
 */
wide sensor_support(const precise_cone *cone, wide_vec direction, wide reach);

/* The least angle from the side to a direction, negative outside. */
wide angle_inside_side(const precise_cone *cone, wide_vec direction);

#endif
