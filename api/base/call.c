#include "base/call.h"

#include <time.h>

void call_begin(api_call *call, const api_limits *limits, memory_budget *budget) {
    *call = (api_call){.limits = limits,
                       .deadline = monotonic_seconds() + limits->request_timeout,
                       .account = {.budget = budget},
                       .reply = {.account = &call->account}};
}

void call_end(api_call *call) {
    buffer_release(&call->reply);
}

double monotonic_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

bool call_has_time(const api_call *call, problem *error) {
    if (call->cancelled && *call->cancelled) {
        return fail(error, DEADLINE_EXCEEDED,
                    "The server is stopping, and its grace period (--shutdown-grace) ran out.");
    }
    if (call->abandoned && *call->abandoned) {
        return fail(error, DEADLINE_EXCEEDED, "The client has left.");
    }
    return monotonic_seconds() <= call->deadline ||
           fail(error, DEADLINE_EXCEEDED,
                "The request was not answered within %g s. Split it, or raise --request-timeout.",
                call->limits->request_timeout);
}

void call_in_parallel(const api_call *call, parallel_step *step, void *context, size_t count) {
    if (call->parallel.run && count > 1) {
        call->parallel.run(call->parallel.pool, step, context, count);
        return;
    }
    for (size_t i = 0; i < count; i++) {
        step(context, i);
    }
}
