/* What the server lends a request, and what it gets back. */
#ifndef API_BASE_CALL_H
#define API_BASE_CALL_H

#include "base/buffer.h"

typedef struct {
    size_t max_depth, max_values; /* of JSON */
    size_t max_hits;              /* and footprints' points and windows, in one reply */
    double request_timeout;       /* seconds */
    size_t max_body, max_bulk_body, max_scene_size; /* bytes, packed and unpacked alike */
} api_limits;

typedef void parallel_step(void *context, size_t index);

/* Runs step(context, i) for each i below count, on any threads, and returns when all are done. */
typedef struct {
    void (*run)(void *pool, parallel_step *step, void *context, size_t count);
    void *pool;
    size_t threads;
} parallel_runner;

typedef struct {
    const api_limits *limits;
    parallel_runner parallel;                 /* zero: the caller's thread alone */
    const atomic_bool *cancelled, *abandoned; /* by a stop, and by the client; may be NULL */
    double deadline;                          /* by monotonic_seconds */
    bool is_hurried;                          /* on a thread that must not load a scene */
    memory_account account;
    bool is_gzipped;            /* the body, by its Content-Encoding */
    struct scene_loans *scenes; /* NULL if there is no folder of them */

    problem error; /* if it has a code, the rest of the reply is void */
    buffer reply;
    const char *reply_type; /* in static storage; NULL for the route's usual one */
    size_t rows;            /* shapes answered */
} api_call;

/* Starts the clock. The caller may then lend it threads, flags to stop by, and scenes. */
void call_begin(api_call *call, const api_limits *limits, memory_budget *budget);

/* Frees the reply. */
void call_end(api_call *call);

double monotonic_seconds(void);

/* False, with the problem filled in, once the call should give up. */
bool call_has_time(const api_call *call, problem *error);

/* How many of `count` steps can run at once. */
static inline size_t call_threads(const api_call *call, size_t count) {
    size_t threads = call->parallel.threads ? call->parallel.threads : 1;
    return threads < count ? threads : count;
}

void call_in_parallel(const api_call *call, parallel_step *step, void *context, size_t count);

#endif
