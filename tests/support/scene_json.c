/* Scenes as request bodies: for HTTP tests, and so that a failing scene can be replayed. */
#include "scenes.h"

const char *const KIND_NAMES[] = {"point",      "sphere",     "box",      "line", "ray",
                                  "segment",    "capsule",    "triangle", "hull", "plane",
                                  "other_cone", "half_space", "ellipsoid"};

void print_vec(FILE *out, const char *before, vec v) {
    fprintf(out, "%s[%.17g,%.17g,%.17g]", before, v.x, v.y, v.z);
}

void print_cone_form(FILE *out, const cone_spec *spec) {
    if (spec->field.aperture == CQ_APERTURE_ROUND) {
        fprintf(out, "\"half_angle\":%.17g", spec->half_angle);
    } else {
        fprintf(out, "\"horizontal_fov_deg\":%.17g,\"vertical_fov_deg\":%.17g,\"aperture\":\"%s\"",
                spec->field.horizontal_deg, spec->field.vertical_deg,
                spec->field.aperture == CQ_APERTURE_ELLIPSE ? "ellipse" : "rectangle");
    }
    if (spec->min_range > 0) {
        fprintf(out, ",\"min_range\":%.17g", spec->min_range);
    } else if (spec->half_angle < M_PI / 2) {
        fprintf(out, ",\"min_height\":%.17g", spec->min_height);
    }
    if (isfinite(spec->max_height)) {
        fprintf(out, ",\"max_height\":%.17g", spec->max_height);
    }
    if (spec->range > 0) {
        fprintf(out, ",\"range\":%.17g", spec->range);
    }
}

static void print_cone(FILE *out, const cone_spec *spec) {
    if (spec->by_ends) {
        print_vec(out, "{\"start\":", spec->origin);
        print_vec(out, ",\"end\":", spec->end);
        fprintf(out, ",\"start_radius\":%.17g,\"end_radius\":%.17g}", spec->start_radius,
                spec->end_radius);
        return;
    }
    print_vec(out, "{\"vertex\":", spec->origin);
    print_vec(out, ",\"axis\":", spec->axis);
    if (spec->field.aperture != CQ_APERTURE_ROUND) {
        print_vec(out, ",\"up\":", spec->up);
    }
    fputs(",", out);
    print_cone_form(out, spec);
    fputs("}", out);
}

static void print_vertices(FILE *out, const vec *vertices, size_t count) {
    for (size_t i = 0; i < count; i++) {
        print_vec(out, i ? "," : "{\"vertices\":[", vertices[i]);
    }
    fputs("]", out);
}

void print_shape(FILE *out, const cq_shape *shape) {
    fprintf(out, "\"%s\":", KIND_NAMES[shape->kind]);
    switch (shape->kind) {
    case CQ_POINT:
        print_vec(out, "", shape->sphere.center);
        return;
    case CQ_SPHERE:
        print_vec(out, "{\"center\":", shape->sphere.center);
        fprintf(out, ",\"radius\":%.17g", shape->sphere.radius);
        break;
    case CQ_BOX:
    case CQ_ELLIPSOID: { /* laid out alike */
        const double *half = shape->box.half_extents;
        print_vec(out, "{\"center\":", shape->box.center);
        print_vec(out, shape->kind == CQ_BOX ? ",\"half_extents\":" : ",\"radii\":",
                  (vec){half[0], half[1], half[2]});
        for (int i = 0; i < 3; i++) {
            print_vec(out, i ? "," : ",\"axes\":[", shape->box.axes[i]);
        }
        fputs("]", out);
        break;
    }
    case CQ_LINE:
    case CQ_RAY:
        print_vec(out, "{\"origin\":", shape->line.origin);
        print_vec(out, ",\"direction\":", shape->line.direction);
        break;
    case CQ_SEGMENT:
    case CQ_CAPSULE:
        print_vec(out, "{\"start\":", shape->segment.start);
        print_vec(out, ",\"end\":", shape->segment.end);
        if (shape->kind == CQ_CAPSULE) {
            fprintf(out, ",\"radius\":%.17g", shape->capsule.radius);
        }
        break;
    case CQ_TRIANGLE:
        print_vertices(out, shape->triangle, 3);
        break;
    case CQ_HULL:
        print_vertices(out, shape->hull.vertices, shape->hull.count);
        break;
    case CQ_PLANE:
    case CQ_HALF_SPACE:
        print_vec(out, "{\"point\":", shape->plane.point);
        print_vec(out, ",\"normal\":", shape->plane.normal);
        break;
    case CQ_CONE:
        print_cone(out, spec_of(shape));
        return;
    }
    fputs("}", out);
}

const char *cone_json(const cone_spec *spec) {
    static _Thread_local char text[512];
    FILE *out = fmemopen(text, sizeof text, "w");
    print_cone(out, spec);
    fclose(out);
    return text;
}

const char *scene_json(const scene *pair) {
    static _Thread_local char text[2048];
    FILE *out = fmemopen(text, sizeof text, "w");
    fputs("{\"cone\":", out);
    print_cone(out, &pair->spec);
    fputs(",", out);
    print_shape(out, &pair->shape);
    fputs("}", out);
    fclose(out);
    return text;
}

const char *sweep_json(const scene *pair, vec velocity, double max_time) {
    static _Thread_local char text[4096];
    char limit[48] = "";
    if (isfinite(max_time)) {
        snprintf(limit, sizeof limit, "\"max_time\":%.17g,", max_time);
    }
    snprintf(text, sizeof text, "{\"velocity\":[%.17g,%.17g,%.17g],%s%s", velocity.x, velocity.y,
             velocity.z, limit, scene_json(pair) + 1);
    return text;
}
