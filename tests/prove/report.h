/* What a run counts and prints. */
#ifndef TESTS_PROVE_REPORT_H
#define TESTS_PROVE_REPORT_H

#include "options.h"
#include "trials.h"

typedef struct {
    uint64_t scenes[CONE_GROUPS], hits[CONE_GROUPS];
    uint64_t rows, faults;
    double cpu_seconds;
} tally;

void add_tally(tally *sum, const tally *part);
uint64_t scenes_in(const tally *counts);

/* Writes the command that runs just that scene, and a newline. Returns its length. */
size_t rerun_command(char *text, size_t room, const options *chosen, int query_index,
                     uint64_t scene_index);

/* Returns whether the run proved what it set out to: it had no faults, and was not hollow. */
bool print_summary(const options *chosen, const tally counts[QUERY_COUNT]);

#endif
