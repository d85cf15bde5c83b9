/* What precise.h needs for an ellipsoid. */
#ifndef TESTS_PRECISE_ELLIPSOID_H
#define TESTS_PRECISE_ELLIPSOID_H

#include "precise.h"

/* Its farthest point along a direction. */
wide_vec ellipsoid_tip(const precise_cone *cone, const cq_ellipsoid *body, wide_vec direction);

/* The distance of a true point of it, so never too small. */
wide ellipsoid_outside_by(const precise_cone *cone, const cq_ellipsoid *body, wide_vec point);

wide_vec ellipsoid_farthest_point(const precise_cone *cone, const cq_ellipsoid *body);

/* As shape_protrusion, for a convex cone. */
wide ellipsoid_protrusion(const precise_cone *cone, const cq_ellipsoid *body);

#endif
