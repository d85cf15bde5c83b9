/* Runs the long-double proofs on as many scenes as there is time for; see docs/accuracy.md. */
#include "run.h"

#include <inttypes.h>
#include <stdlib.h>

int main(int argc, char **argv) {
    const options chosen = read_options(argc, argv);
    setvbuf(stdout, NULL, _IOLBF, 0);
    printf("seed %" PRIu64 ", scale %g, threads %d\n", chosen.seed, chosen.scale, chosen.threads);
    tally counts[QUERY_COUNT] = {0};
    for (int i = 0; i < QUERY_COUNT; i++) {
        if (chosen.only == EVERY_QUERY || chosen.only == i) {
            counts[i] = run_query(&chosen, i);
        }
    }
    return print_summary(&chosen, counts) ? EXIT_SUCCESS : EXIT_FAILURE;
}
