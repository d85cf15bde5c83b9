/* A target against the cone alone: at a moment, and throughout a stretch. */
#ifndef ENGINE_WINDOWS_IN_VIEW_H
#define ENGINE_WINDOWS_IN_VIEW_H

#include "windows/piece.h"

/* Of a point in the cone's frame: its distance outside, and inside at most minus its depth. */
double cq_signed_gap(const cq_cone *cone, vec point);

bool cq_stays_in_view(const stretch *span);
bool cq_stays_out_of_view(const stretch *span);

#endif
