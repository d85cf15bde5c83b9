/* cq_sphere_query without branches, compiled once for each width with LANES and KERNELS defined.
 * It does the same operations in the same order, so it gives the same bits. */
#include "rows/kernels.h"
#include "math/tolerance.h"
#include "rows/float_screen.h"

typedef struct {
    lanes gap;
    lane_mask touches, valid;
} sphere_lanes;

ALWAYS_INLINE lanes project(lanes x, lanes y, lanes z, vec axis) {
    return x * axis.x + y * axis.y + z * axis.z;
}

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
    x -= cone->origin.x;
    y -= cone->origin.y;
    z -= cone->origin.z;
    lanes across = project(x, y, z, cone->basis[0]), aside = project(x, y, z, cone->basis[1]);
    lanes height = project(x, y, z, cone->basis[2]);
    lanes radius = lanes_sqrt(across * across + aside * aside);

    lanes near_out = lanes_greater(radius - cone->near_radius, zero);
    lanes far_out = lanes_greater(radius - cone->far_radius, zero);
    lanes near_up = height - cone->near_height, far_up = height - cone->far_height;
    lane_mask near = near_up * cone->cosine + near_out * cone->sine <= 0;
    lane_mask far = far_up * cone->cosine + far_out * cone->sine >= 0;
    lane_mask in_sector = {0};
    if (cone->range > 0) {
        in_sector = radius * cone->far_height <= height * cone->far_radius;
        far &= ~in_sector;
    }
    lanes outward = lanes_select(far, far_out, near_out),
          upward = lanes_select(far, far_up, near_up);
    lanes distance = lanes_select(near | far, lanes_sqrt(outward * outward + upward * upward),
                                  radius * cone->cosine - height * cone->sine - cone->side_offset);
    if (cone->range > 0) {
        lanes length = lanes_sqrt(radius * radius + height * height);
        distance = lanes_select(in_sector & (length > cone->range), length - cone->range, distance);
    }

    lanes reach = radius + lanes_abs(height) + size;
    lanes gap = distance - size;
    lane_mask touches = gap <= 0;
    /* Few gaps are small enough to need the size's square root. */
    if (lanes_bits(~touches & (gap <= 2 * TOUCH_PER_SIZE * reach + cone->touch_floor))) {
        lanes length = lanes_sqrt(across * across + aside * aside + height * height);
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

const kernel_set KERNELS = {KERNELS_NAME, intersect, distance};
