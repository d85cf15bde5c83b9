/* Each plane that the cone lies behind rules out one end of the journey. The best planes face the
 * box where it stands at either end of what is left, so a few rounds of that close in on both. */
#include "scene/travel_bounds.h"
#include "cone/sensor_probe.h"

enum { ROUNDS = 3 };

/* A plane found far along the journey is only as exact as that place's size. */
static const double ROUNDING_PER_TRAVEL = 1e-14;

typedef struct {
    const scene_journey *path;
    vec center, half;
    const vec *corners;
    double doubt; /* at the start; it grows by FALLBACK_DOUBT_PER_SIZE along the way */
    travel_span span;
} mover;

/* Keeps the travel at which gap + rate * travel is within the doubt. */
static void clip(mover *box, double gap, double rate) {
    gap -= box->doubt;
    rate -= FALLBACK_DOUBT_PER_SIZE;
    if (gap > 0 && rate >= 0) {
        box->span.last = -1;
    } else if (gap > 0) {
        box->span.first = greater(box->span.first, gap / -rate);
    } else if (rate > 0) {
        box->span.last = lesser(box->span.last, -gap / rate);
    }
}

/* The plane is in the cone's frame. */
static void clip_by_plane(mover *box, support_plane plane) {
    vec normal = world_direction(box->path->cone->cone, plane.normal);
    const vec *corners = box->corners;
    double nearest = corners
                         ? lesser(lesser(vec_dot(normal, corners[0]), vec_dot(normal, corners[1])),
                                  vec_dot(normal, corners[2]))
                         : vec_dot(normal, box->center) - vec_dot(vec_abs(normal), box->half);
    clip(box, nearest - plane.offset, vec_dot(normal, box->path->direction));
}

static void clip_by_cone_box(mover *box, aligned_box own) {
    aligned_box cone = box->path->cone->box;
    vec above = vec_sub(own.low, cone.high), below = vec_sub(cone.low, own.high);
    vec direction = box->path->direction;
    clip(box, above.x, direction.x);
    clip(box, above.y, direction.y);
    clip(box, above.z, direction.z);
    clip(box, below.x, -direction.x);
    clip(box, below.y, -direction.y);
    clip(box, below.z, -direction.z);
}

/* Returns whether another round could tell more. */
static bool close_in(mover *box, const double *end) {
    const cq_cone *cone = box->path->cone->cone;
    double travel = *end;
    if (box->span.first > box->span.last || isinf(travel)) {
        return false;
    }
    probe at = probe_any_cone(
        cone, local_direction(cone, vec_along(box->center, travel, box->path->direction)));
    if (at.distance <= SMALLEST_LENGTH ||
        (is_plain(cone) && at.radius < SMALLEST_LENGTH && at.region == REGION_SIDE)) {
        return false;
    }
    support_plane plane = probe_plane(&at);
    plane.offset += ROUNDING_PER_TRAVEL * travel;
    clip_by_plane(box, plane);
    return *end != travel;
}

travel_span cq_travel_span(const scene_journey *path, aligned_box box, const vec corners[3],
                           bool wants_last) {
    const cq_cone *cone = path->cone->cone;
    mover moving = {path, box_center(box), box_half_extents(box), corners, 0, {0, path->most}};
    vec reach = vec_add(vec_abs(moving.center), moving.half);
    moving.doubt = FALLBACK_DOUBT_PER_SIZE * (reach.x + reach.y + reach.z + cone->near_height) +
                   path->cone->least_doubt;
    clip_by_cone_box(&moving, box);
    if (is_infinite(cone)) {
        /* Whatever leaves such a cone for good, leaves by one of these. */
        vec normal = side_normal_towards(cone, local_direction(cone, path->direction));
        clip_by_plane(&moving, (support_plane){normal, 0});
        clip_by_plane(&moving, (support_plane){{0, 0, -1}, -cone->near_height});
    }
    for (int round = 0; round < ROUNDS && close_in(&moving, &moving.span.first);) {
        round++;
    }
    for (int round = 0; wants_last && round < ROUNDS && close_in(&moving, &moving.span.last);) {
        round++;
    }
    return moving.span;
}
