/* From JSON to the engine's cones and shapes. */
#ifndef API_DECODE_H
#define API_DECODE_H

#include "field.h"

bool decode_cone(const field *at, cq_cone *cone);

typedef bool shape_decoder(const field *at, cq_shape *shape);

shape_decoder decode_point, decode_sphere, decode_box, decode_line, decode_ray, decode_segment;

#endif
