/* The ways out that take one cone's rim across another's. */
#ifndef ENGINE_PENETRATION_RIM_CROSSING_H
#define ENGINE_PENETRATION_RIM_CROSSING_H

#include "shapes/cone_symmetry.h"

enum { MAX_RIM_NORMALS = MAX_WAVE_MINIMA + 4 };

/* The directions, in the view, from the guest's rim to the host's where the two pass locally
 * nearest, and nearer than `ceiling`. The host's rim must be the larger. Returns how many. */
int cq_rim_normals(const mirror_view *view, rim host, rim guest, double ceiling,
                   vec normals[MAX_RIM_NORMALS]);

#endif
