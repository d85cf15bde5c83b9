#include "rivals.h"

#include <fcl/narrowphase/distance.h>

#include <algorithm>
#include <memory>
#include <vector>

namespace {

struct Pair {
    std::unique_ptr<fcl::CollisionGeometryd> cone, shape;
    fcl::Transform3d cone_pose, shape_pose;
};

using Pairs = std::vector<Pair>;

fcl::Vector3d vector(cq_vec3 v) {
    return {v.x, v.y, v.z};
}

fcl::Transform3d pose(cq_vec3 position, const cq_vec3 *axes) {
    fcl::Transform3d made = fcl::Transform3d::Identity();
    made.translation() = vector(position);
    made.linear() << vector(axes[0]), vector(axes[1]), vector(axes[2]);
    return made;
}

void *prepare(const rival_scene *scenes, size_t count) {
    auto *pairs = new Pairs(count);
    for (size_t i = 0; i < count; i++) {
        const rival_scene &from = scenes[i];
        const cq_box &box = from.shape.box;
        Pair &pair = (*pairs)[i];
        pair.cone = std::make_unique<fcl::Coned>(from.radius, from.height);
        pair.cone_pose = pose(from.middle, from.axes);
        pair.shape = std::make_unique<fcl::Boxd>(2 * fcl::Vector3d(box.half_extents));
        pair.shape_pose = pose(box.center, box.axes);
    }
    return pairs;
}

template <fcl::GJKSolverType solver>
void distances(void *prepared, double *answers) {
    fcl::DistanceRequestd request(true);
    request.gjk_solver_type = solver;
    for (const Pair &pair : *static_cast<Pairs *>(prepared)) {
        fcl::DistanceResultd result;
        fcl::distance(pair.cone.get(), pair.cone_pose, pair.shape.get(), pair.shape_pose, request,
                      result);
        *answers++ = std::max(result.min_distance, 0.0);
    }
}

void release(void *prepared) {
    delete static_cast<Pairs *>(prepared);
}

} // namespace

const rival FCL_CCD_DISTANCE = {"FCL, libccd solver", prepare, distances<fcl::GST_LIBCCD>, release};
const rival FCL_OWN_DISTANCE = {"FCL, own solver", prepare, distances<fcl::GST_INDEP>, release};
