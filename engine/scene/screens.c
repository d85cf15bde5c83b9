/* The screens of plain cones. Compiled once for each width, with LANES defined. */
#include "scene/triangle_bounds.h"

#include "scene/screen_loops.h"

extern const screen_set FOR_THIS_WIDTH(cq_sensor_screens);

const screen_set FOR_THIS_WIDTH(cq_screens) = {
    screen_children,     screen_shapes,       screen_triangles,
    screen_child_ranges, screen_shape_ranges, &FOR_THIS_WIDTH(cq_sensor_screens)};
