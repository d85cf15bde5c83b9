#include "cone/cap_disc.h"
#include "math/tolerance.h"

int cq_cap_corners(const cq_cone *cone, double height, cap_corner corners[2]) {
    double radius = disc_radius(cone, height);
    double wide = height * cone->tangents[0], narrow = height * cone->tangents[1];
    if (radius <= narrow) {
        return 0;
    }
    if (cone->aperture == CQ_APERTURE_RECTANGLE) {
        corners[0] =
            (cap_corner){{lesser(half_chord(radius, narrow), wide), narrow, 0}, {0, 1, 0}, -1};
        corners[1] =
            (cap_corner){{wide, lesser(half_chord(radius, wide), narrow), 0}, {1, 0, 0}, 1};
        return radius > wide ? 2 : 1;
    }
    if (radius >= wide) {
        return 0;
    }
    heading at = heading_of(half_chord(radius, narrow), half_chord(wide, radius));
    corners[0] = (cap_corner){{wide * at.cosine, narrow * at.sine, 0},
                              unit((vec){narrow * at.cosine, wide * at.sine, 0}),
                              -1};
    return 1;
}

overhang cq_overhang_within_range(const cq_cone *cone, double height, vec point, overhang whole) {
    double radius = disc_radius(cone, height), fall = height / greater(radius, SMALLEST_LENGTH);
    cap_corner corners[2];
    for (int i = cq_cap_corners(cone, height, corners); i-- > 0;) {
        /* Blending the two normals keeps the corner's between them, however small the gap. */
        const cap_corner *corner = &corners[i];
        vec offset = vec_sub(point, corner->point), outward = unit(corner->point);
        double of_side = corner->sense * vec_cross(offset, outward).z;
        double of_disc = corner->sense * vec_cross(corner->normal, offset).z;
        double length;
        vec way =
            vec_unit(vec_along(vec_scale(corner->normal, of_side), of_disc, outward), &length);
        double distance = vec_dot(offset, way);
        if (of_side > 0 && of_disc > 0 && distance > 0) {
            double lean = of_side * section_extent(cone, corner->normal) - of_disc * fall;
            return (overhang){way.x * distance, way.y * distance, lean / length * distance};
        }
    }
    double length;
    vec outward = vec_unit(point, &length);
    double distance = length - radius, lead = distance - radius_of((vec){whole.x, whole.y, 0});
    /* From far off, two feet that are far apart can be as distant to within rounding. */
    double rounding = EDGE_PRECISION_PER_SIZE * length;
    double foot = radius_of((vec){point.x - whole.x, point.y - whole.y, 0});
    bool is_disc = lead > rounding || (lead >= -rounding && foot > radius + rounding);
    return is_disc ? (overhang){outward.x * distance, outward.y * distance, -distance * fall}
                   : whole;
}
