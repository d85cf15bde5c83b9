/* Times several ways to answer one question on the same pairs, and checks their answers. */
#ifndef BENCH_CONTEST_H
#define BENCH_CONTEST_H

#include "rivals.h"
#include "sample_pairs.h"

/* An answer is a byte, a double, a double, and a t_interval. */
typedef enum { YES_OR_NO, DISTANCE, DEPTH, CROSSING } question;

typedef void pair_method(const pair_set *set, void *answers);

typedef struct {
    const char *name;
    pair_method *method; /* or else */
    const rival *library;
    rival_tolerance tolerance;
    bool is_baseline;  /* left out if there is none */
    bool is_exact;     /* it must give the first entrant's bits */
    bool is_rough;     /* it answers a looser question, so it may be mostly wrong */
    size_t cone_count; /* if not 0, a slow method gets only so many */
    double seconds;    /* for one pair, set by run_contest; NaN if it was left out */
} entrant;

#define AT_BOTH_TOLERANCES(rival)                                                                  \
    {.library = &(rival)}, {                                                                       \
        .library = &(rival), .tolerance = AT_TIGHTEST                                              \
    }

/* The first entrant is the engine, whose answers are proved. The list ends with an empty one.
 * Returns false, having done nothing, if BENCH_ONLY is set to what the title does not contain. */
bool run_contest(const char *title, pair_recipe recipe, question asked, entrant *entrants);

/* How many times as fast the first entrant is as the fastest library that is not rough. */
double lead_over_libraries(const entrant *entrants);

/* Prints the first entrant's lead over the baseline beside its target, or that there is none. */
void report_over_baseline(const entrant *first, const entrant *baseline, double target);

#endif
