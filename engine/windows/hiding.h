/* The sight line against a sphere or an ellipsoid: at a moment, and throughout a stretch. */
#ifndef ENGINE_WINDOWS_HIDING_H
#define ENGINE_WINDOWS_HIDING_H

#include "windows/piece.h"

/* As a moment's excess: positive if the occluder hides the target. */
double cq_depth_hidden(const piece *whole, const moment *at, const cq_shape *occluder);

bool cq_stays_clear(const stretch *span, const cq_shape *occluder);
bool cq_stays_hidden(const stretch *span, const cq_shape *occluder);

#endif
