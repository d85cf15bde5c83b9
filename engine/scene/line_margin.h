#ifndef ENGINE_SCENE_LINE_MARGIN_H
#define ENGINE_SCENE_LINE_MARGIN_H

#include "conequery.h"

/* Whether a line or ray comes within a positive margin of the cone. */
cq_status cq_line_within(const cq_cone *cone, const cq_shape *shape, double margin, bool *within);

#endif
