/* A box in vector registers, for the loops that visit every shape of a scene. A point is held as
 * (x, y) and (y, z), which are two loads that stay inside it. */
#ifndef ENGINE_SCENE_PACKED_BOX_H
#define ENGINE_SCENE_PACKED_BOX_H

#include "math/lane_pair.h"
#include "shapes/bounding_box.h"

typedef struct {
    lane_pair low_xy, low_yz, high_xy, high_yz;
} packed_box;

ALWAYS_INLINE packed_box packed_point(const vec *point) {
    lane_pair xy = load_pair((const char *)point),
              yz = load_pair((const char *)point + sizeof(double));
    return (packed_box){xy, yz, xy, yz};
}

ALWAYS_INLINE packed_box packed(aligned_box box) {
    vec low = box.low, high = box.high;
    return (packed_box){{low.x, low.y}, {low.y, low.z}, {high.x, high.y}, {high.y, high.z}};
}

ALWAYS_INLINE aligned_box unpacked(packed_box box) {
    return (aligned_box){{box.low_xy[0], box.low_xy[1], box.low_yz[1]},
                         {box.high_xy[0], box.high_xy[1], box.high_yz[1]}};
}

ALWAYS_INLINE packed_box packed_union(packed_box a, packed_box b) {
    return (packed_box){pair_lesser(a.low_xy, b.low_xy), pair_lesser(a.low_yz, b.low_yz),
                        pair_greater(a.high_xy, b.high_xy), pair_greater(a.high_yz, b.high_yz)};
}

/* The box that is only this one's centre. */
ALWAYS_INLINE packed_box packed_center(packed_box box) {
    lane_pair xy = (box.low_xy + box.high_xy) * 0.5, yz = (box.low_yz + box.high_yz) * 0.5;
    return (packed_box){xy, yz, xy, yz};
}

/* In units of 1 / scale, from the low corner of `grid`. */
ALWAYS_INLINE packed_box packed_on_grid(packed_box box, packed_box grid, double scale) {
    return (packed_box){(box.low_xy - grid.low_xy) * scale, (box.low_yz - grid.low_yz) * scale,
                        (box.high_xy - grid.low_xy) * scale, (box.high_yz - grid.low_yz) * scale};
}

ALWAYS_INLINE double longest_side(packed_box box) {
    lane_pair sides = pair_greater(box.high_xy - box.low_xy, box.high_yz - box.low_yz);
    return greater(sides[0], sides[1]);
}

#endif
