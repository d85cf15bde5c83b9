/* A long query counts its work, in rough nanoseconds, and now and then asks whether to stop. */
#ifndef ENGINE_MATH_WORK_H
#define ENGINE_MATH_WORK_H

#include "conequery.h"

enum { WORK_BETWEEN_ASKING = 50000 };

/* Returns whether the query may go on. `work` is that since should_stop was last asked. */
static inline bool ask_if_due(size_t *work, cq_status *status, bool (*should_stop)(void *),
                              void *context) {
    if (*work >= WORK_BETWEEN_ASKING && *status == CQ_OK) {
        *work = 0;
        *status = should_stop && should_stop(context) ? CQ_INTERRUPTED : CQ_OK;
    }
    return *status == CQ_OK;
}

#endif
