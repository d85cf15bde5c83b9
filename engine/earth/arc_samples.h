/* Evenly spaced points of an arc, found a vector at a time. */
#ifndef ENGINE_EARTH_ARC_SAMPLES_H
#define ENGINE_EARTH_ARC_SAMPLES_H

#include "earth/boundary.h"

/* A multiple of every vector width. */
enum { MAX_SAMPLES = 64 };

/* Offsets from the boundary's reference. */
typedef struct {
    double x[MAX_SAMPLES], y[MAX_SAMPLES], z[MAX_SAMPLES];
} arc_samples;

/* In degrees; and the true radii of the parallel and of the meridian's curvature. */
typedef struct {
    double lon[MAX_SAMPLES], lat[MAX_SAMPLES], parallel[MAX_SAMPLES], meridian[MAX_SAMPLES];
} map_samples;

/* Each takes the points at from + i step, for i below count. */
typedef struct arc_kernels {
    void (*sample)(const boundary *outline, const arc *along, double from, double step,
                   size_t count, arc_samples *samples);
    void (*map)(const boundary *outline, const arc *along, double from, double step, size_t count,
                map_samples *samples);
} arc_kernels;

extern const arc_kernels cq_arc_kernels_baseline, cq_arc_kernels_avx2, cq_arc_kernels_avx512;

static inline void sample_arc(const boundary *outline, const arc *along, double from, double step,
                              size_t count, arc_samples *samples) {
    outline->kernels->sample(outline, along, from, step, count, samples);
}

static inline vec offset_at(const arc_samples *samples, size_t i) {
    return (vec){samples->x[i], samples->y[i], samples->z[i]};
}

#endif
