/* Every answer is a point of the unit ball, stretched. So it is a true point of the ellipsoid,
 * whatever the search that chose it. */
#include "precise_ellipsoid.h"
#include "rough.h"

/* Of the logarithm of a multiplier between 1e-50 and 2 times its greatest. */
enum { HALVINGS = 68 };

static wide_vec stretched(const cq_ellipsoid *body, wide_vec center, const wide in_ball[3]) {
    for (int i = 0; i < 3; i++) {
        center = wide_along(center, in_ball[i] * body->radii[i], widen(body->axes[i]));
    }
    return center;
}

/* Returns their length. */
static wide weigh(const cq_ellipsoid *body, wide_vec v, wide weights[3]) {
    for (int i = 0; i < 3; i++) {
        weights[i] = body->radii[i] * wide_dot(v, widen(body->axes[i]));
    }
    return wide_length((wide_vec){weights[0], weights[1], weights[2]});
}

wide_vec ellipsoid_tip(const precise_cone *cone, const cq_ellipsoid *body, wide_vec direction) {
    wide in_ball[3], length = weigh(body, direction, in_ball);
    for (int i = 0; i < 3 && length > 0; i++) {
        in_ball[i] /= length;
    }
    return stretched(body, relative_to(cone, body->center), in_ball);
}

/* Returns the square of the point's length. */
static wide point_for(const wide weights[3], const wide poles[3], wide multiplier, wide point[3]) {
    wide square = 0;
    for (int i = 0; i < 3; i++) {
        point[i] = weights[i] == 0 ? 0 : weights[i] / (poles[i] + multiplier);
        square += point[i] * point[i];
    }
    return square;
}

/* Where the distance from a point, at `offset` from the centre, is stationary. Returns the square
 * of that place's length, which is never above 1. */
static wide stationary_point(const cq_ellipsoid *body, wide_vec offset, const wide poles[3],
                             wide in_ball[3]) {
    wide weights[3], high = 2 * weigh(body, offset, weights), low = 1e-50L * high;
    high = point_for(weights, poles, low, in_ball) <= 1 ? low : high;
    for (int i = 0; i < HALVINGS && low < high; i++) {
        wide middle = high > 2 * low ? sqrtl(low * high) : (low + high) / 2;
        *(point_for(weights, poles, middle, in_ball) > 1 ? &low : &high) = middle;
    }
    return point_for(weights, poles, high, in_ball);
}

wide ellipsoid_outside_by(const precise_cone *cone, const cq_ellipsoid *body, wide_vec point) {
    wide_vec offset = wide_along(point, -1, relative_to(cone, body->center));
    wide poles[3], in_ball[3];
    for (int i = 0; i < 3; i++) {
        poles[i] = (wide)body->radii[i] * body->radii[i];
    }
    stationary_point(body, offset, poles, in_ball);
    return wide_distance(stretched(body, (wide_vec){0}, in_ball), offset);
}

wide_vec ellipsoid_farthest_point(const precise_cone *cone, const cq_ellipsoid *body) {
    wide_vec center = relative_to(cone, body->center);
    int longest = body->radii[1] > body->radii[0];
    longest = body->radii[2] > body->radii[longest] ? 2 : longest;
    wide poles[3], in_ball[3], most = body->radii[longest];
    for (int i = 0; i < 3; i++) {
        poles[i] = (most - body->radii[i]) * (most + body->radii[i]);
    }
    /* Where two tie, the longest axis takes what length is left. */
    wide left = 1 - stationary_point(body, center, poles, in_ball), own = in_ball[longest];
    in_ball[longest] = copysignl(sqrtl(own * own + left), own);
    return stretched(body, center, in_ball);
}

/* The cone's frame, and the ellipsoid in it. */
typedef struct {
    const precise_cone *cone;
    const cq_ellipsoid *body;
    wide_vec axes[3];
    rough_ellipsoid rough;
} framed_pair;

static vec in_frame(const framed_pair *pair, wide_vec v) {
    return narrowed((wide_vec){wide_dot(v, pair->axes[0]), wide_dot(v, pair->axes[1]),
                               wide_dot(v, pair->axes[2])});
}

static wide protrusion_along(const framed_pair *pair, vec normal) {
    wide_vec direction = wide_along(wide_scale(pair->axes[0], normal.x), normal.y, pair->axes[1]);
    direction = wide_along(direction, normal.z, pair->axes[2]);
    return cone_signed_distance(pair->cone, ellipsoid_tip(pair->cone, pair->body, direction));
}

static wide protrusion_past(const framed_pair *pair, rough_wall wall, bool has_faces) {
    wide most = has_faces ? -INFINITY : protrusion_along(pair, worst_normal(&pair->rough, &wall));
    for (int face = 0; face < 4 && has_faces; face++) {
        vec outward = vec_scale(UNTURNED[face / 2], face % 2 ? -1 : 1);
        most = wide_max(most, protrusion_along(pair, wall_plane(&wall, outward).normal));
    }
    return most;
}

/* Tries where it goes farthest past each cap, the range and the side; and farthest from the axis,
 * which tells beyond a sharp rim. */
wide ellipsoid_protrusion(const precise_cone *cone, const cq_ellipsoid *body) {
    wide_vec across = cone->is_sensor ? cone->across[0] : square_to(cone->axis);
    framed_pair pair = {
        .cone = cone, .body = body, .axes = {across, wide_cross(cone->axis, across), cone->axis}};
    pair.rough.center = in_frame(&pair, relative_to(cone, body->center));
    for (int i = 0; i < 3; i++) {
        pair.rough.spokes[i] = in_frame(&pair, wide_scale(widen(body->axes[i]), body->radii[i]));
    }
    double x = (double)(cone->is_sensor ? cone->tangents[0] : fabsl(cone->slope));
    double y = cone->is_sensor ? (double)cone->tangents[1] : x;
    wide most = wide_max(protrusion_along(&pair, UNTURNED[2]),
                         protrusion_along(&pair, vec_negate(UNTURNED[2])));
    most = wide_max(most, protrusion_past(&pair, (rough_wall){{x, y}, cone->slope < 0 ? -1 : 1, 0},
                                          cone->is_rectangle));
    if (cone->range > 0) {
        most = wide_max(most, cone_signed_distance(cone, ellipsoid_farthest_point(cone, body)));
    }
    if (isfinite(cone->high)) {
        bool is_cap = cone->is_sensor && cone->range == 0;
        rough_wall upright = {{x, y}, 0, is_cap ? (double)cone->high : 0};
        most = wide_max(most, protrusion_past(&pair, upright, is_cap && cone->is_rectangle));
    }
    return most;
}
