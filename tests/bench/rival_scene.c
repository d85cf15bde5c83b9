#include "rival_scene.h"

#include "shapes/convex_hull.h"
#include "timing.h"

bool suits_rivals(const cone_spec *spec) {
    return !spec->by_ends && spec->min_height == 0 && isfinite(spec->max_height);
}

static rival_cone posed(vec tip, vec base, double radius) {
    vec frame[3];
    frame_from(unit(vec_sub(tip, base)), (vec){0.3, 0.5, 0.7}, frame);
    return (rival_cone){vec_scale(vec_add(tip, base), 0.5),
                        {frame[1], frame[2], frame[0]},
                        radius,
                        vec_length(vec_sub(tip, base))};
}

static rival_cone cone_for_rivals(const cone_spec *spec) {
    return posed(spec->origin, vec_along(spec->origin, spec->max_height, unit(spec->axis)),
                 spec->max_height * tan(spec->half_angle));
}

/* FCL wants a hull's faces given to it. Its time is not charged for finding them. */
static void find_faces(const scene *pair, rival_scene *made) {
    solid body;
    hull_faces hull;
    cq_solid_from(&body, &pair->cone, &pair->shape);
    insist(cq_hull_build(&hull, &body), "out of memory");
    int *faces = allocate((size_t)hull.face_count, 3 * sizeof *faces), *next = faces;
    for (const hull_face *face = hull.faces; face < hull.faces + hull.face_count; face++) {
        for (int i = 0; i < 3; i++) {
            /* The mesh's extra points stand for the first. */
            next[i] = face->corners[i] < (int)body.count ? face->corners[i] : 0;
        }
        next +=
            face->is_live && next[0] != next[1] && next[1] != next[2] && next[2] != next[0] ? 3 : 0;
    }
    made->faces = faces;
    made->face_count = (int)(next - faces) / 3;
    cq_hull_free(&hull);
}

static void find_pyramid(const cone_spec *spec, vec corners[5]) {
    vec axes[3];
    frame_from(unit(spec->axis), spec->up, axes);
    double up = tan(spec->field.vertical_deg * M_PI / 360),
           across = tan(spec->field.horizontal_deg * M_PI / 360);
    corners[0] = spec->origin;
    for (int i = 0; i < 4; i++) {
        vec ruling = {1, i == 0 || i == 3 ? up : -up, i < 2 ? across : -across};
        corners[1 + i] = vec_along(spec->origin, spec->max_height, turned(axes, ruling));
    }
}

rival_scene for_rivals(const scene *pair) {
    const cq_shape *shape = &pair->shape;
    rival_scene made = {.cone = cone_for_rivals(&pair->spec), .shape = *shape};
    made.is_pyramid = pair->spec.field.aperture == CQ_APERTURE_RECTANGLE;
    if (made.is_pyramid) {
        find_pyramid(&pair->spec, made.pyramid);
    }
    if (shape->kind == CQ_CONE) {
        made.other = cone_for_rivals(spec_of(shape));
    } else if (shape->kind == CQ_CAPSULE) {
        made.other = posed(shape->segment.start, shape->segment.end, shape->capsule.radius);
    } else if (shape->kind == CQ_HULL) {
        find_faces(pair, &made);
    }
    return made;
}
