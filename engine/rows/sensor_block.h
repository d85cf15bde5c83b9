/* The distances of sensor_probe_lanes_at, for a block of vectors. Each stage runs over them all
 * before the next, since one vector's stages are too long a chain for the processor to overlap. */
#ifndef ENGINE_ROWS_SENSOR_BLOCK_H
#define ENGINE_ROWS_SENSOR_BLOCK_H

#include "cone/sensor_probe_lanes.h"

enum { BLOCK_VECTORS = MOST_SLOPE_SEARCHES };

/* Points are in the cone's frame, with x and y made positive. */
typedef struct {
    size_t count;
    vec_lanes points[BLOCK_VECTORS];
    lanes distances[BLOCK_VECTORS];
} point_block;

ALWAYS_INLINE void measure_without_caps(const cq_cone *cone, cq_aperture aperture,
                                        point_block *block, lanes *heights) {
    slope_search searches[BLOCK_VECTORS];
    if (aperture == CQ_APERTURE_ELLIPSE) {
        for (size_t i = 0; i < block->count; i++) {
            searches[i] = ellipse_side_search(cone, block->points[i]);
        }
        finish_slope_searches(searches, block->count, ellipse_minor(cone));
    }
    for (size_t i = 0; i < block->count; i++) {
        vec_lanes point = block->points[i];
        side_lanes side = aperture == CQ_APERTURE_ELLIPSE
                              ? ellipse_side_at(cone, point, slope_found(&searches[i]))
                              : side_of_aperture(cone, aperture, point);
        block->distances[i] =
            probe_without_caps(cone, cone->min_range, point, side, &heights[i]).distance;
    }
}

ALWAYS_INLINE void measure_with_caps(const cq_cone *cone, cq_aperture aperture, point_block *block,
                                     const lanes *heights) {
    slope_search searches[BLOCK_VECTORS];
    if (aperture == CQ_APERTURE_ELLIPSE) {
        for (size_t i = 0; i < block->count; i++) {
            cap_lanes cap = likely_cap(cone, heights[i]);
            searches[i] = ellipse_overhang_search(cone, block->points[i], cap.height);
            searches[i].moving &= cap.is_past;
        }
        finish_slope_searches(searches, block->count, ellipse_minor(cone));
    }
    for (size_t i = 0; i < block->count; i++) {
        vec_lanes point = block->points[i];
        cap_lanes cap = likely_cap(cone, heights[i]);
        overhang_lanes over =
            aperture == CQ_APERTURE_ELLIPSE
                ? ellipse_overhang_at(cone, point, cap.height, slope_found(&searches[i]))
                : overhang_of_aperture(cone, aperture, point, cap.height);
        sensor_probe_lanes at = {.distance = block->distances[i]};
        try_cap(cone, aperture, point, cap, over, &at);
        block->distances[i] = at.distance;
    }
}

ALWAYS_INLINE void measure_by_aperture(const cq_cone *cone, cq_aperture aperture,
                                       point_block *block) {
    lanes heights[BLOCK_VECTORS];
    measure_without_caps(cone, aperture, block, heights);
    if (has_flat_cap(cone)) {
        measure_with_caps(cone, aperture, block, heights);
    }
}

/* Each aperture has loops of its own. */
ALWAYS_INLINE void measure_block(const cq_cone *cone, point_block *block) {
    if (cone->aperture == CQ_APERTURE_RECTANGLE) {
        measure_by_aperture(cone, CQ_APERTURE_RECTANGLE, block);
    } else if (cone->aperture == CQ_APERTURE_ELLIPSE) {
        measure_by_aperture(cone, CQ_APERTURE_ELLIPSE, block);
    } else {
        measure_by_aperture(cone, CQ_APERTURE_ROUND, block);
    }
}

#endif
