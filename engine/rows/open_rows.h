/* A search goes on in rounds, and ever fewer rows of a block stay open. Moving those to the front
 * keeps its vectors full. */
#ifndef ENGINE_ROWS_OPEN_ROWS_H
#define ENGINE_ROWS_OPEN_ROWS_H

#include "math/lanes.h"
#include "rows/kernels.h"

/* How a search keeps its state: in groups, each a struct of nothing but vectors. */
typedef struct {
    size_t lanes;       /* in a vector */
    size_t group_bytes; /* of the struct */
    size_t kept_bytes;  /* its first part, which a round leaves to the next */
} group_layout;

typedef struct {
    size_t groups;
    row_set open;               /* by lane */
    uint8_t row_in[BLOCK_ROWS]; /* the row that each lane holds */
} open_rows;

ALWAYS_INLINE unsigned first_of(row_set set) {
    return (unsigned)__builtin_ctzll(set);
}

/* `open` has the lanes that are left, each still in its own row's place. */
ALWAYS_INLINE void start_rounds(open_rows *rows, row_set open) {
    rows->open = open;
    for (size_t i = 0; i < BLOCK_ROWS; i++) {
        rows->row_in[i] = (uint8_t)i;
    }
}

ALWAYS_INLINE void close_ranks(open_rows *rows, void *groups, group_layout layout) {
    const size_t lane_bytes = sizeof(lanes) / layout.lanes;
    size_t count = (size_t)__builtin_popcountll(rows->open);
    rows->groups = (count + layout.lanes - 1) / layout.lanes;
    size_t taken = rows->groups * layout.lanes;
    row_set front = taken < BLOCK_ROWS ? ((row_set)1 << taken) - 1 : ~(row_set)0;
    row_set late = rows->open & ~front;
    for (rows->open &= front; late; late &= late - 1) {
        size_t from = first_of(late), to = first_of(~rows->open);
        rows->open |= (row_set)1 << to;
        rows->row_in[to] = rows->row_in[from];
        const char *source = (char *)groups + from / layout.lanes * layout.group_bytes +
                             from % layout.lanes * lane_bytes;
        char *target = (char *)groups + to / layout.lanes * layout.group_bytes +
                       to % layout.lanes * lane_bytes;
#pragma GCC unroll 64
        for (size_t at = 0; at < layout.kept_bytes; at += sizeof(lanes)) {
            memcpy(target + at, source + at, lane_bytes);
        }
    }
}

/* For the next block, which is then on its way from memory while this one is searched. */
ALWAYS_INLINE void prefetch_rows(const char *rows, size_t count, size_t stride) {
    for (size_t at = 0; at < count * stride; at += 64) {
        __builtin_prefetch(
            (const char *)((uintptr_t)rows + BLOCK_ROWS * stride +
                           at)); // NOLINT(performance-no-int-to-ptr): it may be past the end
    }
}

#endif
