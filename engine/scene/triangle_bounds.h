/* A closer look at LANES triangles, for those that are large beside the cone. */
#ifndef ENGINE_SCENE_TRIANGLE_BOUNDS_H
#define ENGINE_SCENE_TRIANGLE_BOUNDS_H

#include "distance/triangle_guess.h"
#include "scene/cone_bounds.h"

/* Guesses keep this share of the height from each cap, since only a point inside is sure. */
#define CAP_INSET 1e-4

/* How far a finite cone goes along a unit direction in its frame. A dome counts as a cylinder. */
ALWAYS_INLINE lanes extents_along(const cq_cone *cone, lanes radial, lanes axial) {
    double top = top_height(cone), rounding = FAR_END_ROUNDING * (top + cone->far_radius);
    return lanes_greater(radial * cone->near_radius + axial * cone->near_height,
                         radial * cone->far_radius + rounding +
                             lanes_greater(axial * cone->far_height, axial * top));
}

/* The corners are from the cone's origin. */
ALWAYS_INLINE distance_bounds bound_closely(const screened_cone *screened,
                                            const vec_lanes corners[3]) {
    const cq_cone *cone = screened->cone;
    triangle_guess guess = guess_deepest(cone, corners, CAP_INSET, lanes_of(0));
    lanes lower = gap_facing(cone, guess.best.point, corners);
    if (!is_infinite(cone)) {
        const lanes *to = guess.offsets;
        lower = most_of(
            lower, least_of(to[0], to[1], to[2]) - extents_along(cone, guess.radial, guess.axial),
            -most_of(to[0], to[1], to[2]) - extents_along(cone, guess.radial, -guess.axial));
    }
    box_lanes box = box_of_triangles(corners);
    lanes doubt = doubt_about(screened, &box, lanes_of(0));
    return (distance_bounds){lower - doubt, guess.best.distance + doubt, lanes_of(INFINITY)};
}

#endif
