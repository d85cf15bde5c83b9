/* Changes to a cone that the engine makes for itself, with no checks. */
#ifndef ENGINE_CONE_CONE_H
#define ENGINE_CONE_CONE_H

#include "conequery.h"

/* By the tangents of the half-angles, along basis[0] and basis[1]. The cone's `cosine` becomes that
 * of the rectangle's corner. */
void cq_set_aperture(cq_cone *cone, cq_aperture aperture, double wider, double narrower);

/* The basis that the cone would have if it were made with this aim. */
cq_status cq_aimed_basis(const cq_cone *cone, cq_aim aim, cq_vec3 basis[3]);

/* A rectangle or ellipse keeps a far cap that it has; a round cone must have none. */
void cq_set_range(cq_cone *cone, double range);

#endif
