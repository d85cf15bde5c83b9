#ifndef TESTS_INSIST_H
#define TESTS_INSIST_H

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

/* For code that also runs outside Check. */
static inline void insist(bool condition, const char *otherwise) {
    if (!condition) {
        fprintf(stderr, "failed: %s\n", otherwise);
        abort();
    }
}

#endif
