#include "earth/footprint.h"

#include "cone/frame.h"
#include "earth/arc_samples.h"
#include "earth/area.h"
#include "earth/rings.h"
#include "math/tolerance.h"

/* The default tolerance, as a share of the area's square root; and the most that is used, as a
 * share of the mean width, so that a thin or small footprint keeps its shape. */
static const double DEFAULT_SHARE = 1e-3, WIDTH_SHARE = 1.0 / 8;

/* After so many, the tolerance is fine enough to leave room for padding. */
enum { PLAIN_TRIES = 2 };

static cq_limb limb_of(const boundary *outline) {
    size_t count = 0;
    for (size_t i = 0; i < outline->count; i++) {
        count += outline->arcs[i].kind == ALONG_LIMB;
    }
    return count == 0 ? CQ_LIMB_NONE : count < outline->count ? CQ_LIMB_PARTIAL : CQ_LIMB_WHOLE;
}

/* Where two arcs run close together, their edges can cross though each is within the tolerance. */
static cq_status draw(const boundary *outline, double tolerance, point_list *list,
                      cq_footprint *footprint) {
    for (int tries = 0; tolerance >= outline->view.finest / 4; tries++) {
        ring_outcome outcome = cq_trace(outline, tolerance, tries >= PLAIN_TRIES, list)
                                   ? cq_cut_into_rings(list, footprint)
                                   : RINGS_TOO_LONG;
        if (outcome == RINGS_TOO_LONG) {
            return CQ_TOO_MANY_POINTS;
        }
        if (outcome == RINGS_MADE && cq_rings_are_simple(list->points, footprint)) {
            return CQ_OK;
        }
        tolerance /= 4;
    }
    return CQ_NO_CONVERGENCE;
}

static bool has_footprint(const cq_cone *cone) {
    return has_vertex(cone) && is_convex(cone) && cone->near_height == 0 && !has_far_cap(cone);
}

cq_status cq_footprint_by(const kernel_set *kernels, const cq_cone *cone, cq_body body,
                          double tolerance, cq_footprint *footprint, cq_map_point *points,
                          size_t capacity) {
    boundary outline;
    outline.kernels = FOR_WIDTH_OF(kernels, cq_arc_kernels);
    cq_status status = !has_footprint(cone)   ? CQ_UNSUPPORTED
                       : !in_range(tolerance) ? CQ_BAD_NUMBER
                                              : cq_vantage_of(&outline.view, cone, body);
    if (status != CQ_OK) {
        return status;
    }
    double radius = body.equatorial_radius, finest = outline.view.finest;
    if (tolerance != CQ_DEFAULT_TOLERANCE && tolerance < finest * radius) {
        return CQ_BAD_TOLERANCE;
    }
    if (!cq_find_boundary(&outline, cone)) {
        return CQ_NO_CONVERGENCE;
    }
    cq_footprint found = {.limb = limb_of(&outline)};
    region_size size = outline.count > 0 ? cq_size_within(&outline) : (region_size){0, 0};
    double width = size.area > 0 ? 2 * size.area / size.perimeter : 0;
    found.area = size.area * radius * radius;
    if (WIDTH_SHARE * width >= finest) {
        double wanted = tolerance == CQ_DEFAULT_TOLERANCE
                            ? greater(DEFAULT_SHARE * sqrt(size.area), finest)
                            : tolerance / radius;
        status = draw(&outline, lesser(wanted, WIDTH_SHARE * width),
                      &(point_list){points, 0, capacity}, &found);
    }
    bool only_grazes = found.limb == CQ_LIMB_PARTIAL && size.area < finest;
    if (status == CQ_NO_CONVERGENCE && (width < SLIVER_PER_FINEST * finest || only_grazes)) {
        found.ring_count = 0;
        status = CQ_OK;
    }
    if (status == CQ_OK) {
        *footprint = found;
    }
    return status;
}

cq_status cq_footprint_of(const cq_cone *cone, cq_body body, double tolerance,
                          cq_footprint *footprint, cq_map_point *points, size_t capacity) {
    return cq_footprint_by(cq_usable_kernels()[0], cone, body, tolerance, footprint, points,
                           capacity);
}
