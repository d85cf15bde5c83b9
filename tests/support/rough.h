/* Searches in doubles, which are far faster than long double. What they find is confirmed in long
 * double, or is asked for with much of the tolerance in hand. Nothing is shared with the engine. */
#ifndef TESTS_ROUGH_H
#define TESTS_ROUGH_H

#include "precise.h"

/* Up to four corners of a hull, and the weight of each in a point. */
typedef struct {
    int count;
    size_t corners[4];
    double weights[4];
} corner_blend;

/* The hull's point that is nearest the origin, or one that is near enough. */
corner_blend blend_near_origin(const vec *corners, size_t count, double near_enough);

/* Whether every move that parts the shape, less its radius, from a plain cone is at least `depth`
 * long. If that is not shown, `way` becomes the direction in doubt. It begins as a guess. */
bool every_way_out_is_as_long(const precise_cone *cone, const cq_shape *shape, double depth,
                              double reach, vec *way);

enum { MAX_PEAKS = 8 };

typedef struct {
    vec center, spokes[2]; /* in the cone's frame, whose axis is z */
} rough_circle;

/* The places at which radius - slope * height is locally greatest, as weights of the two spokes.
 * Returns how many. */
int peaks_on_circle(const rough_circle *circle, double slope, double peaks[MAX_PEAKS][2]);

typedef struct {
    vec center, spokes[3]; /* in the cone's frame */
} rough_ellipsoid;

/* A wall around the axis, whose section at a height of 1 has these semi-axes. It runs out from the
 * vertex if `lean` is 1, and in towards it if -1; if 0, it stands on the section at `height`. */
typedef struct {
    double spreads[2], lean, height;
} rough_wall;

typedef struct {
    vec normal;
    double offset;
} rough_plane;

/* The one that faces a level, unit direction. */
rough_plane wall_plane(const rough_wall *wall, vec outward);

/* Of the wall's plane that the ellipsoid goes farthest past. */
vec worst_normal(const rough_ellipsoid *body, const rough_wall *wall);

#endif
