/* The sight line against a sphere or an ellipsoid: at a moment, and throughout a stretch. */
#ifndef ENGINE_WINDOWS_HIDING_H
#define ENGINE_WINDOWS_HIDING_H

#include "windows/piece.h"

/* Raises the moment's excess to the occluder's own. */
void cq_add_occluder(const piece *whole, moment *at, const cq_shape *occluder);

bool cq_stays_clear(const stretch *span, const cq_shape *occluder);
bool cq_stays_hidden(const stretch *span, const cq_shape *occluder);

#endif
