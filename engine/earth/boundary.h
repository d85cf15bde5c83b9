/* A footprint's true outline, as smooth arcs from corner to corner, anticlockwise.
 *
 * The rays that meet the body within the range form a convex cone, whose edge on the ground is here
 * called the rim: the limb, or the range's curve where that is nearer. So the outline is those
 * stretches of the cone's side that are inside the rim, joined along the rim. */
#ifndef ENGINE_EARTH_BOUNDARY_H
#define ENGINE_EARTH_BOUNDARY_H

#include "earth/sides.h"

typedef enum { ALONG_SIDE, ALONG_LIMB, ALONG_RANGE } arc_kind;

/* The points for a parameter u that runs from `from` up to `to`. */
typedef struct {
    arc_kind kind;
    double from, to;
    union {
        struct {
            bool is_eased;    /* the polynomials are in u |u| rather than u; see side_stretch */
            ray_curve ray;    /* from the vertex */
            ray_curve aside;  /* the ray less `height` times the reference's */
            double height[3]; /* of the ray in the cone's frame */
            double approach[3], depth[5]; /* the ray's product with the vertex; and its depth_of */
        };
        struct {
            vec bearing, turn; /* the rim's point lies along bearing + u turn from the nadir */
        };
    };
} arc;

/* Far more than the degrees of the curves allow, short of rounding. */
enum { MAX_ARCS = 64 };

typedef struct {
    const struct arc_kernels *kernels;
    vantage view;
    /* Points are kept as offsets from a reference in the footprint, so that a small one keeps its
     * digits. It is `reach` times `ray` from the vertex, and `ray` has a height of 1. */
    vec reference, ray;
    double reach;
    size_t count; /* 0 if nothing is seen */
    arc arcs[MAX_ARCS];
} boundary;

/* The kernels and the view must be set. False if there are too many arcs. */
bool cq_find_boundary(boundary *outline, const cq_cone *cone);

#endif
