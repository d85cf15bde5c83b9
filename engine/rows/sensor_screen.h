/* As float_screen.h, for points and a sensor cone. The greatest of a point's gaps from the cone's
 * surfaces has the sign of its distance, and is no larger. */
#ifndef ENGINE_ROWS_SENSOR_SCREEN_H
#define ENGINE_ROWS_SENSOR_SCREEN_H

#include "cone/frame.h"
#include "rows/float_screen.h"

typedef struct {
    screen_cone placed;         /* only its frame, heights and least doubt */
    float cosines[2], sines[2]; /* of a rectangle's faces; a curved side has only the second */
    float squeeze;              /* of x, which makes a curved side round */
    float min_range, range;
} screen_sensor;

ALWAYS_INLINE screen_sensor screen_sensor_from(const cq_cone *cone) {
    screen_sensor made = {.placed = screen_cone_from(cone),
                          .cosines = {0, (float)cone->cosine},
                          .sines = {0, (float)cone->sine},
                          .squeeze = 1,
                          .min_range = (float)cone->min_range,
                          .range = (float)most_range(cone)};
    made.placed.near_height = is_wide(cone) ? -INFINITY : made.placed.near_height;
    made.placed.far_height = has_far_cap(cone) ? made.placed.far_height : INFINITY;
    for (int i = 0; i < 2 && cone->aperture != CQ_APERTURE_ROUND; i++) {
        made.cosines[i] = (float)cone->cosines[i];
        made.sines[i] = (float)(cone->cosines[i] * cone->tangents[i]);
        made.squeeze = (float)(cone->tangents[1] / cone->tangents[0]);
    }
    return made;
}

ALWAYS_INLINE bool screen_sensor_points(const screen_sensor *cone, bool is_rectangle,
                                        const char *rows, size_t groups, uint8_t *intersects) {
    const screen_cone *placed = &cone->placed;
    floats offsets[SCREEN_GROUPS][4];
    load_screen_rows(placed, rows, 3, groups, offsets);
    float_mask certain = floats_of(0) == 0;
    float_mask hits[SCREEN_GROUPS];
    for (size_t group = 0; group < groups; group++) {
        floats x = screen_project(offsets[group], placed->basis[0]);
        floats y = screen_project(offsets[group], placed->basis[1]);
        floats z = screen_project(offsets[group], placed->basis[2]);
        floats square = floats_fuse(x, x, floats_fuse(y, y, z * z)), length = floats_sqrt(square);
        floats squeezed = x * cone->squeeze;
        floats aside =
            is_rectangle ? floats_abs(y) : floats_sqrt(floats_fuse(squeezed, squeezed, y * y));
        floats gap = floats_fuse(aside, floats_of(cone->cosines[1]), z * -cone->sines[1]);
        if (is_rectangle) {
            gap = floats_greater(
                gap, floats_fuse(floats_abs(x), floats_of(cone->cosines[0]), z * -cone->sines[0]));
        }
        gap = floats_greater(
            floats_greater(gap, floats_greater(placed->near_height - z, z - placed->far_height)),
            floats_greater(cone->min_range - length, length - cone->range));
        certain &= gap * gap > screen_doubt(placed, square);
        hits[group] = (float_mask)gap;
    }
    store_sign_bits(hits, groups, intersects);
    return all_signs_set(certain);
}

#endif
