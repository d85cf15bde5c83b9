/* One sight line and one shape that may block it. */
#ifndef TESTS_SIGHTINGS_H
#define TESTS_SIGHTINGS_H

#include "scenes.h"

/* Small integers stay exact in each. */
typedef struct {
    const char *name;
    double scale;
    vec shift;
} placing;

static const placing PLACINGS[] = {{"ordinary", 1, {0, 0, 0}},
                                   {"at the Earth's radius", 1, {4198945, 174747, -4781887}},
                                   {"tiny", 0x1p-166, {0, 0, 0}},
                                   {"huge", 0x1p159, {0, 0, 0}}};

enum { PLACING_COUNT = sizeof PLACINGS / sizeof *PLACINGS };

static inline vec placed(const placing *place, vec point) {
    return vec_along(place->shift, place->scale, point);
}

typedef struct {
    vec from, target;
    double clearance;
    cq_shape shape;
} sighting;

/* One whose corners are the first of these points, or whose sizes are their coordinates. */
cq_shape shape_on(cq_shape_kind kind, const vec at[4]);

/* Slivers and flat boxes too; and lines that start, end or lie in the shape or its plane. */
sighting random_sighting(rng *random, cq_shape_kind kind, const placing *place);

/* The same line with its target moved, or with only its first half. */
sighting aimed_aside(rng *random, const sighting *aimed, bool falls_short);

/* Moves the two targets together until only rounding parts a hidden one from a seen one. */
void close_in(sighting *hidden, sighting *seen);

/* Every target is in it. */
cq_cone all_round(vec vertex);

cq_status look_along(const sighting *line, bool *is_seen);

/* As in questions.h. */
const char *ask_sight(const sighting *line, bool *is_seen);

/* A request body, valid until the thread's next call. */
const char *sighting_json(const sighting *line);

#endif
