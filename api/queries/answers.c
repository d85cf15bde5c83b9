#include "queries/answers.h"

#include "json/write.h"

#include <math.h>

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
    cq_status status = cq_intersect(asked->cone, &asked->other.shape, &intersects);
    if (status == CQ_OK) {
        write_bool(out, "\"intersects\":", intersects);
    }
    return status;
}

/* The start of an object that the caller closes; or null, and then it returns false. */
static bool write_contact(buffer *out, const char *before, const cq_contact *contact) {
    buffer_text(out, before);
    if (!isfinite(contact->t)) {
        buffer_text(out, "null");
        return false;
    }
    cq_vec3 normal = contact->normal;
    write_number(out, "{\"t\":", contact->t);
    write_vec(out, ",\"point\":", contact->point);
    write_vec_or_null(out, ",\"normal\":", normal, normal.x != 0 || normal.y != 0 || normal.z != 0);
    return true;
}

static void write_crossing_end(buffer *out, const char *before, const cq_crossing_end *end) {
    static const char *const FEATURES[] = {[CQ_FEATURE_SIDE] = "side",
                                           [CQ_FEATURE_NEAR_CAP] = "near_cap",
                                           [CQ_FEATURE_FAR_CAP] = "far_cap",
                                           [CQ_FEATURE_VERTEX] = "vertex",
                                           [CQ_FEATURE_INTERIOR] = "interior"};
    if (write_contact(out, before, &(cq_contact){end->t, end->point, end->normal})) {
        write_string(out, ",\"feature\":", FEATURES[end->feature]);
        buffer_text(out, "}");
    }
}

cq_status answer_crossing(const question *asked, buffer *out) {
    static const char *const KINDS[] = {[CQ_CROSSING_EMPTY] = "empty",
                                        [CQ_CROSSING_POINT] = "point",
                                        [CQ_CROSSING_SEGMENT] = "segment",
                                        [CQ_CROSSING_RAY] = "ray"};
    cq_crossing found;
    cq_status status = cq_cross(asked->cone, &asked->other.shape, &found);
    if (status == CQ_OK) {
        write_bool(out, "\"intersects\":", found.kind != CQ_CROSSING_EMPTY);
        write_string(out, ",\"kind\":", KINDS[found.kind]);
        write_crossing_end(out, ",\"enter\":", &found.enter);
        write_crossing_end(out, ",\"exit\":", &found.exit);
    }
    return status;
}

static void write_separation(buffer *out, const cq_separation *found) {
    bool exists = isfinite(found->distance);
    write_bool(out, "\"intersects\":", found->intersects);
    write_number(out, ",\"distance\":", found->distance);
    write_vec_or_null(out, ",\"cone_point\":", found->cone_point, exists);
    write_vec_or_null(out, ",\"shape_point\":", found->shape_point, exists);
    write_vec_or_null(out, ",\"normal\":", found->normal, exists && !found->intersects);
}

cq_status answer_distance(const question *asked, buffer *out) {
    cq_separation found;
    cq_status status = cq_distance(asked->cone, &asked->other.shape, &found);
    if (status == CQ_OK) {
        write_separation(out, &found);
    }
    return status;
}

static void write_section(buffer *out, const cq_section *found, const question *asked) {
    static const char *const KINDS[] = {
        [CQ_SECTION_POINT] = "point",         [CQ_SECTION_LINE] = "line",
        [CQ_SECTION_LINE_PAIR] = "line_pair", [CQ_SECTION_ELLIPSE] = "ellipse",
        [CQ_SECTION_PARABOLA] = "parabola",   [CQ_SECTION_HYPERBOLA] = "hyperbola",
        [CQ_SECTION_DISC] = "disc",           [CQ_SECTION_POLYGON] = "polygon"};
    write_string(out, "{\"kind\":", KINDS[found->kind]);
    write_bool(out, ",\"clipped\":", found->clipped);
    if (found->kind == CQ_SECTION_ELLIPSE || found->kind == CQ_SECTION_DISC) {
        write_vec(out, ",\"center\":", found->center);
        write_vec(out, ",\"major_axis\":", found->major_axis);
        write_number(out, ",\"semi_major\":", found->semi_major);
        write_number(out, ",\"semi_minor\":", found->semi_minor);
    }
    if (isfinite(found->area)) {
        write_number(out, ",\"area\":", found->area);
        for (size_t i = 0; i < asked->samples; i++) {
            write_vec(out, i ? "," : ",\"outline\":[", asked->outline[i]);
        }
        buffer_text(out, "]");
    }
    buffer_text(out, "}");
}

cq_status answer_section(const question *asked, buffer *out) {
    cq_section found;
    cq_status status =
        cq_cut(asked->cone, &asked->other.shape, &found, asked->outline, asked->samples);
    if (status == CQ_OK && found.kind == CQ_SECTION_NONE) {
        buffer_text(out, "\"intersects\":false,\"section\":null");
    } else if (status == CQ_OK) {
        buffer_text(out, "\"intersects\":true,\"section\":");
        write_section(out, &found, asked);
    }
    return status;
}

static void write_relation(buffer *out, bool contained, bool intersects) {
    const char *otherwise = intersects ? "partial" : "outside";
    write_bool(out, "\"contained\":", contained);
    write_string(out, ",\"relation\":", contained ? "inside" : otherwise);
}

cq_status answer_containment(const question *asked, buffer *out) {
    bool contained = false, intersects = true;
    cq_status status = cq_contains(asked->cone, &asked->other.shape, &contained);
    if (status == CQ_OK && !contained) {
        status = cq_intersect(asked->cone, &asked->other.shape, &intersects);
    }
    if (status != CQ_OK) {
        return status;
    }
    write_relation(out, contained, intersects);
    double margin;
    if (cq_angular_margin(asked->cone, &asked->other.shape, &margin) == CQ_OK) {
        write_number(out, ",\"angular_margin\":", margin);
    }
    return CQ_OK;
}

cq_status answer_penetration(const question *asked, buffer *out) {
    cq_penetration found;
    cq_status status = cq_penetrate(asked->cone, &asked->other.shape, &found);
    if (status == CQ_OK) {
        write_bool(out, "\"intersects\":", found.intersects);
        write_number(out, ",\"depth\":", found.depth);
        write_vec_or_null(out, ",\"normal\":", found.normal, found.intersects);
        write_vec_or_null(out, ",\"cone_point\":", found.cone_point, found.intersects);
        write_vec_or_null(out, ",\"shape_point\":", found.shape_point, found.intersects);
    }
    return status;
}

cq_status answer_sweep(const question *asked, buffer *out) {
    cq_window found;
    cq_status status =
        cq_sweep(asked->cone, &asked->other.shape, asked->velocity, asked->max_time, &found);
    if (status == CQ_OK) {
        write_bool(out, "\"intersects\":", found.intersects);
        buffer_text(out, write_contact(out, ",\"enter\":", &found.enter) ? "}" : "");
        buffer_text(out, write_contact(out, ",\"exit\":", &found.exit) ? "}" : "");
    }
    return status;
}

static void write_reading(buffer *out, const cq_reading *found) {
    write_bool(out, "\"intersects\":", found->intersects);
    write_number(out, ",\"range\":", found->range);
    write_vec_or_null(out, ",\"point\":", found->point, found->intersects);
}

cq_status answer_reading(const question *asked, buffer *out) {
    cq_reading found;
    cq_status status = cq_nearest(asked->cone, &asked->other.shape, &found);
    if (status == CQ_OK) {
        write_reading(out, &found);
    }
    return status;
}

static void write_place(buffer *out, const question *asked, size_t index) {
    if (index == CQ_NO_SHAPE) {
        buffer_text(out, ",\"index\":null");
        return;
    }
    write_count(out, ",\"index\":", index);
    const scene_objects *objects = asked->other.objects;
    size_t object = objects ? object_of(objects, index) : NO_OBJECT;
    if (object != NO_OBJECT) {
        write_string(out, ",\"object\":", object_name(objects, object));
    }
}

cq_status answer_scene_overlap(const question *asked, buffer *out) {
    bool intersects;
    cq_status status = cq_scene_intersect(asked->cone, &asked->other.view, &intersects);
    if (status == CQ_OK) {
        write_bool(out, "\"intersects\":", intersects);
    }
    return status;
}

cq_status answer_scene_distance(const question *asked, buffer *out) {
    cq_separation found;
    size_t index;
    cq_status status = cq_scene_distance(asked->cone, &asked->other.view, &found, &index);
    if (status == CQ_OK) {
        write_separation(out, &found);
        write_place(out, asked, index);
    }
    return status;
}

cq_status answer_scene_reading(const question *asked, buffer *out) {
    cq_reading found;
    size_t index;
    cq_status status = cq_scene_nearest(asked->cone, &asked->other.view, &found, &index);
    if (status == CQ_OK) {
        write_reading(out, &found);
        write_place(out, asked, index);
    }
    return status;
}

cq_status answer_scene_containment(const question *asked, buffer *out) {
    bool contained = false, intersects = true;
    cq_status status = cq_scene_contains(asked->cone, &asked->other.view, &contained);
    if (status == CQ_OK && !contained) {
        status = cq_scene_intersect(asked->cone, &asked->other.view, &intersects);
    }
    if (status == CQ_OK) {
        write_relation(out, contained, intersects);
    }
    return status;
}

static void write_placed_contact(buffer *out, const char *before, const cq_contact *contact,
                                 const question *asked, size_t index) {
    if (write_contact(out, before, contact)) {
        write_place(out, asked, index);
        buffer_text(out, "}");
    }
}

cq_status answer_scene_sweep(const question *asked, buffer *out) {
    cq_window found;
    size_t enters, exits;
    cq_status status = cq_scene_sweep(asked->cone, &asked->other.view, asked->velocity,
                                      asked->max_time, &found, &enters, &exits);
    if (status == CQ_OK) {
        write_bool(out, "\"intersects\":", found.intersects);
        write_placed_contact(out, ",\"enter\":", &found.enter, asked, enters);
        write_placed_contact(out, ",\"exit\":", &found.exit, asked, exits);
    }
    return status;
}
