/* Two cones' extents are alike on both sides of a plane parallel to both axes, but for the offset
 * between the axes. So the least and the greatest are each on a known side of it, and only half of
 * any circle needs searching. */
#ifndef ENGINE_SHAPES_CONE_SYMMETRY_H
#define ENGINE_SHAPES_CONE_SYMMETRY_H

#include "math/circle_minima.h"
#include "shapes/solid.h"

/* The host's frame, turned about its axis until the guest's axis has no y, and an x from 0 up; then
 * reflected, if need be, to put the guest at a y from 0 up. */
typedef struct {
    heading x_way, y_way; /* in the host's frame */
    vec origin, axis;     /* the guest's */
} mirror_view;

/* The two must share a world. */
static inline mirror_view mirror_view_of(const cq_cone *host, const cq_cone *guest) {
    vec origin = local_point(host, guest->origin), axis = local_direction(host, guest->basis[2]);
    heading lean = azimuth_of(axis);
    double offset = origin.y * lean.cosine - origin.x * lean.sine, side = copysign(1, offset);
    return (mirror_view){lean,
                         {-side * lean.sine, side * lean.cosine},
                         {origin.x * lean.cosine + origin.y * lean.sine, fabs(offset), origin.z},
                         {axis.x * lean.cosine + axis.y * lean.sine, 0, axis.z}};
}

static inline vec host_direction(const mirror_view *view, vec seen) {
    return (vec){seen.x * view->x_way.cosine + seen.y * view->y_way.cosine,
                 seen.x * view->x_way.sine + seen.y * view->y_way.sine, seen.z};
}

/* The normals of the host's side, in its frame, at which a guest's rim has a locally least depth
 * (`sense` -1) or greatest height (1). The ceiling is on that depth, or on minus that height, from
 * a plane through the host's origin. */
static inline int extreme_side_normals(const cq_cone *host, const mirror_view *view, rim circle,
                                       double sense, wave_window window,
                                       vec normals[MAX_WAVE_MINIMA]) {
    vec center = vec_along(view->origin, circle.height, view->axis);
    if (circle.radius == 0) {
        normals[0] = host_direction(view, side_normal(host, azimuth_of(center)));
        return host->sine * center.z - host->cosine * radius_of(center) < window.ceiling;
    }
    wave depth = {{-host->cosine * center.x, -host->cosine * center.y},
                  -sense * circle.radius,
                  {host->sine * view->axis.x, 0},
                  {host->cosine * view->axis.z, host->cosine}};
    window.ceiling -= host->sine * center.z;
    heading azimuths[MAX_WAVE_MINIMA];
    int count = cq_circle_minima(&depth, window, azimuths);
    for (int i = 0; i < count; i++) {
        normals[i] = host_direction(view, side_normal(host, azimuths[i]));
    }
    return count;
}

#endif
