/* Loops that put one query to every pair of a set. */
#ifndef BENCH_CONTEST_METHODS_H
#define BENCH_CONTEST_METHODS_H

#include "contest.h"

/* The engine's pair queries, on shapes made beforehand. */
pair_method pairs_intersect, pairs_distance, pairs_penetrate, pairs_cross;

/* Makes each shape from its row first, as the row functions must. */
pair_method pairs_intersect_from_rows;

pair_method rows_intersect, rows_distance, rows_cross;

pair_method paper_regions, paper_perpendicular, paper_cross_sections;
pair_method paper_quadratic, paper_lean_quadratic;

#endif
