#ifndef BENCH_RIVAL_QUADRATIC_H
#define BENCH_RIVAL_QUADRATIC_H

#include "reference.h"

/* quadratic_crossing at its cheapest: it ignores rounding and the degenerate cases. */
t_interval lean_quadratic_crossing(const paper_cone *cone, const cq_line *line, t_interval range);

#endif
