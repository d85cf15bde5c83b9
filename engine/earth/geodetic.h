/* Angles in degrees, exact at each multiple of 90. */
#ifndef ENGINE_EARTH_GEODETIC_H
#define ENGINE_EARTH_GEODETIC_H

#include "math/trig.h"

/* For any number of turns. */
heading cq_heading_at_degrees(double degrees);

/* The angle of (run, rise), above -180 and up to 180; 0 for zero. */
double cq_degrees_of(double run, double rise);

#endif
