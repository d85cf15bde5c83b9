/* The answer is the triangle's own nearest point; or the nearest point of its plane in the cone; or
 * where an edge crosses the side. Each is taken only if it is in both, and none can be nearer. */
#include "ranging/triangle_nearest.h"
#include "cone/line_span.h"
#include "cone/nearest_beyond.h"
#include "ranging/facets.h"
#include "ranging/sounding.h"

typedef struct {
    const cq_cone *cone; /* convex */
    vec corners[3];
    local_line edges[3];
    double precision;
} triangle_view;

static bool is_in_cone(const triangle_view *view, vec point) {
    return probe_any_cone(view->cone, point).distance <= view->precision;
}

static vec nearest_on_edges(const triangle_view *view) {
    vec best = view->corners[0];
    for (const local_line *edge = view->edges; edge < view->edges + 3; edge++) {
        vec point = line_point(edge, nearest_place(edge, 0, edge->last));
        best = vec_dot(point, point) < vec_dot(best, best) ? point : best;
    }
    return best;
}

/* The plane through a crossing that holds its edge, and touches the cone cut short there. */
static bool is_proved_nearest(const triangle_view *view, vec point, vec edge) {
    double range;
    vec outward = vec_unit(point, &range), side = side_normal(view->cone, azimuth_of(point));
    double leaving = vec_dot(side, edge);
    vec normal = vec_along(vec_scale(outward, leaving), -vec_dot(outward, edge), side);
    support_plane plane = {unit(leaving < 0 ? vec_negate(normal) : normal), INFINITY};
    for (int i = 0; i < 3; i++) {
        plane.offset = lesser(plane.offset, vec_dot(plane.normal, view->corners[i]));
    }
    return vec_length(cq_nearest_beyond(view->cone, plane, 0)) >= range - view->precision;
}

static bool try_crossings(const triangle_view *view, vec *nearest) {
    const local_line *best = NULL;
    for (const local_line *edge = view->edges; edge < view->edges + 3; edge++) {
        span inside = cq_span_within_side(view->cone, edge);
        if (!span_is_empty(inside)) {
            vec point = line_point(edge, nearest_place(edge, inside.enter.at, inside.exit.at));
            if (!best || vec_dot(point, point) < vec_dot(*nearest, *nearest)) {
                best = edge;
                *nearest = point;
            }
        }
    }
    return best && is_in_cone(view, *nearest) && is_proved_nearest(view, *nearest, best->direction);
}

static bool try_closed_forms(const triangle_view *view, vec *nearest) {
    facet face;
    if (!facet_from(&face, view->corners)) {
        return false;
    }
    *nearest = vec_scale(face.normal, face.offset);
    *nearest = land_on(&face, view->precision, nearest) ? *nearest : nearest_on_edges(view);
    if (is_in_cone(view, *nearest)) {
        return true;
    }
    *nearest =
        cq_nearest_beyond(view->cone, (support_plane){face.normal, face.offset}, view->precision);
    if (land_on(&face, view->precision, nearest)) {
        return is_in_cone(view, *nearest);
    }
    return is_plain(view->cone) && try_crossings(view, nearest);
}

bool cq_try_nearest_of_triangle(const cq_cone *cone, const vec triangle[3], vec *nearest) {
    if (is_wide(cone) || cone->side_offset > 0) {
        return false;
    }
    const cq_cone whole = without_min_range(cone);
    triangle_view view = {.cone = &whole};
    double square = 0;
    for (int i = 0; i < 3; i++) {
        view.corners[i] = local_point(cone, triangle[i]);
        square = greater(square, vec_dot(view.corners[i], view.corners[i]));
    }
    double size = sqrt(square);
    view.precision = SOLID_PRECISION_PER_SIZE * size;
    for (int i = 0; i < 3; i++) {
        local_line *edge = &view.edges[i];
        *edge = (local_line){.origin = view.corners[i], .size = size};
        edge->direction = vec_unit(vec_sub(view.corners[(i + 1) % 3], edge->origin), &edge->last);
    }
    return try_closed_forms(&view, nearest) && vec_length(*nearest) >= cone->min_range;
}
