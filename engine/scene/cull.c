/* The tree only narrows down the candidates. The pair query has the last word on each. */
#include "rows/kernels.h"
#include "scene/ball_tree.h"
#include "shapes/bounding_ball.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    int level;     /* of the children */
    size_t parent; /* in the level above */
} family;

static size_t gather_candidates(const cq_index *index, const cq_cone *cone, uint32_t *candidates) {
    cq_cone generous = *cone;
    generous.touch_floor += BOUND_MARGIN * vec_length(cone->origin);
    const kernel_set *kernels = *cq_usable_kernels();

    size_t count = index->shape_count - index->levels[0].count, waiting = 1;
    memcpy(candidates, index->order + index->levels[0].count, count * sizeof *candidates);
    family stack[MAX_LEVELS * FAN_OUT] = {{index->top, 0}};
    while (waiting > 0) {
        family next = stack[--waiting];
        const index_level *level = &index->levels[next.level];
        size_t first = next.parent * FAN_OUT, children = child_count(level, next.parent);
        uint8_t touched[FAN_OUT];
        /* A ball beyond the limit on magnitudes cannot be tested, so it counts as touched. */
        bool untested = cq_answer_rows(kernels, ROWS_INTERSECT, &generous, CQ_SPHERE,
                                       level->balls + first, children, touched)
                            .count > 0;
        for (size_t i = 0; i < children; i++) {
            if ((touched[i] || untested) && next.level > 0) {
                stack[waiting++] = (family){next.level - 1, first + i};
            } else if (touched[i] || untested) {
                candidates[count++] = index->order[first + i];
            }
        }
    }
    return count;
}

static int ascending(const void *a, const void *b) {
    uint32_t first = *(const uint32_t *)a, second = *(const uint32_t *)b;
    return (first > second) - (first < second);
}

/* The indices are distinct and below `room`, the array's length. */
static void sort_indices(uint32_t *indices, size_t count, size_t room) {
    if (count < room / 128) {
        qsort(indices, count, sizeof *indices, ascending);
        return;
    }
    /* With this many, it is quicker to mark each one's own slot and then sweep. */
    const uint32_t mark = 1U << 31;
    memset(indices + count, 0, (room - count) * sizeof *indices);
    for (size_t i = 0; i < count; i++) {
        indices[indices[i] & ~mark] |= mark;
    }
    size_t sorted = 0;
    for (uint32_t slot = 0; slot < room; slot++) {
        if (indices[slot] & mark) {
            indices[sorted++] = slot;
        }
    }
}

cq_status cq_cull(const cq_index *index, const cq_cone *cone, cq_pair_test *test, uint32_t *hits,
                  size_t *hit_count) {
    size_t candidates = 0, passed = 0;
    if (index->shape_count > 0) {
        candidates = gather_candidates(index, cone, hits);
        sort_indices(hits, candidates, index->shape_count);
    }
    for (size_t i = 0; i < candidates; i++) {
        bool passes;
        cq_status status = test(cone, &index->shapes[hits[i]], &passes);
        if (status != CQ_OK) {
            return status;
        }
        hits[passed] = hits[i];
        passed += passes;
    }
    *hit_count = passed;
    return CQ_OK;
}
