/* A constructed scene starts in the cone's frame with a point of its boundary and the outward
 * normal there. The shape is set a chosen gap beyond that supporting plane, with its nearest point
 * straight over the contact. Then the whole is moved. */
#include "scenes.h"

#include "insist.h"

const char *const FAMILY_NAMES[FAMILIES] = {"ordinary",  "parallel", "grazing", "needle",
                                            "flat",      "far",      "tiny",    "huge",
                                            "scattered", "lattice",  "wild"};

typedef struct {
    cone_spec spec;
    vec contact, normal;
    vec tangents[2]; /* around the axis, and along the profile */
} setting;

void require_ok(cq_status status) {
    insist(status == CQ_OK, cq_status_text(status));
}

void prepare_cone(scene *pair) {
    const cone_spec *spec = &pair->spec;
    require_ok(spec->by_ends
                   ? cq_cone_from_ends(&pair->cone, spec->origin, spec->end, spec->start_radius,
                                       spec->end_radius)
                   : cq_cone_from_angle(&pair->cone, spec->origin, spec->axis, spec->half_angle,
                                        spec->min_height, spec->max_height));
}

static setting random_setting(rng *random, scene_family family) {
    double angle = uniform(random, 0.05, 1.3), high = uniform(random, 1, 4);
    if (family == FAMILY_NEEDLE) {
        angle = log_uniform(random, -9, -3);
    } else if (family == FAMILY_FLAT) {
        angle = M_PI / 2 - log_uniform(random, -8, -2);
        high /= tan(angle);
    }
    double low = chance(random, 0.5) ? 0 : uniform(random, 0.1, 0.8) * high;
    double radii[2] = {low * tan(angle), high * tan(angle)};
    bool finite = chance(random, 0.7);
    setting made = {.spec = {.axis = {0, 0, 1},
                             .half_angle = angle,
                             .min_height = low,
                             .max_height = finite ? high : INFINITY}};
    if (finite && chance(random, 0.3)) {
        bool cylinder = chance(random, 0.25);
        radii[0] = cylinder ? radii[1] : radii[0];
        angle = cylinder ? 0 : angle;
        int start = below(random, 2);
        made.spec = (cone_spec){.by_ends = true,
                                .origin = {0, 0, start ? high : low},
                                .end = {0, 0, start ? low : high},
                                .start_radius = radii[start],
                                .end_radius = radii[!start]};
    }

    double share = uniform(random, 0, 1), elevation = -angle;
    made.contact = (vec){radii[0] + share * (radii[1] - radii[0]), 0, low + share * (high - low)};
    if (chance(random, 0.65)) {
        int end = finite ? below(random, 2) : 0;
        bool on_cap = radii[end] > 0 && chance(random, 0.4);
        made.contact = (vec){radii[end] * (on_cap ? share : 1), 0, end ? high : low};
        elevation = end ? M_PI / 2 : -M_PI / 2;
        elevation = on_cap ? elevation : uniform(random, -angle, elevation);
    }
    made.normal = (vec){cos(elevation), 0, sin(elevation)};
    made.tangents[0] = (vec){0, 1, 0};
    made.tangents[1] = (vec){-sin(elevation), 0, cos(elevation)};
    return made;
}

static vec random_tangent(rng *random, const setting *made, scene_family family) {
    int first = below(random, 2);
    double turn = uniform(random, 0, 2 * M_PI);
    if (family == FAMILY_PARALLEL) {
        turn = 0;
    } else if (family == FAMILY_GRAZING && chance(random, 0.3)) {
        turn = log_uniform(random, -14, -2);
    }
    return vec_along(vec_scale(made->tangents[first], cos(turn)), sin(turn),
                     made->tangents[!first]);
}

static vec placed(vec point, double scale, const vec axes[3], vec shift) {
    return vec_along(shift, scale, turned(axes, point));
}

scene moved_scene(const scene *from, double scale, const vec axes[3], vec shift) {
    scene to = *from;
    to.spec.origin = placed(from->spec.origin, scale, axes, shift);
    to.spec.end = placed(from->spec.end, scale, axes, shift);
    to.spec.axis = turned(axes, from->spec.axis);
    to.spec.min_height *= scale;
    to.spec.max_height *= scale;
    to.spec.start_radius *= scale;
    to.spec.end_radius *= scale;
    to.gap *= scale;
    prepare_cone(&to);

    const cq_shape *shape = &from->shape;
    switch (shape->kind) {
    case CQ_POINT:
    case CQ_SPHERE:
        to.shape.sphere = (cq_sphere){placed(shape->sphere.center, scale, axes, shift),
                                      shape->sphere.radius * scale};
        break;
    case CQ_BOX: {
        const double *half = shape->box.half_extents;
        vec box_axes[3];
        for (int i = 0; i < 3; i++) {
            box_axes[i] = turned(axes, shape->box.axes[i]);
        }
        require_ok(cq_shape_box(&to.shape, placed(shape->box.center, scale, axes, shift),
                                vec_scale((vec){half[0], half[1], half[2]}, scale), box_axes));
        break;
    }
    case CQ_LINE:
    case CQ_RAY:
        to.shape.line = (cq_line){placed(shape->line.origin, scale, axes, shift),
                                  vec_scale(turned(axes, shape->line.direction), scale)};
        break;
    case CQ_SEGMENT:
        to.shape.segment = (cq_segment){placed(shape->segment.start, scale, axes, shift),
                                        placed(shape->segment.end, scale, axes, shift)};
        break;
    }
    return to;
}

static scene moved_at_random(rng *random, scene *made, scene_family family) {
    double scale = 1;
    if (family == FAMILY_TINY) {
        scale = log_uniform(random, -48, -6);
    } else if (family == FAMILY_HUGE) {
        scale = log_uniform(random, 6, 48);
    }
    /* Rounding its two ends tilts a short or distant cone's axis by more than the tolerance. */
    if (made->spec.by_ends && (family == FAMILY_FLAT || family == FAMILY_FAR)) {
        made->gap = NAN;
    }
    vec axes[3];
    random_frame(random, axes);
    vec shift = vec_scale(random_direction(random), family == FAMILY_FAR ? 6.4e6 : 2 * scale);
    return moved_scene(made, scale, axes, shift);
}

scene solid_scene(rng *random, cq_shape_kind kind, scene_family family) {
    if (family >= CONSTRUCTED_FAMILIES) {
        return blind_scene(random, kind, family);
    }
    setting made = random_setting(random, family);
    vec tangent = random_tangent(random, &made, family), hint = random_direction(random), axes[3];
    int flat_axes = below(random, 3); /* a corner, an edge or a face meets the plane */
    frame_from(flat_axes ? tangent : random_direction(random), flat_axes == 2 ? made.normal : hint,
               axes);

    vec half = uniform_vec(random, 0.1, 1);
    half = kind == CQ_BOX ? half : (vec){kind == CQ_SEGMENT ? half.x : 0, 0, 0};
    double radius = kind == CQ_SPHERE ? uniform(random, 0.05, 1) : 0;
    const double extents[3] = {half.x, half.y, half.z};
    vec nearest = vec_scale(made.normal, -radius); /* from the shape's centre */
    for (int i = 0; i < 3; i++) {
        double lean = vec_dot(axes[i], made.normal);
        double share = fabs(lean) < 1e-15 ? uniform(random, -1, 1) : -copysign(1, lean);
        nearest = vec_along(nearest, share * extents[i], axes[i]);
    }
    double gap = family == FAMILY_GRAZING ? log_uniform(random, -13, -4) : uniform(random, 0.01, 2);
    if (chance(random, 0.3)) {
        nearest = vec_scale(nearest, 1 - gap / 2);
        gap = 0;
    }
    vec center = vec_sub(vec_along(made.contact, gap, made.normal), nearest);

    scene pair = {.spec = made.spec, .gap = gap};
    if (kind == CQ_BOX) {
        require_ok(cq_shape_box(&pair.shape, center, half, axes));
    } else if (kind == CQ_SEGMENT) {
        require_ok(cq_shape_segment(&pair.shape, vec_along(center, -half.x, axes[0]),
                                    vec_along(center, half.x, axes[0])));
    } else {
        require_ok(kind == CQ_POINT ? cq_shape_point(&pair.shape, center)
                                    : cq_shape_sphere(&pair.shape, center, radius));
    }
    return moved_at_random(random, &pair, family);
}

static void make_straight(cq_shape *shape, cq_shape_kind kind, vec start, vec step) {
    if (kind == CQ_SEGMENT) {
        require_ok(cq_shape_segment(shape, start, vec_add(start, step)));
        return;
    }
    step = vec_is_zero(step) ? (vec){0, 0, 1} : step;
    require_ok((kind == CQ_LINE ? cq_shape_line : cq_shape_ray)(shape, start, step));
}

scene crossing_scene(rng *random, cq_shape_kind kind, scene_family family) {
    if (family >= CONSTRUCTED_FAMILIES) {
        return blind_scene(random, kind, family);
    }
    setting made = random_setting(random, family);
    bool skims = family == FAMILY_PARALLEL || family == FAMILY_GRAZING || chance(random, 0.3);
    vec heading = skims ? random_tangent(random, &made, family) : random_direction(random);
    if (skims && chance(random, 0.3)) {
        heading = made.tangents[below(random, 2)];
    }
    double offset = uniform(random, -0.5, 0.5);
    if (family == FAMILY_GRAZING || family == FAMILY_NEEDLE || chance(random, 0.3)) {
        offset = chance(random, 0.3) ? 0 : copysign(log_uniform(random, -14, -4), offset);
    }
    vec through = vec_along(made.contact, offset, made.normal);
    if (family == FAMILY_PARALLEL && chance(random, 0.3)) {
        through = (vec){0, 0, 0};
        heading = chance(random, 0.5) ? (vec){0, 0, 1} : random_direction(random);
    }
    heading = chance(random, 0.5) ? heading : vec_scale(heading, -1);
    vec start = vec_along(through, uniform(random, -3, 1), heading);

    scene pair = {.spec = made.spec, .gap = NAN};
    make_straight(&pair.shape, kind, start, vec_scale(heading, uniform(random, 0.5, 5)));
    return moved_at_random(random, &pair, family);
}

scene any_scene(rng *random, cq_shape_kind kind, scene_family family) {
    return (kind == CQ_LINE || kind == CQ_RAY ? crossing_scene : solid_scene)(random, kind, family);
}

static double blind_length(rng *random, scene_family family) {
    if (family == FAMILY_LATTICE) {
        return below(random, 4);
    }
    if (family == FAMILY_WILD) {
        double spread = chance(random, 0.2) ? 24 : 6;
        return chance(random, 0.1) ? 0 : log_uniform(random, -spread, spread);
    }
    return uniform(random, 0, 2);
}

static vec blind_vec(rng *random, scene_family family, bool either_sign) {
    double parts[3];
    for (int i = 0; i < 3; i++) {
        parts[i] = blind_length(random, family);
        parts[i] *= either_sign && chance(random, 0.5) ? -1 : 1;
    }
    return (vec){parts[0], parts[1], parts[2]};
}

static vec blind_direction(rng *random, scene_family family) {
    vec direction = blind_vec(random, family, true);
    return vec_is_zero(direction) || chance(random, 0.4) ? (vec){0, 0, 1} : direction;
}

static cone_spec blind_cone(rng *random, scene_family family) {
    cone_spec spec = {.by_ends = chance(random, 0.3), .axis = blind_direction(random, family)};
    spec.end = spec.axis;
    spec.start_radius = blind_length(random, family);
    spec.end_radius = blind_length(random, family);
    double spread = blind_length(random, family), rise = blind_length(random, family);
    spec.half_angle = clamp(atan2(spread, rise), 1e-30, nextafter(M_PI / 2, 0));
    spec.min_height = chance(random, 0.5) ? 0 : blind_length(random, family);
    spec.max_height = spec.min_height + blind_length(random, family);
    if (spec.max_height == spec.min_height || chance(random, 0.2)) {
        spec.max_height = INFINITY;
    }
    return spec;
}

scene blind_scene(rng *random, cq_shape_kind kind, scene_family family) {
    scene pair = {.spec = blind_cone(random, family), .gap = NAN};
    prepare_cone(&pair);
    vec center = blind_vec(random, family, true);
    if (kind == CQ_POINT) {
        require_ok(cq_shape_point(&pair.shape, center));
    } else if (kind == CQ_SPHERE) {
        require_ok(cq_shape_sphere(&pair.shape, center, blind_length(random, family)));
    } else if (kind == CQ_BOX) {
        vec half = blind_vec(random, family, false), turn = blind_vec(random, family, true);
        turn = chance(random, 0.3) ? (vec){0, 0, 0} : turn;
        require_ok(cq_shape_rotated_box(&pair.shape, center, half,
                                        (cq_quaternion){turn.x, turn.y, turn.z, 1}));
    } else {
        make_straight(&pair.shape, kind, center, blind_vec(random, family, true));
    }
    return pair;
}
