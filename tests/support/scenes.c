/* A constructed scene starts in the cone's frame with a point of its boundary and the outward
 * normal there. The shape is set a chosen gap beyond that supporting plane, with its nearest point
 * straight over the contact. Then the whole is moved. */
#include "scenes.h"
#include "precise_ellipsoid.h"

const char *const FAMILY_NAMES[FAMILIES] = {"ordinary",  "parallel", "grazing", "needle",
                                            "flat",      "far",      "tiny",    "huge",
                                            "scattered", "lattice",  "wild"};

static void set_contact(setting *made, vec contact, double elevation) {
    made->contact = contact;
    made->normal = (vec){cos(elevation), 0, sin(elevation)};
    made->tangents[0] = (vec){0, 1, 0};
    made->tangents[1] = (vec){-sin(elevation), 0, cos(elevation)};
}

/* Puts a dome on the far rim, and often moves the contact to it. Some are cut above that rim. */
static void limit_by_range(rng *random, setting *made, scene_family family) {
    cone_spec *spec = &made->spec;
    double range = spec->max_height / cos(spec->half_angle), widest = spec->half_angle;
    bool is_on_top = made->normal.z > 0;
    bool has_no_side = family != FAMILY_NEEDLE && widest > 0.3 && chance(random, 0.2);
    spec->range = range;
    spec->max_height = INFINITY;
    if (has_no_side) {
        widest *= uniform(random, 0.3, 0.9);
        spec->min_height = range * cos(widest);
    }
    if (is_on_top || has_no_side || chance(random, 0.2)) {
        bool on_rim = chance(random, 0.4);
        double angle = widest * (on_rim ? 1 : uniform(random, 0, 1));
        double lowest = has_no_side ? -M_PI / 2 : -widest, elevation = M_PI / 2 - angle;
        set_contact(made, (vec){range * sin(angle), 0, range * cos(angle)},
                    on_rim ? uniform(random, lowest, elevation) : elevation);
    }
}

setting random_setting(rng *random, scene_family family, bool must_be_bounded) {
    double angle = uniform(random, 0.05, 1.3), high = uniform(random, 1, 4);
    if (family == FAMILY_NEEDLE) {
        angle = log_uniform(random, -9, -3);
    } else if (family == FAMILY_FLAT) {
        angle = M_PI / 2 - log_uniform(random, -8, -2);
        high /= tan(angle);
    }
    double low = chance(random, 0.5) ? 0 : uniform(random, 0.1, 0.8) * high;
    double radii[2] = {low * tan(angle), high * tan(angle)};
    bool finite = chance(random, 0.75) || must_be_bounded;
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
    set_contact(&made, made.contact, elevation);
    if (finite && !made.spec.by_ends && chance(random, 0.3)) {
        limit_by_range(random, &made, family);
    }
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

static scene moved_at_random(rng *random, scene *made, scene_family family) {
    double scale = 1;
    if (family == FAMILY_TINY) {
        scale = log_uniform(random, -48, -6);
    } else if (family == FAMILY_HUGE) {
        scale = log_uniform(random, 6, 48);
    }
    /* Rounding its two ends tilts a short or distant cone's axis by more than the tolerance. */
    bool by_ends =
        made->spec.by_ends || (made->shape.kind == CQ_CONE && spec_of(&made->shape)->by_ends);
    if (by_ends && (family == FAMILY_FLAT || family == FAMILY_FAR)) {
        made->gap = NAN;
    }
    vec axes[3];
    random_frame(random, axes);
    vec shift = vec_scale(random_direction(random), family == FAMILY_FAR ? 6.4e6 : 2 * scale);
    return moved_scene(made, scale, axes, shift);
}

/* A shape on the outer side of a plane with the setting's normal. */
typedef struct {
    cq_shape shape;
    vec nearest; /* its point in that plane */
    vec inner;   /* another of its points */
} visitor;

/* `flat_axes` of them lie in the plane: so a corner, an edge or a face meets it. */
static void random_axes(rng *random, const setting *made, scene_family family, int flat_axes,
                        vec axes[3]) {
    vec tangent = random_tangent(random, made, family), hint = random_direction(random);
    frame_from(flat_axes ? tangent : random_direction(random), flat_axes == 2 ? made->normal : hint,
               axes);
}

/* A box, or one with some extents 0 and perhaps a radius. */
static visitor symmetric_visitor(rng *random, const setting *made, scene_family family,
                                 cq_shape_kind kind) {
    vec axes[3], half = uniform_vec(random, 0.1, 1), zero = {0, 0, 0};
    random_axes(random, made, family, below(random, 3), axes);
    bool is_long = kind == CQ_SEGMENT || kind == CQ_CAPSULE;
    half = kind == CQ_BOX ? half : (vec){is_long ? half.x : 0, 0, 0};
    double radius = kind == CQ_SPHERE || kind == CQ_CAPSULE ? uniform(random, 0.05, 1) : 0;
    const double extents[3] = {half.x, half.y, half.z};
    visitor guest = {.nearest = vec_scale(made->normal, -radius)};
    for (int i = 0; i < 3; i++) {
        double lean = vec_dot(axes[i], made->normal);
        double share = fabs(lean) < 1e-15 ? uniform(random, -1, 1) : -copysign(1, lean);
        guest.nearest = vec_along(guest.nearest, share * extents[i], axes[i]);
    }
    vec end = vec_scale(axes[0], half.x);
    if (kind == CQ_BOX) {
        require_ok(cq_shape_box(&guest.shape, zero, half, axes));
    } else {
        require_ok(is_long ? cq_shape_capsule(&guest.shape, vec_negate(end), end, radius)
                           : cq_shape_sphere(&guest.shape, zero, radius));
        guest.shape.kind = kind;
    }
    return guest;
}

static visitor polytope_visitor(rng *random, const setting *made, scene_family family,
                                cq_shape_kind kind) {
    int count = kind == CQ_TRIANGLE ? 3 : MAX_SCENE_VERTICES, flat_axes = below(random, 3);
    int touching = 1 + flat_axes + (kind == CQ_HULL && flat_axes ? below(random, 3) : 0);
    vec axes[3], points[MAX_SCENE_VERTICES];
    random_axes(random, made, family, 2, axes); /* the second is the normal */
    visitor guest = {.inner = {0, 0, 0}};
    double total = 0;
    for (int i = 0; i < count; i++) {
        vec at = uniform_vec(random, -0.8, 0.8);
        double weight = i < touching ? uniform(random, 0.01, 1) : 0;
        at = i < touching ? (vec){at.x, 0, flat_axes == 2 ? at.z : 0}
                          : (vec){at.x, at.y + 0.8, at.z};
        /* The touching points must not always come first. */
        points[(i + touching) % count] = turned(axes, at);
        guest.nearest = vec_along(guest.nearest, weight, turned(axes, at));
        guest.inner = vec_along(guest.inner, 1.0 / count, turned(axes, at));
        total += weight;
    }
    guest.nearest = vec_divide(guest.nearest, total);
    if (kind == CQ_TRIANGLE) {
        require_ok(cq_shape_triangle(&guest.shape, points[0], points[1], points[2]));
    } else {
        guest.shape = stored_hull(points, (size_t)count);
    }
    return guest;
}

/* A second setting, turned so that its normal opposes the first's. */
static visitor cone_visitor(rng *random, const setting *made, scene_family family) {
    setting own = random_setting(random, chance(random, 0.5) ? family : FAMILY_ORDINARY, true);
    vec from[3], to[3], turn[3];
    frame_from(own.normal, own.tangents[below(random, 2)], from);
    frame_from(vec_negate(made->normal), random_tangent(random, made, family), to);
    turn[0] = turned(to, (vec){from[0].x, from[1].x, from[2].x});
    turn[1] = turned(to, (vec){from[0].y, from[1].y, from[2].y});
    turn[2] = turned(to, (vec){from[0].z, from[1].z, from[2].z});
    double top = own.spec.range > 0 ? own.spec.range : own.spec.max_height;
    double middle =
        own.spec.by_ends ? own.spec.origin.z + own.spec.end.z : own.spec.min_height + top;
    cq_shape upright = stored_cone(&own.spec);
    return (visitor){moved_shape(&upright, 1, turn, (vec){0, 0, 0}), turned(turn, own.contact),
                     turned(turn, (vec){0, 0, middle / 2})};
}

/* Each radius may be a sliver of the others, or 0. Some are planets or specks beside the cone. */
static vec random_radii(rng *random, scene_family family) {
    double radii[3], scale = 1;
    if (family != FAMILY_HUGE && family != FAMILY_TINY && chance(random, 0.2)) {
        scale = log_uniform(random, -9, 7);
    }
    for (int i = 0; i < 3; i++) {
        radii[i] = scale * uniform(random, 0.1, 1);
        if (chance(random, family == FAMILY_ORDINARY ? 0.1 : 0.3)) {
            radii[i] *= chance(random, 0.3) ? 0 : log_uniform(random, -17, 0);
        }
    }
    return (vec){radii[0], chance(random, 0.2) ? radii[0] : radii[1], radii[2]};
}

static visitor ellipsoid_visitor(rng *random, const setting *made, scene_family family) {
    vec axes[3], radii = random_radii(random, family);
    random_axes(random, made, family, below(random, 3), axes);
    visitor guest = {.inner = {0, 0, 0}};
    require_ok(cq_shape_ellipsoid(&guest.shape, guest.inner, radii, axes));
    guest.nearest = narrowed(
        ellipsoid_tip(&(precise_cone){0}, &guest.shape.ellipsoid, widen(vec_negate(made->normal))));
    return guest;
}

static visitor plane_visitor(rng *random, const setting *made, scene_family family, bool overlaps) {
    vec axes[3];
    random_axes(random, made, family, overlaps ? below(random, 3) : 2, axes);
    visitor guest = {.inner = {0, 0, 0}};
    vec point = vec_scale(axes[0], uniform(random, 0.5, 2));
    require_ok(
        cq_shape_plane(&guest.shape, point, chance(random, 0.5) ? axes[1] : vec_negate(axes[1])));
    return guest;
}

scene solid_scene(rng *random, cq_shape_kind kind, scene_family family) {
    return family >= CONSTRUCTED_FAMILIES
               ? blind_scene(random, kind, family)
               : solid_scene_at(random, random_setting(random, family, false), kind, family);
}

scene solid_scene_at(rng *random, setting made, cq_shape_kind kind, scene_family family) {
    double gap = family == FAMILY_GRAZING ? log_uniform(random, -13, -4) : uniform(random, 0.01, 2);
    bool overlaps = chance(random, 0.3) && !made.is_exact;
    gap = made.is_exact ? 0 : gap;
    visitor guest;
    if (kind == CQ_TRIANGLE || kind == CQ_HULL) {
        guest = polytope_visitor(random, &made, family, kind);
    } else if (kind == CQ_CONE) {
        guest = cone_visitor(random, &made, family);
    } else if (kind == CQ_ELLIPSOID) {
        guest = ellipsoid_visitor(random, &made, family);
    } else if (kind == CQ_PLANE) {
        guest = plane_visitor(random, &made, family, overlaps);
    } else {
        guest = symmetric_visitor(random, &made, family, kind);
    }
    if (overlaps) {
        guest.nearest = vec_along(guest.nearest, gap / 2, vec_sub(guest.inner, guest.nearest));
        gap = 0;
    }
    vec shift = vec_sub(vec_along(made.contact, gap, made.normal), guest.nearest);
    scene pair = {
        .spec = made.spec, .shape = moved_shape(&guest.shape, 1, UNTURNED, shift), .gap = gap};
    return moved_at_random(random, &pair, family);
}

scene crossing_scene(rng *random, cq_shape_kind kind, scene_family family) {
    return family >= CONSTRUCTED_FAMILIES
               ? blind_scene(random, kind, family)
               : crossing_scene_at(random, random_setting(random, family, false), kind, family);
}

scene crossing_scene_at(rng *random, setting made, cq_shape_kind kind, scene_family family) {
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
    pair.shape = straight_shape(kind, start, vec_scale(heading, uniform(random, 0.5, 5)));
    return moved_at_random(random, &pair, family);
}

scene any_scene(rng *random, cq_shape_kind kind, scene_family family) {
    return (kind == CQ_LINE || kind == CQ_RAY ? crossing_scene : solid_scene)(random, kind, family);
}
