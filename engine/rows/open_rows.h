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
    size_t groups; /* that hold an open row */
    row_set open;  /* by lane */
    bool have_moved;
    uint8_t row_in[BLOCK_ROWS]; /* the row that each lane holds */
} open_rows;

ALWAYS_INLINE unsigned first_of(row_set set) {
    return (unsigned)__builtin_ctzll(set);
}

/* Each row starts in its own lane. */
ALWAYS_INLINE void start_rounds(open_rows *rows, size_t groups, row_set open) {
    rows->groups = groups;
    rows->open = open;
    rows->have_moved = false;
    for (uint8_t i = 0; i < BLOCK_ROWS; i++) {
        rows->row_in[i] = i;
    }
}

/* The rows that some lanes hold. */
ALWAYS_INLINE row_set rows_in(const open_rows *rows, row_set held) {
    if (!rows->have_moved) {
        return held;
    }
    row_set found = 0;
    for (; held; held &= held - 1) {
        found |= (row_set)1 << rows->row_in[first_of(held)];
    }
    return found;
}

ALWAYS_INLINE void close_ranks(open_rows *rows, void *groups, group_layout layout) {
    const size_t lane_bytes = sizeof(lanes) / layout.lanes;
    size_t count = (size_t)__builtin_popcountll(rows->open);
    rows->groups = (count + layout.lanes - 1) / layout.lanes;
    size_t taken = rows->groups * layout.lanes;
    row_set front = taken < BLOCK_ROWS ? ((row_set)1 << taken) - 1 : ~(row_set)0;
    rows->have_moved = true;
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

/* The next block's bytes. Asked for a few at a time between other work, they cost no wait. They may
 * be past the last row, so their addresses are only numbers. */
typedef struct {
    uintptr_t next, end;
} read_ahead;

ALWAYS_INLINE read_ahead next_block(const char *rows, size_t count, size_t stride) {
    uintptr_t start = (uintptr_t)rows + count * stride;
    return (read_ahead){start, start + BLOCK_ROWS * stride};
}

ALWAYS_INLINE void read_some(read_ahead *ahead) {
    enum { CACHE_LINE = 64 };
    if (ahead->next < ahead->end) {
        for (int i = 0; i < 2 * LANES; i++, ahead->next += CACHE_LINE) {
            __builtin_prefetch((const void *)ahead->next); // NOLINT(performance-no-int-to-ptr)
        }
    }
}

#endif
