/* What the C++ files need of FCL. */
#ifndef BENCH_RIVAL_FCL_API_H
#define BENCH_RIVAL_FCL_API_H

#include "rivals.h"

#include <fcl/geometry/collision_geometry.h>
#include <fcl/narrowphase/collision_request.h>
#include <fcl/narrowphase/collision_result.h>
#include <fcl/narrowphase/distance_request.h>
#include <fcl/narrowphase/distance_result.h>

// The library has these compiled for double. Their own headers would bring in every solver's
// source, which is slow to compile and to lint.
namespace fcl {

template <typename S>
std::size_t collide(const CollisionGeometry<S> *, const Transform3<S> &,
                    const CollisionGeometry<S> *, const Transform3<S> &,
                    const CollisionRequest<S> &, CollisionResult<S> &);

template <typename S>
S distance(const CollisionGeometry<S> *, const Transform3<S> &, const CollisionGeometry<S> *,
           const Transform3<S> &, const DistanceRequest<S> &, DistanceResult<S> &);

} // namespace fcl

inline fcl::Vector3d fcl_vector(cq_vec3 v) {
    return {v.x, v.y, v.z};
}

inline fcl::Transform3d fcl_pose(cq_vec3 position, const cq_vec3 *axes) {
    fcl::Transform3d made = fcl::Transform3d::Identity();
    made.translation() = fcl_vector(position);
    made.linear() = fcl::Matrix3d(&axes->x);
    return made;
}

#endif
