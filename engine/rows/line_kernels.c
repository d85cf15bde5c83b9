/* Rows of lines, rays and segments. Compiled once for each width, with LANES defined. */
#include "crossing/clear_crossing.h"
#include "rows/kernels.h"

enum { VECTORS = BLOCK_ROWS / LANES, STRIDE = 6 * sizeof(double) };

ALWAYS_INLINE void load_lines(const cq_cone *cone, cq_shape_kind kind, const char *rows,
                              crossing_lanes *at) {
    vec_lanes first, second;
    load_columns(rows, STRIDE, &first.x, &first.y);
    load_columns(rows + 2 * sizeof(double), STRIDE, &first.z, &second.x);
    load_columns(rows + 4 * sizeof(double), STRIDE, &second.y, &second.z);
    place_lines(cone, kind, first, second, at);
}

/* Each stage takes the whole block before the next. Returns how many vectors there are. */
static size_t cross_block(const cq_cone *shared, cq_shape_kind kind, const char *rows, size_t count,
                          crossing_lanes lines[VECTORS]) {
    const cq_cone cone = *shared; /* a copy, which the stores cannot alias */
    size_t vectors = has_clear_crossings(&cone) ? count / LANES : 0;
    for (size_t i = 0; i < vectors; i++) {
        load_lines(&cone, kind, rows + i * LANES * STRIDE, &lines[i]);
    }
    for (crossing_lanes *at = lines; at < lines + vectors; at++) {
        clip_lines(&cone, kind, at);
        find_rates(&cone, at);
    }
    for (crossing_lanes *at = lines; at < lines + vectors; at++) {
        sound_lines(&cone, at);
        set_quadratic(&cone, at);
    }
    for (crossing_lanes *at = lines; at < lines + vectors; at++) {
        solve_quadratic(at);
        judge_lines(&cone, at);
    }
    return vectors;
}

ALWAYS_INLINE row_set answered_in(const crossing_lanes *at, size_t vector) {
    return (row_set)lanes_bits(at->misses | at->grazes | at->pierces) << vector * LANES;
}

row_set FOR_THIS_WIDTH(cq_screen_lines)(const cq_cone *cone, cq_shape_kind kind, const char *rows,
                                        size_t count, row_set *hits) {
    crossing_lanes lines[VECTORS];
    row_set answered = *hits = 0;
    for (size_t i = 0, vectors = cross_block(cone, kind, rows, count, lines); i < vectors; i++) {
        find_ends(&lines[i]);
        answered |= answered_in(&lines[i], i);
        *hits |= (row_set)lanes_bits(~lines[i].misses) << i * LANES;
    }
    return answered;
}

row_set FOR_THIS_WIDTH(cq_cross_lines)(const cq_cone *cone, cq_shape_kind kind, const char *rows,
                                       size_t count, double *ends) {
    crossing_lanes lines[VECTORS];
    row_set answered = 0;
    for (size_t i = 0, vectors = cross_block(cone, kind, rows, count, lines); i < vectors; i++) {
        find_ends(&lines[i]);
        answered |= answered_in(&lines[i], i);
        store_columns(lines[i].ends.enter, lines[i].ends.exit, ends + 2 * i * LANES);
    }
    return answered;
}
