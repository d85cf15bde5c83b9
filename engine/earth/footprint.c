#include "earth/footprint.h"

#include "cone/frame.h"
#include "earth/arc_samples.h"
#include "earth/area.h"
#include "earth/rings.h"
#include "math/tolerance.h"

/* The default tolerance, as a share of the area's square root; and the most that is used, as a
 * share of the mean width, so that a thin or small footprint keeps its shape. */
static const double DEFAULT_SHARE = 1e-3, WIDTH_SHARE = 1.0 / 8;

static cq_limb limb_of(const boundary *outline) {
    size_t count = 0;
    for (size_t i = 0; i < outline->count; i++) {
        count += outline->arcs[i].kind == ALONG_LIMB;
    }
    return count == 0 ? CQ_LIMB_NONE : count < outline->count ? CQ_LIMB_PARTIAL : CQ_LIMB_WHOLE;
}

/* Where two arcs run close together, their edges can cross though each is within the tolerance. */
static cq_status draw(const boundary *outline, double tolerance, double finest, point_list *list,
                      cq_footprint *footprint) {
    for (; tolerance >= finest / 4; tolerance /= 4) {
        ring_outcome outcome = cq_trace(outline, tolerance, list)
                                   ? cq_cut_into_rings(list, footprint)
                                   : RINGS_TOO_LONG;
        if (outcome == RINGS_TOO_LONG) {
            return CQ_TOO_MANY_POINTS;
        }
        if (outcome == RINGS_MADE && cq_rings_are_simple(list->points, footprint)) {
            return CQ_OK;
        }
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
    const vantage *view = &outline.view;
    double radius = body.equatorial_radius;
    double finest = FINEST_OUTLINE * vec_length(view->vertex) * greater(1, view->squash);
    if (tolerance != CQ_DEFAULT_TOLERANCE && tolerance < finest * radius) {
        return CQ_BAD_TOLERANCE;
    }
    if (!cq_find_boundary(&outline, cone)) {
        return CQ_NO_CONVERGENCE;
    }
    cq_footprint found = {.limb = limb_of(&outline)};
    if (outline.count > 0) {
        region_size size = cq_size_within(&outline);
        double coarsest = WIDTH_SHARE * 2 * size.area / size.perimeter;
        double wanted = tolerance == CQ_DEFAULT_TOLERANCE
                            ? greater(DEFAULT_SHARE * sqrt(size.area), finest)
                            : tolerance / radius;
        found.area = size.area * radius * radius;
        if (coarsest >= finest) {
            point_list list = {points, 0, capacity};
            status = draw(&outline, lesser(wanted, coarsest), finest, &list, &found);
        }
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
