// FCL's pair queries.
#include "rival_fcl_api.h"

#include <fcl/geometry/shape/box.h>
#include <fcl/geometry/shape/capsule.h>
#include <fcl/geometry/shape/cone.h>
#include <fcl/geometry/shape/convex.h>

#include <algorithm>
#include <memory>
#include <vector>

namespace {

struct Pair {
    std::unique_ptr<fcl::CollisionGeometryd> cone, shape;
    fcl::Transform3d cone_pose, shape_pose;
};

using Pairs = std::vector<Pair>;

// FCL's solvers take a triangle only as a hull.
std::unique_ptr<fcl::CollisionGeometryd> hull(const cq_vec3 *points, size_t count, const int *faces,
                                              int face_count) {
    auto vertices = std::make_shared<std::vector<fcl::Vector3d>>();
    auto lists = std::make_shared<std::vector<int>>();
    std::transform(points, points + count, std::back_inserter(*vertices), fcl_vector);
    for (int face = 0; face < face_count; face++, faces += 3) {
        lists->insert(lists->end(), {3, faces[0], faces[1], faces[2]});
    }
    return std::make_unique<fcl::Convexd>(vertices, face_count, lists);
}

void set_shape(Pair &pair, const rival_scene &from) {
    static const int BOTH_SIDES[] = {0, 1, 2, 2, 1, 0};
    const cq_shape &shape = from.shape;
    pair.shape_pose = fcl::Transform3d::Identity();
    if (shape.kind == CQ_BOX) {
        pair.shape = std::make_unique<fcl::Boxd>(2 * fcl::Vector3d(shape.box.half_extents));
        pair.shape_pose = fcl_pose(shape.box.center, shape.box.axes);
    } else if (shape.kind == CQ_TRIANGLE) {
        pair.shape = hull(shape.triangle, 3, BOTH_SIDES, 2);
    } else if (shape.kind == CQ_HULL) {
        pair.shape = hull(shape.hull.vertices, shape.hull.count, from.faces, from.face_count);
    } else if (shape.kind == CQ_CAPSULE) {
        pair.shape = std::make_unique<fcl::Capsuled>(from.other.radius, from.other.height);
        pair.shape_pose = fcl_pose(from.other.middle, from.other.axes);
    } else {
        pair.shape = std::make_unique<fcl::Coned>(from.other.radius, from.other.height);
        pair.shape_pose = fcl_pose(from.other.middle, from.other.axes);
    }
}

void *prepare(const rival_scene *scenes, size_t count) {
    auto *pairs = new Pairs(count);
    for (size_t i = 0; i < count; i++) {
        const rival_cone &cone = scenes[i].cone;
        Pair &pair = (*pairs)[i];
        pair.cone = std::make_unique<fcl::Coned>(cone.radius, cone.height);
        pair.cone_pose = fcl_pose(cone.middle, cone.axes);
        if (scenes[i].is_pyramid) {
            static const int FACES[] = {0, 2, 1, 0, 3, 2, 0, 4, 3, 0, 1, 4, 1, 2, 3, 1, 3, 4};
            pair.cone = hull(scenes[i].pyramid, 5, FACES, 6);
            pair.cone_pose = fcl::Transform3d::Identity();
        }
        set_shape(pair, scenes[i]);
    }
    return pairs;
}

// Below this the errors hardly shrink, and at 0 libccd's solver no longer converges.
const double TIGHTEST = 1e-16;

template <fcl::GJKSolverType solver, bool with_points>
void distances(void *prepared, rival_tolerance tolerance, void *answers) {
    auto *next = static_cast<double *>(answers);
    fcl::DistanceRequestd request(with_points);
    request.gjk_solver_type = solver;
    request.distance_tolerance = tolerance == AT_TIGHTEST ? TIGHTEST : request.distance_tolerance;
    for (const Pair &pair : *static_cast<Pairs *>(prepared)) {
        fcl::DistanceResultd result;
        fcl::distance(pair.cone.get(), pair.cone_pose, pair.shape.get(), pair.shape_pose, request,
                      result);
        *next++ = std::max(result.min_distance, 0.0);
    }
}

// With libccd this is MPR, which gives some way out and not the shortest; FCL's own solver is EPA.
template <fcl::GJKSolverType solver>
void depths(void *prepared, rival_tolerance tolerance, void *answers) {
    auto *next = static_cast<double *>(answers);
    fcl::CollisionRequestd request(1, true);
    request.gjk_solver_type = solver;
    request.gjk_tolerance = tolerance == AT_TIGHTEST ? TIGHTEST : request.gjk_tolerance;
    for (const Pair &pair : *static_cast<Pairs *>(prepared)) {
        fcl::CollisionResultd result;
        fcl::collide(pair.cone.get(), pair.cone_pose, pair.shape.get(), pair.shape_pose, request,
                     result);
        *next++ = result.isCollision() ? std::abs(result.getContact(0).penetration_depth) : 0;
    }
}

// FCL's second EPA, which is built on libccd. It may throw. It stays at its default tolerance,
// as even at 1e-9 it fails an assertion of its own.
void signed_depths(void *prepared, rival_tolerance, void *answers) {
    auto *next = static_cast<double *>(answers);
    fcl::DistanceRequestd request(true, true);
    for (const Pair &pair : *static_cast<Pairs *>(prepared)) {
        fcl::DistanceResultd result;
        try {
            fcl::distance(pair.cone.get(), pair.cone_pose, pair.shape.get(), pair.shape_pose,
                          request, result);
            *next++ = std::max(-result.min_distance, 0.0);
        } catch (const std::exception &) {
            *next++ = NAN;
        }
    }
}

void release(void *prepared) {
    delete static_cast<Pairs *>(prepared);
}

constexpr char WITH_CCD[] = "FCL with libccd", WITH_OWN[] = "FCL's own solver";

} // namespace

const rival FCL_CCD_CLOSEST_POINTS = {WITH_CCD, prepare, distances<fcl::GST_LIBCCD, true>, release};
const rival FCL_OWN_CLOSEST_POINTS = {WITH_OWN, prepare, distances<fcl::GST_INDEP, true>, release};
const rival FCL_CCD_DISTANCE = {WITH_CCD, prepare, distances<fcl::GST_LIBCCD, false>, release};
const rival FCL_OWN_DISTANCE = {WITH_OWN, prepare, distances<fcl::GST_INDEP, false>, release};
const rival FCL_CCD_PENETRATION = {"FCL's MPR", prepare, depths<fcl::GST_LIBCCD>, release};
const rival FCL_OWN_PENETRATION = {"FCL's own EPA", prepare, depths<fcl::GST_INDEP>, release};
const rival FCL_SIGNED_DISTANCE = {"FCL's signed distance", prepare, signed_depths, release};
