/* Scenes of any form of cone and kind of shape, as their family makes them or at contact. */
#ifndef TESTS_PROVE_PLACEMENT_H
#define TESTS_PROVE_PLACEMENT_H

#include "sensor_scenes.h"

typedef struct {
    cone_form_family form; /* FORM_PLAIN includes cones by their ends */
    cq_shape_kind kind;
    scene_family family;
    bool at_contact;
    bool needs_vertex;
    bool as_line; /* a segment is placed as a line is, rather than as a solid */
    bool with_rows;
} recipe;

typedef struct {
    scene pair;
    vec normal;        /* of the contact, if there is one */
    const char *fault; /* of a query that was to guide the shape there */
} placed_scene;

/* As the family makes it, with room to be moved by so many times its L. */
scene free_scene(rng *random, const recipe *wanted, double room);

/* In exact contact. */
placed_scene touching_scene(rng *random, const recipe *wanted, double room);

/* Either as the family makes it, or at contact or a hair from it. */
placed_scene scene_for(rng *random, const recipe *wanted);

/* A shape that just fits, and the same just sticking out; unless the cone is too thin for any. */
void fitting_scenes(rng *random, const recipe *wanted, scene *inside, scene *outside);

#endif
