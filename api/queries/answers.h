/* Runs one query, and writes its reply's members without the braces. Nothing is written unless the
 * status is CQ_OK. */
#ifndef API_QUERIES_ANSWERS_H
#define API_QUERIES_ANSWERS_H

#include "queries/decode.h"

typedef struct {
    const cq_cone *cone;
    decoded_shape other;
    cq_vec3 velocity; /* of a sweep */
    double max_time;
    cq_vec3 *outline; /* room for a section's */
    size_t samples;
} question;

typedef cq_status answer_writer(const question *asked, buffer *out);

answer_writer answer_overlap, answer_crossing, answer_section, answer_distance, answer_containment,
    answer_penetration, answer_sweep, answer_reading;

/* Of a mesh or a scene. */
answer_writer answer_scene_overlap, answer_scene_distance, answer_scene_containment,
    answer_scene_sweep, answer_scene_reading;

#endif
