/* Takes a line, ray or segment into the cone's frame, and describes the ends of its span. */
#include "crossing/careful_crossing.h"
#include "cone/aperture_span.h"
#include "crossing/end_surface.h"
#include "distance/solvers.h"
#include "shapes/straight.h"

static cq_crossing_end describe_end(const cq_cone *cone, const cq_shape *shape,
                                    const local_line *line, double speed, span_end end) {
    if (isinf(end.at)) {
        return (cq_crossing_end){.t = end.at};
    }
    /* Adding zero turns -0 into 0. */
    cq_crossing_end described = {.feature = end.feature, .t = speed > 0 ? end.at / speed + 0.0 : 0};
    described.point = straight_point(shape, described.t);
    vec point = line_point(line, end.at);
    cq_name_surface(cone, point, touching_gap_on(cone, line, point),
                    end.at == line->first || end.at == line->last, &described);
    return described;
}

static bool overflowed(const cq_crossing_end *end) {
    return end->feature != CQ_FEATURE_NONE &&
           !(isfinite(end->t) && isfinite(vec_dot(end->point, end->point)));
}

cq_status cq_cross_with_care(const cq_cone *cone, const cq_shape *shape, cq_crossing *crossing) {
    /* A segment's distance search decides whether it touches, so the two queries cannot differ. */
    double contact = NAN;
    if (shape->kind == CQ_SEGMENT) {
        cq_status status = (is_plain(cone) ? cq_capsule_query : cq_sensor_capsule_query)(
            cone, &(cq_capsule){shape->segment, 0}, &contact, NULL);
        if (status != CQ_OK) {
            return status;
        }
        if (isnan(contact)) {
            *crossing = NO_CROSSING;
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
            *crossing = NO_CROSSING;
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
