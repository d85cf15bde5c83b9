#include "timing.h"

#include "base/call.h"

#include <stdio.h>
#include <stdlib.h>

static const double LONG_ROUND_SECONDS = 5;

void time_contenders(contender *contenders, size_t count, int rounds) {
    for (int round = 0; round < rounds; round++) {
        for (contender *each = contenders; each < contenders + count; each++) {
            if (round > 0 && each->seconds > LONG_ROUND_SECONDS) {
                continue;
            }
            double start = monotonic_seconds();
            each->run(each->context);
            double elapsed = monotonic_seconds() - start;
            each->seconds = round == 0 || elapsed < each->seconds ? elapsed : each->seconds;
        }
    }
}

void run_post(void *context) {
    post *call = context;
    insist(send_request(call->client, call->request) / 100 == 2,
           buffer_string(&call->client->body));
}

void print_rates(const contender *contenders, size_t count, size_t items) {
    for (const contender *each = contenders; each < contenders + count; each++) {
        printf("  %-28s %10.3f ms %9.2f ns each\n", each->name, 1e3 * each->seconds,
               1e9 * each->seconds / (double)items);
        record_figure(each->seconds / (double)items, "%s", each->name);
    }
    record_figure((double)items, "count");
}

static void report(const char *what, double ratio, const char *relation, double target, bool met) {
    printf("  => %s: %.2f (target %s %g: %s)\n", what, ratio, relation, target,
           met ? "met" : "MISSED");
    fflush(stdout);
    record_figure(ratio, "%s", what);
}

void report_at_least(const char *what, double ratio, double target) {
    report(what, ratio, "at least", target, ratio >= target);
}

void report_at_most(const char *what, double ratio, double target) {
    report(what, ratio, "at most", target, ratio <= target);
}

static int ascending(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

double percentile(double *values, size_t count, size_t percent) {
    qsort(values, count, sizeof *values, ascending);
    return values[(count - 1) * percent / 100];
}

void *allocate(size_t count, size_t size) {
    void *memory = calloc(count, size);
    insist(memory, "out of memory");
    return memory;
}
