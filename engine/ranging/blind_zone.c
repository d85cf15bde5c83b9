/* The part of the shape in the whole, convex cone is convex, so its ranges are one interval. If a
 * point of it is in the blind zone, all turns on whether another is beyond. The farthest is on an
 * edge, or where a face meets a line of the side that is locally at the greatest angle to it. */
#include "ranging/blind_zone.h"
#include "ranging/convex_nearest.h"
#include "ranging/facets.h"
#include "ranging/sounding.h"

/* Of the touching gap: how far into the blind zone still counts. The side takes all of it too. */
static const double BLIND_SHARE_OF_TOUCH = 0.75;

typedef struct {
    facet_visitor visitor;
    cq_cone endless; /* in its own frame, with neither limit */
    double min_range;
    vec beyond;
} far_search;

static double blind_radius(double min_range, double touch) {
    return min_range - BLIND_SHARE_OF_TOUCH * touch;
}

static void try_segment(far_search *search, vec start, vec end) {
    cq_separation found;
    search->visitor.status = cq_distance(
        &search->endless, &(cq_shape){.kind = CQ_SEGMENT, .segment = {start, end}}, &found);
    if (search->visitor.status == CQ_OK && found.distance <= search->visitor.touch) {
        search->beyond = found.shape_point;
        search->visitor.is_done = true;
    }
}

static void try_edge(facet_visitor *visitor, vec start, vec direction, double length) {
    far_search *search = (far_search *)visitor;
    chord blind = chord_of_ball(start, direction, blind_radius(search->min_range, visitor->touch));
    if (blind.enter >= 0) {
        try_segment(search, start, vec_along(start, lesser(blind.enter, length), direction));
    }
    if (blind.exit <= length && !visitor->is_done && visitor->status == CQ_OK) {
        try_segment(search, vec_along(start, length, direction),
                    vec_along(start, greater(blind.exit, 0), direction));
    }
}

static void try_face(facet_visitor *visitor, const facet *face) {
    far_search *search = (far_search *)visitor;
    vec rulings[MAX_FARTHEST_RULINGS];
    int count = cq_farthest_rulings(&search->endless, face->normal, rulings);
    for (int i = 0; i < count && !visitor->is_done; i++) {
        double closing = vec_dot(rulings[i], face->normal);
        double range = closing > SMALLEST_LENGTH ? face->offset / closing : 0;
        search->beyond = vec_scale(rulings[i], greater(range, search->min_range));
        visitor->is_done = land_on(face, visitor->touch, &search->beyond);
    }
}

/* A point of the shape that is within the side and beyond the blind zone, if there is one. */
static cq_status find_beyond(const solid *body, bool *exists, vec *beyond) {
    const cq_cone *cone = body->cone, whole = without_min_range(cone);
    far_search search = {
        {try_edge, try_face, 0, false, CQ_OK}, in_own_frame(&whole), cone->min_range, {0, 0, 0}};
    search.endless.range = 0;
    search.endless.far_height = search.endless.far_radius = INFINITY;
    double touch = touching_gap(cone, body->size), least = blind_radius(cone->min_range, touch);
    for (size_t i = 0; i < body->count && !search.visitor.is_done; i++) {
        search.beyond = solid_corner(body, i);
        search.visitor.is_done = vec_length(search.beyond) >= least &&
                                 probe_any_cone(&search.endless, search.beyond).distance <= touch;
    }
    cq_status status = search.visitor.is_done || body->size < least
                           ? CQ_OK
                           : cq_visit_facets(body, &search.visitor);
    *exists = search.visitor.is_done;
    *beyond = search.beyond;
    return status;
}

static bool is_blind_to(const solid *body, vec point) {
    const cq_cone *cone = body->cone;
    return vec_length(point) < blind_radius(cone->min_range, touching_gap(cone, body->size));
}

cq_status cq_blind_zone_intersect(const solid *body, bool *intersects) {
    const cq_cone whole = without_min_range(body->cone);
    cq_separation found;
    cq_status status = cq_distance(&whole, body->shape, &found);
    if (status != CQ_OK) {
        return status;
    }
    bool touches = found.intersects;
    if (touches && is_blind_to(body, local_point(&whole, found.shape_point))) {
        vec beyond;
        status = find_beyond(body, &touches, &beyond);
    }
    *intersects = status == CQ_OK ? touches : *intersects;
    return status;
}

cq_status cq_blind_zone_nearest(const solid *body, vec *nearest) {
    const cq_cone whole = without_min_range(body->cone);
    solid in_whole = *body;
    in_whole.cone = &whole;
    cq_status status = cq_nearest_of_solid(&in_whole, nearest);
    if (status != CQ_OK || !is_blind_to(body, *nearest)) {
        return status;
    }
    bool exists;
    vec beyond;
    status = find_beyond(body, &exists, &beyond);
    if (status == CQ_OK && !exists) {
        /* On the very edge of touching, only the overlap test's own point may be beyond. */
        cq_separation found;
        status = cq_distance(&whole, body->shape, &found);
        beyond = status == CQ_OK ? local_point(&whole, found.shape_point) : beyond;
    }
    double length;
    vec direction = vec_unit(vec_sub(beyond, *nearest), &length);
    double out = chord_of_ball(*nearest, direction, body->cone->min_range).exit;
    *nearest = vec_along(*nearest, lesser(out, length), direction);
    return status;
}
