#include "ground_scenes.h"

#include "scenes.h"

#include <stdio.h>

static const double DEGREES = 180 / M_PI;

static vec on_body(cq_body body, vec v) {
    return (vec){v.x * body.equatorial_radius, v.y * body.equatorial_radius,
                 v.z * body.polar_radius};
}

/* 0, or of either sign and any size from a rounding up. */
static double hair(rng *random) {
    double size = log_uniform(random, -16, -2);
    return chance(random, 0.3) ? 0 : chance(random, 0.5) ? size : -size;
}

/* On the unit sphere. */
static vec random_target(rng *random) {
    vec any = random_direction(random);
    switch (below(random, 5)) {
    case 0:
        any.x = hair(random);
        any.y = hair(random);
        return unit((vec){any.x, any.y, copysign(1, any.z)});
    case 1:
        return unit((vec){-fabs(any.x), hair(random), any.z});
    case 2:
        return (vec){-1, 0, 0};
    default:
        return any;
    }
}

/* Above the unit sphere, with the target straight below, on the limb, or anywhere between. */
static vec random_vertex(rng *random, ground_family family, vec target) {
    double height = family == GROUND_LOW_AND_WIDE ? log_uniform(random, -7, -1)
                    : family == GROUND_FAR        ? log_uniform(random, 1, 5.9)
                                                  : log_uniform(random, -1.5, 0.8);
    int choice = below(random, 5);
    double share = choice == 0 ? 0 : choice == 1 ? 1 : uniform(random, 0, 1);
    double angle = share * atan(sqrt(height * (2 + height)));
    vec axes[3], level = {0.6, 0, 0.8};
    frame_from(target, chance(random, 0.3) ? level : random_direction(random), axes);
    return vec_scale(turned(axes, (vec){cos(angle), sin(angle), 0}), 1 + height);
}

static double random_field(rng *random, ground_family family, double distance, bool is_second) {
    if (family == GROUND_SMALL || (family == GROUND_THIN && is_second)) {
        return DEGREES * log_uniform(random, -6.7, -4) / distance;
    }
    if (family == GROUND_LOW_AND_WIDE && chance(random, 0.6)) {
        return 180 - log_uniform(random, -9, 1.5);
    }
    return family == GROUND_FAR && chance(random, 0.7) ? uniform(random, 5, 300) / distance
                                                       : uniform(random, 1, 170);
}

/* In the cone's frame: the axis, a point of the side, a corner, or any point within. */
static vec random_local_ray(rng *random, cq_field_of_view field) {
    double turn = chance(random, 0.6) ? below(random, 8) * M_PI / 4 : uniform(random, 0, 2 * M_PI);
    double x = cos(turn), y = sin(turn);
    int choice = below(random, 5);
    double scale = choice == 0 ? 0 : choice == 1 ? uniform(random, 0, 1) : 1 + hair(random);
    scale /= field.aperture == CQ_APERTURE_RECTANGLE ? fmax(fabs(x), fabs(y)) : 1;
    return unit((vec){scale * x * tan(field.horizontal_deg / 2 / DEGREES),
                      scale * y * tan(field.vertical_deg / 2 / DEGREES), 1});
}

/* Turns the cone so that a local ray lies along the sight line: with any roll, or with the axis
 * towards or away from the centre, so that a side can touch the limb. */
static void aim(rng *random, vec local, vec sight, vec vertex, vec *axis, vec *up) {
    vec from[3], to[3], hint = random_direction(random);
    bool is_rolled = chance(random, 0.4) || vec_length(vec_cross(sight, unit(vertex))) < 1e-9;
    frame_from(local, fabs(local.z) > 1 - 1e-15 ? UNTURNED[0] : UNTURNED[2], from);
    frame_from(sight, is_rolled ? hint : vec_scale(vertex, hint.x < 0 ? -1 : 1), to);
    *axis = turned(to, (vec){from[0].z, from[1].z, from[2].z});
    *up = turned(to, (vec){from[0].y, from[1].y, from[2].y});
}

static void describe(ground_scene *given, vec axis, vec up, cq_field_of_view field, double range) {
    char width[240], limit[40] = "";
    vec at = given->cone.origin;
    if (field.aperture == CQ_APERTURE_ROUND) {
        snprintf(width, sizeof width, "\"full_angle_deg\":%.17g", field.horizontal_deg);
    } else {
        snprintf(width, sizeof width,
                 "\"up\":[%.17g,%.17g,%.17g],\"aperture\":\"%s\",\"horizontal_fov_deg\":%.17g,"
                 "\"vertical_fov_deg\":%.17g",
                 up.x, up.y, up.z, field.aperture == CQ_APERTURE_ELLIPSE ? "ellipse" : "rectangle",
                 field.horizontal_deg, field.vertical_deg);
    }
    if (range > 0) {
        snprintf(limit, sizeof limit, ",\"range\":%.17g", range);
    }
    snprintf(given->request, sizeof given->request,
             "{\"radii\":[%.17g,%.17g],\"cone\":{\"vertex\":[%.17g,%.17g,%.17g],\"axis\":[%.17g,"
             "%.17g,%.17g],%s%s}}",
             given->body.equatorial_radius, given->body.polar_radius, at.x, at.y, at.z, axis.x,
             axis.y, axis.z, width, limit);
}

ground_scene random_ground_scene(rng *random, ground_family family) {
    ground_scene given = {.body = {CQ_WGS84_EQUATORIAL_RADIUS, CQ_WGS84_POLAR_RADIUS}};
    double radius = given.body.equatorial_radius;
    if (family == GROUND_OTHER_BODY || chance(random, 0.15)) {
        given.body.polar_radius = radius * (chance(random, 0.3) ? 1 : log_uniform(random, -1, 1));
    }
    vec target = random_target(random), axis, up;
    vec vertex = on_body(given.body, random_vertex(random, family, target));
    given.target = on_body(given.body, target);
    double distance;
    vec sight = vec_unit(vec_sub(given.target, vertex), &distance);
    cq_field_of_view field = {(cq_aperture)below(random, 3), 0, 0};
    field.horizontal_deg = fmin(random_field(random, family, distance / radius, false), 180 - 1e-9);
    field.vertical_deg = fmin(random_field(random, family, distance / radius, true), 180 - 1e-9);
    field.vertical_deg =
        field.aperture == CQ_APERTURE_ROUND ? field.horizontal_deg : field.vertical_deg;
    aim(random, random_local_ray(random, field), sight, vertex, &axis, &up);
    require_ok(
        field.aperture == CQ_APERTURE_ROUND
            ? cq_cone_from_degrees(&given.cone, vertex, axis, field.horizontal_deg / 2, 0, INFINITY)
            : cq_cone_from_field_of_view(&given.cone, vertex, axis, up, field, 0, INFINITY));
    double range = 0;
    if (chance(random, 0.4)) {
        double beyond = chance(random, 0.5) ? hair(random) : uniform(random, 0, 0.5);
        range = distance + beyond * fmin(distance, radius);
        require_ok(cq_cone_limit_range(&given.cone, range));
    }
    describe(&given, axis, up, field, range);
    return given;
}
