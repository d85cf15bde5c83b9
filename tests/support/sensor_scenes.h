/* Seeded pairs whose cone is not plain. */
#ifndef TESTS_SENSOR_SCENES_H
#define TESTS_SENSOR_SCENES_H

#include "scenes.h"

typedef enum {
    FORM_PLAIN, /* by its vertex */
    FORM_RECTANGLE,
    FORM_ELLIPSE,
    FORM_BLIND, /* any aperture, with a min_range */
    FORM_WIDE,  /* with or without one */
    FORMS
} cone_form_family;

/* As any_scene. A segment is placed as a solid. */
scene sensor_scene(rng *random, cone_form_family form, cq_shape_kind kind, scene_family family);

/* A bounded shape or a plane that just touches the cone, in a constructed family. */
scene sensor_contact_scene(rng *random, cone_form_family form, cq_shape_kind kind,
                           scene_family family);

/* As crossing_scene, for a rectangle or an ellipse. */
scene sensor_crossing_scene(rng *random, cone_form_family form, cq_shape_kind kind,
                            scene_family family);

/* Gives a plain cone by its vertex that form, keeping its place and its far limit. */
cone_spec reformed(rng *random, const cone_spec *plain, cone_form_family form, scene_family family);

#endif
