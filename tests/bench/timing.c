#include "timing.h"

#include <stdio.h>
#include <stdlib.h>
#include <time.h>

double seconds_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

void time_contenders(contender *contenders, size_t count, int rounds) {
    for (int round = 0; round < rounds; round++) {
        for (contender *each = contenders; each < contenders + count; each++) {
            double start = seconds_now();
            each->run(each->context);
            double elapsed = seconds_now() - start;
            each->seconds = round == 0 || elapsed < each->seconds ? elapsed : each->seconds;
        }
    }
}

static void report(const char *what, double ratio, const char *relation, double target, bool met) {
    printf("  => %s: %.2f (target %s %g: %s)\n", what, ratio, relation, target,
           met ? "met" : "MISSED");
    fflush(stdout);
}

void report_at_least(const char *what, double ratio, double target) {
    report(what, ratio, "at least", target, ratio >= target);
}

void report_at_most(const char *what, double ratio, double target) {
    report(what, ratio, "at most", target, ratio <= target);
}

void *allocate(size_t count, size_t size) {
    void *memory = calloc(count, size);
    if (!memory) {
        perror("calloc");
        abort();
    }
    return memory;
}
