/* A convex cone holds a shape if it holds its extreme points. Any other is a convex set less its
 * hollows: a ball about the vertex, and a blind cone behind it. */
#include "proofs.h"

/* What is deeper than `inset` in a wide cone's blind cone is in a copy of that, moved back. */
typedef struct {
    cone_spec spec; /* before the move */
    wide_vec shift;
    bool is_in_reach;
    cq_cone moved;
} blind_cone;

static blind_cone blind_cone_of(const scene *pair, const precise_cone *cone, wide inset) {
    double half_angle = (double)(M_PIl - pair->spec.half_angle);
    blind_cone blind = {.spec = {.origin = pair->spec.origin,
                                 .axis = vec_negate(pair->spec.axis),
                                 .half_angle = lesser(half_angle, nextafter(M_PI / 2, 0)),
                                 .max_height = INFINITY}};
    wide travel = inset / sin(half_angle);
    blind.shift = wide_scale(cone->axis, -travel);
    blind.is_in_reach = pair->spec.half_angle < M_PI && travel < shape_farthest(cone, &pair->shape);
    if (blind.is_in_reach) {
        cone_spec moved = blind.spec;
        moved.origin = narrowed(wide_along(cone->origin, 1, blind.shift));
        require_ok(try_cone(&moved, &blind.moved));
    }
    return blind;
}

/* By a plane between the two, which the engine only finds. */
static bool clears_blind_cone(const scene *pair, const precise_cone *cone, wide tol) {
    blind_cone blind = blind_cone_of(pair, cone, tol);
    cq_separation apart = {0};
    cq_penetration deep = {0};
    if (!blind.is_in_reach) {
        return true;
    }
    if (cq_distance(&blind.moved, &pair->shape, &apart) == CQ_OK && apart.intersects) {
        (void)cq_penetrate(&blind.moved, &pair->shape, &deep);
    }
    precise_cone narrow = precise_cone_from(&blind.spec);
    wide_vec normal = widen(apart.intersects ? deep.normal : apart.normal);
    return shape_lowest_along(cone, &pair->shape, normal) >
           cone_support(&narrow, normal, 3 * shape_farthest(cone, &pair->shape)) +
               wide_dot(blind.shift, normal);
}

/* By a point that is nearer the shape than the cone. The deepest make the best guesses. */
static bool enters_blind_cone(const scene *pair, const precise_cone *cone) {
    wide tol = contract_tolerance(cone, shape_farthest(cone, &pair->shape));
    for (int quarters = 4; quarters > 0; quarters--) {
        blind_cone blind = blind_cone_of(pair, cone, tol * quarters / 4);
        cq_separation found;
        if (blind.is_in_reach && cq_distance(&blind.moved, &pair->shape, &found) == CQ_OK) {
            wide_vec point = relative_to(cone, found.shape_point);
            wide outside = cone_signed_distance(cone, point);
            if (outside > 0 && is_near_shape(cone, &pair->shape, point, outside / 2)) {
                return true;
            }
        }
    }
    return false;
}

static wide blind_ball_depth(const scene *pair, const precise_cone *cone) {
    return cone->min_range > 0
               ? cone->min_range - wide_max(shape_outside_by(cone, &pair->shape, (wide_vec){0}), 0)
               : -INFINITY;
}

const char *containment_fault(const scene *pair, bool contained) {
    precise_cone cone = precise_cone_from(&pair->spec);
    wide protrusion = shape_protrusion(&cone, &pair->shape);
    if (!contained) {
        return protrusion > 0 || blind_ball_depth(pair, &cone) > 0 ||
                       (cone.is_wide && enters_blind_cone(pair, &cone))
                   ? NULL
                   : "it fits, and is not contained";
    }
    if (cone.is_wide && pair->shape.kind == CQ_SPHERE) {
        /* A ball can swallow much of a thin blind cone, and still be nowhere deep in it. */
        protrusion = cone.range > 0 ? shape_farthest(&cone, &pair->shape) - cone.range : 0;
    }
    wide tol = scene_tolerance(pair);
    return protrusion <= (pair->shape.kind == CQ_CONE ? tol / 2 : tol) &&
                   blind_ball_depth(pair, &cone) <= tol &&
                   (!cone.is_wide || clears_blind_cone(pair, &cone, tol))
               ? NULL
               : "a point of the shape is outside";
}
