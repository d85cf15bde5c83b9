/* The answering of bulk rows, wherever they are in memory. */
#ifndef API_ENDPOINTS_BULK_ANSWERS_H
#define API_ENDPOINTS_BULK_ANSWERS_H

#include "endpoints/bulk_plan.h"
#include "tables/binary_table.h"

typedef struct {
    const char *descr; /* NumPy's */
    const char *names; /* of the columns of a text reply */
    size_t columns, row_size;
} reply_layout;

reply_layout bulk_reply_layout(const bulk_plan *plan);

typedef struct {
    const bulk_plan *plan;
    const binary_table *table;
    const char *bytes;
    size_t count;
    char *answers; /* aligned for doubles */
} bulk_rows;

/* On the caller's thread, with no regard for the deadline. */
cq_row_faults bulk_answer_here(bulk_rows rows);

/* Shares the rows among the call's threads. False, with the call's error set, if time runs out. */
bool bulk_answer_shared(bulk_rows rows, api_call *call, cq_row_faults *faults);

/* Whether the numbers make a shape, or a pose. */
bool bulk_is_sound_row(const bulk_plan *plan, const double *row);

/* Adds the faults of rows that come after those in `total`, and start at row `offset`. */
void add_faults(cq_row_faults *total, cq_row_faults later, size_t offset);

/* Whether they end the request. */
static inline bool bulk_refuses(const bulk_plan *plan, cq_row_faults faults) {
    return faults.count > 0 && (!plan->table.skips_bad_rows || faults.status == CQ_NO_CONVERGENCE);
}

#endif
