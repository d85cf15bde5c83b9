/* The stretches of a cone's side that meet the ground within the range. */
#ifndef ENGINE_EARTH_SIDES_H
#define ENGINE_EARTH_SIDES_H

#include "earth/vantage.h"
#include "math/polynomial.h"

/* Directions as a quadratic in one parameter, the constant first. */
typedef struct {
    vec terms[3];
} ray_curve;

static inline vec ray_at(const ray_curve *curve, double t) {
    return vec_along(curve->terms[0], t, vec_along(curve->terms[1], t, curve->terms[2]));
}

/* The side has two or four faces, each with a parameter from -1 to 1. */
typedef struct {
    /* These are in the face's parameter less that of an anchor, so that they are smooth near it. */
    ray_curve local, rays;      /* in the cone's frame, and in the stretched space */
    polynomial approach, depth; /* the rays' product with the vertex, and their depth_of */
    double from, to;
    /* The anchor is on the limb. The ground moves as the square root of the parameter there. */
    bool is_from_limb;
    bool follows_gap;
    double start_turn, end_turn; /* the share of the way round the side, roughly */
} side_stretch;

enum { MAX_SIDE_STRETCHES = 48 };

typedef struct {
    double tangents[2];
    size_t count;
    side_stretch stretches[MAX_SIDE_STRETCHES];
} seen_side;

/* In order, anticlockwise as seen from the vertex. False if there are too many. */
bool cq_find_seen_side(seen_side *side, const cq_cone *cone, const vantage *view);

/* From the cone's frame to the stretched space. */
ray_curve cq_stretched_curve(const ray_curve *local, const cq_cone *cone, const vantage *view);

#endif
