/* A short cut for a second cone. */
#ifndef ENGINE_DISTANCE_CONE_FEATURES_H
#define ENGINE_DISTANCE_CONE_FEATURES_H

#include "distance/gap_search.h"

/* Settles most pairs of cones much sooner, by trying the features likely to be nearest. */
void cq_refine_by_cone_features(gap_search *search);

#endif
