/* A journey is drawn blindly around a pair's cone, and then shifted and pushed, so that at its key
 * time the target moves along a boundary at a chosen depth. */
#include "journeys.h"

static void draw_track(rng *random, track *path, double start, double duration, vec center,
                       double size) {
    path->count = 2 + (size_t)below(random, chance(random, 0.3) ? MOST_FRAMES - 1 : 2);
    path->has_velocities = chance(random, 0.6);
    double spread = chance(random, 0.1) ? 0 : size * log_uniform(random, -2, 0.7);
    double step = duration / (double)(path->count - 1);
    for (size_t i = 0; i < path->count; i++) {
        cq_waypoint *frame = &path->frames[i];
        frame->t = start + step * ((double)i + uniform(random, -0.3, 0.3));
        frame->point = vec_along(center, spread, uniform_vec(random, -1, 1));
        frame->velocity = vec_scale(uniform_vec(random, -2, 2), spread / step);
    }
}

static vec turned_about(vec v, vec pivot, double angle) {
    vec along = vec_scale(pivot, vec_dot(pivot, v));
    return vec_along(vec_along(along, cos(angle), vec_sub(v, along)), sin(angle),
                     vec_cross(pivot, v));
}

static void draw_aims(rng *random, journey *trip) {
    vec axes[3];
    random_frame(random, axes);
    double most = chance(random, 0.15) ? 0 : chance(random, 0.5) ? 3 : log_uniform(random, -9, 0);
    for (size_t i = 0; i < trip->vertex.count; i++) {
        trip->aims[i] = (cq_aim){vec_scale(axes[2], log_uniform(random, -3, 3)),
                                 vec_along(axes[1], uniform(random, -1, 1), axes[2])};
        bool is_nearly_half = chance(random, 0.03);
        double angle =
            is_nearly_half ? M_PI - log_uniform(random, -4, -1) : uniform(random, 0, most);
        vec pivot = is_nearly_half && chance(random, 0.5) ? axes[0] : random_direction(random);
        for (int k = 0; k < 3; k++) {
            axes[k] = turned_about(axes[k], pivot, angle);
        }
    }
}

/* Adds a motion that is `shift` at the key time, and has this velocity. */
static void push(track *path, double key_time, wide_vec shift, wide_vec velocity) {
    for (size_t i = 0; i < path->count || i == 0; i++) {
        cq_waypoint *frame = &path->frames[i];
        wide elapsed = path->count ? (wide)frame->t - key_time : 0;
        frame->point =
            narrowed(wide_along(widen(frame->point), 1, wide_along(shift, elapsed, velocity)));
        frame->velocity = narrowed(wide_along(widen(frame->velocity), 1, velocity));
    }
}

static wide_vec to_world(const wide_vec axes[3], wide_vec local) {
    return wide_along(wide_along(wide_scale(axes[0], local.x), local.y, axes[1]), local.z, axes[2]);
}

static wide_vec gradient_at(const precise_cone *cone, wide_vec point, wide step) {
    wide slopes[3];
    for (int i = 0; i < 3; i++) {
        slopes[i] = cone_signed_distance(cone, wide_along(point, step, widen(UNTURNED[i]))) -
                    cone_signed_distance(cone, wide_along(point, -step, widen(UNTURNED[i])));
    }
    wide_vec slope = {slopes[0], slopes[1], slopes[2]};
    return wide_length(slope) > 0 ? wide_unit(slope) : (wide_vec){1, 0, 0};
}

/* The cone of all directions has no boundary. */
static wide_vec foot_on(const precise_cone *cone, wide_vec point, double size, wide_vec *normal) {
    wide gap = cone_signed_distance(cone, point);
    *normal = isfinite(gap) ? gradient_at(cone, point, size * 1e-9L) : (wide_vec){1, 0, 0};
    return wide_along(point, isfinite(gap) ? -gap : 0, *normal);
}

static void place_target(journey *trip, wide_vec local) {
    wide_vec axes[3];
    frame_at(trip, trip->key_time, axes);
    wide_vec shift = to_world(axes, wide_along(local, -1, seen_from_cone(trip, trip->key_time)));
    push(&trip->target, trip->key_time, shift, (wide_vec){0, 0, 0});
}

static wide any_depth(rng *random, wide least) {
    return least * log_uniform(random, 0.05, chance(random, 0.7) ? 1 : 6) *
           (chance(random, 0.5) ? 1 : -1);
}

static void graze_cone(rng *random, journey *trip, wide_vec local, double size) {
    precise_cone cone = upright_cone(trip);
    wide_vec normal, axes[3];
    local = foot_on(&cone, local, size, &normal);
    place_target(trip, local);
    wide time = trip->key_time, step = (trip->end - trip->start) * 1e-7L;
    place_target(trip, wide_along(local, any_depth(random, allowance_at(trip, time)), normal));
    wide_vec change =
        wide_along(seen_from_cone(trip, time + step), -1, seen_from_cone(trip, time - step));
    wide rate = wide_dot(change, normal) / ((time + step) - (time - step));
    frame_at(trip, time, axes);
    bool moves = trip->target.count > 0;
    push(moves ? &trip->target : &trip->vertex, trip->key_time, (wide_vec){0, 0, 0},
         wide_scale(to_world(axes, normal), moves ? -rate : rate));
}

/* It touches the sight line at an end or in between, where the line moves along its surface. */
static cq_shape grazed_occluder(rng *random, const journey *trip) {
    wide_motion from = track_at(&trip->vertex, trip->key_time);
    wide_motion to = track_at(&trip->target, trip->key_time);
    wide_vec sight = wide_along(to.at, -1, from.at);
    wide length = wide_length(sight) + 1e-90L;
    wide cut = trip->clearance < 0 ? 1e-6L : wide_min(trip->clearance / length, 0.5L);
    int end = below(random, 4);
    wide share = end == 0 ? cut : end == 1 ? 1 - cut : uniform(random, 0, 1);
    wide_vec rate = wide_along(wide_scale(from.rate, 1 - share), share, to.rate);
    wide_vec any = widen(random_direction(random));
    wide_vec normal = wide_cross(wide_length(rate) > 0 ? rate : any, end < 2 ? any : sight);
    normal = wide_length(normal) > 0 ? wide_unit(normal) : any;
    normal = wide_scale(normal, (wide_dot(normal, sight) < 0) == (end == 0) ? -1 : 1);

    bool is_sphere = chance(random, 0.3);
    double largest = (double)length * log_uniform(random, -3, 1), radii[3];
    vec axes[3];
    random_frame(random, axes);
    wide_vec support = {0, 0, 0};
    for (int i = 0; i < 3; i++) {
        radii[i] = is_sphere || i == 0   ? largest
                   : chance(random, 0.1) ? 0
                                         : largest * log_uniform(random, i == 1 ? -1 : -4, 0);
        wide stretch = (wide)radii[i] * radii[i] * wide_dot(normal, widen(axes[i]));
        support = wide_along(support, stretch, widen(axes[i]));
    }
    support = wide_scale(support, 1 / sqrtl(wide_dot(support, normal)));
    wide_vec touch =
        wide_along(wide_along(from.at, share, sight),
                   any_depth(random, allowance_at(trip, trip->key_time) / 100), normal);
    vec center = narrowed(wide_along(touch, -1, support));
    cq_shape shape;
    require_ok(is_sphere
                   ? cq_shape_sphere(&shape, center, largest)
                   : cq_shape_ellipsoid(&shape, center, (vec){radii[0], radii[1], radii[2]}, axes));
    return shape;
}

void stand_still(journey *trip) {
    const cone_spec *spec = &trip->spec;
    vec axis = spec->by_ends ? vec_sub(spec->end, spec->origin) : spec->axis;
    trip->vertex = (track){.frames[0].point = spec->origin};
    trip->aims[0] =
        (cq_aim){axis, spec->field.aperture ? spec->up : UNTURNED[fabs(axis.y) <= fabs(axis.x)]};
}

void find_span(journey *trip) {
    const track *tracks[] = {&trip->vertex, &trip->target};
    trip->start = -INFINITY;
    trip->end = INFINITY;
    for (int i = 0; i < 2; i++) {
        if (tracks[i]->count > 0) {
            trip->start = greater(trip->start, tracks[i]->frames[0].t);
            trip->end = lesser(trip->end, tracks[i]->frames[tracks[i]->count - 1].t);
        }
    }
}

/* Leaves room for paths and velocities below the largest number allowed. */
static scene draw_pair(rng *random, cone_form_family form, scene_family family) {
    for (;;) {
        scene pair = form == FORM_PLAIN ? any_scene(random, CQ_POINT, family)
                                        : sensor_scene(random, form, CQ_POINT, family);
        const cone_spec *spec = &pair.spec;
        if (vec_length(spec->origin) + vec_length(pair.shape.sphere.center) + spec->min_height +
                spec->min_range <
            1e42) {
            return pair;
        }
    }
}

journey random_journey(rng *random, cone_form_family form, scene_family family) {
    scene pair = draw_pair(random, form, family);
    journey trip = {.spec = pair.spec, .clearance = CQ_DEFAULT_CLEARANCE};
    trip.target.frames[0].point = pair.shape.sphere.center;
    stand_still(&trip);
    wide_vec local = seen_from_cone(&trip, 0);
    double size = wide_length(local) > 0 ? (double)wide_length(local) : 1;
    double duration = log_uniform(random, -3, 5);
    double start =
        chance(random, 0.2) ? 1.7e9 * lesser(duration, 1) : duration * uniform(random, -2, 1);
    if (!pair.spec.by_ends && chance(random, 0.8)) {
        draw_track(random, &trip.vertex, start, duration, pair.spec.origin, size);
        draw_aims(random, &trip);
    }
    if (trip.vertex.count == 0 || chance(random, 0.6)) {
        draw_track(random, &trip.target, start, duration, pair.spec.origin, size);
    }
    find_span(&trip);
    trip.key_time = uniform(random, trip.start, trip.end);
    if (pair.spec.by_ends || chance(random, 0.55)) {
        graze_cone(random, &trip, local, size);
        return trip;
    }
    precise_cone cone = upright_cone(&trip);
    wide_vec normal, foot = foot_on(&cone, local, size, &normal);
    place_target(&trip, wide_along(foot, -0.01L * size, normal));
    if (chance(random, 0.5)) {
        trip.clearance = chance(random, 0.2) ? 0 : size * log_uniform(random, -3, 0);
    }
    trip.occluder_count = 1 + (size_t)below(random, chance(random, 0.3) ? MOST_OCCLUDERS : 1);
    for (size_t i = 0; i < trip.occluder_count; i++) {
        trip.occluders[i] = grazed_occluder(random, &trip);
    }
    return trip;
}
