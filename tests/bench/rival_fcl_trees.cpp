// FCL's two trees: one over a mesh's triangles, and one over objects.
#include "rival_fcl_api.h"
#include "rival_fcl_cull.h"
#include "rival_fcl_mesh.h"

#include <fcl/broadphase/broadphase_dynamic_AABB_tree.h>
#include <fcl/geometry/bvh/BVH_model.h>

#include <memory>
#include <vector>

struct fcl_mesh {
    std::vector<fcl::Vector3d> vertices;
    std::vector<fcl::Triangle> triangles;
    std::unique_ptr<fcl::BVHModel<fcl::OBBRSSd>> model;
    std::vector<fcl::Coned> cones;
    std::vector<fcl::Transform3d> poses;
};

fcl_mesh *fcl_mesh_create(const sample_mesh *mesh) {
    auto *made = new fcl_mesh;
    for (const cq_vec3 *at = mesh->vertices; at < mesh->vertices + mesh->vertex_count; at++) {
        made->vertices.emplace_back(at->x, at->y, at->z);
    }
    for (size_t i = 0; i < 3 * mesh->triangle_count; i += 3) {
        made->triangles.emplace_back(mesh->corners[i], mesh->corners[i + 1], mesh->corners[i + 2]);
    }
    return made;
}

void fcl_mesh_build(fcl_mesh *mesh) {
    mesh->model = std::make_unique<fcl::BVHModel<fcl::OBBRSSd>>();
    mesh->model->beginModel(static_cast<int>(mesh->triangles.size()),
                            static_cast<int>(mesh->vertices.size()));
    mesh->model->addSubModel(mesh->vertices, mesh->triangles);
    mesh->model->endModel();
}

void fcl_mesh_set_cones(fcl_mesh *mesh, const rival_cone *cones, size_t count) {
    mesh->cones.clear();
    mesh->poses.clear();
    for (const rival_cone *cone = cones; cone < cones + count; cone++) {
        mesh->cones.emplace_back(cone->radius, cone->height);
        mesh->poses.push_back(fcl_pose(cone->middle, cone->axes));
    }
}

void fcl_mesh_answer(const fcl_mesh *mesh, mesh_question question, bool by_libccd,
                     double *answers) {
    const fcl::Transform3d unmoved = fcl::Transform3d::Identity();
    fcl::DistanceRequestd how_far(true);
    fcl::CollisionRequestd which(question == ASK_ANY ? 1 : mesh->triangles.size());
    how_far.gjk_solver_type = which.gjk_solver_type = by_libccd ? fcl::GST_LIBCCD : fcl::GST_INDEP;
    fcl::CollisionResultd contacts;
    for (size_t i = 0; i < mesh->cones.size(); i++) {
        if (question == ASK_DISTANCE) {
            fcl::DistanceResultd apart;
            answers[i] = fcl::distance(mesh->model.get(), unmoved, &mesh->cones[i], mesh->poses[i],
                                       how_far, apart);
        } else {
            contacts.clear();
            answers[i] = static_cast<double>(fcl::collide(
                mesh->model.get(), unmoved, &mesh->cones[i], mesh->poses[i], which, contacts));
        }
    }
}

void fcl_mesh_destroy(fcl_mesh *mesh) {
    delete mesh;
}

namespace {

// By itself, FCL bounds a turned object by way of a sphere. This gives it a tighter box.
struct Object : fcl::CollisionObjectd {
    template <typename Shape>
    Object(const Shape &shape, const fcl::Transform3d &pose)
        : fcl::CollisionObjectd(std::make_shared<Shape>(shape), pose) {
        fcl::computeBV(shape, pose, aabb);
    }
};

struct Search {
    fcl::CollisionRequestd request;
    fcl::CollisionResultd result;
    size_t hits = 0;
};

bool test_candidate(fcl::CollisionObjectd *a, fcl::CollisionObjectd *b, void *context) {
    auto *search = static_cast<Search *>(context);
    search->result.clear();
    search->hits +=
        fcl::collide(a->collisionGeometry().get(), a->getTransform(), b->collisionGeometry().get(),
                     b->getTransform(), search->request, search->result);
    return false; // go on
}

} // namespace

struct fcl_cull {
    std::vector<Object> cones, shapes;
    std::vector<fcl::CollisionObjectd *> members;
    fcl::DynamicAABBTreeCollisionManagerd tree;
};

fcl_cull *fcl_cull_create(const rival_cone *cones, size_t cone_count, const cq_shape *shapes,
                          size_t shape_count) {
    static const cq_vec3 UNTURNED[3] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    auto *made = new fcl_cull;
    for (const rival_cone *cone = cones; cone < cones + cone_count; cone++) {
        made->cones.emplace_back(fcl::Coned(cone->radius, cone->height),
                                 fcl_pose(cone->middle, cone->axes));
    }
    for (const cq_shape *shape = shapes; shape < shapes + shape_count; shape++) {
        if (shape->kind == CQ_BOX) {
            made->shapes.emplace_back(fcl::Boxd(2 * fcl::Vector3d(shape->box.half_extents)),
                                      fcl_pose(shape->box.center, shape->box.axes));
        } else {
            made->shapes.emplace_back(fcl::Sphered(shape->sphere.radius),
                                      fcl_pose(shape->sphere.center, UNTURNED));
        }
    }
    for (Object &shape : made->shapes) {
        made->members.push_back(&shape);
    }
    return made;
}

void fcl_cull_build(fcl_cull *cull) {
    cull->tree.clear();
    cull->tree.registerObjects(cull->members);
    cull->tree.setup();
}

size_t fcl_cull_count_hits(fcl_cull *cull) {
    Search search;
    for (Object &cone : cull->cones) {
        cull->tree.collide(&cone, &search, test_candidate);
    }
    return search.hits;
}

void fcl_cull_destroy(fcl_cull *cull) {
    delete cull;
}
