/* A shape can have several separate parts in a wide cone. So every point at which the range can be
 * least in some part is tried, and the point query says which of them are in the cone. */
#include "ranging/wide.h"
#include "cone/line_span.h"
#include "distance/solvers.h"
#include "ranging/facets.h"
#include "ranging/sounding.h"

/* So many touching gaps deep. The overlap test takes back from one to two of them. */
static const double BLIND_CONE_INSET = 3;

typedef struct {
    facet_visitor visitor;
    const cq_cone *cone;
    cq_cone blind;
    double enough; /* a range at which to stop */
    double range;
    vec nearest;
} wide_search;

/* The narrow cone about the opposite axis; for a half-space, a very flat one. */
static cq_cone blind_cone_of(const cq_cone *cone) {
    return (cq_cone){
        .origin = cone->origin,
        .basis = {cone->basis[0], vec_negate(cone->basis[1]), vec_negate(cone->basis[2])},
        .far_height = INFINITY,
        .far_radius = INFINITY,
        .sine = cone->sine,
        .cosine = greater(-cone->cosine, LEAST_TANGENT),
        .touch_floor = cone->touch_floor};
}

static vec in_blind_frame(vec v) {
    return (vec){v.x, -v.y, -v.z};
}

static void try_point(wide_search *search, vec point) {
    double range = vec_length(point);
    if (range < search->range && !search->visitor.is_done &&
        cq_sensor_probe(search->cone, point).distance <= search->visitor.touch) {
        search->range = range;
        search->nearest = point;
        search->visitor.is_done = range <= search->enough;
    }
}

static void try_edge(facet_visitor *visitor, vec start, vec direction, double length) {
    wide_search *search = (wide_search *)visitor;
    const cq_cone *cone = search->cone;
    local_line line = {
        in_blind_frame(start), in_blind_frame(direction), 0, length, vec_length(start) + length,
        PARALLEL_ANGLE};
    span unseen = cq_span_within_side(&search->blind, &line);
    chord near = chord_of_ball(start, direction, cone->min_range);
    chord far = chord_of_ball(start, direction, cone->range);
    const double places[] = {near.enter, near.exit, unseen.enter.at, unseen.exit.at, far.enter,
                             far.exit,   0,         length};
    for (size_t i = 0; i < sizeof places / sizeof *places; i++) {
        if (places[i] >= 0 && places[i] <= length) {
            try_point(search, vec_along(start, places[i], direction));
        }
    }
}

static void try_on_face(wide_search *search, const facet *face, vec point) {
    if (land_on(face, search->visitor.touch, &point)) {
        try_point(search, point);
    }
}

static void try_face(facet_visitor *visitor, const facet *face) {
    wide_search *search = (wide_search *)visitor;
    const cq_cone *cone = search->cone;
    /* The plane's nearest point, or that of its circle at min_range which is nearest the axis. */
    const vec *axes = face->frame.axes;
    heading upward = azimuth_of((vec){axes[0].z, axes[1].z, 0});
    vec spoke = vec_along(vec_scale(axes[0], upward.cosine), upward.sine, axes[1]);
    try_on_face(search, face,
                vec_along(vec_scale(face->normal, face->offset),
                          half_chord(cone->min_range, face->offset), spoke));
    vec ruling = cq_view_side(cone, face->normal).ruling;
    double closing = vec_dot(ruling, face->normal);
    if (closing > SMALLEST_LENGTH) {
        try_on_face(
            search, face,
            vec_scale(ruling, clamp(face->offset / closing, cone->min_range, most_range(cone))));
    }
}

/* Tries the shape's point that is nearest to a point of the axis. */
static void try_nearest_to(wide_search *search, const cq_shape *shape, double height) {
    cq_cone speck = speck_on_axis(search->cone, height);
    cq_separation found;
    search->visitor.status = cq_distance(&speck, shape, &found);
    if (search->visitor.status == CQ_OK) {
        try_point(search, local_point(&speck, found.shape_point));
    }
}

cq_status cq_wide_search(const solid *body, bool *intersects, vec *nearest) {
    const cq_cone *cone = body->cone;
    double touch = touching_gap(cone, body->size);
    wide_search search = {.visitor = {try_edge, try_face, touch, false, CQ_OK},
                          .cone = cone,
                          .blind = blind_cone_of(cone),
                          .enough = nearest ? cone->min_range * (1 + PARALLEL_ANGLE) : INFINITY,
                          .range = INFINITY};
    facet_visitor *visitor = &search.visitor;
    if (body->shape->kind != CQ_TRIANGLE) {
        /* A solid may hold the nearest points without any of its faces coming near them. */
        try_nearest_to(&search, body->shape, 0);
        visitor->is_done = search.range < INFINITY;
        if (!visitor->is_done && visitor->status == CQ_OK && cone->min_range > 0) {
            try_nearest_to(&search, body->shape, cone->min_range);
        }
    }
    for (size_t i = 0; i < body->count; i++) {
        try_point(&search, solid_corner(body, i));
    }
    if (!visitor->is_done && visitor->status == CQ_OK) {
        cq_visit_facets(body, visitor);
    }
    if (visitor->status == CQ_OK) {
        *intersects = search.range < INFINITY;
        if (nearest) {
            *nearest = search.nearest;
        }
    }
    return visitor->status;
}

/* Whatever is deep in the blind cone is in a copy of it that is moved along its axis. */
cq_status cq_clears_blind_cone(const solid *body, bool *clears) {
    cq_cone blind = blind_cone_of(body->cone);
    double inset = BLIND_CONE_INSET * touching_gap(&blind, body->size);
    bool meets = false;
    cq_status status = CQ_OK;
    if (inset < blind.sine * body->size) {
        blind.shift.z = -inset / blind.sine;
        status = solid_query(&blind, body->shape, &meets, NULL);
    }
    *clears = !meets;
    return status;
}
