#include "ranging/hollow.h"
#include "ranging/blind_zone.h"
#include "ranging/sounding.h"
#include "ranging/wide.h"

cq_status cq_hollow_intersect(const cq_cone *cone, const cq_shape *shape, bool *intersects) {
    solid body;
    cq_solid_from(&body, cone, shape);
    return is_wide(cone) ? cq_wide_search(&body, intersects, NULL)
                         : cq_blind_zone_intersect(&body, intersects);
}

cq_status cq_hollow_nearest(const solid *body, vec *nearest) {
    bool intersects;
    return is_wide(body->cone) ? cq_wide_search(body, &intersects, nearest)
                               : cq_blind_zone_nearest(body, nearest);
}

cq_status cq_clears_hollows(const solid *body, bool *clears) {
    const cq_cone *cone = body->cone, vertex = speck_on_axis(cone, 0);
    cq_separation found = {.distance = INFINITY};
    cq_status status = cone->min_range > 0 ? cq_distance(&vertex, body->shape, &found) : CQ_OK;
    *clears = found.distance >= cone->min_range - touching_gap(cone, body->size);
    return status == CQ_OK && *clears && is_wide(cone) ? cq_clears_blind_cone(body, clears)
                                                       : status;
}
