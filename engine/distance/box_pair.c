/* One box's distance from a plain cone. It runs the vector source in both of two lanes. */
#define LANES 2

#include "distance/box_opening.h"
#include "distance/opening.h"

ALWAYS_INLINE bool settles(const cq_cone *cone, const cq_box *box, const box_opening *open,
                           box_move move, cq_separation *separation) {
    if (!(move.touches[0] | move.is_apart[0])) {
        return false;
    }
    vec nearest =
        box_point_at(box, (double[]){move.place[0][0], move.place[1][0], move.place[2][0]});
    vec_lanes foot =
        vec_lanes_along(point_of_box(&open->box, move.place), -move.distance, move.normal);
    *separation = move.touches[0] ? touching_at(nearest)
                                  : apart_by(cone, move.distance[0], vec_in_lane(foot, 0), nearest,
                                             vec_in_lane(move.normal, 0));
    return true;
}

ALWAYS_INLINE bool open_box(const cq_cone *cone, const cq_box *box, cq_separation *separation) {
    box_frames given = {.center = vec_lanes_of(box->center)};
    for (int i = 0; i < 3; i++) {
        given.axes[i] = vec_lanes_of(box->axes[i]);
        given.halves[i] = lanes_of(box->half_extents[i]);
    }
    box_opening open;
    open_boxes(cone, &given, &open);
    find_slopes(cone, &open);
    if (settles(cone, box, &open, try_overlap(&open), separation)) {
        return true;
    }
    go_to_corner(cone, &open);
    find_slopes(cone, &open);
    if (settles(cone, box, &open, try_point(&open), separation)) {
        return true;
    }
    for (int round = 0; round < EDGE_ROUNDS; round++) {
        go_along_edge(cone, &open);
        find_slopes(cone, &open);
        if (settles(cone, box, &open, try_point(&open), separation) ||
            (round < FACE_ROUNDS && (settles(cone, box, &open, try_face(cone, &open), separation) ||
                                     settles(cone, box, &open, try_overlap(&open), separation)))) {
            return true;
        }
    }
    return false;
}

WITH_AVX2 static bool open_box_with_avx2(const cq_cone *cone, const cq_box *box,
                                         cq_separation *separation) {
    return open_box(cone, box, separation);
}

opening_verdict cq_open_box(const cq_cone *cone, const cq_box *box, cq_separation *separation) {
    if (!(HAS_AVX2 ? open_box_with_avx2(cone, box, separation) : open_box(cone, box, separation))) {
        return OPENING_UNSETTLED;
    }
    return separation->intersects ? OPENING_TOUCHES : OPENING_APART;
}
