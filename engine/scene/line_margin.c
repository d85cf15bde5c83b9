/* A line has no distance query, but only a segment of it can be near a bounded cone. The points
 * near an infinite cone are those near its cap, and a wider cone that starts a little below. A
 * rectangle or ellipse is searched for along the line. */
#include "scene/line_margin.h"
#include "cone/aperture_span.h"
#include "shapes/straight.h"

/* Holds all of the line that is within `reach` of the point. */
static cq_shape segment_near(const cq_shape *shape, vec point, double reach) {
    vec origin = shape->line.origin, direction = unit(shape->line.direction);
    double middle = vec_dot(vec_sub(point, origin), direction);
    double first = shape->kind == CQ_RAY ? 0 : -INFINITY;
    return (cq_shape){.kind = CQ_SEGMENT,
                      .segment = {vec_along(origin, greater(middle - reach, first), direction),
                                  vec_along(origin, greater(middle + reach, first), direction)}};
}

static cq_cone widened(const cq_cone *cone, double margin) {
    cq_cone wider = *cone;
    wider.origin = world_point(cone, (vec){0, 0, cone->near_height - margin * cone->sine});
    wider.near_height = 0;
    wider.near_radius = cone->near_radius + margin * cone->cosine;
    wider.side_offset = wider.near_radius * cone->cosine;
    return wider;
}

cq_status cq_line_within(const cq_cone *cone, const cq_shape *shape, double margin, bool *within) {
    cq_status status = cq_intersect(cone, shape, within);
    if (status == CQ_OK && !*within && !is_plain(cone)) {
        double speed;
        local_line line = localise(cone, shape, &speed);
        *within = !isnan(cq_place_near_aperture(cone, &line, margin, 1 / PARALLEL_ANGLE));
        return CQ_OK;
    }
    if (status == CQ_OK && !*within && is_infinite(cone)) {
        cq_cone wider = widened(cone, margin);
        status = cq_intersect(&wider, shape, within);
    }
    if (status != CQ_OK || *within) {
        return status;
    }
    double reach = cone->near_radius + margin;
    if (!is_infinite(cone)) {
        reach += cone->far_radius + top_height(cone) - cone->near_height;
    }
    cq_shape part = segment_near(shape, world_point(cone, (vec){0, 0, cone->near_height}), reach);
    cq_separation found;
    status = cq_distance(cone, &part, &found);
    *within = status == CQ_OK && found.distance <= margin;
    return status;
}
