/* Scenes whose numbers are drawn with no regard to each other. */
#include "scenes.h"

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

static cone_spec blind_cone(rng *random, scene_family family, bool must_be_bounded) {
    cone_spec spec = {.by_ends = chance(random, 0.3), .axis = blind_direction(random, family)};
    spec.end = spec.axis;
    spec.start_radius = blind_length(random, family);
    spec.end_radius = blind_length(random, family);
    double spread = blind_length(random, family), rise = blind_length(random, family);
    spec.half_angle = clamp(atan2(spread, rise), 1e-30, nextafter(M_PI / 2, 0));
    spec.min_height = chance(random, 0.5) ? 0 : blind_length(random, family);
    spec.max_height = spec.min_height + blind_length(random, family);
    if (spec.max_height == spec.min_height) {
        spec.max_height = 2 * spec.min_height + 1;
    }
    bool is_infinite = chance(random, 0.3) && !must_be_bounded;
    spec.range = !is_infinite && !spec.by_ends && chance(random, 0.3) ? spec.max_height : 0;
    spec.max_height = is_infinite || spec.range > 0 ? INFINITY : spec.max_height;
    return spec;
}

static cq_shape blind_polytope(rng *random, cq_shape_kind kind, scene_family family, vec center) {
    vec points[MAX_SCENE_VERTICES];
    int count = kind == CQ_TRIANGLE ? 3 : 1 + below(random, MAX_SCENE_VERTICES);
    for (int i = 0; i < count; i++) {
        points[i] = vec_add(center, blind_vec(random, family, true));
    }
    return kind == CQ_HULL
               ? stored_hull(points, (size_t)count)
               : (cq_shape){.kind = kind, .triangle = {points[0], points[1], points[2]}};
}

static cq_shape blind_second_cone(rng *random, scene_family family, vec center) {
    cone_spec spec = blind_cone(random, family, true);
    spec.origin = chance(random, 0.2) ? (vec){0, 0, center.z} : center;
    spec.end = vec_add(spec.origin, spec.axis);
    spec.by_ends = spec.by_ends && !vec_is_zero(vec_sub(spec.end, spec.origin));
    return stored_cone(&spec);
}

scene blind_scene(rng *random, cq_shape_kind kind, scene_family family) {
    scene pair = {.spec = blind_cone(random, family, false), .gap = NAN};
    prepare_cone(&pair);
    cq_shape *shape = &pair.shape;
    vec center = blind_vec(random, family, true), step = blind_vec(random, family, true);
    switch (kind) {
    case CQ_POINT:
        require_ok(cq_shape_point(shape, center));
        break;
    case CQ_SPHERE:
        require_ok(cq_shape_sphere(shape, center, blind_length(random, family)));
        break;
    case CQ_BOX:
    case CQ_ELLIPSOID: {
        vec turn = chance(random, 0.3) ? (vec){0, 0, 0} : step;
        require_ok((kind == CQ_BOX ? cq_shape_rotated_box : cq_shape_rotated_ellipsoid)(
            shape, center, blind_vec(random, family, false),
            (cq_quaternion){turn.x, turn.y, turn.z, 1}));
        break;
    }
    case CQ_CAPSULE:
        require_ok(cq_shape_capsule(shape, center, vec_add(center, step),
                                    blind_length(random, family) / 2));
        break;
    case CQ_TRIANGLE:
    case CQ_HULL:
        *shape = blind_polytope(random, kind, family, center);
        break;
    case CQ_PLANE:
        require_ok(cq_shape_plane(shape, center, blind_direction(random, family)));
        break;
    case CQ_CONE:
        *shape = blind_second_cone(random, family, center);
        break;
    default:
        *shape = straight_shape(kind, center, step);
    }
    return pair;
}
