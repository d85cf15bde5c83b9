#include "endpoints/bulk_answers.h"

#include <math.h>

/* A pose costs as much as hundreds of shapes. */
enum { SHAPES_PER_STEP = 1024, POSES_PER_STEP = 16, STEPS_PER_ROUND = 256 };

reply_layout bulk_reply_layout(const bulk_plan *plan) {
    switch (plan->reply) {
    case BULK_DISTANCE:
        return (reply_layout){"<f8", "distance", 1, sizeof(double)};
    case BULK_RANGE:
        return (reply_layout){"<f8", "range", 1, sizeof(double)};
    case BULK_CROSSING:
        return (reply_layout){"<f8", "enter,exit", 2, 2 * sizeof(double)};
    case BULK_CONTAINMENT:
        return (reply_layout){"|b1", "contained", 1, 1};
    default:
        return (reply_layout){"|b1", "intersects", 1, 1};
    }
}

void add_faults(cq_row_faults *total, cq_row_faults later, size_t offset) {
    bool is_graver = later.status == CQ_NO_CONVERGENCE && total->status != CQ_NO_CONVERGENCE;
    if (later.count > 0 && (total->count == 0 || is_graver)) {
        total->first = offset + later.first;
        total->status = later.status;
    }
    total->count += later.count;
}

static cq_status pose_from_row(const bulk_plan *plan, const void *row, cq_cone *cone) {
    cone_pose pose;
    memcpy(&pose, row, row_width(plan->table.kind) * sizeof(double));
    return pose_cone(&plan->form, &pose, cone);
}

bool bulk_is_sound_row(const bulk_plan *plan, const double *row) {
    cq_cone cone;
    cq_shape shape;
    return (is_pose(plan->table.kind)
                ? pose_from_row(plan, row, &cone)
                : cq_shape_from_row(&shape, (cq_shape_kind)plan->table.kind, row)) == CQ_OK;
}

static cq_status answer_pose(const bulk_plan *plan, const void *row, void *answers, size_t index) {
    cq_cone cone;
    cq_status status = pose_from_row(plan, row, &cone);
    size_t nearest;
    if (plan->reply == BULK_RANGE) {
        cq_reading found;
        status = status == CQ_OK ? cq_scene_nearest(&cone, &plan->view, &found, &nearest) : status;
        ((double *)answers)[index] = status == CQ_OK ? found.range : NAN;
    } else if (plan->reply == BULK_DISTANCE) {
        cq_separation found;
        status = status == CQ_OK ? cq_scene_distance(&cone, &plan->view, &found, &nearest) : status;
        ((double *)answers)[index] = status == CQ_OK ? found.distance : NAN;
    } else {
        bool found = false;
        status = status == CQ_OK ? cq_scene_intersect(&cone, &plan->view, &found) : status;
        ((uint8_t *)answers)[index] = status == CQ_OK && found;
    }
    return status;
}

static cq_row_faults answer_poses(const bulk_plan *plan, const char *rows, size_t count,
                                  void *answers) {
    cq_row_faults faults = {0};
    cq_status status = CQ_OK;
    size_t row_size = row_width(plan->table.kind) * sizeof(double);
    for (size_t i = 0; i < count && status != CQ_INTERRUPTED; i++) {
        status = answer_pose(plan, rows + i * row_size, answers, i);
        add_faults(&faults, (cq_row_faults){.count = status != CQ_OK, .status = status}, i);
    }
    return faults;
}

static cq_row_faults answer_doubles(const bulk_plan *plan, const void *rows, size_t count,
                                    void *answers) {
    if (is_pose(plan->table.kind)) {
        return answer_poses(plan, rows, count, answers);
    }
    cq_shape_kind kind = (cq_shape_kind)plan->table.kind;
    switch (plan->reply) {
    case BULK_DISTANCE:
        return cq_distance_rows(&plan->cone, kind, rows, count, answers);
    case BULK_RANGE:
        return cq_nearest_rows(&plan->cone, kind, rows, count, answers);
    case BULK_CROSSING:
        return cq_cross_rows(&plan->cone, kind, rows, count, answers);
    case BULK_CONTAINMENT:
        return cq_contains_rows(&plan->cone, kind, rows, count, answers);
    default:
        return cq_intersect_rows(&plan->cone, kind, rows, count, answers);
    }
}

static cq_row_faults answer_stretch(const bulk_rows *rows, size_t first, size_t count) {
    double widened[2048];
    const binary_table *table = rows->table;
    bool in_place = table->is_packed && is_native_double(table->numbers[0].type);
    size_t step = in_place ? count : COUNT_OF(widened) / table->width;
    cq_row_faults faults = {0};
    for (size_t row = first; row < first + count; row += step) {
        size_t taken = first + count - row < step ? first + count - row : step;
        const void *numbers = widened;
        if (in_place) {
            numbers = rows->bytes + row * table->row_size;
        } else {
            gather_rows(table, rows->bytes, row, taken, widened);
        }
        char *into = rows->answers + row * bulk_reply_layout(rows->plan).row_size;
        add_faults(&faults, answer_doubles(rows->plan, numbers, taken, into), row);
    }
    return faults;
}

cq_row_faults bulk_answer_here(bulk_rows rows) {
    return answer_stretch(&rows, 0, rows.count);
}

typedef struct {
    bulk_rows rows;
    size_t first, end, per_step;
    cq_row_faults faults[STEPS_PER_ROUND];
} work_round;

static void work_step(void *context, size_t step) {
    work_round *round = context;
    size_t first = round->first + step * round->per_step;
    size_t count = round->end - first < round->per_step ? round->end - first : round->per_step;
    round->faults[step] = answer_stretch(&round->rows, first, count);
}

bool bulk_answer_shared(bulk_rows rows, api_call *call, cq_row_faults *faults) {
    bool are_poses = is_pose(rows.plan->table.kind);
    work_round round = {.rows = rows, .per_step = are_poses ? POSES_PER_STEP : SHAPES_PER_STEP};
    *faults = (cq_row_faults){0};
    for (; round.end < rows.count; round.first = round.end) {
        if (!call_has_time(call, &call->error)) {
            return false;
        }
        size_t most = round.first + STEPS_PER_ROUND * round.per_step;
        round.end = most < rows.count ? most : rows.count;
        size_t steps = (round.end - round.first + round.per_step - 1) / round.per_step;
        call_in_parallel(call, work_step, &round, steps);
        for (size_t step = 0; step < steps; step++) {
            add_faults(faults, round.faults[step], 0);
        }
    }
    /* A pose that was interrupted must not pass for a bad row. */
    return !are_poses || faults->count == 0 || call_has_time(call, &call->error);
}
