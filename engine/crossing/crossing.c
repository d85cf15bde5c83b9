#include "cone/frame.h"
#include "crossing/careful_crossing.h"
#include "shapes/shape.h"

cq_status cq_cross(const cq_cone *cone, const cq_shape *shape, cq_crossing *crossing) {
    return is_one_of(shape, STRAIGHT_KINDS) && is_convex(cone)
               ? cq_cross_with_care(cone, shape, crossing)
               : CQ_UNSUPPORTED;
}
