#include "placement.h"
#include "contact.h"
#include "proofs.h"

static bool is_straight(const recipe *wanted) {
    return wanted->kind == CQ_LINE || wanted->kind == CQ_RAY ||
           (wanted->kind == CQ_SEGMENT && wanted->as_line);
}

static bool is_flat_sided(const recipe *wanted) {
    return wanted->kind == CQ_PLANE || wanted->kind == CQ_HALF_SPACE;
}

static scene family_scene(rng *random, const recipe *wanted) {
    cq_shape_kind kind = is_flat_sided(wanted) ? CQ_PLANE : wanted->kind;
    if (wanted->form == FORM_PLAIN && !wanted->needs_vertex) {
        return (is_straight(wanted) ? crossing_scene : solid_scene)(random, kind, wanted->family);
    }
    return (is_straight(wanted) ? sensor_crossing_scene : sensor_scene)(random, wanted->form, kind,
                                                                        wanted->family);
}

scene free_scene(rng *random, const recipe *wanted, double room) {
    scene pair;
    do {
        pair = family_scene(random, wanted);
    } while (room > 0 && !can_be_moved(&pair, room));
    pair.shape.kind = wanted->kind;
    return pair;
}

static bool misses(const cq_cone *cone, const cq_shape *shape) {
    bool intersects;
    return cq_intersect(cone, shape, &intersects) == CQ_OK && !intersects;
}

static bool fits(const cq_cone *cone, const cq_shape *shape) {
    bool contained;
    return cq_contains(cone, shape, &contained) == CQ_OK && contained;
}

/* Some point of a bounded shape, or near it. */
static vec anchor_of(const cq_shape *shape) {
    if (shape->kind == CQ_CONE) {
        return shape->cone->origin;
    }
    return shape->kind == CQ_HULL ? shape->hull.vertices[0] : shape->sphere.center;
}

/* With no distance to go by, it slides towards a point of the cone until it touches. */
static placed_scene slid_to_contact(rng *random, const recipe *wanted) {
    scene pair, beyond;
    do {
        pair = free_scene(random, wanted, 2);
    } while (!misses(&pair.cone, &pair.shape));
    vec way = vec_sub(point_on_axis(random, &pair.cone), anchor_of(&pair.shape));
    slide_to_flip(&pair, way, misses, &beyond);
    return (placed_scene){beyond, vec_negate(unit(way)), NULL};
}

static placed_scene touching_solid(rng *random, const recipe *wanted, double room) {
    bool is_ball = wanted->kind == CQ_POINT || wanted->kind == CQ_SPHERE;
    if (wanted->form >= FORM_BLIND && !is_ball) {
        return wanted->family < CONSTRUCTED_FAMILIES
                   ? (placed_scene){sensor_contact_scene(random, wanted->form, wanted->kind,
                                                         wanted->family),
                                    random_direction(random), NULL}
                   : slid_to_contact(random, wanted);
    }
    /* A sensor's cone or an ellipsoid has no depth to move an overlapping shape by. */
    placed_scene made = {0};
    cq_status status;
    do {
        made.pair = free_scene(random, wanted, room);
        status = move_to_contact(&made.pair, &made.normal);
    } while (status == CQ_UNSUPPORTED &&
             (wanted->form != FORM_PLAIN || wanted->kind == CQ_ELLIPSOID));
    made.fault = status == CQ_OK ? NULL : cq_status_text(status);
    return made;
}

/* Planes and lines go through a point at contact: most are tangent there, and some nearly so. */
placed_scene touching_scene(rng *random, const recipe *wanted, double room) {
    if (!is_straight(wanted) && !is_flat_sided(wanted)) {
        return touching_solid(random, wanted, room);
    }
    recipe point = *wanted;
    point.kind = CQ_POINT;
    placed_scene made = touching_solid(random, &point, 4);
    if (made.fault) {
        return made;
    }
    vec at = made.pair.shape.sphere.center;
    vec heading = unit(landing_heading(random, &made.pair, made.normal));
    if (is_straight(wanted)) {
        vec step = vec_scale(heading, size_of(&made.pair) * (chance(random, 0.5) ? 1 : 1.0 / 64));
        double lead = (double[]){0, 0.5, 1}[below(random, 3)];
        made.pair.shape = straight_shape(wanted->kind, vec_along(at, -lead, step), step);
    } else {
        vec across = vec_along(made.normal, -vec_dot(made.normal, heading), heading);
        require_ok(cq_shape_plane(&made.pair.shape, at,
                                  vec_negate(chance(random, 0.5) ? made.normal : across)));
        made.pair.shape.kind = wanted->kind;
    }
    return made;
}

placed_scene scene_for(rng *random, const recipe *wanted) {
    if (!wanted->at_contact) {
        return (placed_scene){.pair = free_scene(random, wanted, 0)};
    }
    placed_scene made = touching_scene(random, wanted, 2);
    double hair = random_hair(random, below(random, 4));
    if (hair != 0 && !made.fault) {
        made.pair = shifted(&made.pair, vec_scale(made.normal, hair * touch_tolerance(&made.pair)));
    }
    return made;
}

/* Scaling rounds a second cone's heights, and must leave it some length. */
static bool can_be_scaled(const scene *pair) {
    const cq_cone *other = pair->shape.cone;
    return pair->shape.kind != CQ_CONE ||
           greater(other->far_height, other->range) > other->near_height * (1 + 1e-12);
}

void fitting_scenes(rng *random, const recipe *wanted, scene *inside, scene *outside) {
    do {
        *inside = free_scene(random, wanted, 4);
    } while (!can_be_scaled(inside));
    vec anchor = anchor_of(&inside->shape), inner = point_on_axis(random, &inside->cone);
    if (wanted->kind != CQ_POINT && chance(random, 0.4)) {
        grow_to_flip(inside, anchor, inner, fits, outside);
        return;
    }
    bool has_ends = wanted->kind == CQ_CONE && spec_of(&inside->shape)->by_ends;
    double least =
        has_ends ? 1e-13 * (vec_length(inner) + size_of(inside)) / inside->shape.cone->far_height
                 : 0;
    const scene whole = *inside;
    for (int halvings = 0; halvings < 42 && !fits(&inside->cone, &inside->shape); halvings += 3) {
        *inside = shrunk(&whole, anchor, inner, greater(ldexp(1, -halvings), least));
    }
    vec heading = chance(random, 0.7) ? random_direction(random) : UNTURNED[below(random, 3)];
    slide_to_flip(inside, vec_scale(heading, can_be_moved(inside, 4) ? 3 * size_of(inside) : 0),
                  fits, outside);
}
