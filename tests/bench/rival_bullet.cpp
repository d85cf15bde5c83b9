#include "rivals.h"

#include <BulletCollision/NarrowPhaseCollision/btGjkPairDetector.h>
#include <BulletCollision/NarrowPhaseCollision/btPointCollector.h>
#include <btBulletCollisionCommon.h>

#include <algorithm>
#include <memory>
#include <vector>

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

void *prepare(const rival_scene *scenes, size_t count) {
    auto *pairs = new Pairs(count);
    for (size_t i = 0; i < count; i++) {
        const rival_scene &from = scenes[i];
        const cq_box &box = from.shape.box;
        Pair &pair = (*pairs)[i];
        pair.cone = std::make_unique<btConeShapeZ>(from.radius, from.height);
        pair.poses.m_transformA = pose(from.middle, from.axes);
        pair.shape = std::make_unique<btBoxShape>(
            btVector3(box.half_extents[0], box.half_extents[1], box.half_extents[2]));
        pair.poses.m_transformB = pose(box.center, box.axes);
        // The default margins round every shape off by 0.04.
        pair.cone->setMargin(0);
        pair.shape->setMargin(0);
    }
    return pairs;
}

// With no penetration solver, Bullet does no work that a distance does not need.
void distances(void *prepared, double *answers) {
    for (const Pair &pair : *static_cast<Pairs *>(prepared)) {
        btVoronoiSimplexSolver simplex;
        btGjkPairDetector detector(pair.cone.get(), pair.shape.get(), &simplex, nullptr);
        btPointCollector result;
        detector.getClosestPoints(pair.poses, result, nullptr);
        *answers++ = result.m_hasResult ? std::max(result.m_distance, 0.0) : 0;
    }
}

void release(void *prepared) {
    delete static_cast<Pairs *>(prepared);
}

} // namespace

const rival BULLET_DISTANCE = {"Bullet, double precision", prepare, distances, release};
