/* What the benchmarks call in NAIF's CSPICE. It is weak, so that they build without the library,
 * which only `make bench` fetches. */
#ifndef BENCH_SPICE_H
#define BENCH_SPICE_H

#include "conequery.h"

#include <stdbool.h>
#include <stdio.h>

#define SPICE __attribute__((weak))

/* A set or a window. The six numbers before its data are CSPICE's own. */
typedef struct {
    int type, length, size, count, is_set, adjusts, is_ready;
    void *base, *data;
} spice_cell;

enum { SPICE_DOUBLES = 1, SPICE_CELL_CONTROLS = 6 };

static const char *const SPICE_SHAPES[] = {[CQ_APERTURE_ROUND] = "CIRCLE",
                                           [CQ_APERTURE_RECTANGLE] = "RECTANGLE",
                                           [CQ_APERTURE_ELLIPSE] = "ELLIPSE"};

SPICE const char *tkvrsn_c(const char *item);
SPICE void lmpool_c(const void *lines, int line_room, int count);
SPICE void pdpool_c(const char *name, int count, const double *values);
SPICE void furnsh_c(const char *file);
SPICE void unload_c(const char *file);
SPICE void fovray_c(const char *instrument, const double direction[3], const char *frame,
                    const char *correction, const char *observer, double *time, int *is_visible);
SPICE void surfpt_c(const double from[3], const double direction[3], double a, double b, double c,
                    double point[3], int *is_found);
SPICE void recgeo_c(const double point[3], double radius, double flattening, double *longitude,
                    double *latitude, double *height);
SPICE void gftfov_c(const char *instrument, const char *target, const char *shape,
                    const char *target_frame, const char *correction, const char *observer,
                    double step, spice_cell *within, spice_cell *result);
SPICE void wninsd_c(double start, double end, spice_cell *window);
SPICE void m2q_c(const void *matrix, double quaternion[4]);
SPICE void spkopn_c(const char *file, const char *name, int comment_room, int *handle);
SPICE void spkw13_c(int handle, int body, int center, const char *frame, double first, double last,
                    const char *name, int degree, int count, const void *states,
                    const double *times);
SPICE void spkcls_c(int handle);
SPICE void ckopn_c(const char *file, const char *name, int comment_room, int *handle);
SPICE void ckw03_c(int handle, double first, double last, int structure, const char *frame,
                   int has_rates, const char *name, int count, const double *ticks,
                   const void *quaternions, const void *rates, int interval_count,
                   const double *starts);
SPICE void ckcls_c(int handle);

/* If not, says that `what` is skipped. */
static inline bool has_spice(const char *what) {
    if (!tkvrsn_c) {
        printf("\n%s against CSPICE: skipped. `make bench` fetches it only on x86-64 Linux\n",
               what);
    }
    return tkvrsn_c != NULL;
}

#endif
