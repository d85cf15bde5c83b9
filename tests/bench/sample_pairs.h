/* Seeded cones and shapes, laid out for each kind of contender. */
#ifndef BENCH_SAMPLE_PAIRS_H
#define BENCH_SAMPLE_PAIRS_H

#include "reference.h"
#include "sensor_scenes.h"

typedef enum { CONSTRUCTED, BLIND, PLACEMENTS } placement;

extern const char *const PLACEMENT_NAMES[PLACEMENTS];

typedef struct {
    cq_shape_kind kind;
    placement placed;
    bool (*takes_cone)(const cone_spec *spec); /* NULL takes any */
    cone_form_family form;                     /* only for one shape a cone */
    bool must_overlap;
    size_t cone_count, shapes_per_cone;
} pair_recipe;

/* The pair queries of one build of the engine. */
typedef struct {
    __typeof__(cq_shape_from_row) *shape_from_row;
    __typeof__(cq_intersect) *intersect;
    __typeof__(cq_distance) *distance;
    __typeof__(cq_penetrate) *penetrate;
    __typeof__(cq_cross) *cross;
} engine_calls;

/* Each cone's shapes follow those of the one before. */
typedef struct {
    engine_calls engine;
    cq_shape_kind kind;
    size_t cone_count, shapes_per_cone;
    cq_cone *cones;
    paper_cone *papers;
    /* One for each shape: */
    scene *scenes;
    cq_shape *shapes;
    shape_storage *storage;
    double *rows; /* if the kind has a row form */
} pair_set;

static inline size_t pair_count(const pair_set *set) {
    return set->cone_count * set->shapes_per_cone;
}

pair_set sample_pairs(pair_recipe recipe);
void free_pairs(pair_set *set);

#endif
