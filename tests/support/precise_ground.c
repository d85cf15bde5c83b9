#include "precise_ground.h"

#include <stdlib.h>
#include <string.h>

static const wide FULL_TURN = 6.283185307179586476925L;

precise_ground precise_ground_of(const cq_cone *cone, cq_body body) {
    bool is_round = cone->aperture == CQ_APERTURE_ROUND;
    wide round = is_round ? (wide)cone->sine / cone->cosine : 0;
    return (precise_ground){
        .a = body.equatorial_radius,
        .b = body.polar_radius,
        .vertex = widen(cone->origin),
        .basis = {widen(cone->basis[0]), widen(cone->basis[1]), widen(cone->basis[2])},
        .tangents = {is_round ? round : cone->tangents[0], is_round ? round : cone->tangents[1]},
        .range = cone->range > 0 ? cone->range : INFINITY,
        .is_rectangle = cone->aperture == CQ_APERTURE_RECTANGLE};
}

static wide_vec in_radii(const precise_ground *truth, wide_vec v) {
    return (wide_vec){v.x / truth->a, v.y / truth->a, v.z / truth->b};
}

static wide past_side(const precise_ground *truth, wide_vec ray) {
    wide x = fabsl(wide_dot(ray, truth->basis[0])) / truth->tangents[0];
    wide y = fabsl(wide_dot(ray, truth->basis[1])) / truth->tangents[1];
    return (truth->is_rectangle ? wide_max(x, y) : sqrtl(x * x + y * y)) -
           wide_dot(ray, truth->basis[2]);
}

wide past_limit(const precise_ground *truth, int limit, wide_vec point) {
    wide_vec ray = wide_along(point, -1, truth->vertex);
    return limit == PAST_SIDE   ? past_side(truth, ray)
           : limit == PAST_LIMB ? wide_dot(in_radii(truth, ray), in_radii(truth, point))
                                : wide_length(ray) - truth->range;
}

wide elevation_sine(const precise_ground *truth, wide_vec point) {
    return wide_dot(wide_unit(wide_along(truth->vertex, -1, point)),
                    wide_unit(in_radii(truth, in_radii(truth, point))));
}

static wide_vec onto_ground(const precise_ground *truth, wide_vec point) {
    return wide_scale(point, 1 / wide_length(in_radii(truth, point)));
}

wide_vec ground_at(const precise_ground *truth, cq_map_point place) {
    double lon = place.lon_deg * (M_PI / 180), level = sin((90 - fabs(place.lat_deg)) * M_PI / 180);
    wide a = truth->a * truth->a * level, b = truth->b * truth->b;
    return onto_ground(truth,
                       (wide_vec){a * cos(lon), a * sin(lon), b * sin(place.lat_deg * M_PI / 180)});
}

cq_map_point place_at(const precise_ground *truth, wide_vec point) {
    vec normal = narrowed(in_radii(truth, in_radii(truth, point)));
    return (cq_map_point){atan2(normal.y, normal.x) * (180 / M_PI),
                          atan2(normal.z, hypot(normal.x, normal.y)) * (180 / M_PI)};
}

wide_vec ground_beside(const precise_ground *truth, wide_vec point, double distance, double turn) {
    wide_vec normal = wide_unit(in_radii(truth, in_radii(truth, point))), first = square_to(normal);
    point = wide_along(point, distance * cos(turn), first);
    return onto_ground(truth, wide_along(point, distance * sin(turn), wide_cross(normal, first)));
}

/* The limit that a ray breaks, or GROUND_LIMITS; and the multiples of it that reach the ground, if
 * any does, and that come nearest to the centre. */
static int cast(const precise_ground *truth, wide_vec ray, wide *reach, wide *nearest) {
    wide_vec start = in_radii(truth, truth->vertex), step = in_radii(truth, ray);
    wide square = wide_dot(step, step);
    *nearest = -wide_dot(start, step) / square;
    wide_vec passing = wide_along(start, *nearest, step);
    wide depth = 1 - wide_dot(passing, passing);
    *reach = *nearest - sqrtl(wide_max(depth, 0) / square);
    return past_side(truth, ray) > 0                  ? PAST_SIDE
           : depth < 0 || *nearest < 0                ? PAST_LIMB
           : *reach * wide_length(ray) > truth->range ? PAST_RANGE
                                                      : GROUND_LIMITS;
}

bool centre_among(precise_ground *truth, const cq_map_point *points, size_t count) {
    wide_vec sum = {0, 0, 0}, farthest = sum, rays[2];
    wide extents[2] = {0, 0}, reach, nearest;
    for (int pass = 0; pass < 3; pass++) {
        for (size_t i = 0; i < count; i++) {
            wide_vec ray = wide_unit(wide_along(ground_at(truth, points[i]), -1, truth->vertex));
            wide_vec aside = wide_cross(truth->middle, ray);
            if (pass == 0) {
                sum = wide_along(sum, fabs(points[i].lat_deg) < 90, ray);
            } else if (pass == 2) {
                extents[1] = wide_max(extents[1], fabsl(wide_dot(ray, rays[0])));
            } else if (wide_length(aside) > extents[0]) {
                extents[0] = wide_length(aside);
                farthest = aside;
            }
        }
        truth->middle = wide_unit(sum);
        rays[0] = wide_unit(farthest);
    }
    rays[1] = wide_cross(truth->middle, rays[0]);
    truth->across[0] = wide_scale(rays[0], extents[1]);
    truth->across[1] = wide_scale(rays[1], extents[0]);
    return cast(truth, truth->middle, &reach, &nearest) == GROUND_LIMITS;
}

wide_vec outline_at(const precise_ground *truth, wide turn, int *limit) {
    wide_vec way =
        wide_along(wide_scale(truth->across[0], cosl(turn)), sinl(turn), truth->across[1]);
    wide_vec ray = truth->middle;
    wide inside = 0, outside = 1, reach, nearest;
    for (int step = 0; step < 66; step++) {
        wide share = (inside + outside) / 2;
        wide_vec aside = wide_scale(way, share / (1 - share));
        wide_vec next = wide_along(aside, 1 - wide_dot(aside, aside), truth->middle);
        int broken = cast(truth, next, &reach, &nearest);
        if (broken == GROUND_LIMITS) {
            inside = share;
            ray = next;
        } else {
            outside = share;
            *limit = broken;
        }
    }
    cast(truth, ray, &reach, &nearest);
    reach = *limit == PAST_RANGE ? truth->range / wide_length(ray) : reach;
    return wide_along(truth->vertex, *limit == PAST_LIMB ? nearest : reach, ray);
}

/* A point of the outline on the unit sphere, with the vertex's pole as north; and the area of the
 * cap north of it, for each radian of longitude and over the parallel's radius squared. */
typedef struct {
    wide turn, x, y, cap;
    int limit;
} rim_point;

static rim_point rim_point_at(const precise_ground *truth, wide turn) {
    int limit = 0;
    wide_vec at = wide_unit(in_radii(truth, outline_at(truth, turn, &limit)));
    wide z = truth->vertex.z < 0 ? -at.z : at.z, level = at.x * at.x + at.y * at.y + 1e-300L;
    wide top = truth->a / truth->b, k = top * top - 1, root = sqrtl(fabsl(k)) + 1e-300L;
    wide weight = sqrtl(1 + k * z * z), (*arc)(wide) = k > 0 ? asinhl : asinl;
    /* The integral of the weight from z to 1; near the pole, with its differences multiplied out.
     */
    wide twice = z < 0.5L ? top - z * weight + (arc(root) - arc(root * z)) / root
                          : level * (1 + k * (1 + z * z)) / (top + z * weight) +
                                arc(root * level / (weight + z * top)) / root;
    return (rim_point){turn, at.x, at.y, truth->a * truth->b * twice / (2 * level), limit};
}

static wide under_chord(rim_point from, rim_point to) {
    return (from.cap + to.cap) / 2 * (from.x * (to.y - from.y) - from.y * (to.x - from.x));
}

/* Romberg's rule on 8 chords. */
static wide under_chords(const rim_point at[9], wide *error) {
    wide table[4], before = 0;
    for (int rule = 0, stride = 8; rule < 4; rule++, stride /= 2) {
        table[rule] = 0;
        for (int i = 0; i < 8; i += stride) {
            table[rule] += under_chord(at[i], at[i + stride]);
        }
        before = table[0];
        for (int i = rule - 1, power = 4; i >= 0; i--, power *= 4) {
            table[i] = table[i + 1] + (table[i + 1] - table[i]) / (power - 1);
        }
    }
    *error = fabsl(table[0] - before);
    return table[0];
}

/* Of an arc that is given by the ends of 4 chords. NaN once the budget of halvings is spent. */
static wide under_arc(const precise_ground *truth, const rim_point known[5], wide allowance,
                      int *budget) {
    enum { DEEPEST = 70 };
    rim_point waiting[DEEPEST + 1][5], at[9];
    wide sum = 0, error;
    memcpy(waiting[0], known, sizeof waiting[0]);
    for (int top = 0; top >= 0; top--) {
        const rim_point *ends = waiting[top];
        for (int i = 0; i < 9; i++) {
            at[i] = i % 2 ? rim_point_at(truth, (ends[i / 2].turn + ends[i / 2 + 1].turn) / 2)
                          : ends[i / 2];
        }
        wide part = under_chords(at, &error);
        bool has_corner = at[0].limit != at[8].limit && at[8].turn - at[0].turn > 1e-16L;
        if (error <= allowance && !has_corner) {
            sum += part;
        } else if (--*budget < 0 || top == DEEPEST) {
            return NAN;
        } else {
            memcpy(waiting[top++], at + 4, sizeof waiting[0]);
            memcpy(waiting[top++], at, sizeof waiting[0]);
        }
    }
    return sum;
}

static int by_size(const void *a, const void *b) {
    return (*(const wide *)a > *(const wide *)b) - (*(const wide *)a < *(const wide *)b);
}

static wide turn_of(const precise_ground *truth, cq_map_point place) {
    wide_vec ray = wide_along(ground_at(truth, place), -1, truth->vertex);
    const wide_vec *ways = truth->across;
    return atan2l(wide_dot(ray, ways[1]) / wide_dot(ways[1], ways[1]),
                  wide_dot(ray, ways[0]) / wide_dot(ways[0], ways[0]));
}

wide precise_area(const precise_ground *truth, const cq_map_point *points, size_t count,
                  double guess) {
    enum { EVEN_CUTS = 7, MAX_CUTS = 64 };
    wide cuts[MAX_CUTS + 1], area = 0;
    size_t cut_count = 0;
    for (; cut_count < EVEN_CUTS; cut_count++) {
        cuts[cut_count] = FULL_TURN * ((wide)cut_count / EVEN_CUTS - 0.5L);
    }
    /* A short arc could hide between samples, so some are put where the points suggest one. */
    int before = GROUND_LIMITS, limit = 0, budget = 3000;
    for (size_t i = 0; i < count && cut_count < MAX_CUTS; i++, before = limit) {
        cuts[cut_count] = turn_of(truth, points[i]);
        outline_at(truth, cuts[cut_count], &limit);
        cut_count += limit != before;
    }
    qsort(cuts, cut_count, sizeof *cuts, by_size);
    cuts[cut_count] = cuts[0] + FULL_TURN;
    rim_point first = rim_point_at(truth, cuts[0]), at[5] = {[4] = first};
    for (size_t cut = 0; cut < cut_count; cut++) {
        at[0] = at[4];
        for (int i = 1; i <= 4; i++) {
            at[i] = rim_point_at(truth, cuts[cut] + (cuts[cut + 1] - cuts[cut]) * i / 4);
        }
        if (cut + 1 == cut_count) {
            at[4] = (rim_point){at[4].turn, first.x, first.y, first.cap, first.limit};
        }
        wide span = hypotl(at[4].x - at[0].x, at[4].y - at[0].y);
        area += under_arc(truth, at, 1e-11L * guess + 1e-17L * span * truth->a * truth->a, &budget);
    }
    return fabsl(area);
}
