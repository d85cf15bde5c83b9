/* An opening is a short, quick search that goes before a general solver. It answers only what it
 * can prove, and only what is so clear of the touching gap that no other query could disagree.
 * It takes a plain cone with no shift, and NULL for a separation if a yes or no will do. */
#ifndef ENGINE_DISTANCE_OPENING_H
#define ENGINE_DISTANCE_OPENING_H

#include "distance/solvers.h"
#include "math/tolerance.h"

typedef enum { OPENING_UNSETTLED, OPENING_TOUCHES, OPENING_APART } opening_verdict;

typedef opening_verdict opening(const cq_cone *cone, const cq_shape *shape,
                                cq_separation *separation);

/* Only for a distance. */
opening_verdict cq_open_box(const cq_cone *cone, const cq_box *box, cq_separation *separation);

opening_verdict cq_open_cone(const cq_cone *cone, const cq_cone *other, cq_separation *separation);

typedef struct {
    double touch;     /* a gap up to this surely touches */
    double apart;     /* and one above this surely does not */
    double precision; /* of a distance */
} opening_limits;

/* The general solver may call a hull's or second cone's larger gap a touch, if it stalls. */
static inline opening_limits opening_limits_for(const cq_cone *cone, cq_shape_kind kind,
                                                double size) {
    double touch = touching_gap(cone, size);
    return (opening_limits){touch / 2,
                            3 * touch + (kind == CQ_TRIANGLE ? 0 : FALLBACK_DOUBT_PER_SIZE * size),
                            SOLID_PRECISION_PER_SIZE * size};
}

static inline opening_verdict touches_in_frame(const cq_cone *cone, vec point,
                                               cq_separation *separation) {
    if (separation) {
        *separation = touching_at(world_point(cone, point));
    }
    return OPENING_TOUCHES;
}

#endif
