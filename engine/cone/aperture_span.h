/* A convex rectangle or ellipse against a line, in the cone's frame. */
#ifndef ENGINE_CONE_APERTURE_SPAN_H
#define ENGINE_CONE_APERTURE_SPAN_H

#include "cone/line_span.h"

/* As cq_line_span. */
cq_status cq_aperture_span(const cq_cone *cone, const local_line *line, span *stretch);

/* A place on the line that is at most `margin` from the cone, or touches; NaN if there is none
 * within `horizon` times the line's size. */
double cq_place_near_aperture(const cq_cone *cone, const local_line *line, double margin,
                              double horizon);

#endif
