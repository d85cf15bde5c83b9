/* Counters for /metrics. Labels come only from fixed tables, never from a request. */
#ifndef SERVER_SERVICE_METRICS_H
#define SERVER_SERVICE_METRICS_H

#include "endpoints/endpoints.h"
#include "store/scene_cache.h"

/* The one-pair queries come first, and then the named endpoints. */
enum {
    FIRST_NAMED_LABEL = QUERY_KINDS,
    LABEL_BULK = FIRST_NAMED_LABEL + ENDPOINT_PAIR,
    LABEL_SCENES,
    LABEL_OTHER,
    LABELS
};
enum { LATENCY_BUCKETS = 12 };

typedef struct {
    atomic_size_t outcomes[LABELS][PROBLEM_CODES];
    atomic_size_t latencies[LABELS][LATENCY_BUCKETS];
    atomic_size_t nanoseconds[LABELS], rows[LABELS];
    atomic_size_t abandoned;
} metrics;

typedef struct {
    size_t connections, requests, jobs, memory, memory_limit;
    cache_figures scenes;
} gauges;

void count_reply(metrics *counters, int label, problem_code outcome, double seconds, size_t rows);

/* In Prometheus's text format. */
void write_metrics(buffer *out, const metrics *counters, gauges now);

#endif
