#include "shapes/convex_hull.h"
#include "shapes/gift_wrap.h"
#include "shapes/quickhull.h"

#include <stdlib.h>

static void scale_to_unit_ball(hull_faces *hull, const solid *body) {
    hull->origin = solid_corner(body, 0);
    double square = SMALLEST_LENGTH * SMALLEST_LENGTH;
    for (size_t i = 0; i < body->count; i++) {
        vec offset = hull->points[i].at = vec_sub(solid_corner(body, i), hull->origin);
        square = greater(square, vec_dot(offset, offset));
    }
    hull->step = sqrt(square);
    double per_step = 1 / hull->step;
    for (size_t i = 0; i < body->count; i++) {
        hull->points[i].at = vec_scale(hull->points[i].at, per_step);
    }
}

bool cq_hull_build(hull_faces *hull, const solid *body) {
    /* A hull has under two faces a point, and one step adds under one more. */
    size_t points = body->count + EXTRA_POINTS;
    *hull = (hull_faces){.points = malloc(points * (sizeof(hull_point) + 3 * sizeof(hull_face)))};
    if (!hull->points) {
        return false;
    }
    hull->faces = (void *)(hull->points + points);
    scale_to_unit_ball(hull, body);
    int count = (int)body->count;
    if (count < 4 || count > MAX_WRAPPED_POINTS || !cq_gift_wrap(hull, count)) {
        cq_quickhull(hull, count);
    }
    return true;
}

void cq_hull_free(hull_faces *hull) {
    free(hull->points);
}
