#include "rivals.h"

#include <BulletCollision/CollisionShapes/btTriangleShape.h>
#include <BulletCollision/NarrowPhaseCollision/btGjkEpaPenetrationDepthSolver.h>
#include <BulletCollision/NarrowPhaseCollision/btGjkPairDetector.h>
#include <BulletCollision/NarrowPhaseCollision/btPointCollector.h>
#include <btBulletCollisionCommon.h>

#include <algorithm>
#include <memory>
#include <vector>

// Exported, but in no header. Below this gap, GJK hands a pair over to the penetration solver.
extern btScalar gGjkEpaPenetrationTolerance;

namespace {
struct Pair {
    std::unique_ptr<btConvexShape> cone, shape;
    btGjkPairDetector::ClosestPointInput poses;
};

using Pairs = std::vector<Pair>;

btVector3 vector(cq_vec3 v) {
    return {v.x, v.y, v.z};
}

btTransform pose(cq_vec3 position, const cq_vec3 *axes) {
    return btTransform(btMatrix3x3(vector(axes[0]), vector(axes[1]), vector(axes[2])).transpose(),
                       vector(position));
}

void set_shape(Pair &pair, const rival_scene &from) {
    const cq_shape &shape = from.shape;
    pair.poses.m_transformB.setIdentity();
    if (shape.kind == CQ_BOX) {
        const double *half = shape.box.half_extents;
        pair.shape = std::make_unique<btBoxShape>(btVector3(half[0], half[1], half[2]));
        pair.poses.m_transformB = pose(shape.box.center, shape.box.axes);
    } else if (shape.kind == CQ_TRIANGLE) {
        pair.shape = std::make_unique<btTriangleShape>(
            vector(shape.triangle[0]), vector(shape.triangle[1]), vector(shape.triangle[2]));
    } else if (shape.kind == CQ_HULL) {
        pair.shape = std::make_unique<btConvexHullShape>(&shape.hull.vertices->x, shape.hull.count,
                                                         sizeof(cq_vec3));
    } else if (shape.kind == CQ_CAPSULE) {
        pair.shape = std::make_unique<btCapsuleShapeZ>(from.other.radius, from.other.height);
        pair.poses.m_transformB = pose(from.other.middle, from.other.axes);
    } else {
        pair.shape = std::make_unique<btConeShapeZ>(from.other.radius, from.other.height);
        pair.poses.m_transformB = pose(from.other.middle, from.other.axes);
    }
}

void *prepare(const rival_scene *scenes, size_t count) {
    auto *pairs = new Pairs(count);
    for (size_t i = 0; i < count; i++) {
        const rival_cone &cone = scenes[i].cone;
        Pair &pair = (*pairs)[i];
        pair.cone = std::make_unique<btConeShapeZ>(cone.radius, cone.height);
        pair.poses.m_transformA = pose(cone.middle, cone.axes);
        set_shape(pair, scenes[i]);
        // The default margins round every shape off by 0.04. A capsule keeps its own, its radius.
        pair.cone->setMargin(0);
        pair.shape->setMargin(0);
    }
    return pairs;
}

// For distances it gets no penetration solver, so that it does no work they do not need.
template <bool depth>
void closest_points(void *prepared, rival_tolerance tolerance, void *answers) {
    auto *next = static_cast<double *>(answers);
    btGjkEpaPenetrationDepthSolver epa;
    // These two thresholds are all that can be set: the tolerances of GJK and EPA are compiled in.
    static const btScalar usual_handover = gGjkEpaPenetrationTolerance;
    gGjkEpaPenetrationTolerance = tolerance == AT_TIGHTEST ? 0 : usual_handover;
    for (const Pair &pair : *static_cast<Pairs *>(prepared)) {
        btVoronoiSimplexSolver simplex;
        if (tolerance == AT_TIGHTEST) {
            simplex.setEqualVertexThreshold(0);
        }
        btGjkPairDetector detector(pair.cone.get(), pair.shape.get(), &simplex,
                                   depth ? &epa : nullptr);
        btPointCollector result;
        detector.getClosestPoints(pair.poses, result, nullptr);
        *next++ =
            result.m_hasResult ? std::max(depth ? -result.m_distance : result.m_distance, 0.0) : 0;
    }
}

void release(void *prepared) {
    delete static_cast<Pairs *>(prepared);
}

} // namespace

const rival BULLET_DISTANCE = {"Bullet", prepare, closest_points<false>, release};
const rival BULLET_PENETRATION = {"Bullet's EPA", prepare, closest_points<true>, release};
