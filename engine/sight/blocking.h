/* Whether one shape blocks a sight line. This alone decides; all else only spares calls to it. */
#ifndef ENGINE_SIGHT_BLOCKING_H
#define ENGINE_SIGHT_BLOCKING_H

#include "sight/line.h"

bool cq_triangle_blocks(const sight_line *line, const vec *a, const vec *b, const vec *c);

/* Takes a bounded shape. Fails only as a pair query can. */
cq_status cq_shape_blocks(const sight_line *line, const cq_shape *shape, bool *blocks);

#endif
