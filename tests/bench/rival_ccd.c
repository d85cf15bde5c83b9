/* libccd leaves the support functions to its caller; these are as lean as we could make them. */
#include "math/vec.h"
#include "rivals.h"

#include "timing.h"
#include <ccd/ccd.h>
#include <stdlib.h>

typedef struct {
    const rival_scene *scenes;
    size_t count;
} scene_list;

static vec from_ccd(const ccd_vec3_t *v) {
    return (vec){v->v[0], v->v[1], v->v[2]};
}

static ccd_vec3_t to_ccd(vec v) {
    return (ccd_vec3_t){{v.x, v.y, v.z}};
}

static void cone_support(const void *object, const ccd_vec3_t *direction, ccd_vec3_t *support) {
    const rival_cone *cone = object;
    double axial = vec_dot(from_ccd(direction), cone->axes[2]);
    vec radial = vec_along(from_ccd(direction), -axial, cone->axes[2]);
    double across = vec_length(radial);
    if (axial * cone->height >= across * cone->radius) {
        *support = to_ccd(vec_along(cone->middle, cone->height / 2, cone->axes[2]));
        return;
    }
    vec base = vec_along(cone->middle, -cone->height / 2, cone->axes[2]);
    *support = to_ccd(across > 1e-12 ? vec_along(base, cone->radius / across, radial) : base);
}

static void cone_center(const void *object, ccd_vec3_t *center) {
    *center = to_ccd(((const rival_cone *)object)->middle);
}

static void box_support(const void *object, const ccd_vec3_t *direction, ccd_vec3_t *support) {
    const cq_box *box = object;
    vec corner = box->center;
    for (int i = 0; i < 3; i++) {
        double lean = vec_dot(from_ccd(direction), box->axes[i]);
        corner = vec_along(corner, copysign(box->half_extents[i], lean), box->axes[i]);
    }
    *support = to_ccd(corner);
}

static void box_center(const void *object, ccd_vec3_t *center) {
    *center = to_ccd(((const cq_box *)object)->center);
}

static void *prepare(const rival_scene *scenes, size_t count) {
    scene_list *list = allocate(1, sizeof *list);
    *list = (scene_list){scenes, count};
    return list;
}

static void intersections(void *prepared, rival_tolerance tolerance, void *answers) {
    uint8_t *hits = answers;
    const scene_list *list = prepared;
    ccd_t solver;
    CCD_INIT(&solver);
    solver.mpr_tolerance = tolerance == AT_TIGHTEST ? 1e-16 : solver.mpr_tolerance;
    solver.support1 = cone_support;
    solver.center1 = cone_center;
    solver.support2 = box_support;
    solver.center2 = box_center;
    for (size_t i = 0; i < list->count; i++) {
        hits[i] = 0 != ccdMPRIntersect(&list->scenes[i].cone, &list->scenes[i].shape.box, &solver);
    }
}

const rival CCD_MPR_INTERSECT = {"libccd's MPR", prepare, intersections, free};
