/* Moved by the depth, a solid just touches, so finding the point of contact also checks the answer.
 * The features that face each other give a guess, and the distance query takes what is left. */
#include "distance/gap_search.h"
#include "penetration/depth_search.h"

/* The point of a triangle that is about as near as any to `target`. */
static vec within_triangle(const vec corners[3], vec target) {
    vec normal = unit(vec_cross(vec_sub(corners[1], corners[0]), vec_sub(corners[2], corners[0])));
    vec sum = {0, 0, 0};
    double total = 0;
    for (int i = 0; i < 3; i++) {
        vec next = vec_sub(corners[(i + 1) % 3], target),
            last = vec_sub(corners[(i + 2) % 3], target);
        double weight = greater(vec_dot(vec_cross(next, last), normal), 0);
        sum = vec_along(sum, weight, corners[i]);
        total += weight;
    }
    return total > SMALLEST_LENGTH ? vec_divide(sum, total) : corners[0];
}

/* A point of the moved polytope, on the corner, edge or face that it leaves with last. */
static vec guess_on_polytope(const solid *body, vec normal, double depth, double touch) {
    vec last[3] = {{0, 0, 0}};
    size_t count = 0;
    double limit = support_offset(body->cone, reach_for(body), normal) + touch;
    for (size_t i = 0; i < body->count && count < 3; i++) {
        last[count] = vec_along(solid_corner(body, i), depth, normal);
        count += vec_dot(last[count], normal) <= limit;
    }
    if (count == 3) {
        return within_triangle(last, support_point(body->cone, reach_for(body), normal));
    }
    if (count == 2) {
        probe start = probe_at(body->cone, last[0]);
        gap_search search = {.body = body,
                             .limits = {touch, SOLID_PRECISION_PER_SIZE * body->size, INFINITY}};
        return start.distance <= touch ? last[0]
                                       : search_segment(&search, &start, last[1]).nearest.point;
    }
    return last[0];
}

/* Unless two sides or a cap meet, it is the farthest point of one of the two cones. */
static vec guess_on_cone(const solid *body, vec normal, double depth, double touch) {
    vec farthest = support_point(body->cone, reach_for(body), normal);
    vec unmoved = local_point(&body->other, vec_along(farthest, -depth, normal));
    return probe_at(&body->other, unmoved).distance <= touch
               ? farthest
               : vec_along(cq_solid_support(body, vec_negate(normal)), depth, normal);
}

cq_status cq_contact_point(const solid *body, vec normal, double depth, vec *contact) {
    const cq_cone *cone = body->cone;
    double touch = touching_gap(cone, body->size);
    vec guess = (body->shape->kind == CQ_CONE ? guess_on_cone : guess_on_polytope)(body, normal,
                                                                                   depth, touch);
    if (probe_at(cone, guess).distance <= touch) {
        *contact = world_point(cone, guess);
        return CQ_OK;
    }
    cq_cone moved = *cone;
    moved.shift = vec_scale(normal, depth);
    moved.touch_floor = touch;
    cq_separation found;
    cq_status status = cq_distance(&moved, body->shape, &found);
    if (status != CQ_OK ||
        found.distance > FALLBACK_PRECISION_PER_SIZE * body->size + 4 * cone->touch_floor) {
        return CQ_NO_CONVERGENCE;
    }
    *contact = found.cone_point;
    return CQ_OK;
}
