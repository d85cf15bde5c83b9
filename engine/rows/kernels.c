/* cq_sphere_query without branches, compiled once for each width with LANES defined.
 * It does the same operations in the same order, so it gives the same bits. */
#include "rows/kernels.h"
#include "cone/probe_lanes.h"
#include "math/tolerance.h"
#include "rows/float_screen.h"

typedef struct {
    lanes gap;
    lane_mask touches, valid;
} sphere_lanes;

ALWAYS_INLINE sphere_lanes measure(const cq_cone *cone, const char *rows, size_t columns) {
    const lanes zero = {0};
    size_t stride = columns * sizeof(double);
    lanes x, y, z, size = zero;
    load_columns(rows, stride, &x, &y);
    if (columns == 4) {
        load_columns(rows + 2 * sizeof(double), stride, &z, &size);
    } else {
        load_columns(rows + sizeof(double), stride, &y, &z);
    }
    vec_lanes offset = {x - cone->origin.x, y - cone->origin.y, z - cone->origin.z};
    probe_lanes at = probe_lanes_at(cone, offset);

    lanes reach = at.radius + lanes_abs(at.point.z) + size;
    lanes gap = at.distance - size;
    lane_mask touches = gap <= 0;
    /* Few gaps are small enough to need the size's square root. */
    if (lanes_bits(~touches & (gap <= 2 * TOUCH_PER_SIZE * reach + cone->touch_floor))) {
        lanes length = lanes_sqrt(lanes_dot(at.point, at.point));
        touches = gap <= TOUCH_PER_SIZE * (length + size) + cone->touch_floor;
    }
    /* A cheap sufficient test of the input: the pair query judges whatever fails it. */
    double safe_reach = CQ_MAX_MAGNITUDE / 2 - cone->touch_floor / TOUCH_PER_OFFSET;
    return (sphere_lanes){gap, touches, (reach <= safe_reach) & (size >= 0)};
}

ALWAYS_INLINE size_t answer(const cq_cone *shared, const char *rows, size_t columns, size_t count,
                            uint8_t *intersects, double *distances) {
    const cq_cone cone = *shared; /* a copy, which the stores cannot alias */
    size_t done = 0;
    for (; done + LANES <= count; done += LANES) {
        sphere_lanes found = measure(&cone, rows + done * columns * sizeof(double), columns);
        if (lanes_bits(found.valid) != (1U << LANES) - 1) {
            break;
        }
        if (distances) {
            lanes gaps = (lanes)(~found.touches & (lane_mask)found.gap);
            memcpy(distances + done, &gaps, sizeof gaps);
            continue;
        }
        unsigned bits = lanes_bits(found.touches);
        for (size_t i = 0; i < LANES; i += 2) {
            static const uint8_t SPREAD[4][2] = {{0, 0}, {1, 0}, {0, 1}, {1, 1}};
            memcpy(intersects + done + i, SPREAD[bits >> i & 3], 2);
        }
    }
    return done;
}

ALWAYS_INLINE size_t screen_then_answer(const cq_cone *cone, const char *rows, size_t columns,
                                        size_t count, uint8_t *intersects) {
    size_t stride = columns * sizeof(double), done = 0;
    size_t readable = count - (columns == 3 && count > 0); /* the screen reads past a point's row */
    const screen_cone rounded = screen_cone_from(cone);
    for (size_t groups; (groups = (readable - done) / FLOAT_LANES) > 0;) {
        groups = groups < SCREEN_GROUPS ? groups : SCREEN_GROUPS;
        const char *block = rows + done * stride;
        size_t wanted = groups * FLOAT_LANES;
        size_t settled = screen_rows(&rounded, block, columns, groups, intersects + done)
                             ? wanted
                             : answer(cone, block, columns, wanted, intersects + done, NULL);
        done += settled;
        if (settled < wanted) {
            return done;
        }
    }
    return done +
           answer(cone, rows + done * stride, columns, count - done, intersects + done, NULL);
}

static size_t intersect(const cq_cone *cone, const char *rows, size_t columns, size_t count,
                        uint8_t *intersects) {
    return columns == 4 ? screen_then_answer(cone, rows, 4, count, intersects)
                        : screen_then_answer(cone, rows, 3, count, intersects);
}

__attribute__((nonnull)) static size_t distance(const cq_cone *cone, const char *rows,
                                                size_t columns, size_t count, double *distances) {
    return columns == 4 ? answer(cone, rows, 4, count, NULL, distances)
                        : answer(cone, rows, 3, count, NULL, distances);
}

const kernel_set FOR_THIS_WIDTH(cq_kernels) = {INSTRUCTION_SET_NAME, intersect, distance};
