/* Every tolerance of the engine. `size` stands for L in the contract's tol = 1e-12 L + 2e-15 C.
 * All queries measure it alike, as the distance to the farthest point, or they would disagree on
 * what touches. */
#ifndef ENGINE_MATH_TOLERANCE_H
#define ENGINE_MATH_TOLERANCE_H

#include "conequery.h"

/* Gaps up to tol/4 touch, which leaves room on both sides within the contract's tol/8 to tol. */
#define TOUCH_PER_SIZE 2.5e-13
#define TOUCH_PER_OFFSET 5e-16

/* Smaller lengths are not told from zero, so no square of one that matters underflows. */
#define SMALLEST_LENGTH 1e-100

/* A search along an edge ends when its two bounds are this close: some 50 roundings. */
#define EDGE_PRECISION_PER_SIZE 1e-14

/* Looser than an edge's, so that one feature's points and its neighbour's normal can prove it. */
#define SOLID_PRECISION_PER_SIZE 4e-14

/* What a hull or a second cone may settle for when rounding stalls its search: tol times 250. */
#define FALLBACK_PRECISION_PER_SIZE 2.5e-10

/* No point of a shape has its nearest point of the cone, or its shortest way out, higher above the
 * near cap than this many times its size. The cone beyond is ignored, and so is never infinite. */
#define REACH_PER_SIZE 3

/* Rounding may turn a thinner triangle's normal by more than the accuracy of penetration allows. */
#define SLIVER_WIDTH_PER_SIZE 1e-4

/* Quickhull's grid moves a hull's corners by less than this. */
#define HULL_GRID_PER_SIZE 6e-12

/* Directions this close, in radians, are parallel to within rounding. */
#define PARALLEL_ANGLE 2e-15

/* An `up` this near the axis, in radians, is taken for a mistake. */
#define LEAST_UP_ANGLE 1e-9

/* An aperture's tangents are kept between this and its inverse, so that their fourth powers are in
 * range. That moves no surface by a visible amount. */
#define LEAST_TANGENT 1e-30

/* The cosine between two box axes, above which they are refused. */
#define MAX_AXIS_SKEW 1e-3

/* Axes whose products are this close to 0 and 1 are used as given. */
#define ORTHONORMAL_ROUNDING 2e-15

/* A scene's bounds are widened by this much, so that no pair query can contradict them: 10 tol, or
 * 1000 tol where that is the pair query's accuracy. The last is for the rounding of coordinates. */
#define DOUBT_PER_SIZE 1e-11
#define FALLBACK_DOUBT_PER_SIZE 1e-9
#define DOUBT_PER_TOUCH_FLOOR 8

/* Of a point's distance from the origin. Its radius by Pythagoras is off by less, on the axis too.
 */
#define HALF_DIGITS_DOUBT 2e-7

/* A line's gap is clearly no touch above the first, and clearly one below the second. Their size is
 * a sum of three coordinates, so from L to sqrt(3) L. */
#define CLEAR_PER_SIZE 3e-13
#define GRAZE_PER_SIZE 1.2e-13

/* Directions this far apart are clearly not parallel; and such a length's square clearly counts. */
#define CLEAR_ANGLE 1e-10
#define LEAST_CLEAR_LENGTH 1e-70

/* At a flatter cone's rim, a point within rounding of two surfaces may still not touch. */
#define LEAST_BLUNT_COSINE 0.01

/* Of its size: the rounding of a cone's far end, which may be much farther off than any shape. */
#define FAR_END_ROUNDING 1e-14

/* A proof that a target stays seen or unseen may move it by 250 tol, of the 1000 that windows have.
 */
#define WINDOW_SLACK_PER_SIZE 2.5e-10
#define WINDOW_SLACK_PER_OFFSET 5e-13
#define WINDOW_LEAST_SLACK (8 * SMALLEST_LENGTH)

/* Of the way from one frame to the next: the rounding of a position between them. */
#define LEG_ROUNDING 1e-15

/* In radians. Any nearer half a turn, and rounding would choose the way round. */
#define LEAST_ANGLE_FROM_HALF_TURN 1e-6

/* What rounding leaves open, as an angle at a footprint's vertex, a share of its range, or a share
 * of the body's radius. A side that is inside the limb or the range by less only touches it. */
#define GROUND_ROUNDING 2e-15

/* Of the vertex's distance from the body's centre: the least tolerance that an outline can keep. */
#define FINEST_OUTLINE 2e-14

/* Rounding may tangle the outline of a footprint that is narrower than so many times that. */
#define SLIVER_PER_FINEST 500

/* A footprint's aperture is no wider, which moves its side by at most 1e-12 radians. */
#define MOST_FOOTPRINT_TANGENT 1e12

/* Bounds on a cautious estimate of the error in one part of a footprint's area: as a share of the
 * whole; and, where rounding allows no better, of the part's length times its offset. */
#define AREA_PRECISION 1e-12
#define AREA_ROUNDING 1e-14

static inline double touching_gap(const cq_cone *cone, double size) {
    return TOUCH_PER_SIZE * size + cone->touch_floor;
}

/* Whatever is this near the cone's origin has its numbers in range. */
static inline double safe_reach(const cq_cone *cone) {
    return CQ_MAX_MAGNITUDE / 2 - cone->touch_floor * (1 / TOUCH_PER_OFFSET);
}

#endif
