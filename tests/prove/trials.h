/* A trial makes one scene, asks one query, and proves the answer. */
#ifndef TESTS_PROVE_TRIALS_H
#define TESTS_PROVE_TRIALS_H

#include "placement.h"

typedef enum {
    CONE_ROUND,
    CONE_BY_ENDS,
    CONE_RANGE,
    CONE_RECTANGLE,
    CONE_ELLIPSE,
    CONE_MIN_RANGE,
    CONE_WIDE,
    CONE_GROUPS
} cone_group;

typedef struct {
    const char *fault, *body; /* NULL if the answer was proved */
    cone_group group;
    bool is_hit;
    size_t rows; /* that were held to the pair query's bits */
} verdict;

typedef struct {
    const char *name;
    double scenes;         /* in a run of scale 1 */
    unsigned kinds;        /* of shape, as bits */
    unsigned hollow_kinds; /* those that go with a cone that is not convex */
    int shares[FORMS];     /* in percent */
    verdict (*run)(rng *random, const recipe *wanted);
} query;

enum { QUERY_COUNT = 9 };

extern const query QUERIES[QUERY_COUNT];

/* Its scene depends on these three alone. */
verdict run_trial(uint64_t seed, int query_index, uint64_t scene_index);

#endif
