/* From JSON to the engine's cones and shapes. */
#ifndef API_QUERIES_DECODE_H
#define API_QUERIES_DECODE_H

#include "base/scratch.h"
#include "json/field.h"

bool decode_cone(const field *at, cq_cone *cone);

typedef struct {
    cq_shape shape;
    scratch *memory; /* for what a hull or a second cone points to */
} decoded_shape;

typedef bool shape_decoder(const field *at, decoded_shape *out);

shape_decoder decode_point, decode_sphere, decode_box, decode_line, decode_ray, decode_segment,
    decode_capsule, decode_triangle, decode_hull, decode_plane, decode_other_cone;

#endif
