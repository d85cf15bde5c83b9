/* A footprint in long double, by bisection on whether a ray is seen. It shares nothing with the
 * engine but the cone's frame and tangents. */
#ifndef TESTS_PRECISE_GROUND_H
#define TESTS_PRECISE_GROUND_H

#include "precise.h"

typedef struct {
    wide a, b; /* the radii */
    wide_vec vertex, basis[3];
    wide tangents[2], range;
    bool is_rectangle;
    wide_vec middle, across[2]; /* a ray that is seen, and the ways out from it */
} precise_ground;

precise_ground precise_ground_of(const cq_cone *cone, cq_body body);

/* Ground is in the footprint if none of these is positive. The side's is convex. */
enum { PAST_SIDE, PAST_LIMB, PAST_RANGE, GROUND_LIMITS };
wide past_limit(const precise_ground *truth, int limit, wide_vec point);

/* Of the vertex, as seen from a point of the ground. */
wide elevation_sine(const precise_ground *truth, wide_vec point);

/* To within the rounding of doubles. */
wide_vec ground_at(const precise_ground *truth, cq_map_point place);
cq_map_point place_at(const precise_ground *truth, wide_vec point);

/* The ground near a point of it, so far away and on this bearing. */
wide_vec ground_beside(const precise_ground *truth, wide_vec point, double distance, double turn);

/* Chooses the middle from some rough points of the outline. False if it is not seen. As the rays
 * that are seen are a convex set, any that is gives the same outline. */
bool centre_among(precise_ground *truth, const cq_map_point *points, size_t count);

/* The outline's point at this angle about the middle, and the limit that it is on. */
wide_vec outline_at(const precise_ground *truth, wide turn, int *limit);

/* To about 1e-11; NaN if rounding keeps it from that. The points and the guess only say where to
 * look closely, and how closely. */
wide precise_area(const precise_ground *truth, const cq_map_point *points, size_t count,
                  double guess);

#endif
