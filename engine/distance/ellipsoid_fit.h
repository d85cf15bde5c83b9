#ifndef ENGINE_DISTANCE_ELLIPSOID_FIT_H
#define ENGINE_DISTANCE_ELLIPSOID_FIT_H

#include "distance/gap_search.h"

/* For a search of an ellipsoid that has a plane. Either settles it, or leaves it as it was. */
void cq_settle_by_fitted_balls(gap_search *search);

#endif
