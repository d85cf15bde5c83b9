/* What a bulk request asks, and the answering of its rows wherever they are in memory. */
#ifndef API_ENDPOINTS_BULK_PLAN_H
#define API_ENDPOINTS_BULK_PLAN_H

#include "base/call.h"
#include "files/binary_numbers.h"
#include "files/file_format.h"
#include "queries/operations.h"

/* One name=value of the query string, decoded. The value is NULL if there was no "=". */
typedef struct {
    const char *name, *value;
    size_t value_size;
} parameter;

typedef struct {
    cq_cone cone;
    cq_shape_kind shape;
    size_t columns;
    bulk_reply reply;
    bool skip_invalid;
    bool has_format; /* or else it is told from the bytes */
    file_format format;
    number_type type;
    size_t column_length; /* in rows, if the numbers go column by column; else 0 */
} bulk_plan;

/* On failure sets call->error. */
bool bulk_read_plan(bulk_plan *plan, api_call *call, operation asked, const parameter *parameters,
                    size_t count);

typedef struct {
    const char *descr; /* NumPy's */
    size_t columns, row_size;
} reply_layout;

reply_layout bulk_reply_layout(const bulk_plan *plan);

/* Answers rows `first` to `first + count` of `numbers` into the same rows of `answers`, which must
 * be aligned for doubles. Any threads may do so at once. */
cq_row_faults bulk_answer(const bulk_plan *plan, const char *numbers, size_t first, size_t count,
                          char *answers);

/* Adds the faults of rows that come after those in `total`, and start at row `offset`. */
void add_faults(cq_row_faults *total, cq_row_faults later, size_t offset);

#endif
