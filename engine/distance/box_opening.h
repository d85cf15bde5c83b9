/* The opening of LANES boxes' distances from a plain cone. A point goes from the centre to the
 * corner that faces the cone, and then along edges. A move settles a box only if it proves itself.
 * The pair query and the rows both run this source, so they have the same bits; what it leaves goes
 * to the walk in box.c. */
#ifndef ENGINE_DISTANCE_BOX_OPENING_H
#define ENGINE_DISTANCE_BOX_OPENING_H

#include "cone/probe_lanes.h"
#include "math/tolerance.h"

/* Steps along an edge; and those after which a face is tried too. */
enum { EDGE_ROUNDS = 8, FACE_ROUNDS = 3 };

typedef struct {
    vec_lanes center, axes[3];
    lanes halves[3];
} box_frames;

/* All in the cone's frame. */
typedef struct {
    box_frames box;
    lanes size, touch;

    lanes place[3];  /* of the box's point, along its axes */
    lanes slopes[3]; /* the normal along them */
    probe_lanes at;
    vec_lanes normal;
} box_opening;

/* What a move found. */
typedef struct {
    lane_mask touches, is_apart;
    lanes distance, place[3];
    vec_lanes normal; /* with the cone's point that far back along it */
} box_move;

ALWAYS_INLINE void open_boxes(const cq_cone *cone, const box_frames *given, box_opening *open) {
    vec_lanes center =
        in_cone_frame(cone, vec_lanes_sub(given->center, vec_lanes_of(cone->origin)));
    lanes square = lanes_dot(center, center);
    open->box.center = center;
    for (int i = 0; i < 3; i++) {
        open->box.axes[i] = in_cone_frame(cone, given->axes[i]);
        open->box.halves[i] = given->halves[i];
        open->place[i] = lanes_of(0);
        square += given->halves[i] * given->halves[i];
    }
    open->size = lanes_greater(lanes_sqrt(square), lanes_of(cone->near_height));
    open->touch = TOUCH_PER_SIZE * open->size + cone->touch_floor;
    open->at = probe_lanes_in_frame(cone, center);
}

ALWAYS_INLINE vec_lanes point_of_box(const box_frames *box, const lanes place[3]) {
    vec_lanes offset =
        vec_lanes_along(vec_lanes_scale(box->axes[0], place[0]), place[1], box->axes[1]);
    return vec_lanes_add(box->center, vec_lanes_along(offset, place[2], box->axes[2]));
}

ALWAYS_INLINE void find_slopes(const cq_cone *cone, box_opening *open) {
    open->normal = normals_in_frame(cone, &open->at);
    for (int i = 0; i < 3; i++) {
        open->slopes[i] = lanes_dot(open->normal, open->box.axes[i]);
    }
}

/* Between these two the walk decides, as it does for a yes or no. */
ALWAYS_INLINE lane_mask surely_touches(const box_opening *open, lanes distance) {
    return distance + distance <= open->touch;
}

ALWAYS_INLINE lane_mask is_surely_apart(const box_opening *open, lanes distance) {
    return distance > 3 * open->touch;
}

/* The box's point is in the cone; or the cone's nearest point to it is in the box. */
ALWAYS_INLINE box_move try_overlap(const box_opening *open) {
    lanes outside = lanes_greater(open->at.distance, lanes_of(0));
    box_move move = {.touches = outside >= 0};
    for (int i = 0; i < 3; i++) {
        move.place[i] = open->place[i] - outside * open->slopes[i];
        move.touches &= lanes_abs(move.place[i]) <= open->box.halves[i];
    }
    return move;
}

/* How much lower along the normal the box goes, by one of its axes. */
ALWAYS_INLINE lanes fall_along(const box_opening *open, int axis) {
    return open->slopes[axis] * open->place[axis] +
           lanes_abs(open->slopes[axis]) * open->box.halves[axis];
}

/* The box's point is the nearest if no corner is lower along its normal. */
ALWAYS_INLINE box_move try_point(const box_opening *open) {
    box_move move = {.distance = open->at.distance, .normal = open->normal};
    lanes fall = {0};
    for (int i = 0; i < 3; i++) {
        move.place[i] = open->place[i];
        fall += fall_along(open, i);
    }
    move.touches = surely_touches(open, move.distance);
    move.is_apart =
        is_surely_apart(open, move.distance) & (fall <= EDGE_PRECISION_PER_SIZE * open->size);
    return move;
}

ALWAYS_INLINE void go_to_corner(const cq_cone *cone, box_opening *open) {
    for (int i = 0; i < 3; i++) {
        open->place[i] = lanes_flipped_by(-open->box.halves[i], open->slopes[i]);
    }
    open->at = probe_lanes_in_frame(cone, point_of_box(&open->box, open->place));
}

/* Sets one mask in each lane, and returns that axis. */
ALWAYS_INLINE vec_lanes axis_of_greatest(const box_frames *box, const lanes values[3],
                                         lane_mask picks[3]) {
    picks[0] = values[0] >= lanes_greater(values[1], values[2]);
    picks[1] = ~picks[0] & (values[1] >= values[2]);
    picks[2] = ~(picks[0] | picks[1]);
    return vec_lanes_select(picks[0], box->axes[0],
                            vec_lanes_select(picks[1], box->axes[1], box->axes[2]));
}

ALWAYS_INLINE lanes picked(const lane_mask picks[3], const lanes values[3]) {
    return lanes_select(picks[0], values[0], lanes_select(picks[1], values[1], values[2]));
}

/* The cone's farthest point along a unit direction; not finite if it has none. */
ALWAYS_INLINE vec_lanes farthest_points(const cq_cone *cone, vec_lanes direction) {
    lanes radial = lanes_sqrt(direction.x * direction.x + direction.y * direction.y);
    lane_mask is_far = radial * cone->sine + direction.z * cone->cosine > 0;
    lanes stretch = lanes_select(is_far, lanes_of(cone->far_radius), lanes_of(cone->near_radius)) /
                    lanes_greater(radial, lanes_of(1e-140));
    lanes height = lanes_select(is_far, lanes_of(cone->far_height), lanes_of(cone->near_height));
    if (cone->range > 0) {
        lane_mask on_dome = radial * cone->far_height <= direction.z * cone->far_radius;
        stretch = lanes_select(on_dome, lanes_of(cone->range), stretch);
        height = lanes_select(on_dome, direction.z * cone->range, height);
    }
    return (vec_lanes){direction.x * stretch, direction.y * stretch, height};
}

/* The face that the normal is most nearly square to, against the cone's point nearest its plane. */
ALWAYS_INLINE box_move try_face(const cq_cone *cone, const box_opening *open) {
    const box_frames *box = &open->box;
    const lanes *slopes = open->slopes;
    lane_mask picks[3];
    vec_lanes axis = axis_of_greatest(
        box, (lanes[]){lanes_abs(slopes[0]), lanes_abs(slopes[1]), lanes_abs(slopes[2])}, picks);
    lanes sign = picked(picks, slopes);
    box_move move = {.normal = vec_lanes_flipped_by(axis, sign)};
    vec_lanes offset = vec_lanes_sub(farthest_points(cone, move.normal), box->center);
    lane_mask is_over_face = picks[0] | ~picks[0];
    lanes along[3];
    for (int i = 0; i < 3; i++) {
        along[i] = lanes_dot(offset, box->axes[i]);
        move.place[i] = lanes_clamp(along[i], -box->halves[i], box->halves[i]);
        is_over_face &= picks[i] | (move.place[i] == along[i]);
    }
    move.distance = lanes_flipped_by(picked(picks, move.place) - picked(picks, along), sign);
    move.touches = is_over_face & surely_touches(open, lanes_abs(move.distance));
    move.is_apart = is_over_face & is_surely_apart(open, move.distance);
    return move;
}

/* Along the steepest axis: to where the side, a tip or a dome would be nearest; Newton's step for a
 * rim; and for a cap, down to its plane. */
ALWAYS_INLINE void go_along_edge(const cq_cone *cone, box_opening *open) {
    const probe_lanes *at = &open->at;
    lanes *place = open->place;
    const lanes *slopes = open->slopes;
    lane_mask picks[3];
    vec_lanes axis = axis_of_greatest(
        &open->box, (lanes[]){fall_along(open, 0), fall_along(open, 1), fall_along(open, 2)},
        picks);
    lanes turn = at->point.x * axis.y - at->point.y * axis.x;
    lanes slope = picked(picks, slopes),
          cube = at->radius * at->radius * at->radius + SMALLEST_LENGTH * SMALLEST_LENGTH;
    lanes bend = lanes_select(at->outward > 0, cube - (at->radius - at->outward) * (turn * turn),
                              cube * (slope * slope));
    lanes stride =
        lanes_select(at->off_side, -slope * at->length * cube / bend,
                     stride_to_side(lanes_of(cone->sine), lanes_of(cone->cosine), at->point, axis));
    for (int i = 0; i < 3; i++) {
        lanes half = open->box.halves[i];
        place[i] = lanes_clamp(place[i] + lanes_where(picks[i], stride), -half, half);
    }
    open->at = probe_lanes_in_frame(cone, point_of_box(&open->box, place));
}

#endif
