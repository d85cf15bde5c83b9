/* Many shapes of one kind against one cone. */
#include "math/vec.h"
#include "rows/kernels.h"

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

static cq_status answer_row(row_query query, const cq_cone *cone, cq_shape_kind kind,
                            const char *row, void *answers, size_t index) {
    cq_shape shape;
    cq_status status = cq_shape_from_row(&shape, kind, row);
    if (query == ROWS_DISTANCE) {
        cq_separation found;
        status = status == CQ_OK ? cq_distance(cone, &shape, &found) : status;
        ((double *)answers)[index] = status == CQ_OK ? found.distance : NAN;
    } else if (query == ROWS_NEAREST) {
        cq_reading found;
        status = status == CQ_OK ? cq_nearest(cone, &shape, &found) : status;
        ((double *)answers)[index] = status == CQ_OK ? found.range : NAN;
    } else if (query == ROWS_CROSS) {
        cq_crossing found;
        status = status == CQ_OK ? cq_cross(cone, &shape, &found) : status;
        ((double *)answers)[2 * index] = status == CQ_OK ? found.enter.t : NAN;
        ((double *)answers)[2 * index + 1] = status == CQ_OK ? found.exit.t : NAN;
    } else {
        bool found = false;
        cq_pair_test *test = query == ROWS_CONTAINS ? cq_contains : cq_intersect;
        status = status == CQ_OK ? test(cone, &shape, &found) : status;
        ((uint8_t *)answers)[index] = found;
    }
    return status;
}

static void note_fault(cq_row_faults *faults, size_t row, cq_status status) {
    if (faults->count++ == 0 || (status == CQ_NO_CONVERGENCE && faults->status != status)) {
        faults->first = row;
        faults->status = status;
    }
}

cq_row_faults cq_answer_rows(const kernel_set *kernels, row_query query, const cq_cone *cone,
                             cq_shape_kind kind, const void *rows, size_t count, void *answers) {
    size_t columns = cq_row_columns(kind), stride = columns * sizeof(double);
    bool is_round = kind == CQ_POINT || kind == CQ_SPHERE;
    cq_row_faults faults = {0};
    for (size_t done = 0; done < count;) {
        const char *next = (const char *)rows + done * stride;
        /* A point is contained just when it touches. */
        if (is_round && (query == ROWS_INTERSECT || (query == ROWS_CONTAINS && kind == CQ_POINT))) {
            done +=
                kernels->intersect(cone, next, columns, count - done, (uint8_t *)answers + done);
        } else if (is_round && query == ROWS_DISTANCE) {
            done += kernels->distance(cone, next, columns, count - done, (double *)answers + done);
        }
        for (size_t stop = done + KERNEL_GROUP; done < count && done < stop; done++) {
            cq_status status =
                answer_row(query, cone, kind, (const char *)rows + done * stride, answers, done);
            if (status != CQ_OK) {
                note_fault(&faults, done, status);
            }
        }
    }
    return faults;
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
