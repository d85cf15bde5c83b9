#include "queries/cone_offers.h"

static bool reject_cone(const field *at, operation asked, cq_cone_kind cone) {
    buffer advice = {0};
    describe_alternatives(&advice, asked, (offer_scope){.cones = KIND(cone)});
    reject(at, INVALID_VALUE, "is refused: %s/%s-cone is not offered for %s. With such a cone: %s",
           QUERY_NAMES[asked.query], SHAPE_TYPES[asked.shape].name, CONE_TYPES[cone].phrase,
           buffer_string(&advice));
    buffer_release(&advice);
    return false;
}

bool require_cone(const field *at, operation asked, cq_cone_kind cone) {
    return (offer_for(asked)->cones & KIND(cone)) || reject_cone(at, asked, cone);
}

static bool reject_shapes(const field *at, operation asked) {
    buffer advice = {0};
    describe_alternatives(&advice, asked, (offer_scope){.cones = ANY_CONE});
    reject(at, INVALID_VALUE, "has a %s, and this query does not take one. %s",
           SHAPE_TYPES[asked.shape].name, buffer_string(&advice));
    buffer_release(&advice);
    return false;
}

/* Of one among many, only a yes or no is wanted, and whatever has a distance has that. So a plane
 * needs no section. */
static kind_set cones_among_many(operation asked) {
    kind_set with_distance = offer_for((operation){QUERY_DISTANCE, asked.shape})->cones;
    return offer_for(asked)->cones | (asked.query == QUERY_INTERSECT ? with_distance : 0);
}

bool require_cone_for_all(const field *cone_at, const field *shapes_at, query_kind query,
                          kind_set shapes, cq_cone_kind cone) {
    for (; shapes; shapes &= shapes - 1) {
        operation asked = {query, (shape_id)__builtin_ctz(shapes)};
        kind_set cones = cones_among_many(asked);
        if (!(cones & KIND(cone))) {
            return cones ? reject_cone(cone_at, asked, cone) : reject_shapes(shapes_at, asked);
        }
    }
    return true;
}

bool reserve_for_engine(query_kind query, cq_cone_kind cone, const decoded_shape *shapes,
                        size_t threads, problem *error) {
    size_t vertices = shapes->census.largest_hull;
    return vertices == 0 || (query != QUERY_PENETRATION && cone != CQ_CONE_NOT_CONVEX) ||
           scratch_allocate(shapes->memory,
                            threads * (vertices + 3) * CQ_PENETRATION_BYTES_PER_VERTEX, error);
}
