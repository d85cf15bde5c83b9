#include "sightings.h"

#include <string.h>

cq_shape shape_on(cq_shape_kind kind, const vec at[4]) {
    vec sizes = vec_abs(at[2]), end = vec_is_zero(vec_sub(at[0], at[1])) ? (vec){9, 0, 0} : at[1];
    cq_shape shape;
    if (kind == CQ_HULL) {
        return stored_hull(at, 4);
    }
    if (kind == CQ_CONE) {
        return stored_cone(&(cone_spec){.by_ends = true,
                                        .origin = at[0],
                                        .end = end,
                                        .start_radius = sizes.x,
                                        .end_radius = sizes.y});
    }
    require_ok(kind == CQ_SPHERE      ? cq_shape_sphere(&shape, at[0], sizes.x)
               : kind == CQ_BOX       ? cq_shape_box(&shape, at[0], sizes, NULL)
               : kind == CQ_ELLIPSOID ? cq_shape_ellipsoid(&shape, at[0], sizes, NULL)
               : kind == CQ_CAPSULE   ? cq_shape_capsule(&shape, at[0], at[1], sizes.x)
                                      : cq_shape_from_row(&shape, kind, at));
    return shape;
}

sighting random_sighting(rng *random, cq_shape_kind kind, const placing *place) {
    vec at[4], axes[3], ends[2] = {uniform_vec(random, -3, 3)};
    double thinness = chance(random, 0.4) ? log_uniform(random, -16, 0) : 1;
    double narrowness = chance(random, 0.7) ? thinness : 1;
    for (int i = 0; i < 4; i++) {
        at[i] = uniform_vec(random, -1, 1);
        at[i].x *= thinness;
        at[i].y *= narrowness;
    }
    vec aim = at[0];
    if (kind == CQ_SEGMENT || kind == CQ_TRIANGLE || kind == CQ_HULL) {
        aim = vec_along(aim, uniform(random, 0, 1), vec_sub(at[1], aim));
    }
    if (kind == CQ_TRIANGLE) {
        aim = vec_along(aim, uniform(random, 0, 1), vec_sub(at[2], aim));
        ends[0] = chance(random, 0.3) ? vec_along(aim, 2, vec_sub(at[0], at[1])) : ends[0];
    }
    ends[1] = vec_along(ends[0], uniform(random, 0.5, 2), vec_sub(aim, ends[0]));
    random_frame(random, axes);
    if (chance(random, 0.2)) {
        memcpy(axes, UNTURNED, sizeof axes); /* so that a box's faces are its tree's too */
    }
    cq_shape shape = shape_on(kind, at);
    sighting line = {placed(place, turned(axes, ends[0])), placed(place, turned(axes, ends[1])),
                     CQ_DEFAULT_CLEARANCE, moved_shape(&shape, place->scale, axes, place->shift)};
    if (chance(random, 0.5)) {
        line.clearance = below(random, 2) * 0.2 * vec_length(vec_sub(line.target, line.from));
    }
    return line;
}

sighting aimed_aside(rng *random, const sighting *aimed, bool falls_short) {
    vec back = vec_sub(aimed->from, aimed->target);
    sighting aside = *aimed;
    aside.target = vec_along(aimed->target, 0.5 * vec_length(back),
                             falls_short ? unit(back) : random_direction(random));
    return aside;
}

cq_cone all_round(vec vertex) {
    cq_cone cone;
    require_ok(cq_cone_from_degrees(&cone, vertex, UNTURNED[2], 180, 0, INFINITY));
    return cone;
}

static cq_status look_past(const cq_cone *eye, const cq_scene *occluder, const sighting *line,
                           bool *is_seen) {
    cq_occluders occluders = {&(cq_scene_view){.scene = occluder}, 1, line->clearance};
    size_t count = 0;
    cq_status status = cq_visible(eye, &line->target, 1, &occluders, &(uint32_t){0}, &count);
    *is_seen = count == 1;
    return status;
}

cq_status look_along(const sighting *line, bool *is_seen) {
    cq_scene *occluder;
    require_ok(cq_scene_from_shapes(&occluder, &line->shape, 1));
    cq_cone eye = all_round(line->from);
    cq_status status = look_past(&eye, occluder, line, is_seen);
    cq_scene_destroy(occluder);
    return status;
}

void close_in(sighting *hidden, sighting *seen) {
    cq_scene *occluder;
    require_ok(cq_scene_from_shapes(&occluder, &hidden->shape, 1));
    cq_cone eye = all_round(hidden->from);
    for (int i = 0; i < 60; i++) {
        sighting middle = *hidden;
        middle.target = vec_scale(vec_add(hidden->target, seen->target), 0.5);
        bool is_seen;
        cq_status status = look_past(&eye, occluder, &middle, &is_seen);
        *(is_seen ? seen : hidden) = middle;
        if (status != CQ_OK) {
            break; /* to be asked again, and reported */
        }
    }
    cq_scene_destroy(occluder);
}

const char *sighting_json(const sighting *line) {
    static _Thread_local char text[2048];
    FILE *out = fmemopen(text, sizeof text, "w");
    print_vec(out, "{\"cones\":[{\"vertex\":", line->from);
    print_vec(out, ",\"axis\":[0,0,1],\"half_angle_deg\":180}],\"targets\":[", line->target);
    fputs("],\"occluders\":[{", out);
    print_shape(out, &line->shape);
    fputs("}]", out);
    if (line->clearance >= 0) {
        fprintf(out, ",\"clearance\":%.17g", line->clearance);
    }
    fputs("}", out);
    fclose(out);
    return text;
}
