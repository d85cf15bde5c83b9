#include "rival_fcl_mesh.h"

#include <fcl/geometry/bvh/BVH_model.h>
#include <fcl/narrowphase/collision.h>
#include <fcl/narrowphase/distance.h>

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
        fcl::Transform3d &pose = mesh->poses.emplace_back(fcl::Transform3d::Identity());
        pose.translation() = fcl::Vector3d(&cone->middle.x);
        pose.linear() = fcl::Matrix3d(&cone->axes[0].x);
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
