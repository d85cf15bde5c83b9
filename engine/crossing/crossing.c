/* Takes a line, ray or segment into the cone's frame, and describes the ends of its span. */
#include "cone/aperture_span.h"
#include "distance/solvers.h"
#include "shapes/straight.h"

static const cq_crossing MISS = {CQ_CROSSING_EMPTY, {.t = NAN}, {.t = NAN}};

/* The surface that a point is on, if any. `side` is its gap from the side. */
static inline cq_feature surface_at(const cq_cone *cone, vec point, double side, double touch) {
    double near = cone->near_height - point.z, far = top_gap(cone, point);
    if (greater(side, greater(near, far)) < -touch) {
        return CQ_FEATURE_INTERIOR;
    }
    if (side >= greater(near, far)) {
        return CQ_FEATURE_SIDE;
    }
    return near > far ? CQ_FEATURE_NEAR_CAP : CQ_FEATURE_FAR_CAP;
}

static bool is_at_tip(vec point, double end_height, double end_radius, double touch) {
    return end_radius == 0 && vec_length(vec_sub(point, (vec){0, 0, end_height})) <= 2 * touch;
}

/* Zero for a feature that is no cap. */
static inline vec cap_normal(const cq_cone *cone, vec point, cq_feature feature) {
    if (feature == CQ_FEATURE_FAR_CAP && cone->range > 0) {
        return vec_is_zero(point) ? (vec){0, 0, 1} : unit(point);
    }
    return (vec){0, 0, (feature == CQ_FEATURE_FAR_CAP) - (feature == CQ_FEATURE_NEAR_CAP)};
}

/* Names the feature at one end, and returns the outward normal there. */
static vec describe_surface(const cq_cone *cone, vec point, double touch, cq_feature *feature) {
    bool at_near_tip = is_at_tip(point, cone->near_height, cone->near_radius, touch);
    if (at_near_tip || is_at_tip(point, cone->far_height, cone->far_radius, touch)) {
        *feature = CQ_FEATURE_VERTEX;
        return (vec){0, 0, at_near_tip ? -1 : 1};
    }
    if (*feature == CQ_FEATURE_INTERIOR) {
        *feature = surface_at(cone, point, side_gap(cone, radius_of(point), point.z), touch);
    }
    if ((*feature == CQ_FEATURE_NEAR_CAP && cone->near_radius == 0) ||
        (*feature == CQ_FEATURE_FAR_CAP && cone->far_radius == 0)) {
        *feature = CQ_FEATURE_SIDE; /* a tip has no cap, however flat the cone */
    }
    if (*feature == CQ_FEATURE_SIDE && cone->range > 0 && cone->sine <= 0) {
        *feature = CQ_FEATURE_FAR_CAP; /* the range has left no side */
    }
    if (*feature == CQ_FEATURE_SIDE) {
        return side_normal(cone, azimuth_of(point));
    }
    return cap_normal(cone, point, *feature);
}

/* The same for a rectangle or ellipse. A rim counts as the side. */
static __attribute__((noinline)) vec describe_aperture(const cq_cone *cone, vec point, double touch,
                                                       cq_feature *feature) {
    if (is_at_tip(point, 0, cone->near_height, touch)) {
        *feature = CQ_FEATURE_VERTEX;
        return (vec){0, 0, -1};
    }
    side_view side = cq_view_side(cone, point);
    if (*feature == CQ_FEATURE_INTERIOR) {
        *feature = side.gap >= -touch ? CQ_FEATURE_SIDE : surface_at(cone, point, side.gap, touch);
    }
    if (*feature == CQ_FEATURE_NEAR_CAP && cone->near_height == 0) {
        *feature = CQ_FEATURE_SIDE;
    }
    return *feature == CQ_FEATURE_SIDE ? side.normal : cap_normal(cone, point, *feature);
}

static cq_crossing_end describe_end(const cq_cone *cone, const cq_shape *shape,
                                    const local_line *line, double speed, span_end end) {
    if (isinf(end.at)) {
        return (cq_crossing_end){.t = end.at};
    }
    /* Adding zero turns -0 into 0. */
    cq_crossing_end described = {.feature = end.feature, .t = speed > 0 ? end.at / speed + 0.0 : 0};
    described.point = shape->kind == CQ_SEGMENT
                          ? segment_point(&shape->segment, described.t)
                          : vec_along(shape->line.origin, described.t, shape->line.direction);
    vec point = line_point(line, end.at);
    double touch = touching_gap_on(cone, line, point);
    vec normal = is_plain(cone) ? describe_surface(cone, point, touch, &described.feature)
                                : describe_aperture(cone, point, touch, &described.feature);
    described.normal = world_direction(cone, normal);
    return described;
}

static bool overflowed(const cq_crossing_end *end) {
    return end->feature != CQ_FEATURE_NONE &&
           !(isfinite(end->t) && isfinite(vec_dot(end->point, end->point)));
}

cq_status cq_cross(const cq_cone *cone, const cq_shape *shape, cq_crossing *crossing) {
    if (!is_one_of(shape, 1 << CQ_LINE | 1 << CQ_RAY | 1 << CQ_SEGMENT) || !is_convex(cone)) {
        return CQ_UNSUPPORTED;
    }
    /* A segment's distance search decides whether it touches, so the two queries cannot differ. */
    double contact = NAN;
    if (shape->kind == CQ_SEGMENT) {
        cq_status status = (is_plain(cone) ? cq_capsule_query : cq_sensor_capsule_query)(
            cone, &(cq_capsule){shape->segment, 0}, &contact, NULL);
        if (status != CQ_OK) {
            return status;
        }
        if (isnan(contact)) {
            *crossing = MISS;
            return CQ_OK;
        }
    }
    double speed;
    local_line line = localise(cone, shape, &speed);
    span stretch = span_at_point(0);
    cq_status status =
        speed > 0 ? (is_plain(cone) ? cq_line_span : cq_aperture_span)(cone, &line, &stretch)
                  : CQ_OK;
    if (status != CQ_OK) {
        return status;
    }
    if (span_is_empty(stretch)) {
        if (isnan(contact)) {
            *crossing = MISS;
            return CQ_OK;
        }
        stretch = span_at_point(contact * speed);
    }

    cq_crossing found = {CQ_CROSSING_SEGMENT,
                         describe_end(cone, shape, &line, speed, stretch.enter),
                         describe_end(cone, shape, &line, speed, stretch.exit)};
    bool open_enter = isinf(stretch.enter.at), open_exit = isinf(stretch.exit.at);
    if (overflowed(&found.enter) || overflowed(&found.exit) || (open_enter && open_exit)) {
        return CQ_OVERFLOW;
    }
    if (open_enter || open_exit) {
        found.kind = CQ_CROSSING_RAY;
    } else if (found.enter.t == found.exit.t) {
        found.kind = CQ_CROSSING_POINT;
        found.exit = found.enter;
    }
    *crossing = found;
    return CQ_OK;
}
