/* The cone is cut short at a range, and the shape's distance from that part comes with a plane that
 * the shape lies beyond. The whole cone's nearest point beyond that plane, which has a closed form,
 * is then a range that the answer cannot be below. This is Newton's method from the safe side, so
 * it cannot pass over a wire; it ends when the part touches. */
#include "ranging/convex_nearest.h"
#include "cone/cone.h"
#include "cone/nearest_beyond.h"
#include "distance/solvers.h"
#include "ranging/sounding.h"

/* A graze halves the way left each step. */
enum { MAX_STEPS = 200 };

/* The search asks for this much of the touching gap, so that the cone cut at its answer is sure to
 * touch. */
static const double SHARE_OF_TOUCH = 0.7;

static cq_cone cut_at(const cq_cone *cone, double range) {
    cq_cone part = *cone;
    if (is_plain(cone) && has_far_cap(cone) && range > cone->far_height) {
        /* A profile cannot have both a cap and a range, but an ellipse can. If it is too flat to be
         * one, it is made a little taller. */
        double tangent = cone->sine / cone->cosine;
        cq_set_aperture(&part, CQ_APERTURE_ELLIPSE, tangent, tangent);
        range = lesser(range, cone->far_height + cone->far_radius);
        part.far_height = greater(cone->far_height, range * LEAST_TANGENT);
    }
    cq_set_range(&part, range);
    return part;
}

static cq_status separate(const cq_cone *part, const cq_shape *shape, cq_separation *found) {
    bool intersects;
    return is_plain(part) ? cq_distance(part, shape, found)
                          : cq_sensor_solid_query(part, shape, &intersects, found);
}

/* Where they only just touch, any common point will do. */
static cq_status any_contact(const cq_cone *cone, const cq_shape *shape, vec *contact) {
    cq_separation found;
    cq_status status = cq_distance(cone, shape, &found);
    *contact = status == CQ_OK ? local_point(cone, found.cone_point) : *contact;
    return status;
}

cq_status cq_nearest_of_solid(const solid *body, vec *nearest) {
    const cq_cone *cone = body->cone;
    cq_cone sided = with_side_to_vertex(cone);
    sided.touch_floor -= (1 - SHARE_OF_TOUCH) * touching_gap(cone, body->size);
    double touch = touching_gap(&sided, body->size), range = cone->near_height;
    double least_step = PARALLEL_ANGLE * body->size;
    cq_cone part = speck_on_axis(&sided, range);
    for (int step = 0; step < MAX_STEPS; step++) {
        cq_separation found;
        cq_status status = separate(&part, body->shape, &found);
        if (status != CQ_OK) {
            return status;
        }
        *nearest = local_point(cone, found.shape_point);
        if (found.intersects) {
            return CQ_OK;
        }
        vec normal = local_direction(cone, found.normal);
        support_plane plane = {normal, -solid_extent(body, vec_negate(normal)) - body->radius};
        double bound = vec_length(cq_nearest_beyond(&sided, plane, touch / 2));
        if (vec_length(*nearest) <= greater(bound, range) + touch &&
            probe_any_cone(cone, *nearest).distance <= touch) {
            return CQ_OK;
        }
        bool is_reached = offset_of_any_cone(cone, reach_for(body), normal) >= plane.offset;
        if (bound < range + least_step) {
            /* The plane is blurred by rounding, or touches the cone and no more. */
            if (is_reached && found.distance <= touching_gap(cone, body->size)) {
                return CQ_OK; /* no range may close a gap that already counts as touching */
            }
            bound = is_reached ? range + least_step : INFINITY;
            least_step *= 2;
        }
        if (bound >= lesser(most_range(cone), body->size + touch)) {
            return any_contact(cone, body->shape, nearest);
        }
        if (least_step > FALLBACK_PRECISION_PER_SIZE * body->size + touch) {
            break;
        }
        range = bound;
        part = cut_at(&sided, range);
    }
    return CQ_NO_CONVERGENCE;
}

cq_status cq_nearest_of_plane(const cq_cone *cone, const cq_shape *shape, vec *nearest) {
    vec point = local_point(cone, shape->plane.point);
    support_plane plane = {local_direction(cone, shape->plane.normal), 0};
    plane.offset = vec_dot(plane.normal, point);
    if (plane.normal.z * cone->near_height > plane.offset) {
        plane = (support_plane){vec_negate(plane.normal), -plane.offset};
    }
    cq_cone sided = with_side_to_vertex(cone);
    double size = greater(vec_length(point), cone->near_height);
    *nearest = cq_nearest_beyond(&sided, plane, touching_gap(cone, size));
    double touch = touching_gap(cone, greater(size, vec_length(*nearest)));
    bool is_on_both = fabs(vec_dot(plane.normal, *nearest) - plane.offset) <= touch &&
                      probe_any_cone(cone, *nearest).distance <= touch;
    return is_on_both ? CQ_OK : any_contact(cone, shape, nearest);
}
