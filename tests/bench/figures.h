/* What a run measures goes to the file that BENCH_FIGURES names, if any, for `make bench-docs`.
 * A line is a group, a name and a value, with tabs between. Times are in seconds. */
#ifndef BENCH_FIGURES_H
#define BENCH_FIGURES_H

/* Names the group of the figures that follow, and returns that name. */
__attribute__((format(printf, 1, 2))) const char *begin_figures(const char *format, ...);

__attribute__((format(printf, 2, 3))) void record_figure(double value, const char *format, ...);
void record_text(const char *name, const char *text);

#endif
