/* The point query, in the cone's frame. All other distances are built from it. */
#ifndef ENGINE_CONE_PROBE_H
#define ENGINE_CONE_PROBE_H

#include "cone/frame.h"

/* The part of the cone nearest to a point. A tip is a rim of radius 0. */
typedef enum { REGION_SIDE, REGION_CAP, REGION_RIM, REGION_DOME } probe_region;

typedef struct {
    vec point;
    vec normal;      /* outward at the nearest point; meaningful when distance is positive */
    double distance; /* not positive inside */
    double radius;   /* of the point */
    double end_radius, end_height; /* of the cap or rim */
    probe_region region;
} probe;

/* The cone lies where normal . x <= offset. */
typedef struct {
    vec normal;
    double offset;
} support_plane;

/* Each end is tested by its own offsets, so that a distant end cannot spoil a nearby answer. */
static inline bool before_near_end(const cq_cone *cone, double radius, double height) {
    double outward = radius - cone->near_radius, upward = height - cone->near_height;
    return upward * cone->cosine + greater(outward, 0) * cone->sine <= 0;
}

static inline bool beyond_far_end(const cq_cone *cone, double radius, double height) {
    double outward = radius - cone->far_radius, upward = height - cone->far_height;
    return upward * cone->cosine + greater(outward, 0) * cone->sine >= 0;
}

ALWAYS_INLINE probe probe_at(const cq_cone *cone, vec point) {
    probe found = {.point = point, .radius = radius_of(point)};
    double per_radius = 1 / greater(found.radius, 1e-300);
    bool far = beyond_far_end(cone, found.radius, point.z);
    if (faces_dome(cone, found.radius, point.z)) {
        double length = sqrt(found.radius * found.radius + point.z * point.z);
        if (length > cone->range) {
            found.region = REGION_DOME;
            found.distance = length - cone->range;
            found.normal = vec_divide(point, length);
            return found;
        }
        far = false;
    }
    if (!far && !before_near_end(cone, found.radius, point.z)) {
        double radial = cone->cosine * per_radius;
        found.region = REGION_SIDE;
        found.distance = side_gap(cone, found.radius, point.z);
        found.normal = (vec){point.x * radial, point.y * radial, -cone->sine};
        return found;
    }
    found.end_radius = far ? cone->far_radius : cone->near_radius;
    found.end_height = far ? cone->far_height : cone->near_height;
    double outward = greater(found.radius - found.end_radius, 0);
    double upward = point.z - found.end_height;
    found.region = outward > 0 ? REGION_RIM : REGION_CAP;
    found.distance = sqrt(outward * outward + upward * upward);
    double per_distance = 1 / greater(found.distance, 1e-300);
    double radial = outward * per_radius * per_distance;
    found.normal = (vec){point.x * radial, point.y * radial, upward * per_distance};
    return found;
}

static inline support_plane probe_plane(const probe *from) {
    return (support_plane){from->normal, vec_dot(from->normal, from->point) - from->distance};
}

/* The point of the cone nearest to a probe outside it. */
static inline vec probe_foot(const probe *from) {
    if (from->region == REGION_SIDE || from->region == REGION_DOME) {
        return vec_along(from->point, -from->distance, from->normal);
    }
    double shrink = from->region == REGION_RIM ? from->end_radius / from->radius : 1;
    return (vec){from->point.x * shrink, from->point.y * shrink, from->end_height};
}

#endif
