/* The screens of sensor cones. Compiled once for each width, with LANES defined. */
#include "scene/sensor_bounds.h"

#include "scene/screen_loops.h"

const screen_set FOR_THIS_WIDTH(cq_sensor_screens) = {screen_children,     screen_shapes,
                                                      screen_triangles,    screen_child_ranges,
                                                      screen_shape_ranges, NULL};
