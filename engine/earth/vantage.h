/* A body as seen from a cone's vertex. Space is stretched so that the body is the unit sphere, and
 * "true" lengths are those before the stretch, in equatorial radii. */
#ifndef ENGINE_EARTH_VANTAGE_H
#define ENGINE_EARTH_VANTAGE_H

#include "math/vec.h"

typedef struct {
    double stretch, squash; /* the equatorial radius over the polar, and the inverse */
    vec vertex;
    double power;    /* the vertex's distance squared, less 1: a tangent's length squared */
    vec nadir;       /* the ground that is truly nearest */
    vec zenith;      /* from there towards the vertex, with a true length of 1 */
    double height;   /* true */
    vec east, north; /* unit tangents at the nadir */
    double range;    /* true; infinite if it reaches all of the limb */
    double finest;   /* the least tolerance that an outline can keep; true */
} vantage;

cq_status cq_vantage_of(vantage *view, const cq_cone *cone, cq_body body);

static inline vec stretched(const vantage *view, vec v) {
    return (vec){v.x, v.y, v.z * view->stretch};
}

static inline vec unstretched(const vantage *view, vec v) {
    return (vec){v.x, v.y, v.z * view->squash};
}

/* The discriminant of a ray's meeting with the body has two forms, of which this picks the one that
 * cancels less. */
static inline bool is_low(const vantage *view) {
    return view->power < 1;
}

/* That discriminant: positive if the ray's line passes through the body, and 0 at the limb. */
static inline double depth_of(const vantage *view, vec ray) {
    double approach = vec_dot(ray, view->vertex), square = vec_dot(ray, ray);
    vec moment = vec_cross(ray, view->vertex);
    return is_low(view) ? approach * approach - square * view->power
                        : square - vec_dot(moment, moment);
}

/* The multiple of the ray that reaches the ground. It must not miss by more than rounding. */
static inline double reach_of(const vantage *view, vec ray) {
    return view->power / (sqrt(greater(depth_of(view, ray), 0)) - vec_dot(ray, view->vertex));
}

#endif
