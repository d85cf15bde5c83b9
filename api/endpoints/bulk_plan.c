#include "endpoints/bulk_plan.h"

#include "base/suggest.h"
#include "json/read.h"

#include <stdio.h>

enum { CONE, DTYPE, ON_INVALID, FORMAT, PARAMETERS };

static const char *const NAMES[PARAMETERS] = {"cone", "dtype", "on_invalid", "format"};

static bool reject_unknown(problem *error, const char *what, const char *given,
                           const char *const *names, size_t count) {
    buffer advice = {0};
    suggest_name(&advice, given, names, count);
    fail(error, INVALID_REQUEST, "\"%.*s\" is not a known %s. %s", QUOTED_BYTES, given, what,
         buffer_string(&advice));
    buffer_release(&advice);
    return false;
}

static bool sort_parameters(const parameter *parameters, size_t count,
                            const parameter *sorted[PARAMETERS], problem *error) {
    for (const parameter *given = parameters; given < parameters + count; given++) {
        size_t known = 0;
        while (known < PARAMETERS && strcmp(given->name, NAMES[known]) != 0) {
            known++;
        }
        if (known == PARAMETERS) {
            return reject_unknown(error, "query parameter", given->name, NAMES, PARAMETERS);
        }
        if (sorted[known] || !given->value) {
            return fail(error, INVALID_REQUEST, "The query parameter %s takes exactly one value.",
                        NAMES[known]);
        }
        sorted[known] = given;
    }
    return true;
}

/* The first of the two choices is the default. */
static bool read_switch(const parameter *given, const char *const choices[2], bool *is_second,
                        problem *error) {
    *is_second = given && strcmp(given->value, choices[1]) == 0;
    return !given ||
           (strlen(given->value) == given->value_size &&
            (*is_second || strcmp(given->value, choices[0]) == 0)) ||
           reject_unknown(error, given->name, given->value, choices, 2);
}

static bool read_cone(const parameter *given, api_call *call, cq_cone *cone) {
    field request = {.error = &call->error};
    field at = {NULL, &request, NAMES[CONE], 0, &call->error};
    if (!given) {
        return reject(&at, MISSING_FIELD, "is required in the query string, as URL-encoded JSON.");
    }
    json_document document;
    bool read = json_open(&document, call, given->value, given->value_size);
    if (read) {
        at.value = document.root;
        read = decode_cone(&at, cone);
    } else if (call->error.code == INVALID_JSON) {
        problem inner = call->error;
        snprintf(call->error.detail, sizeof inner.detail,
                 "In the cone parameter: %.500s Is it URL-encoded? A bare + reads as a space.",
                 inner.detail);
        snprintf(call->error.pointer, sizeof inner.pointer, "/%s", NAMES[CONE]);
    }
    json_close(&document, call);
    return read;
}

bool bulk_read_plan(bulk_plan *plan, api_call *call, operation asked, const parameter *parameters,
                    size_t count) {
    static const char *const DTYPES[] = {"float64", "float32"}, *const POLICIES[] = {"refuse",
                                                                                     "skip"};
    static const char *const FORMATS[] = {"raw", "npy"};
    *plan = (bulk_plan){.shape = asked.shape,
                        .columns = cq_row_columns(asked.shape),
                        .reply = offer_for(asked)->bulk};
    const parameter *sorted[PARAMETERS] = {0};
    bool is_single, is_npy;
    if (!sort_parameters(parameters, count, sorted, &call->error) ||
        !read_switch(sorted[DTYPE], DTYPES, &is_single, &call->error) ||
        !read_switch(sorted[FORMAT], FORMATS, &is_npy, &call->error) ||
        !read_switch(sorted[ON_INVALID], POLICIES, &plan->skip_invalid, &call->error)) {
        return false;
    }
    plan->has_format = sorted[FORMAT] != NULL;
    plan->format = is_npy ? FORMAT_NPY : FORMAT_RAW;
    plan->type = (number_type){'f', is_single ? sizeof(float) : sizeof(double), false};
    return read_cone(sorted[CONE], call, &plan->cone);
}

reply_layout bulk_reply_layout(const bulk_plan *plan) {
    switch (plan->reply) {
    case BULK_DISTANCE:
        return (reply_layout){"<f8", 1, sizeof(double)};
    case BULK_CROSSING:
        return (reply_layout){"<f8", 2, 2 * sizeof(double)};
    default:
        return (reply_layout){"|b1", 1, 1};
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

static cq_row_faults answer_doubles(const bulk_plan *plan, const void *rows, size_t count,
                                    void *answers) {
    switch (plan->reply) {
    case BULK_DISTANCE:
        return cq_distance_rows(&plan->cone, plan->shape, rows, count, answers);
    case BULK_CROSSING:
        return cq_cross_rows(&plan->cone, plan->shape, rows, count, answers);
    case BULK_CONTAINMENT:
        return cq_contains_rows(&plan->cone, plan->shape, rows, count, answers);
    default:
        return cq_intersect_rows(&plan->cone, plan->shape, rows, count, answers);
    }
}

static void widen_rows(const bulk_plan *plan, const char *numbers, size_t first, size_t count,
                       double *rows) {
    number_type type = plan->type;
    if (!plan->column_length) {
        widen_numbers(type, numbers + first * plan->columns * type.size, count * plan->columns,
                      rows, 1);
        return;
    }
    for (size_t column = 0; column < plan->columns; column++) {
        widen_numbers(type, numbers + (column * plan->column_length + first) * type.size, count,
                      rows + column, plan->columns);
    }
}

cq_row_faults bulk_answer(const bulk_plan *plan, const char *numbers, size_t first, size_t count,
                          char *answers) {
    double widened[2048];
    bool in_place = is_native_double(plan->type) && !plan->column_length;
    size_t step = in_place ? count : COUNT_OF(widened) / plan->columns;
    cq_row_faults faults = {0};
    for (size_t row = first; row < first + count; row += step) {
        size_t taken = first + count - row < step ? first + count - row : step;
        const void *rows = widened;
        if (in_place) {
            rows = numbers + row * plan->columns * sizeof(double);
        } else {
            widen_rows(plan, numbers, row, taken, widened);
        }
        char *into = answers + row * bulk_reply_layout(plan).row_size;
        add_faults(&faults, answer_doubles(plan, rows, taken, into), row);
    }
    return faults;
}
