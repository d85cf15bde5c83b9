#include "crossing/conic_region.h"

/* Enough halvings to exhaust a double, from the sharpest hyperbola. */
enum { HALVINGS = 40 };

static double half_width(conic_end at) {
    return at.a * at.b;
}

/* Zero for a straight arc. */
static double cross_sum(const conic_arc *arc) {
    return arc->end.a * arc->start.b + arc->start.a * arc->end.b;
}

/* The weight of the arc as a rational quadratic: below 1 on an ellipse, above on a hyperbola. */
static double weight_of(const conic_arc *arc) {
    return (half_width(arc->start) + half_width(arc->end)) / cross_sum(arc);
}

/* Archimedes' sum: the largest triangle on the chord, two on its sides, four on theirs, and so on.
 */
static double area_beyond_chord(const conic_arc *arc) {
    if (!(cross_sum(arc) > 0)) {
        return 0;
    }
    double weight = weight_of(arc), bulge = arc->end.a * arc->start.b - arc->start.a * arc->end.b;
    double layer =
        bulge / cross_sum(arc) * bulge * (arc->end.u - arc->start.u) / (4 * (1 + weight));
    double area = 0;
    for (int i = 0; i < HALVINGS; i++) {
        area += layer;
        weight = sqrt((1 + weight) / 2);
        layer /= 2 * weight * (1 + weight);
    }
    return area;
}

double cq_conic_area(const conic_region *region) {
    double area = 0;
    for (const conic_arc *arc = region->arcs; arc < region->arcs + region->arc_count; arc++) {
        area += (half_width(arc->start) + half_width(arc->end)) * (arc->end.u - arc->start.u) +
                2 * area_beyond_chord(arc);
    }
    return area;
}

/* Roughly sin(share * angle) / angle, for the angle whose cosine is the weight. Spacing by it
 * spreads points evenly round an ellipse; any spacing stays on the curve. */
static double spacing(double share, double weight) {
    double fall = greater(1 - weight, 0), square = share * share * fall * (2 + 0.467 * fall);
    return share * (1 - square / 6 * (1 - square / 20));
}

/* x is u, and y the half-width. */
static vec point_on(const conic_arc *arc, double share) {
    conic_end start = arc->start, end = arc->end;
    double sum = cross_sum(arc);
    if (!(sum > 0) || share == 0 || share == 1) {
        return (vec){start.u + share * (end.u - start.u),
                     (1 - share) * half_width(start) + share * half_width(end), 0};
    }
    double early = spacing(1 - share, weight_of(arc)), late = spacing(share, weight_of(arc));
    double start_pull = early * early + 2 * early * late * half_width(end) / sum;
    double end_pull = late * late + 2 * early * late * half_width(start) / sum;
    double total = start_pull + end_pull;
    return (vec){start.u + (end.u - start.u) * (end_pull / total),
                 (early * start.a + late * end.a) * (early * start.b + late * end.b) / total, 0};
}

static double rough_length(const conic_arc *arc) {
    vec middle = point_on(arc, 0.5);
    return vec_length(vec_sub(middle, point_on(arc, 0))) +
           vec_length(vec_sub(middle, point_on(arc, 1)));
}

/* By way of the region's own place nearest the origin, so that a small region far from there has
 * one rounding for all its points. A flat ellipse's stretch would magnify their differences. */
static vec placed(const conic_region *region, vec point, double side) {
    double base = clamp(0, region->arcs[0].start.u, region->arcs[region->arc_count - 1].end.u);
    vec middle =
        vec_along(vec_along(region->origin, base, region->along), point.x - base, region->along);
    return vec_along(middle, side * point.y, region->across);
}

void cq_conic_outline(const conic_region *region, vec *outline, size_t count) {
    /* Each leg, an arc on one side, gives its first point; and its last too where a straight edge
     * follows. The points left over are shared out by length. */
    size_t arcs = region->arc_count, legs = 2 * arcs;
    bool has_edge[2] = {half_width(region->arcs[arcs - 1].end) > 0,
                        half_width(region->arcs[0].start) > 0};
    size_t fixed = legs + has_edge[0] + has_edge[1];
    /* Five fixed points include a smooth apex, which can go. */
    bool skips_apex = fixed > count;
    size_t spare = skips_apex ? 0 : count - fixed, given = 0, written = 0;
    double total = 0, covered = 0;
    for (size_t i = 0; i < arcs; i++) {
        total += 2 * rough_length(&region->arcs[i]);
    }
    for (size_t leg = 0; leg < legs; leg++) {
        bool is_back = leg >= arcs;
        const conic_arc *arc = &region->arcs[is_back ? legs - 1 - leg : leg];
        covered += rough_length(arc);
        size_t due = leg + 1 < legs && total > 0
                         ? (size_t)lround((double)spare * lesser(covered / total, 1))
                         : spare;
        size_t steps = 1 + due - given;
        size_t points = steps + ((leg + 1) % arcs == 0 && has_edge[is_back]);
        given = due;
        for (size_t i = skips_apex && leg == arcs; i < points && written < count; i++) {
            double share = (double)(is_back ? steps - i : i) / (double)steps;
            outline[written++] = placed(region, point_on(arc, share), is_back ? -1 : 1);
        }
    }
}
