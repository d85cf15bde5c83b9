#include "crossing/rounded_polygon.h"
#include "math/chord.h"
#include "math/trig.h"

/* About the center, and positive anticlockwise. */
static double turn_between(const rounded_polygon *region, vec from, vec to) {
    from = unit(vec_sub(from, region->center));
    to = unit(vec_sub(to, region->center));
    double rise = vec_dot(vec_cross(from, to), region->normal);
    return copysign(angle_of(vec_dot(from, to), fabs(rise)), rise);
}

/* The arcs are measured along the edges that they replace, as their ends alone cannot tell
 * an arc of nothing from a whole turn. */
static void add_edge_part(rounded_polygon *region, vec from, vec to, double *first_sweep) {
    double length;
    vec direction = vec_unit(vec_sub(to, from), &length);
    chord inside = chord_of_ball(vec_sub(from, region->center), direction, region->radius);
    double *sweep = region->count > 0 ? &region->legs[region->count - 1].sweep : first_sweep;
    region->is_rounded |= inside.enter > 0 || inside.exit < length;
    if (!(greater(inside.enter, 0) < lesser(inside.exit, length))) {
        *sweep += turn_between(region, from, to);
        return;
    }
    vec enter = vec_along(from, greater(inside.enter, 0), direction);
    vec leave = inside.exit < length ? vec_along(from, inside.exit, direction) : to;
    *sweep += turn_between(region, from, enter);
    region->legs[region->count++] = (polygon_leg){enter, 0};
    region->legs[region->count++] = (polygon_leg){leave, turn_between(region, leave, to)};
}

static vec leg_end(const rounded_polygon *region, size_t leg) {
    return region->legs[(leg + 1) % region->count].start;
}

static double leg_length(const rounded_polygon *region, size_t leg) {
    const polygon_leg *own = &region->legs[leg];
    return own->sweep > 0 ? own->sweep * region->radius
                          : vec_length(vec_sub(leg_end(region, leg), own->start));
}

static void drop_specks(rounded_polygon *region, double touch) {
    const rounded_polygon given = *region;
    size_t kept = 0;
    for (size_t i = 0; i < given.count; i++) {
        if (leg_length(&given, i) > touch) {
            region->legs[kept++] = given.legs[i];
        }
    }
    region->count = kept == 0 && given.count > 0 ? 1 : kept;
}

void cq_round_polygon(rounded_polygon *region, const polygon *shape, double touch) {
    double first_sweep = 0;
    for (size_t i = 0; i < shape->count; i++) {
        if (isinf(region->radius)) {
            region->legs[region->count++] = (polygon_leg){shape->corners[i], 0};
        } else {
            add_edge_part(region, shape->corners[i], shape->corners[(i + 1) % shape->count],
                          &first_sweep);
        }
    }
    if (region->count > 0) {
        region->legs[region->count - 1].sweep += first_sweep;
    } else if (first_sweep > 3 * RIGHT_ANGLE) {
        vec spoke = vec_scale(unit(vec_sub(shape->corners[0], region->center)), region->radius);
        region->legs[region->count++] =
            (polygon_leg){vec_add(region->center, spoke), 4 * RIGHT_ANGLE};
        region->is_disc = true;
    }
    drop_specks(region, touch);
}

double cq_rounded_area(const rounded_polygon *region) {
    double twice = 0;
    vec first = region->legs[0].start;
    for (size_t i = 0; i < region->count; i++) {
        const polygon_leg *leg = &region->legs[i];
        twice += vec_dot(vec_cross(vec_sub(leg->start, first), vec_sub(leg_end(region, i), first)),
                         region->normal);
        if (leg->sweep > 0) {
            twice +=
                region->radius * region->radius * (leg->sweep - heading_at_angle(leg->sweep).sine);
        }
    }
    return greater(twice / 2, 0);
}

static vec point_on_leg(const rounded_polygon *region, size_t leg, double share) {
    const polygon_leg *own = &region->legs[leg];
    if (own->sweep <= 0 || share == 0) {
        return vec_along(own->start, share, vec_sub(leg_end(region, leg), own->start));
    }
    heading turn = heading_at_angle(own->sweep * share);
    vec spoke = vec_sub(own->start, region->center);
    return vec_along(vec_along(region->center, turn.cosine, spoke), turn.sine,
                     vec_cross(region->normal, spoke));
}

/* The points left over after the corners go to the arcs by length, or else to the edges. */
void cq_rounded_outline(const rounded_polygon *region, vec *outline, size_t count) {
    if (count < region->count) {
        for (size_t i = 0; i < count; i++) {
            outline[i] = region->legs[i * region->count / count].start;
        }
        return;
    }
    bool has_arcs = false;
    for (size_t leg = 0; leg < region->count; leg++) {
        has_arcs |= region->legs[leg].sweep > 0;
    }
    double covered[2 * MAX_POLYGON_CORNERS], total = 0;
    for (size_t leg = 0; leg < region->count; leg++) {
        total += has_arcs && region->legs[leg].sweep <= 0 ? 0 : leg_length(region, leg);
        covered[leg] = total;
    }
    size_t spare = count - region->count, given = 0;
    for (size_t leg = 0; leg < region->count; leg++) {
        size_t due =
            covered[leg] < total ? (size_t)lround((double)spare * covered[leg] / total) : spare;
        size_t steps = 1 + due - given;
        for (size_t i = 0; i < steps; i++) {
            *outline++ = point_on_leg(region, leg, (double)i / (double)steps);
        }
        given = due;
    }
}
