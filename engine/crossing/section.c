/* Sends a plane that touches the cone to the section for its aperture. */
#include "cone/aperture_support.h"
#include "crossing/sections.h"

cq_status cq_cut(const cq_cone *cone, const cq_shape *shape, cq_section *section, cq_vec3 *outline,
                 size_t count) {
    if (shape->kind != CQ_PLANE || !is_convex(cone) ||
        cq_cone_kind_of(cone) == CQ_CONE_RANGED_ELLIPSE) {
        return CQ_UNSUPPORTED;
    }
    if (count > 0 && count < 4) {
        return CQ_BAD_COUNT;
    }
    cq_separation contact = {0};
    (void)cq_distance(cone, shape, &contact);
    if (!contact.intersects) {
        *section = (cq_section){0};
        return CQ_OK;
    }
    if (is_plain(cone)) {
        return cq_cut_round(cone, &shape->plane, contact.cone_point, section, outline, count);
    }
    vec normal = local_direction(cone, shape->plane.normal),
        point = local_point(cone, shape->plane.point);
    double offset = vec_dot(normal, point);
    plane_approach approach =
        cq_aperture_approach(cone, cq_aperture_reach(cone, normal, offset), normal, offset);
    const touching_plane plane = {normal, point, approach.point, approach.gap};
    if (cone->aperture == CQ_APERTURE_ELLIPSE) {
        return cq_cut_ellipse(cone, &plane, section, outline, count);
    }
    cq_cut_rectangle(cone, &plane, section, outline, count);
    return CQ_OK;
}
