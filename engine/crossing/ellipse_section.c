/* An ellipse is a round cone stretched along x and y, which keeps conics conic. Of the round cones
 * between its two widths, the one nearest 45 degrees keeps the most digits. */
#include "cone/frame.h"
#include "crossing/sections.h"
#include "math/tolerance.h"

static const double MOST_MAGNIFICATION = 100;

static vec scaled(vec v, vec factors) {
    return (vec){v.x * factors.x, v.y * factors.y, v.z};
}

static cq_cone round_cone_for(const cq_cone *cone, double tangent) {
    heading tilt = heading_of(1, tangent);
    return (cq_cone){.basis = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}},
                     .near_height = cone->near_height,
                     .near_radius = cone->near_height * tangent,
                     .far_height = cone->far_height,
                     .far_radius = cone->far_height * tangent,
                     .sine = tilt.sine,
                     .cosine = tilt.cosine,
                     .touch_floor = cone->touch_floor};
}

/* Scaling leaves an ellipse's axes conjugate, and a turn of both makes them square again. */
static void scale_ellipse(cq_section *section, vec normal, vec factors) {
    vec major = scaled(section->major_axis, factors);
    vec minor = scaled(vec_cross(normal, section->major_axis), factors);
    double size = section->semi_major, area = vec_length(vec_cross(major, minor));
    minor = vec_scale(minor, size > 0 ? section->semi_minor / size : 0);
    double excess = vec_dot(major, major) - vec_dot(minor, minor), skew = 2 * vec_dot(major, minor);
    double both = radius_of((vec){excess, skew, 0});
    heading turn =
        azimuth_of(excess >= 0 ? (vec){both + excess, skew, 0} : (vec){skew, both - excess, 0});
    double length;
    section->major_axis =
        vec_unit(vec_along(vec_scale(major, turn.cosine), turn.sine, minor), &length);
    section->center = scaled(section->center, factors);
    section->semi_major = size * length;
    section->semi_minor = lesser(section->semi_minor * area / length, section->semi_major);
}

/* By a gap that counts as touching at the rim of a flat cone, and not nearer its axis. */
static bool touches_only_far_off(const cq_cone *cone, const touching_plane *plane) {
    double size = greater(vec_length(plane->point), plane->contact.z);
    return fabs(plane->gap) > MOST_MAGNIFICATION * touching_gap(cone, size);
}

cq_status cq_cut_ellipse(const cq_cone *cone, const touching_plane *plane, cq_section *section,
                         vec *outline, size_t count) {
    if (touches_only_far_off(cone, plane)) {
        *section = (cq_section){.kind = CQ_SECTION_POINT};
        for (size_t i = 0; i < count; i++) {
            outline[i] = world_point(cone, plane->contact);
        }
        return CQ_OK;
    }
    double tangent = clamp(1, cone->tangents[1], cone->tangents[0]), area_factor;
    const cq_cone round = round_cone_for(cone, tangent);
    vec factors = {cone->tangents[0] / tangent, cone->tangents[1] / tangent, 1};
    /* The plane is moved through the contact, since scaling could open a touching gap. */
    vec contact = scaled(plane->contact, (vec){1 / factors.x, 1 / factors.y, 1});
    vec normal = vec_unit(scaled(plane->normal, factors), &area_factor);
    double offset = vec_dot(normal, contact);
    /* Its point sets the touching gap of the round cone, which scaling back magnifies. */
    double size = vec_length(plane->point) / greater(factors.x / MOST_MAGNIFICATION, 1);
    heading lean = azimuth_of(normal);
    vec level = {-lean.sine, lean.cosine, 0};
    cq_plane stretched = {vec_along(vec_scale(normal, offset), size, level), normal};
    cq_status status = cq_cut_round(&round, &stretched, contact, section, outline, count);
    if (status != CQ_OK) {
        return status;
    }
    if (section->kind == CQ_SECTION_ELLIPSE || section->kind == CQ_SECTION_DISC) {
        scale_ellipse(section, normal, factors);
        section->center = world_point(cone, section->center);
        section->major_axis = world_direction(cone, section->major_axis);
    }
    section->area *= factors.x * factors.y / area_factor;
    for (size_t i = 0; i < count && isfinite(section->area); i++) {
        outline[i] = world_point(cone, scaled(outline[i], factors));
    }
    return CQ_OK;
}
