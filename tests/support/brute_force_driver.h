/* A scene's answers against the pair queries' over every shape. */
#ifndef TESTS_BRUTE_FORCE_DRIVER_H
#define TESTS_BRUTE_FORCE_DRIVER_H

#include "conequery.h"

typedef struct {
    const cq_cone *cone;
    cq_scene_view view;
    const cq_shape *shapes; /* what the scene was made of */
    double margin;
    cq_vec3 velocity;
    double max_time;
} scene_question;

/* Counts of questions, so that a test can tell that it met both answers. */
typedef struct {
    int asked, touching, with_any_inside, wholly_inside, widened_by_margin, swept, met_later;
} scene_tally;

/* Each gives NULL, or what differs. The first takes every query but the sweep. */
const char *scene_fault(const scene_question *question, scene_tally *tally);
const char *scene_sweep_fault(const scene_question *question, scene_tally *tally);

#endif
