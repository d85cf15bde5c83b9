#ifndef TESTS_PROVE_OPTIONS_H
#define TESTS_PROVE_OPTIONS_H

#include <stdbool.h>
#include <stdint.h>

enum { EVERY_QUERY = -1, MAX_THREADS = 1024 };

typedef struct {
    const char *program;
    uint64_t seed;
    double scale;
    int only; /* a query's index, or EVERY_QUERY */
    int threads;
    bool is_one_scene;
    uint64_t scene;
} options;

/* Exits after --help, and with status 2 after a bad flag. */
options read_options(int argc, char **argv);

#endif
