/* The distances of rows of boxes. Compiled once for each width, with LANES defined. */
#include "distance/box_opening.h"
#include "rows/open_rows.h"

enum { VECTORS = BLOCK_ROWS / LANES, STRIDE = 15 * sizeof(double) };

typedef struct {
    box_opening open;
    lane_mask is_settled;
    lanes distance;
} box_rows;

static const group_layout LAYOUT = {LANES, sizeof(box_rows), offsetof(box_rows, open.normal)};

ALWAYS_INLINE lane_mask orthonormal_within(const vec_lanes axes[3], double limit) {
    lane_mask is_within = ~(lane_mask){0};
    for (int i = 0; i < 3; i++) {
        is_within &= (lanes_abs(lanes_dot(axes[i], axes[i]) - 1) <= limit) &
                     (lanes_abs(lanes_dot(axes[i], axes[(i + 1) % 3])) <= limit);
    }
    return is_within;
}

ALWAYS_INLINE vec_lanes unit_lanes(vec_lanes v) {
    lanes length = lanes_sqrt(lanes_dot(v, v));
    return (vec_lanes){v.x / length, v.y / length, v.z / length};
}

/* As cq_shape_box does, to the bit, for axes that are nearly right. Returns where they are. */
static __attribute__((noinline)) lane_mask square_up(vec_lanes axes[3], lane_mask is_square) {
    lane_mask is_near = orthonormal_within(axes, MAX_AXIS_SKEW / 2);
    vec_lanes squared[3];
    for (int i = 0; i < 3; i++) {
        squared[i] = unit_lanes(axes[i]);
        for (int earlier = 0; earlier < i; earlier++) {
            squared[i] = vec_lanes_along(squared[i], -lanes_dot(squared[i], squared[earlier]),
                                         squared[earlier]);
        }
        squared[i] = i > 0 ? unit_lanes(squared[i]) : squared[i];
        axes[i] = vec_lanes_select(is_square, axes[i], squared[i]);
    }
    return is_near;
}

/* Returns the rows that are surely valid. */
ALWAYS_INLINE lane_mask load_boxes(const cq_cone *cone, const char *rows, box_rows *at) {
    lanes columns[15];
    for (size_t i = 0; i < 14; i += 2) {
        load_columns(rows + i * sizeof(double), STRIDE, &columns[i], &columns[i + 1]);
    }
    load_columns(rows + 13 * sizeof(double), STRIDE, &columns[13], &columns[14]);
    box_frames given = {.center = {columns[0], columns[1], columns[2]}};
    for (int i = 0; i < 3; i++) {
        given.axes[i] = (vec_lanes){columns[3 + 3 * i], columns[4 + 3 * i], columns[5 + 3 * i]};
        given.halves[i] = columns[12 + i];
    }
    lane_mask is_valid = orthonormal_within(given.axes, ORTHONORMAL_ROUNDING);
    if (lanes_bits(~is_valid)) {
        is_valid = square_up(given.axes, is_valid);
    }
    open_boxes(cone, &given, &at->open);
    lanes reach = lanes_taxicab(at->open.box.center) + columns[12] + columns[13] + columns[14];
    return is_valid & (reach <= safe_reach(cone)) &
           (lanes_lesser(lanes_lesser(columns[12], columns[13]), columns[14]) >= 0);
}

/* The first move that settles a row has the say. */
ALWAYS_INLINE void take(box_rows *at, box_move move) {
    at->distance =
        lanes_select(at->is_settled, at->distance, lanes_where(move.is_apart, move.distance));
    at->is_settled |= move.touches | move.is_apart;
}

static void find_all_slopes(const cq_cone *restrict cone, box_rows *restrict boxes, size_t count) {
    for (box_rows *at = boxes; at < boxes + count; at++) {
        find_slopes(cone, &at->open);
    }
}

/* Each stage takes every vector before the next, so that roots and divisions overlap. Returns the
 * lanes that are settled. */
static row_set run_round(const cq_cone *restrict cone, int round, box_rows *restrict boxes,
                         size_t count) {
    for (box_rows *at = boxes; at < boxes + count; at++) {
        go_along_edge(cone, &at->open);
    }
    find_all_slopes(cone, boxes, count);
    row_set settled = 0;
    for (size_t i = 0; i < count; i++) {
        box_rows *at = &boxes[i];
        if (round > 0) {
            at->is_settled = (lane_mask){0};
        }
        take(at, try_point(&at->open));
        if (round < FACE_ROUNDS) {
            take(at, try_face(cone, &at->open));
            take(at, try_overlap(&at->open));
        }
        settled |= (row_set)lanes_bits(at->is_settled) << i * LANES;
    }
    return settled;
}

row_set FOR_THIS_WIDTH(cq_measure_boxes)(const cq_cone *shared, cq_shape_kind kind,
                                         const char *rows, size_t count, double *distances) {
    (void)kind;
    const cq_cone cone = *shared; /* a copy, which the stores cannot alias */
    box_rows boxes[VECTORS];
    size_t vectors = count / LANES;
    row_set valid = 0;
    for (size_t i = 0; i < vectors; i++) {
        valid |= (row_set)lanes_bits(load_boxes(&cone, rows + i * LANES * STRIDE, &boxes[i]))
                 << i * LANES;
    }
    find_all_slopes(&cone, boxes, vectors);
    for (box_rows *at = boxes; at < boxes + vectors; at++) {
        at->is_settled = try_overlap(&at->open).touches;
        at->distance = lanes_of(0);
        go_to_corner(&cone, &at->open);
    }
    find_all_slopes(&cone, boxes, vectors);
    for (box_rows *at = boxes; at < boxes + vectors; at++) {
        take(at, try_point(&at->open));
    }
    row_set answered = valid & run_round(&cone, 0, boxes, vectors);
    for (size_t i = 0; i < vectors; i++) {
        memcpy(distances + i * LANES, &boxes[i].distance, sizeof(lanes));
    }
    open_rows left;
    start_rounds(&left, vectors, valid & ~answered);
    for (int round = 1; round < EDGE_ROUNDS && left.open; round++) {
        close_ranks(&left, boxes, LAYOUT);
        row_set settled = left.open & run_round(&cone, round, boxes, left.groups);
        for (left.open &= ~settled; settled; settled &= settled - 1) {
            unsigned lane = first_of(settled), row = left.row_in[lane];
            distances[row] = boxes[lane / LANES].distance[lane % LANES];
            answered |= (row_set)1 << row;
        }
    }
    return answered;
}
