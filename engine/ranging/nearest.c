/* Sends `nearest` to the search for its shape and its kind of cone. */
#include "ranging/convex_nearest.h"
#include "ranging/hollow.h"
#include "ranging/sounding.h"
#include "ranging/triangle_nearest.h"
#include "shapes/kinds_taken.h"

/* The cone's line that is at the least angle to a ball's centre has the longest chord of it, and
 * every other chord's ranges are among that one's. False if a cap is in the way. */
static bool nearest_of_ball(const cq_cone *cone, const cq_sphere *ball, vec *nearest) {
    const cq_cone sided = with_side_to_vertex(cone);
    vec center = local_point(cone, ball->center), line = nearest_direction(&sided, center);
    double range = chord_of_ball(vec_negate(center), line, ball->radius).enter;
    *nearest = vec_scale(line, clamp(range, cone->min_range, most_range(cone)));
    return is_wide(cone) || (nearest->z >= cone->near_height &&
                             (nearest->z <= cone->far_height || !has_far_cap(cone)));
}

/* For a shape that touches. */
static cq_status find_nearest(const cq_cone *cone, const cq_shape *shape, vec *nearest) {
    if (shape->kind == CQ_POINT) {
        *nearest = local_point(cone, shape->sphere.center);
        return CQ_OK;
    }
    if (shape->kind == CQ_PLANE) {
        return cq_nearest_of_plane(cone, shape, nearest);
    }
    if (shape->kind == CQ_SPHERE && nearest_of_ball(cone, &shape->sphere, nearest)) {
        return CQ_OK;
    }
    solid body;
    cq_solid_from(&body, cone, shape);
    return is_convex(cone) ? cq_nearest_of_solid(&body, nearest)
                           : cq_hollow_nearest(&body, nearest);
}

cq_status cq_nearest(const cq_cone *cone, const cq_shape *shape, cq_reading *reading) {
    if (!is_one_of(shape, nearest_kinds(cone))) {
        return CQ_UNSUPPORTED;
    }
    vec nearest = {0, 0, 0};
    bool intersects =
        shape->kind == CQ_TRIANGLE && cq_try_nearest_of_triangle(cone, shape->triangle, &nearest);
    cq_status status = CQ_OK;
    if (!intersects) {
        status = cq_intersect(cone, shape, &intersects);
        status = status == CQ_OK && intersects ? find_nearest(cone, shape, &nearest) : status;
    }
    if (status != CQ_OK) {
        return status;
    }
    *reading = (cq_reading){.range = NAN};
    if (intersects) {
        /* Whatever is at the near limit reads just that, so such shapes tie. */
        double range = vec_length(nearest), least = least_range(cone);
        *reading = (cq_reading){
            true, range <= least * (1 + PARALLEL_ANGLE) ? least : lesser(range, most_range(cone)),
            shape->kind == CQ_POINT ? shape->sphere.center : world_point(cone, nearest)};
    }
    return CQ_OK;
}
