#include "answers.h"

#include "json_write.h"

static void write_vec_or_null(buffer *out, const char *before, cq_vec3 v, bool present) {
    if (present) {
        write_vec(out, before, v);
    } else {
        buffer_text(out, before);
        buffer_text(out, "null");
    }
}

cq_status answer_overlap(const question *asked, buffer *out) {
    bool intersects;
    cq_status status = cq_intersect(asked->cone, &asked->shape, &intersects);
    if (status == CQ_OK) {
        write_bool(out, "\"intersects\":", intersects);
    }
    return status;
}

static void write_crossing_end(buffer *out, const char *before, const cq_crossing_end *end) {
    static const char *const FEATURES[] = {[CQ_FEATURE_SIDE] = "side",
                                           [CQ_FEATURE_NEAR_CAP] = "near_cap",
                                           [CQ_FEATURE_FAR_CAP] = "far_cap",
                                           [CQ_FEATURE_VERTEX] = "vertex",
                                           [CQ_FEATURE_INTERIOR] = "interior"};
    buffer_text(out, before);
    if (end->feature == CQ_FEATURE_NONE) {
        buffer_text(out, "null");
        return;
    }
    write_number(out, "{\"t\":", end->t);
    write_vec(out, ",\"point\":", end->point);
    write_vec_or_null(out, ",\"normal\":", end->normal, end->feature != CQ_FEATURE_INTERIOR);
    write_string(out, ",\"feature\":", FEATURES[end->feature]);
    buffer_text(out, "}");
}

cq_status answer_crossing(const question *asked, buffer *out) {
    static const char *const KINDS[] = {[CQ_CROSSING_EMPTY] = "empty",
                                        [CQ_CROSSING_POINT] = "point",
                                        [CQ_CROSSING_SEGMENT] = "segment",
                                        [CQ_CROSSING_RAY] = "ray"};
    cq_crossing found;
    cq_status status = cq_cross(asked->cone, &asked->shape, &found);
    if (status == CQ_OK) {
        write_bool(out, "\"intersects\":", found.kind != CQ_CROSSING_EMPTY);
        write_string(out, ",\"kind\":", KINDS[found.kind]);
        write_crossing_end(out, ",\"enter\":", &found.enter);
        write_crossing_end(out, ",\"exit\":", &found.exit);
    }
    return status;
}

cq_status answer_distance(const question *asked, buffer *out) {
    cq_separation found;
    cq_status status = cq_distance(asked->cone, &asked->shape, &found);
    if (status == CQ_OK) {
        write_bool(out, "\"intersects\":", found.intersects);
        write_number(out, ",\"distance\":", found.distance);
        write_vec(out, ",\"cone_point\":", found.cone_point);
        write_vec(out, ",\"shape_point\":", found.shape_point);
        write_vec_or_null(out, ",\"normal\":", found.normal, !found.intersects);
    }
    return status;
}
