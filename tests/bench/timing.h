/* Timing and reporting, shared by the benchmarks. */
#ifndef BENCH_TIMING_H
#define BENCH_TIMING_H

#include "figures.h"
#include "http_client.h"
#include "insist.h"

#include <stddef.h>

typedef struct {
    const char *name;
    void (*run)(void *context);
    void *context;
    double seconds; /* the best round, set by time_contenders */
} contender;

/* Runs them in turn, round after round, so that a slow spell of the machine hits all alike.
 * A round of many seconds evens that out by itself, and is not repeated. */
void time_contenders(contender *contenders, size_t count, int rounds);

/* A contender's context, for a request that must succeed. */
typedef struct {
    http_client *client;
    http_request request;
} post;

void run_post(void *context);

/* A line for each: its time, and its time for one of `items`, which is recorded. */
void print_rates(const contender *contenders, size_t count, size_t items);

/* Records a ratio, and prints it beside its target. */
void report_at_least(const char *what, double ratio, double target);
void report_at_most(const char *what, double ratio, double target);

/* Sorts the values. */
double percentile(double *values, size_t count, size_t percent);

/* Zeroed; aborts if there is no memory. */
void *allocate(size_t count, size_t size);

#endif
