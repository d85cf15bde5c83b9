#include "rival_embree.h"

#include "timing.h"

#include <embree3/rtcore.h>
#include <string.h>

struct embree_mesh {
    RTCDevice device;
    RTCScene scene;
};

embree_ray embree_ray_from(cq_vec3 origin, cq_vec3 direction, double near, double far) {
    return (embree_ray){{(float)origin.x, (float)origin.y, (float)origin.z},
                        {(float)direction.x, (float)direction.y, (float)direction.z},
                        (float)near,
                        (float)far};
}

embree_mesh *embree_mesh_create(const sample_mesh *mesh) {
    embree_mesh *made = allocate(1, sizeof *made);
    made->device = rtcNewDevice("threads=1");
    insist(made->device, "Embree does not start");
    RTCGeometry geometry = rtcNewGeometry(made->device, RTC_GEOMETRY_TYPE_TRIANGLE);
    float *vertices = rtcSetNewGeometryBuffer(geometry, RTC_BUFFER_TYPE_VERTEX, 0,
                                              RTC_FORMAT_FLOAT3, 12, mesh->vertex_count);
    void *corners = rtcSetNewGeometryBuffer(geometry, RTC_BUFFER_TYPE_INDEX, 0, RTC_FORMAT_UINT3,
                                            12, mesh->triangle_count);
    insist(vertices && corners, "Embree has no memory");
    for (size_t i = 0; i < mesh->vertex_count; i++) {
        cq_vec3 at = mesh->vertices[i];
        memcpy(vertices + 3 * i, (float[]){(float)at.x, (float)at.y, (float)at.z}, 12);
    }
    memcpy(corners, mesh->corners, 12 * mesh->triangle_count);
    rtcCommitGeometry(geometry);
    made->scene = rtcNewScene(made->device);
    rtcAttachGeometry(made->scene, geometry);
    rtcReleaseGeometry(geometry);
    rtcCommitScene(made->scene);
    insist(rtcGetDeviceError(made->device) == RTC_ERROR_NONE, "Embree refused the mesh");
    return made;
}

void embree_mesh_destroy(embree_mesh *mesh) {
    rtcReleaseScene(mesh->scene);
    rtcReleaseDevice(mesh->device);
    free(mesh);
}

static struct RTCRay native_ray(const embree_ray *ray) {
    return (struct RTCRay){.org_x = ray->origin[0],
                           .org_y = ray->origin[1],
                           .org_z = ray->origin[2],
                           .tnear = ray->near,
                           .dir_x = ray->direction[0],
                           .dir_y = ray->direction[1],
                           .dir_z = ray->direction[2],
                           .tfar = ray->far,
                           .mask = UINT32_MAX};
}

void embree_test_rays(const embree_mesh *mesh, const embree_ray *rays, size_t count,
                      bool *blocked) {
    struct RTCIntersectContext context;
    rtcInitIntersectContext(&context);
    for (size_t i = 0; i < count; i++) {
        struct RTCRay ray = native_ray(&rays[i]);
        rtcOccluded1(mesh->scene, &context, &ray);
        blocked[i] = ray.tfar < 0;
    }
}

size_t embree_cast(const embree_mesh *mesh, const embree_ray *ray, float *t) {
    struct RTCIntersectContext context;
    rtcInitIntersectContext(&context);
    struct RTCRayHit cast;
    cast.ray = native_ray(ray);
    cast.hit.geomID = RTC_INVALID_GEOMETRY_ID;
    rtcIntersect1(mesh->scene, &context, &cast);
    *t = cast.ray.tfar;
    return cast.hit.geomID == RTC_INVALID_GEOMETRY_ID ? CQ_NO_SHAPE : cast.hit.primID;
}
