/* An earlier build of the engine, from the shared library that BENCH_BASELINE names. */
#ifndef BENCH_RIVAL_BASELINE_H
#define BENCH_RIVAL_BASELINE_H

#include "sample_pairs.h"

bool has_baseline(void);

/* The same scenes with its calls, and with cones of its making, as their members are private. */
pair_set baseline_twin(const pair_set *set);
void free_baseline_twin(pair_set *twin);

#endif
