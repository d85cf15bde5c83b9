/* cq_sphere_query without branches, compiled once for each width with LANES defined.
 * It does the same operations in the same order, so it gives the same bits. */
#include "rows/kernels.h"
#include "cone/probe_lanes.h"
#include "math/tolerance.h"
#include "rows/sensor_block.h"
#include "rows/sensor_screen.h"

/* What a loop is compiled for: plain cones, or sensor cones with one cq_aperture. */
typedef int cone_form;
enum { PLAIN_FORM = -1 };

typedef struct {
    vec_lanes offset; /* of the centre, from the cone's origin */
    lanes size;
} sphere_lanes;

ALWAYS_INLINE sphere_lanes load_spheres(const cq_cone *cone, const char *rows, size_t columns) {
    size_t stride = columns * sizeof(double);
    lanes x, y, z, size = {0};
    load_columns(rows, stride, &x, &y);
    if (columns == 4) {
        load_columns(rows + 2 * sizeof(double), stride, &z, &size);
    } else {
        load_columns(rows + sizeof(double), stride, &y, &z);
    }
    return (sphere_lanes){{x - cone->origin.x, y - cone->origin.y, z - cone->origin.z}, size};
}

/* A cheap sufficient test of the input: the pair query judges whatever fails it. `reach` is at
 * least the distance to a sphere's far side. */
ALWAYS_INLINE bool are_valid(const cq_cone *cone, lanes reach, lanes size) {
    return lanes_bits((reach <= safe_reach(cone)) & (size >= 0)) == (1U << LANES) - 1;
}

ALWAYS_INLINE lane_mask touching(const cq_cone *cone, vec_lanes point, lanes size, lanes reach,
                                 lanes gap) {
    lane_mask touches = gap <= 0;
    /* Few gaps are small enough to need the size's square root. */
    if (lanes_bits(~touches & (gap <= 2 * TOUCH_PER_SIZE * reach + cone->touch_floor))) {
        lanes length = lanes_sqrt(lanes_dot(point, point));
        touches = gap <= TOUCH_PER_SIZE * (length + size) + cone->touch_floor;
    }
    return touches;
}

/* To `distances` if there are any, or else to `intersects`. */
ALWAYS_INLINE void store_answers(lanes gap, lane_mask touches, size_t row, uint8_t *intersects,
                                 double *distances) {
    if (distances) {
        lanes gaps = (lanes)(~touches & (lane_mask)gap);
        memcpy(distances + row, &gaps, sizeof gaps);
    } else {
        store_flags(lanes_bits(touches), LANES, intersects + row);
    }
}

ALWAYS_INLINE size_t answer_plain(const cq_cone *shared, const char *rows, size_t columns,
                                  size_t count, uint8_t *intersects, double *distances) {
    const cq_cone cone = *shared; /* a copy, which the stores cannot alias */
    size_t done = 0;
    for (; done + LANES <= count; done += LANES) {
        sphere_lanes given = load_spheres(&cone, rows + done * columns * sizeof(double), columns);
        probe_lanes at = probe_lanes_at(&cone, given.offset);
        lanes gap = at.distance - given.size,
              reach = at.radius + lanes_abs(at.point.z) + given.size;
        lane_mask touches = touching(&cone, at.point, given.size, reach, gap);
        if (!are_valid(&cone, reach, given.size)) {
            break;
        }
        store_answers(gap, touches, done, intersects, distances);
    }
    return done;
}

ALWAYS_INLINE lanes reach_in_block(vec_lanes point, lanes size) {
    return point.x + point.y + lanes_abs(point.z) + size;
}

/* Takes whole vectors of rows, up to the first that may have a bad one. */
ALWAYS_INLINE void load_block(const cq_cone *cone, const char *rows, size_t columns, size_t count,
                              point_block *block, lanes *sizes) {
    size_t i = 0;
    for (; i < BLOCK_VECTORS && i < count / LANES; i++) {
        sphere_lanes given =
            load_spheres(cone, rows + i * LANES * columns * sizeof(double), columns);
        vec_lanes point = in_cone_frame(cone, given.offset);
        block->points[i] = (vec_lanes){lanes_abs(point.x), lanes_abs(point.y), point.z};
        sizes[i] = given.size;
        if (!are_valid(cone, reach_in_block(block->points[i], given.size), given.size)) {
            break;
        }
    }
    block->count = i;
}

static size_t answer_sensor(const cq_cone *shared, const char *rows, size_t columns, size_t count,
                            uint8_t *intersects, double *distances) {
    const cq_cone cone = *shared;
    point_block block;
    lanes sizes[BLOCK_VECTORS];
    size_t done = 0;
    do {
        load_block(&cone, rows + done * columns * sizeof(double), columns, count - done, &block,
                   sizes);
        measure_block(&cone, &block);
        for (size_t i = 0; i < block.count; i++, done += LANES) {
            vec_lanes point = block.points[i];
            lanes gap = block.distances[i] - sizes[i], reach = reach_in_block(point, sizes[i]);
            store_answers(gap, touching(&cone, point, sizes[i], reach, gap), done, intersects,
                          distances);
        }
    } while (block.count == BLOCK_VECTORS);
    return done;
}

ALWAYS_INLINE size_t answer_in_doubles(const cq_cone *cone, cone_form form, const char *rows,
                                       size_t columns, size_t count, uint8_t *intersects) {
    return form == PLAIN_FORM ? answer_plain(cone, rows, columns, count, intersects, NULL)
                              : answer_sensor(cone, rows, columns, count, intersects, NULL);
}

/* A sensor cone's rows must be points. */
ALWAYS_INLINE size_t screen_then_answer(const cq_cone *cone, cone_form form, const char *rows,
                                        size_t columns, size_t count, uint8_t *intersects) {
    size_t stride = columns * sizeof(double), done = 0;
    size_t readable = count - (columns == 3 && count > 0); /* the screen reads past a point's row */
    const screen_sensor rounded = form == PLAIN_FORM
                                      ? (screen_sensor){.placed = screen_cone_from(cone)}
                                      : screen_sensor_from(cone);
    for (size_t groups; (groups = (readable - done) / FLOAT_LANES) > 0;) {
        groups = groups < SCREEN_GROUPS ? groups : SCREEN_GROUPS;
        const char *block = rows + done * stride;
        size_t wanted = groups * FLOAT_LANES;
        bool is_sure = form == PLAIN_FORM
                           ? screen_rows(&rounded.placed, block, columns, groups, intersects + done)
                           : screen_sensor_points(&rounded, form == CQ_APERTURE_RECTANGLE, block,
                                                  groups, intersects + done);
        size_t settled =
            is_sure ? wanted
                    : answer_in_doubles(cone, form, block, columns, wanted, intersects + done);
        done += settled;
        if (settled < wanted) {
            return done;
        }
    }
    return done + answer_in_doubles(cone, form, rows + done * stride, columns, count - done,
                                    intersects + done);
}

static size_t intersect(const cq_cone *cone, const char *rows, size_t columns, size_t count,
                        uint8_t *intersects) {
    if (is_plain(cone)) {
        return columns == 4 ? screen_then_answer(cone, PLAIN_FORM, rows, 4, count, intersects)
                            : screen_then_answer(cone, PLAIN_FORM, rows, 3, count, intersects);
    }
    if (columns == 4) {
        return answer_sensor(cone, rows, 4, count, intersects, NULL);
    }
    /* The screen takes a round side as an ellipse. */
    return cone->aperture == CQ_APERTURE_RECTANGLE
               ? screen_then_answer(cone, CQ_APERTURE_RECTANGLE, rows, 3, count, intersects)
               : screen_then_answer(cone, CQ_APERTURE_ELLIPSE, rows, 3, count, intersects);
}

__attribute__((nonnull)) static size_t distance(const cq_cone *cone, const char *rows,
                                                size_t columns, size_t count, double *distances) {
    if (!is_plain(cone)) {
        return answer_sensor(cone, rows, columns, count, NULL, distances);
    }
    return columns == 4 ? answer_plain(cone, rows, 4, count, NULL, distances)
                        : answer_plain(cone, rows, 3, count, NULL, distances);
}

const kernel_set FOR_THIS_WIDTH(cq_kernels) = {INSTRUCTION_SET_NAME,
                                               intersect,
                                               distance,
                                               FOR_THIS_WIDTH(cq_screen_lines),
                                               FOR_THIS_WIDTH(cq_screen_solids),
                                               FOR_THIS_WIDTH(cq_cross_lines),
                                               FOR_THIS_WIDTH(cq_measure_boxes),
                                               FOR_THIS_WIDTH(cq_open_polytope)};
