/* The papers' own methods, written from their mathematics with their errors corrected. They serve
 * as independent oracles and as benchmark rows; docs/methods.md credits them. */
#ifndef TESTS_REFERENCE_H
#define TESTS_REFERENCE_H

#include "scenes.h"

/* The papers know a cone only by its vertex. */
typedef struct {
    vec vertex, axis;
    double sine, cosine, tangent, cosecant;
    double min_height, max_height;
} paper_cone;

static inline paper_cone paper_cone_from(const cone_spec *spec) {
    double angle = spec->half_angle;
    return (paper_cone){spec->origin, unit(spec->axis), sin(angle),       cos(angle),
                        tan(angle),   1 / sin(angle),   spec->min_height, spec->max_height};
}

/* Eberly's sphere-swept regions, for all four kinds of cone. */
bool regions_intersect(const paper_cone *cone, const cq_sphere *sphere);

/* Gough's perpendicular-distance formula. It holds only where `perpendicular_applies`. */
bool perpendicular_intersects(const paper_cone *cone, const cq_sphere *sphere);
bool perpendicular_applies(const paper_cone *cone, const cq_sphere *sphere);

/* Empty when enter > exit. */
typedef struct {
    double enter, exit;
} t_interval;

/* The quadratic on the double cone, clipped by the caps and by `range`. */
t_interval quadratic_crossing(const paper_cone *cone, const cq_line *line, t_interval range);

/* Eberly's search over the cross sections of a bounded cone: an upper bound on the distance. */
double cross_section_distance(const paper_cone *cone, const cq_box *box);

enum { LCP_SIZE = 10 };

/* Lemke's method: finds z >= 0 with w = q + M z >= 0 and z . w = 0. */
bool solve_lcp(double m[LCP_SIZE][LCP_SIZE], const double q[LCP_SIZE], double z[LCP_SIZE]);

#endif
