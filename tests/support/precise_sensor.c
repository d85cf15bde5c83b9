/* A distance is the least over true points of the cone, and a support is a Lagrange dual; so if
 * either were wrong, it would fail an answer rather than pass one. */
#include "precise_sensor.h"

enum { HALVINGS = 76 };

/* Through the complement near a right angle, which keeps a flat cone's digits. */
static wide half_tangent(double degrees) {
    return degrees > 90 ? 1 / tanl((180.0L - degrees) * M_PIl / 360) : tanl(degrees * M_PIl / 360);
}

precise_cone precise_sensor_from(const cone_spec *spec) {
    precise_cone cone = {.origin = widen(spec->origin),
                         .axis = wide_unit(widen(spec->axis)),
                         .low = spec->min_height,
                         .high = spec->range > 0 ? spec->range : spec->max_height,
                         .range = spec->range,
                         .is_sensor = true,
                         .is_rectangle = spec->field.aperture == CQ_APERTURE_RECTANGLE,
                         .min_range = spec->min_range};
    wide_vec up = widen(spec->up);
    if (spec->field.aperture == CQ_APERTURE_ROUND) {
        up = fabsl(cone.axis.x) < 0.7L ? (wide_vec){1, 0, 0} : (wide_vec){0, 1, 0};
        cone.is_wide = spec->half_angle >= M_PI / 2;
        cone.tangents[0] = cone.tangents[1] = tangent_of(spec->half_angle);
        wide secant = copysignl(sqrtl(1 + cone.tangents[0] * cone.tangents[0]), cone.tangents[0]);
        cone.cosine = 1 / secant;
        cone.sine = spec->half_angle == M_PI ? 0 : cone.tangents[0] / secant;
    } else {
        cone.tangents[0] = half_tangent(spec->field.horizontal_deg);
        cone.tangents[1] = half_tangent(spec->field.vertical_deg);
    }
    cone.across[0] = wide_unit(wide_cross(up, widen(spec->axis)));
    cone.across[1] = wide_cross(cone.axis, cone.across[0]);
    return cone;
}

/* What follows is in the cone's frame, with x and y made positive. */
static wide_vec folded(const precise_cone *cone, wide_vec v) {
    return (wide_vec){fabsl(wide_dot(v, cone->across[0])), fabsl(wide_dot(v, cone->across[1])),
                      wide_dot(v, cone->axis)};
}

static wide radius_in(wide_vec v) {
    return sqrtl(v.x * v.x + v.y * v.y);
}

/* The height from which the cross section holds the point's x and y. */
static wide gauge(const precise_cone *cone, wide_vec v) {
    wide_vec stretched = {v.x / cone->tangents[0], v.y / cone->tangents[1], 0};
    return cone->is_rectangle ? wide_max(stretched.x, stretched.y) : radius_in(stretched);
}

static bool is_within_side(const precise_cone *cone, wide_vec v) {
    return cone->is_wide ? radius_in(v) * cone->cosine <= v.z * cone->sine : gauge(cone, v) <= v.z;
}

/* x_weight sin t - y_weight cos t - both sin t cos t, over cos t. It rises through one root. */
typedef struct {
    wide x_weight, y_weight, both;
} ellipse_equation;

static inline wide residue(const ellipse_equation *of, wide tangent) {
    return of->x_weight * tangent - of->y_weight -
           of->both * tangent / sqrtl(1 + tangent * tangent);
}

/* Newton's method, from the side on which it cannot overshoot. */
static double guess_root(const ellipse_equation *of) {
    double x_weight = (double)of->x_weight, y_weight = (double)of->y_weight,
           both = (double)of->both;
    double tangent = both > 0 ? (y_weight + both) / x_weight : y_weight / (x_weight - both);
    double step = INFINITY;
    for (int i = 0; i < 40 && fabs(step) > 1e-8 * tangent; i++) {
        double cosine = 1 / sqrt(1 + tangent * tangent);
        step = (x_weight * tangent - y_weight - both * tangent * cosine) /
               (x_weight - both * cosine * cosine * cosine);
        tangent -= step;
    }
    return tangent;
}

/* The tangent of t. A guess counts only if it is bracketed so closely that a chord is exact. */
static wide root_of(const ellipse_equation *equation) {
    wide guess = guess_root(equation), low = guess * (1 - 0x1p-36L), high = guess * (1 + 0x1p-36L);
    wide at_low = guess > 0 && guess < 1e100L ? residue(equation, low) : 0;
    wide at_high = at_low < 0 ? residue(equation, high) : 0;
    if (at_high > 0) {
        return low + (high - low) * at_low / (at_low - at_high);
    }
    low = 1e-100L;
    high = 1e100L;
    if (residue(equation, low) >= 0 || residue(equation, high) < 0) {
        return residue(equation, low) >= 0 ? low : high;
    }
    for (int i = 0; i < HALVINGS; i++) {
        wide tangent = high > 2 * low ? sqrtl(low * high) : (low + high) / 2;
        *(residue(equation, tangent) < 0 ? &low : &high) = tangent;
    }
    return high;
}

/* The point (a cos t, b sin t, 1) at that root. */
static wide_vec ellipse_root(const precise_cone *cone, wide x_weight, wide y_weight, wide both) {
    wide tangent = root_of(&(ellipse_equation){x_weight, y_weight, both});
    wide cosine = 1 / sqrtl(1 + tangent * tangent);
    return (wide_vec){cone->tangents[0] * cosine, cone->tangents[1] * tangent * cosine, 1};
}

static wide angle_between(wide_vec a, wide_vec b) {
    return atan2l(wide_length(wide_cross(a, b)), wide_dot(a, b));
}

/* The unit line of the side that is at the least angle to v. */
static wide_vec nearest_ruling(const precise_cone *cone, wide_vec v) {
    wide a = cone->tangents[0], b = cone->tangents[1], radius = radius_in(v);
    if (cone->is_wide) {
        wide_vec outward =
            radius > 0 ? (wide_vec){v.x / radius, v.y / radius, 0} : (wide_vec){1, 0, 0};
        return wide_along((wide_vec){0, 0, cone->cosine}, cone->sine, outward);
    }
    if (!cone->is_rectangle) {
        return wide_unit(ellipse_root(cone, v.x * (b + 1 / b), v.y * (a + 1 / a),
                                      v.z * (a - b) * (a + b) / (a * b)));
    }
    wide first = (v.x * a + v.z) / (1 + a * a), second = (v.y * b + v.z) / (1 + b * b);
    wide_vec on_first = wide_unit((wide_vec){a, first > 0 ? wide_min(v.y / first, b) : b, 1});
    wide_vec on_second = wide_unit((wide_vec){second > 0 ? wide_min(v.x / second, a) : a, b, 1});
    /* By the sine of the two angles' difference. */
    return wide_length(wide_cross(v, on_first)) * wide_dot(v, on_second) <
                   wide_length(wide_cross(v, on_second)) * wide_dot(v, on_first)
               ? on_first
               : on_second;
}

wide angle_inside_side(const precise_cone *cone, wide_vec direction) {
    wide_vec v = folded(cone, direction);
    return angle_between(v, nearest_ruling(cone, v)) * (is_within_side(cone, v) ? 1 : -1);
}

typedef struct {
    wide_vec point, nearest;
    wide distance;
} nearest_so_far;

static void offer(nearest_so_far *best, wide_vec point) {
    wide distance = wide_distance(point, best->point);
    if (distance < best->distance) {
        *best = (nearest_so_far){best->point, point, distance};
    }
}

static wide farthest_range(const precise_cone *cone) {
    return cone->range > 0 ? cone->range : INFINITY;
}

static wide other_side(wide hypotenuse, wide side) {
    return sqrtl(wide_max((hypotenuse - side) * (hypotenuse + side), 0));
}

/* Where the range meets the near cap, the rim can be too sharp for heights and ranges to place. */
static bool is_within_near_rim(const precise_cone *cone, wide_vec v, wide height) {
    return cone->range == 0 || cone->low == 0 ||
           radius_in(v) * cone->low <= height * other_side(cone->range, cone->low);
}

static void offer_line(const precise_cone *cone, nearest_so_far *best, wide_vec line) {
    wide least = cone->is_wide ? cone->min_range : wide_max(cone->min_range, cone->low / line.z);
    wide most = wide_min(farthest_range(cone), cone->is_wide ? INFINITY : cone->high / line.z);
    if (least <= most && is_within_near_rim(cone, line, line.z)) {
        offer(best, wide_scale(line, wide_clamp(wide_dot(line, best->point), least, most)));
    }
}

/* Pulls a point towards the axis until it is in the cap. */
static void offer_in_cap(const precise_cone *cone, nearest_so_far *best, wide x, wide y,
                         wide height, wide disc) {
    wide_vec at = {x, y, height};
    wide share = wide_min(1, wide_min(height / gauge(cone, at), disc / radius_in(at)));
    offer(best, (wide_vec){x * share, y * share, height});
}

static void offer_cap(const precise_cone *cone, nearest_so_far *best, wide height) {
    wide a = cone->tangents[0], b = cone->tangents[1], x = best->point.x, y = best->point.y;
    wide disc = other_side(farthest_range(cone), height);
    offer_in_cap(cone, best, x, y, height, disc);
    wide_vec edge = cone->is_rectangle
                        ? (wide_vec){wide_min(x / height, a), wide_min(y / height, b), 1}
                        : ellipse_root(cone, x * a, y * b, height * (a - b) * (a + b));
    offer_in_cap(cone, best, edge.x * height, edge.y * height, height, disc);
    a *= height;
    b *= height;
    if (cone->range > 0 && cone->is_rectangle) {
        offer_in_cap(cone, best, a, other_side(disc, a), height, disc);
        offer_in_cap(cone, best, other_side(disc, b), b, height, disc);
    } else if (cone->range > 0 && a != b) {
        offer_in_cap(
            cone, best, a * sqrtl(wide_max((disc - b) * (disc + b) / ((a - b) * (a + b)), 0)),
            b * sqrtl(wide_max((a - disc) * (a + disc) / ((a - b) * (a + b)), 0)), height, disc);
    }
}

wide sensor_signed_distance(const precise_cone *cone, wide_vec point, wide_vec *nearest) {
    wide_vec v = folded(cone, point), ruling = nearest_ruling(cone, v);
    wide length = wide_length(v);
    nearest_so_far best = {v, v, INFINITY};
    offer_line(cone, &best, ruling);
    if (is_within_side(cone, v)) {
        wide depth = wide_min(cone->min_range > 0 ? length - cone->min_range : INFINITY,
                              farthest_range(cone) - length);
        if (!cone->is_wide) {
            depth = wide_min(depth, wide_min(v.z - cone->low, cone->high - v.z));
        }
        if (depth >= 0 && is_within_near_rim(cone, v, v.z)) {
            wide to_side = wide_dot(v, ruling) > 0 ? wide_length(wide_cross(v, ruling)) : length;
            return -wide_min(depth, cone->is_wide && cone->sine == 0 ? INFINITY : to_side);
        }
        offer_line(cone, &best, length > 0 ? wide_unit(v) : ruling);
    }
    if (cone->low > 0) {
        offer_cap(cone, &best, cone->low);
    }
    if (cone->range == 0 && isfinite(cone->high)) {
        offer_cap(cone, &best, cone->high);
    }
    *nearest = wide_scale(cone->axis, best.nearest.z);
    *nearest = wide_along(*nearest, copysignl(best.nearest.x, wide_dot(point, cone->across[0])),
                          cone->across[0]);
    *nearest = wide_along(*nearest, copysignl(best.nearest.y, wide_dot(point, cone->across[1])),
                          cone->across[1]);
    return best.distance;
}

/* The uncapped cone's farthest point along v, of those within a radius of the vertex. */
static wide_vec farthest_in_ball(const precise_cone *cone, wide_vec v, wide radius) {
    wide_vec line = is_within_side(cone, v) ? wide_unit(v) : nearest_ruling(cone, v);
    return wide_scale(line, wide_dot(line, v) > 0 ? radius : 0);
}

wide sensor_support(const precise_cone *cone, wide_vec direction, wide reach) {
    wide_vec v = folded(cone, direction);
    wide radius = wide_min(farthest_range(cone), wide_max(reach, 2 * cone->low));
    wide_vec stretched = {v.x * cone->tangents[0], v.y * cone->tangents[1], 0};
    wide rate = (cone->is_rectangle ? stretched.x + stretched.y : radius_in(stretched)) + v.z;
    wide without_ball = rate * (rate > 0 ? cone->high : cone->low);
    if (isinf(radius)) {
        return without_ball;
    }
    wide_vec farthest = farthest_in_ball(cone, v, radius);
    wide height = wide_clamp(farthest.z, cone->low, cone->high),
         sense = farthest.z < height ? 1 : -1;
    wide least = wide_min(without_ball, wide_dot(farthest, v)), low = 1e-40L, high = 1e40L;
    if (height == farthest.z || height * (1 + cone->tangents[0] + cone->tangents[1]) < radius) {
        return least;
    }
    for (int i = 0; i < HALVINGS; i++) {
        wide pull = sqrtl(low * high);
        wide_vec pulled = {v.x, v.y, v.z + sense * pull};
        farthest = farthest_in_ball(cone, pulled, radius);
        wide excess = sense * (farthest.z - height);
        least = wide_min(least, wide_dot(farthest, v) + pull * excess);
        *(excess < 0 ? &low : &high) = pull;
        if (fabsl(excess) * (high - low) < 1e-19L * radius * wide_length(v)) {
            break; /* as the dual is convex, no other pull is better by more than that */
        }
    }
    return least;
}
