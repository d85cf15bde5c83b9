/* Vector kernels for rows, and for a hull's corners: one set for each instruction set. */
#ifndef ENGINE_ROWS_KERNELS_H
#define ENGINE_ROWS_KERNELS_H

#include "distance/opening.h"

#ifdef INSTRUCTION_SET
#include "math/lanes.h"
#endif

enum { BLOCK_ROWS = 64 };

/* Bit i is about row i of a block. */
typedef uint64_t row_set;

/* One byte, 0 or 1, for each row; but for an odd last one, which no kernel answers. */
ALWAYS_INLINE void store_flags(row_set set, size_t count, uint8_t *flags) {
    static const uint8_t SPREAD[4][2] = {{0, 0}, {1, 0}, {0, 1}, {1, 1}};
    for (size_t i = 0; i + 2 <= count; i += 2, set >>= 2) {
        memcpy(flags + i, SPREAD[set & 3], 2);
    }
}

/* These take a plain cone and up to BLOCK_ROWS rows, and return those that they answered. They may
 * write anything for the rest, which are left to the pair query. */
typedef row_set hit_kernel(const cq_cone *cone, cq_shape_kind kind, const char *rows, size_t count,
                           row_set *hits);
typedef row_set number_kernel(const cq_cone *cone, cq_shape_kind kind, const char *rows,
                              size_t count, double *numbers);

/* A kernel for balls answers rows from the start, a group at a time, and returns how many it did.
 * It stops at a group that it cannot settle, such as one with a bad row, and before an incomplete
 * one. `columns` is 3 or 4. */
typedef struct {
    const char *name;
    size_t (*intersect)(const cq_cone *cone, const char *rows, size_t columns, size_t count,
                        uint8_t *intersects);
    size_t (*distance)(const cq_cone *cone, const char *rows, size_t columns, size_t count,
                       double *distances);
    hit_kernel *screen_lines;  /* lines, rays and segments */
    hit_kernel *screen_solids; /* boxes, triangles and capsules */
    number_kernel *cross_lines, *measure_boxes;
    opening *open_polytope;
} kernel_set;

#ifdef INSTRUCTION_SET
hit_kernel FOR_THIS_WIDTH(cq_screen_lines), FOR_THIS_WIDTH(cq_screen_solids);
number_kernel FOR_THIS_WIDTH(cq_cross_lines), FOR_THIS_WIDTH(cq_measure_boxes);
opening FOR_THIS_WIDTH(cq_open_polytope);
#endif

/* No kernel's group is larger. */
enum { KERNEL_GROUP = 16 };

extern const kernel_set cq_kernels_baseline, cq_kernels_avx2, cq_kernels_avx512;

/* The address of whichever of name_baseline, name_avx2 and name_avx512 goes with these kernels. */
#ifdef __x86_64__
#define FOR_WIDTH_OF(kernels, name)                                                                \
    ((kernels) == &cq_kernels_baseline ? &name##_baseline                                          \
     : (kernels) == &cq_kernels_avx2   ? &name##_avx2                                              \
                                       : &name##_avx512)
#else
#define FOR_WIDTH_OF(kernels, name) ((void)(kernels), &name##_baseline)
#endif

/* Those this processor can run, the best first, then NULL. */
const kernel_set *const *cq_usable_kernels(void);

typedef enum { ROWS_INTERSECT, ROWS_CONTAINS, ROWS_DISTANCE, ROWS_NEAREST, ROWS_CROSS } row_query;

/* The public row functions, with a choice of kernels. */
cq_row_faults cq_answer_rows(const kernel_set *kernels, row_query query, const cq_cone *cone,
                             cq_shape_kind kind, const void *rows, size_t count, void *answers);

#endif
