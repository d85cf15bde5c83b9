#ifndef TESTS_PROVE_RUN_H
#define TESTS_PROVE_RUN_H

#include "report.h"

/* Runs one query's scenes on all the chosen threads, and prints progress and faults. */
tally run_query(const options *chosen, int query_index);

#endif
