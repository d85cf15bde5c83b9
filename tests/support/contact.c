#include "contact.h"
#include "proofs.h"

scene shifted(const scene *pair, vec by) {
    scene moved = *pair;
    moved.shape = moved_shape(&pair->shape, 1, UNTURNED, by);
    moved.gap = NAN;
    return moved;
}

double size_of(const scene *pair) {
    precise_cone cone = precise_cone_from(&pair->spec);
    return (double)wide_max(shape_farthest(&cone, &pair->shape), LEAST_SIZE);
}

double touch_tolerance(const scene *pair) {
    return scene_tolerance(pair) / (double)tolerance_factor(&pair->shape);
}

/* It must stay in range, and rounding its two ends must leave a second cone some length. */
bool can_be_moved(const scene *pair, double sizes) {
    double distance = sizes * size_of(pair) + pair->cone.near_height + pair->cone.near_radius +
                      vec_length(pair->spec.origin);
    bool has_ends = pair->shape.kind == CQ_CONE && spec_of(&pair->shape)->by_ends;
    return distance < CQ_MAX_MAGNITUDE &&
           (!has_ends || pair->shape.cone->far_height > 1e-14 * distance);
}

cq_status move_to_contact(scene *pair, vec *normal) {
    cq_separation apart;
    cq_penetration deep = {0};
    cq_status status = cq_distance(&pair->cone, &pair->shape, &apart);
    if (status == CQ_OK && apart.intersects) {
        status = cq_penetrate(&pair->cone, &pair->shape, &deep);
    }
    if (status == CQ_OK) {
        *normal = apart.intersects ? deep.normal : apart.normal;
        *pair = shifted(pair, vec_scale(*normal, deep.depth - apart.distance));
    }
    return status;
}

double random_hair(rng *random, int turn) {
    switch (turn % 4) {
    case 0:
        return 0;
    case 1:
        return uniform(random, 0.1, 0.5);
    default:
        return (turn % 2 ? -1 : 1) * log_uniform(random, 0, 5);
    }
}

void slide_to_flip(scene *pair, vec way, pair_test *test, scene *beyond) {
    double low = 0, high = 1;
    for (int step = 0; step < 56; step++) {
        double middle = (low + high) / 2;
        cq_shape tried = moved_shape(&pair->shape, 1, UNTURNED, vec_scale(way, middle));
        *(test(&pair->cone, &tried) ? &low : &high) = middle;
    }
    *beyond = shifted(pair, vec_scale(way, high));
    *pair = low > 0 ? shifted(pair, vec_scale(way, low)) : *pair;
}

scene shrunk(const scene *pair, vec center, vec towards, double scale) {
    scene small = shifted(pair, vec_negate(center));
    small.shape = moved_shape(&small.shape, scale, UNTURNED, towards);
    return small;
}

void grow_to_flip(scene *pair, vec center, vec towards, pair_test *test, scene *beyond) {
    cq_shape centred = moved_shape(&pair->shape, 1, UNTURNED, vec_negate(center));
    double fits = 1e-12;
    double spills = lesser(1e9, 1e49 / (vec_length(pair->spec.origin) + size_of(pair)));
    if (centred.kind == CQ_CONE && spec_of(&centred)->by_ends) {
        /* Rounding its two ends must leave it some length. */
        fits = greater(fits, 1e-14 * vec_length(towards) / centred.cone->far_height);
    }
    for (int step = 0; step < 60; step++) {
        double middle = sqrt(fits * spills);
        cq_shape tried = moved_shape(&centred, middle, UNTURNED, towards);
        *(test(&pair->cone, &tried) ? &fits : &spills) = middle;
    }
    *beyond = shrunk(pair, center, towards, spills);
    *pair = shrunk(pair, center, towards, fits);
}

vec point_on_axis(rng *random, const cq_cone *cone) {
    double bottom = greater(cone->near_height, cone->min_range);
    double top = cone->range > 0 ? cone->range : cone->far_height;
    top = isinf(top) ? 2 * bottom + vec_length(cone->origin) : top;
    return vec_along(cone->origin, uniform(random, bottom, top > 0 ? top : 1), cone->basis[2]);
}

vec random_velocity(rng *random, const scene *pair, vec normal, scene_family family) {
    if (family == FAMILY_LATTICE) {
        int x = below(random, 3), y = below(random, 3);
        return (vec){x - 1, y - 1, chance(random, 0.5) ? 1 : -1};
    }
    vec heading = random_direction(random);
    if (!vec_is_zero(normal) && chance(random, 0.3)) {
        heading = vec_along(unit(vec_cross(heading, normal)), -log_uniform(random, -9, 0), normal);
    } else if (chance(random, 0.7)) {
        heading = vec_along(heading, -1.5, normal);
    }
    bool is_scaled = family == FAMILY_TINY || family == FAMILY_HUGE;
    return vec_scale(heading, is_scaled ? vec_length(pair->spec.origin) : 1);
}

vec landing_heading(rng *random, const scene *pair, vec normal) {
    vec axes[3], hint = random_direction(random), axis = pair->cone.basis[2];
    bool follows_profile = chance(random, 0.3) && vec_length(vec_cross(normal, axis)) > 1e-12;
    frame_from(normal, follows_profile ? axis : hint, axes);
    vec level = axes[1 + below(random, 2)];
    level = chance(random, 0.5) ? level : vec_negate(level);
    return vec_along(level, chance(random, 0.3) ? 0 : -log_uniform(random, -15, 1), normal);
}
