/* A constructed scene's contact is the cone's nearest point to a random one, as the long double
 * code finds it; so faces, edges, rims and corners all have their turn. */
#include "sensor_scenes.h"
#include "precise_sensor.h"

static double degrees_across(double half_angle) {
    return clamp(half_angle * (360 / M_PI), 1e-28, nextafter(180, 0));
}

static double second_half_angle(rng *random, double first, scene_family family) {
    if (chance(random, 0.15)) {
        return first * (1 - (chance(random, 0.5) ? 0 : log_uniform(random, -16, -2)));
    }
    bool is_extreme = family == FAMILY_NEEDLE || family == FAMILY_FLAT || family == FAMILY_WILD;
    if (is_extreme && chance(random, 0.6)) {
        double small = log_uniform(random, family == FAMILY_WILD ? -15 : -8, -2);
        return chance(random, family == FAMILY_FLAT ? 0.8 : 0.2) ? M_PI / 2 - small : small;
    }
    return family == FAMILY_LATTICE ? atan2(1 + below(random, 3), 1 + below(random, 3))
                                    : uniform(random, 0.05, 1.4);
}

static void give_aperture(rng *random, cone_spec *spec, cq_aperture aperture, scene_family family) {
    double angles[2] = {spec->half_angle, second_half_angle(random, spec->half_angle, family)};
    int first = below(random, 2);
    spec->field =
        (cq_field_of_view){aperture, degrees_across(angles[first]), degrees_across(angles[!first])};
    do {
        spec->up = family < CONSTRUCTED_FAMILIES || chance(random, 0.5)
                       ? UNTURNED[1 - below(random, 2)]
                       : random_direction(random);
    } while (vec_length(vec_cross(spec->up, unit(spec->axis))) < 0.1);
}

cone_spec reformed(rng *random, const cone_spec *plain, cone_form_family form,
                   scene_family family) {
    cone_spec spec = *plain;
    if (form == FORM_PLAIN) {
        return spec;
    }
    cq_aperture aperture = form == FORM_BLIND       ? (cq_aperture)below(random, 3)
                           : form == FORM_WIDE      ? CQ_APERTURE_ROUND
                           : form == FORM_RECTANGLE ? CQ_APERTURE_RECTANGLE
                                                    : CQ_APERTURE_ELLIPSE;
    if (aperture != CQ_APERTURE_ROUND) {
        give_aperture(random, &spec, aperture, family);
    }
    if (form == FORM_WIDE) {
        spec.half_angle =
            chance(random, 0.15) ? (1 + below(random, 2)) * M_PI / 2 : M_PI - spec.half_angle;
        spec.range = isfinite(spec.max_height)
                         ? spec.max_height / (family == FAMILY_FLAT ? cos(plain->half_angle) : 1)
                         : spec.range;
        spec.max_height = INFINITY;
    }
    if (form >= FORM_BLIND) {
        double far = lesser(spec.range > 0 ? spec.range : spec.max_height, 4);
        spec.min_range = form == FORM_WIDE && chance(random, 0.4) ? 0
                         : spec.min_height > 0                    ? spec.min_height
                         : family == FAMILY_LATTICE               ? far / 2
                                                                  : far * uniform(random, 0.1, 0.9);
        spec.min_height = 0;
    }
    return spec;
}

/* Some are on the axis or in a plane of symmetry, and most are near the side. */
static vec point_near(rng *random, const cone_spec *spec, const precise_cone *cone) {
    vec point = uniform_vec(random, -3, 3);
    point.z = cone->is_wide ? point.z : uniform(random, -1, 5);
    if (chance(random, 0.3)) {
        point = vec_scale(point, greater(spec->min_range, spec->min_height) / 3 + 0.01);
    }
    point.x = chance(random, 0.1) ? 0 : point.x;
    point.y = chance(random, 0.1) ? 0 : point.y;
    return point;
}

static setting sensor_setting(rng *random, cone_form_family form, scene_family family) {
    for (;;) {
        setting made = random_setting(random, family, false);
        if (made.spec.by_ends) {
            continue;
        }
        if (form == FORM_PLAIN) {
            return made;
        }
        made.spec = reformed(random, &made.spec, form, family);
        precise_cone cone = precise_cone_from(&made.spec);
        wide_vec point = widen(point_near(random, &made.spec, &cone)), nearest;
        wide distance = sensor_signed_distance(&cone, point, &nearest);
        if (distance > 1e-2L * wide_length(point)) {
            vec axes[3], contact = narrowed(nearest);
            vec normal = narrowed(wide_scale(wide_along(point, -1, nearest), 1 / distance));
            vec hint = chance(random, 0.5) ? contact : UNTURNED[below(random, 3)];
            frame_from(normal,
                       vec_length(vec_cross(normal, hint)) > 1e-3 ? hint : random_direction(random),
                       axes);
            return (setting){made.spec, contact, normal, {axes[2], axes[1]}, false};
        }
    }
}

static scene blind_sensor_scene(rng *random, cone_form_family form, cq_shape_kind kind,
                                scene_family family) {
    scene pair;
    do {
        pair = blind_scene(random, kind, family);
    } while (pair.spec.by_ends);
    pair.spec = reformed(random, &pair.spec, form, family);
    prepare_cone(&pair);
    return pair;
}

scene sensor_crossing_scene(rng *random, cone_form_family form, cq_shape_kind kind,
                            scene_family family) {
    return family >= CONSTRUCTED_FAMILIES
               ? blind_sensor_scene(random, form, kind, family)
               : crossing_scene_at(random, sensor_setting(random, form, family), kind, family);
}

scene sensor_contact_scene(rng *random, cone_form_family form, cq_shape_kind kind,
                           scene_family family) {
    setting made = sensor_setting(random, form, family);
    made.is_exact = true;
    return solid_scene_at(random, made, kind, family);
}

scene sensor_scene(rng *random, cone_form_family form, cq_shape_kind kind, scene_family family) {
    if (kind == CQ_LINE || kind == CQ_RAY || family >= CONSTRUCTED_FAMILIES) {
        return sensor_crossing_scene(random, form, kind, family);
    }
    scene pair = solid_scene_at(random, sensor_setting(random, form, family), kind, family);
    /* A cone that is not convex may be nearer elsewhere. */
    pair.gap = form >= FORM_BLIND && pair.gap > 0 ? NAN : pair.gap;
    return pair;
}
