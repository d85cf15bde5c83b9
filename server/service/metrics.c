#include "service/metrics.h"

#include <math.h>

static const double BUCKET_LIMITS[LATENCY_BUCKETS] = {
    0.00005, 0.0002, 0.001, 0.005, 0.02, 0.1, 0.25, 1, 2.5, 10, 30, INFINITY};

void count_reply(metrics *counters, int label, problem_code outcome, double seconds, size_t rows) {
    size_t bucket = 0;
    while (seconds > BUCKET_LIMITS[bucket]) {
        bucket++;
    }
    counters->outcomes[label][outcome]++;
    counters->latencies[label][bucket]++;
    counters->nanoseconds[label] += (size_t)(seconds * 1e9);
    counters->rows[label] += rows;
}

static const char *label_name(int label) {
    static const char *const OTHERS[] = {"bulk", "scenes", "other"};
    return label < QUERY_KINDS  ? QUERY_NAMES[label]
           : label < LABEL_BULK ? NAMED_ENDPOINTS[label - FIRST_NAMED_LABEL].name
                                : OTHERS[label - LABEL_BULK];
}

static void describe(buffer *out, const char *name, const char *type, const char *help) {
    buffer_format(out, "# HELP conequery_%s %s\n# TYPE conequery_%s %s\n", name, help, name, type);
}

static void write_single(buffer *out, const char *name, const char *type, const char *help,
                         size_t value) {
    describe(out, name, type, help);
    buffer_format(out, "conequery_%s %zu\n", name, value);
}

static void write_requests(buffer *out, const metrics *counters) {
    describe(out, "requests_total", "counter", "Replies, by endpoint and outcome.");
    for (int label = 0; label < LABELS; label++) {
        for (int code = 0; code < PROBLEM_CODES; code++) {
            size_t count = counters->outcomes[label][code];
            if (count > 0 || code == NO_PROBLEM) {
                buffer_format(out,
                              "conequery_requests_total{endpoint=\"%s\",status=\"%u\",code=\"%s\"} "
                              "%zu\n",
                              label_name(label), PROBLEM_TYPES[code].status,
                              code == NO_PROBLEM ? "ok" : PROBLEM_TYPES[code].name, count);
            }
        }
    }
}

static void write_refusals(buffer *out, const metrics *counters) {
    static const problem_code REFUSALS[] = {UNAUTHORIZED, FORBIDDEN,  REQUEST_TIMEOUT,
                                            TOO_LARGE,    OVERLOADED, DEADLINE_EXCEEDED,
                                            STORAGE_FULL};
    describe(out, "refusals_total", "counter",
             "Requests refused by a limit, or for their token or origin.");
    for (size_t i = 0; i < COUNT_OF(REFUSALS); i++) {
        size_t count = 0;
        for (int label = 0; label < LABELS; label++) {
            count += counters->outcomes[label][REFUSALS[i]];
        }
        buffer_format(out, "conequery_refusals_total{code=\"%s\"} %zu\n",
                      PROBLEM_TYPES[REFUSALS[i]].name, count);
    }
}

static void write_latencies(buffer *out, const metrics *counters) {
    static const char NAME[] = "conequery_request_duration_seconds";
    describe(out, "request_duration_seconds", "histogram",
             "Time from a request's first line to the start of its reply.");
    for (int label = 0; label < LABELS; label++) {
        size_t count = 0;
        for (int bucket = 0; bucket < LATENCY_BUCKETS; bucket++) {
            count += counters->latencies[label][bucket];
            buffer_format(out, "%s_bucket{endpoint=\"%s\",le=\"", NAME, label_name(label));
            if (isinf(BUCKET_LIMITS[bucket])) {
                buffer_format(out, "+Inf\"} %zu\n", count);
            } else {
                buffer_format(out, "%g\"} %zu\n", BUCKET_LIMITS[bucket], count);
            }
        }
        buffer_format(out, "%s_sum{endpoint=\"%s\"} %.9f\n%s_count{endpoint=\"%s\"} %zu\n", NAME,
                      label_name(label), 1e-9 * (double)counters->nanoseconds[label], NAME,
                      label_name(label), count);
    }
}

void write_metrics(buffer *out, const metrics *counters, gauges now) {
    write_requests(out, counters);
    write_refusals(out, counters);
    write_latencies(out, counters);
    describe(out, "rows_total", "counter", "Shapes in the requests that were answered.");
    for (int label = 0; label < LABEL_OTHER; label++) {
        buffer_format(out, "conequery_rows_total{endpoint=\"%s\"} %zu\n", label_name(label),
                      (size_t)counters->rows[label]);
    }
    write_single(out, "abandoned_requests_total", "counter",
                 "Requests that ended without a whole reply from the service.",
                 counters->abandoned);
    write_single(out, "connections", "gauge", "Open connections.", now.connections);
    write_single(out, "requests_in_flight", "gauge", "Requests begun and not ended.", now.requests);
    write_single(out, "worker_jobs", "gauge", "Jobs running or waiting for a worker.", now.jobs);
    write_single(out, "memory_bytes", "gauge", "Memory that requests and loaded scenes hold.",
                 now.memory);
    write_single(out, "memory_limit_bytes", "gauge", "Memory that they may hold.",
                 now.memory_limit);
    write_single(out, "scenes_loaded", "gauge", "Scenes in memory.", now.scenes.scenes);
    write_single(out, "scene_memory_bytes", "gauge", "Memory that they hold.", now.scenes.bytes);
    write_single(out, "scene_loads_total", "counter", "Readings of a scene's file.",
                 now.scenes.loads);
    write_single(out, "scene_drops_total", "counter", "Idle scenes dropped to free memory.",
                 now.scenes.drops);
}
