/* How right the answers of a contest are. */
#ifndef BENCH_CONTEST_CHECKS_H
#define BENCH_CONTEST_CHECKS_H

#include "contest.h"

/* Aborts unless the engine's pair query passes its proofs. Returns how many pairs touch. */
size_t prove_answers(const pair_set *set, question asked);

/* Ends a line with the errors, and records them. The truth is a scene's gap if that is known, and
 * otherwise the engine's answer. Returns the share of answers that are plainly off. */
double report_errors(const char *name, const pair_set *set, question asked, const void *answers,
                     const void *ours);

#endif
