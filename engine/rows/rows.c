/* Many shapes of one kind against one cone. */
#include "cone/frame.h"
#include "rows/kernels.h"
#include "shapes/shape.h"

#include <string.h>

enum { MAX_COLUMNS = 15 };

size_t cq_row_columns(cq_shape_kind kind) {
    static const size_t COLUMNS[] = {
        [CQ_POINT] = 3, [CQ_SPHERE] = 4,  [CQ_BOX] = MAX_COLUMNS, [CQ_LINE] = 6,
        [CQ_RAY] = 6,   [CQ_SEGMENT] = 6, [CQ_CAPSULE] = 7,       [CQ_TRIANGLE] = 9};
    return (size_t)kind < sizeof COLUMNS / sizeof *COLUMNS ? COLUMNS[kind] : 0;
}

static double number_at(const char *row, size_t column) {
    double number;
    memcpy(&number, row + column * sizeof number, sizeof number);
    return number;
}

static vec vec_at(const char *row, size_t column) {
    return (vec){number_at(row, column), number_at(row, column + 1), number_at(row, column + 2)};
}

cq_status cq_shape_from_row(cq_shape *shape, cq_shape_kind kind, const void *row) {
    switch (kind) {
    case CQ_POINT:
        return cq_shape_point(shape, vec_at(row, 0));
    case CQ_SPHERE:
        return cq_shape_sphere(shape, vec_at(row, 0), number_at(row, 3));
    case CQ_BOX:
        return cq_shape_box(shape, vec_at(row, 0), vec_at(row, 12),
                            (vec[]){vec_at(row, 3), vec_at(row, 6), vec_at(row, 9)});
    case CQ_LINE:
        return cq_shape_line(shape, vec_at(row, 0), vec_at(row, 3));
    case CQ_RAY:
        return cq_shape_ray(shape, vec_at(row, 0), vec_at(row, 3));
    case CQ_SEGMENT:
        return cq_shape_segment(shape, vec_at(row, 0), vec_at(row, 3));
    case CQ_CAPSULE:
        return cq_shape_capsule(shape, vec_at(row, 0), vec_at(row, 3), number_at(row, 6));
    case CQ_TRIANGLE:
        return cq_shape_triangle(shape, vec_at(row, 0), vec_at(row, 3), vec_at(row, 6));
    default:
        return CQ_UNSUPPORTED;
    }
}

const kernel_set *const *cq_usable_kernels(void) {
#ifdef __x86_64__
    static const kernel_set *const ALL[] = {&cq_kernels_avx512, &cq_kernels_avx2,
                                            &cq_kernels_baseline, NULL};
    if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq")) {
        return ALL;
    }
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") ? ALL + 1 : ALL + 2;
#else
    static const kernel_set *const ALL[] = {&cq_kernels_baseline, NULL};
    return ALL;
#endif
}

const char *cq_instruction_set(void) {
    return cq_usable_kernels()[0]->name;
}

typedef struct {
    row_query query;
    const cq_cone *cone;
    cq_shape_kind kind;
    const char *rows;
    size_t stride;
    void *answers;
    cq_row_faults faults;
} row_job;

static cq_status ask_pair_query(const row_job *job, size_t index) {
    cq_shape shape;
    const cq_cone *cone = job->cone;
    double *numbers = job->answers;
    cq_status status = cq_shape_from_row(&shape, job->kind, job->rows + index * job->stride);
    if (job->query == ROWS_DISTANCE) {
        cq_separation found;
        status = status == CQ_OK ? cq_distance(cone, &shape, &found) : status;
        numbers[index] = status == CQ_OK ? found.distance : NAN;
    } else if (job->query == ROWS_NEAREST) {
        cq_reading found;
        status = status == CQ_OK ? cq_nearest(cone, &shape, &found) : status;
        numbers[index] = status == CQ_OK ? found.range : NAN;
    } else if (job->query == ROWS_CROSS) {
        cq_crossing found;
        status = status == CQ_OK ? cq_cross(cone, &shape, &found) : status;
        numbers[2 * index] = status == CQ_OK ? found.enter.t : NAN;
        numbers[2 * index + 1] = status == CQ_OK ? found.exit.t : NAN;
    } else {
        bool found = false;
        cq_pair_test *test = job->query == ROWS_CONTAINS ? cq_contains : cq_intersect;
        status = status == CQ_OK ? test(cone, &shape, &found) : status;
        ((uint8_t *)job->answers)[index] = found;
    }
    return status;
}

static void answer_row(row_job *job, size_t index) {
    cq_status status = ask_pair_query(job, index);
    cq_row_faults *faults = &job->faults;
    if (status != CQ_OK &&
        (faults->count++ == 0 || (status == CQ_NO_CONVERGENCE && faults->status != status))) {
        faults->first = index;
        faults->status = status;
    }
}

static void answer_balls(const kernel_set *kernels, row_job *job, size_t count) {
    size_t columns = cq_row_columns(job->kind);
    for (size_t done = 0; done < count;) {
        const char *next = job->rows + done * job->stride;
        done += job->query == ROWS_DISTANCE
                    ? kernels->distance(job->cone, next, columns, count - done,
                                        (double *)job->answers + done)
                    : kernels->intersect(job->cone, next, columns, count - done,
                                         (uint8_t *)job->answers + done);
        for (size_t stop = done + KERNEL_GROUP; done < count && done < stop; done++) {
            answer_row(job, done);
        }
    }
}

/* Returns the rows of the block that a kernel answered. */
static row_set run_kernel(const kernel_set *kernels, const row_job *job, size_t first,
                          size_t count) {
    const char *rows = job->rows + first * job->stride;
    if (!is_plain(job->cone) || job->stride == 0) {
        return 0;
    }
    bool is_straight = STRAIGHT_KINDS >> job->kind & 1;
    if (job->query == ROWS_INTERSECT) {
        row_set hits, answered = (is_straight ? kernels->screen_lines : kernels->screen_solids)(
                          job->cone, job->kind, rows, count, &hits);
        store_flags(hits, count, (uint8_t *)job->answers + first);
        return answered;
    }
    double *numbers = job->answers;
    if (job->query == ROWS_CROSS && is_straight) {
        return kernels->cross_lines(job->cone, job->kind, rows, count, numbers + 2 * first);
    }
    if (job->query == ROWS_DISTANCE && job->kind == CQ_BOX) {
        return kernels->measure_boxes(job->cone, job->kind, rows, count, numbers + first);
    }
    return 0;
}

/* The short block goes first, so that it can fill its last vector with rows of the next. */
static void answer_blocks(const kernel_set *kernels, row_job *job, size_t count) {
    size_t size = (count - 1) % BLOCK_ROWS + 1;
    for (size_t first = 0; first < count; first += size, size = BLOCK_ROWS) {
        size_t filled = (size + KERNEL_GROUP - 1) / KERNEL_GROUP * KERNEL_GROUP;
        row_set answered = run_kernel(kernels, job, first, filled < count ? filled : count);
        for (row_set left = ~(row_set)0 >> (BLOCK_ROWS - size) & ~answered; left;
             left &= left - 1) {
            answer_row(job, first + (size_t)__builtin_ctzll(left));
        }
    }
}

cq_row_faults cq_answer_rows(const kernel_set *kernels, row_query query, const cq_cone *cone,
                             cq_shape_kind kind, const void *rows, size_t count, void *answers) {
    /* A point is contained just when it touches. */
    query = query == ROWS_CONTAINS && kind == CQ_POINT ? ROWS_INTERSECT : query;
    row_job job = {query, cone, kind, rows, cq_row_columns(kind) * sizeof(double), answers, {0}};
    if ((kind == CQ_POINT || kind == CQ_SPHERE) &&
        (query == ROWS_INTERSECT || query == ROWS_DISTANCE)) {
        answer_balls(kernels, &job, count);
    } else {
        answer_blocks(kernels, &job, count);
    }
    return job.faults;
}

cq_row_faults cq_intersect_rows(const cq_cone *cone, cq_shape_kind kind, const void *rows,
                                size_t count, uint8_t *intersects) {
    return cq_answer_rows(*cq_usable_kernels(), ROWS_INTERSECT, cone, kind, rows, count,
                          intersects);
}

cq_row_faults cq_contains_rows(const cq_cone *cone, cq_shape_kind kind, const void *rows,
                               size_t count, uint8_t *contained) {
    return cq_answer_rows(*cq_usable_kernels(), ROWS_CONTAINS, cone, kind, rows, count, contained);
}

cq_row_faults cq_distance_rows(const cq_cone *cone, cq_shape_kind kind, const void *rows,
                               size_t count, double *distances) {
    return cq_answer_rows(*cq_usable_kernels(), ROWS_DISTANCE, cone, kind, rows, count, distances);
}

cq_row_faults cq_nearest_rows(const cq_cone *cone, cq_shape_kind kind, const void *rows,
                              size_t count, double *ranges) {
    return cq_answer_rows(*cq_usable_kernels(), ROWS_NEAREST, cone, kind, rows, count, ranges);
}

cq_row_faults cq_cross_rows(const cq_cone *cone, cq_shape_kind kind, const void *rows, size_t count,
                            double *enter_and_exit) {
    return cq_answer_rows(*cq_usable_kernels(), ROWS_CROSS, cone, kind, rows, count,
                          enter_and_exit);
}
