/* A rectangle's section is a square in the plane, clipped by the cone's faces and caps. The square
 * is shrunk until it is about the section's size, since its size sets the rounding. */
#include "cone/cap_disc.h"
#include "crossing/rounded_polygon.h"
#include "crossing/sections.h"
#include "math/tolerance.h"

/* A square this many times too large costs no digits that matter. A sliver's may only shrink to a
 * quarter each time, from the largest length to the least. */
enum { SLACK_IN_SIZE = 8, MAX_SHRINKINGS = 300 };

typedef struct {
    const cq_cone *cone;
    vec normal, center, axes[2];
    double touch;
} cutting;

/* Keeps the part where normal . x <= offset + allowance. Returns whether more than a touch went. */
static bool clip_polygon(const cutting *cut, polygon *shape, vec normal, double offset,
                         double allowance) {
    if (vec_length(vec_cross(normal, cut->normal)) <= PARALLEL_ANGLE &&
        fabs(vec_dot(normal, cut->center) - offset) <= cut->touch) {
        return false; /* the plane lies in this one */
    }
    const polygon given = *shape;
    double most = 0;
    shape->count = 0;
    for (size_t i = 0; i < given.count && shape->count + 2 <= MAX_POLYGON_CORNERS; i++) {
        vec from = given.corners[i], to = given.corners[(i + 1) % given.count];
        double before = vec_dot(normal, from) - offset - allowance;
        double after = vec_dot(normal, to) - offset - allowance;
        most = greater(most, before);
        if (before <= 0) {
            shape->corners[shape->count++] = from;
        }
        if (lesser(before, after) < 0 && greater(before, after) > 0) {
            shape->corners[shape->count++] =
                vec_along(from, before / (before - after), vec_sub(to, from));
        }
    }
    return most > cut->touch;
}

/* Where the range meets the near cap, its rim can be too sharp for those two to place. */
static void clip_at_near_rim(const cutting *cut, polygon *shape, double allowance) {
    double height = cut->cone->near_height, radius = disc_radius(cut->cone, height);
    double tilt = radius_of(cut->normal);
    double out = vec_dot(cut->normal, vec_sub(cut->center, (vec){0, 0, height}));
    bool is_steep = tilt * cut->cone->range > radius;
    if (!(fabs(out) < radius * tilt || is_steep)) {
        return;
    }
    if (tilt > PARALLEL_ANGLE && tilt < fabs(cut->normal.z)) {
        /* The heights' rounding has moved the cap's edge sideways, and the tangents need it true.
         */
        double sense = copysign(1 / tilt, cut->normal.z);
        clip_polygon(cut, shape, (vec){cut->normal.x * sense, cut->normal.y * sense, 0},
                     out * sense, allowance);
    }
    /* A steep plane may only graze the rim, and then runs along the tangent there. The tangents a
     * touch's chord to either side still cross it. */
    double least = is_steep ? lesser(sqrt(2 * radius * cut->touch), radius) : 0;
    double ahead = lesser(fabs(out) / tilt, radius), aside = half_chord(radius, ahead);
    ahead = aside < least ? half_chord(radius, least) : ahead;
    vec middle = vec_scale(vec_cross(cut->axes[1], (vec){0, 0, 1}), copysign(ahead, out));
    for (int side = -1; side <= 1 && radius > 0; side += 2) {
        vec outward = vec_along(middle, side * greater(aside, least), cut->axes[1]);
        clip_polygon(cut, shape, unit(outward), radius, allowance);
    }
}

/* Returns whether a cap cut it. */
static bool clip_square(const cutting *cut, double half_side, double allowance, polygon *shape) {
    const cq_cone *cone = cut->cone;
    shape->count = 4;
    for (int i = 0; i < 4; i++) {
        vec across =
            vec_along(cut->center, i == 0 || i == 3 ? half_side : -half_side, cut->axes[0]);
        shape->corners[i] = vec_along(across, i < 2 ? half_side : -half_side, cut->axes[1]);
    }
    for (int face = 0; face < FACES; face++) {
        clip_polygon(cut, shape, face_normal(cone, face), 0, allowance);
    }
    bool is_cut = clip_polygon(cut, shape, (vec){0, 0, -1}, -cone->near_height, allowance);
    if (range_cuts_cap(cone, cone->near_height)) {
        clip_at_near_rim(cut, shape, allowance);
    }
    if (!has_far_cap(cone)) {
        return is_cut && cone->near_height > 0;
    }
    is_cut |= clip_polygon(cut, shape, (vec){0, 0, 1}, cone->far_height, allowance);
    /* A flat cone's rim is so sharp that only these keep the corners near it. */
    for (int face = 0; face < FACES; face++) {
        vec outward = face_normal(cone, face);
        clip_polygon(cut, shape, unit((vec){outward.x, outward.y, 0}),
                     cone->far_height * cone->tangents[face / 2], allowance);
    }
    return is_cut;
}

/* No point of the section is farther from the vertex; infinite if it has no end. */
static double farthest_possible(const cutting *cut) {
    const cq_cone *cone = cut->cone;
    if (!is_infinite(cone)) {
        return lesser(cone->far_height / cone->cosine, most_range(cone));
    }
    double closing = fabs(cut->normal.z) - fabs(cut->normal.x) * cone->tangents[0] -
                     fabs(cut->normal.y) * cone->tangents[1];
    return closing * cone->cosine > PARALLEL_ANGLE
               ? fabs(vec_dot(cut->normal, cut->center)) / (closing * cone->cosine)
               : INFINITY;
}

static double extent_from(vec point, const polygon *shape) {
    double extent = 0;
    for (size_t corner = 0; corner < shape->count; corner++) {
        extent = greater(extent, vec_length(vec_sub(shape->corners[corner], point)));
    }
    return extent;
}

static double fitting_half_side(const cutting *cut, double half_side) {
    for (int i = 0; i < MAX_SHRINKINGS && half_side > SLACK_IN_SIZE * vec_length(cut->center);
         i++) {
        polygon shape;
        double allowance = EDGE_PRECISION_PER_SIZE * half_side + cut->touch;
        clip_square(cut, half_side, allowance, &shape);
        double extent = greater(extent_from(cut->center, &shape), allowance);
        if (SLACK_IN_SIZE * extent > half_side) {
            break;
        }
        half_side = 2 * extent;
    }
    return half_side;
}

/* A section with no width can be lost to rounding, or most of it. It gets the least allowance that
 * brings it back. */
static bool clip_until_found(const cutting *cut, double half_side, polygon *shape) {
    bool is_cut = clip_square(cut, half_side, 0, shape);
    double allowance = PARALLEL_ANGLE * half_side / 8 + cut->cone->touch_floor / 64;
    while (2 * SLACK_IN_SIZE * extent_from((vec){0, 0, 0}, shape) < half_side &&
           allowance < touching_gap(cut->cone, half_side) / SLACK_IN_SIZE) {
        is_cut = clip_square(cut, half_side, allowance, shape);
        allowance *= 4;
    }
    return is_cut;
}

/* Of the range's sphere in the plane. In the near cap, that cap's own is exact. */
static double circle_radius(const cutting *cut, double offset) {
    const cq_cone *cone = cut->cone;
    bool lies_in_cap = radius_of(cut->normal) <= PARALLEL_ANGLE &&
                       fabs(cut->center.z - cone->near_height) <= cut->touch;
    return half_chord(most_range(cone), lies_in_cap ? cone->near_height : fabs(offset));
}

void cq_cut_rectangle(const cq_cone *cone, const touching_plane *plane, cq_section *section,
                      vec *outline, size_t count) {
    vec normal = plane->normal;
    heading lean = azimuth_of(normal);
    double size = greater(vec_length(plane->point), vec_length(plane->contact));
    cutting cut = {
        cone,
        normal,
        vec_along(plane->contact, vec_dot(normal, vec_sub(plane->point, plane->contact)), normal),
        {{normal.z * lean.cosine, normal.z * lean.sine, -radius_of(normal)},
         {-lean.sine, lean.cosine, 0}},
        touching_gap(cone, size)};
    polygon shape;
    double farthest = farthest_possible(&cut);
    *section = (cq_section){.kind = CQ_SECTION_POLYGON, .area = INFINITY};
    if (isinf(farthest)) {
        section->clipped =
            clip_square(&cut, 2 * (size + cone->near_height / cone->cosine), 0, &shape);
        return;
    }
    double half_side = fitting_half_side(&cut, 2 * (farthest + size));
    section->clipped = clip_until_found(&cut, half_side, &shape);

    double offset = vec_dot(normal, plane->point);
    rounded_polygon region = {.normal = normal,
                              .center = vec_scale(normal, offset),
                              .radius = circle_radius(&cut, offset)};
    cq_round_polygon(&region, &shape, cut.touch);
    if (region.count == 0) {
        region.legs[region.count++] = (polygon_leg){cut.center, 0};
    }
    section->area = cq_rounded_area(&region);
    if (region.is_disc) {
        section->kind = CQ_SECTION_DISC;
        section->center = world_point(cone, region.center);
        section->major_axis = world_direction(cone, cut.axes[0]);
        section->semi_major = section->semi_minor = region.radius;
    }
    section->clipped = !region.is_disc && (section->clipped || region.is_rounded);
    cq_rounded_outline(&region, outline, count);
    for (size_t i = 0; i < count; i++) {
        outline[i] = world_point(cone, outline[i]);
    }
}
