#include "cone/nearest_beyond.h"
#include "cone/sensor_probe.h"
#include "math/tolerance.h"

/* The point nearest the axis, of those in a cross section that are `needed` along a unit direction
 * whose x and y are not negative. If there is none, the one that comes closest. */
static vec nearest_in_section(const cq_cone *cone, double height, vec direction, double needed) {
    if (cone->aperture == CQ_APERTURE_ROUND) {
        return vec_scale(direction, lesser(needed, height * (cone->sine / cone->cosine)));
    }
    vec foot = vec_scale(direction, needed);
    double wide = height * cone->tangents[0], narrow = height * cone->tangents[1];
    if (lowest_height(cone, foot) <= height) {
        return foot;
    }
    if (cone->aperture == CQ_APERTURE_ELLIPSE) {
        double extent;
        vec facing = vec_unit((vec){wide * direction.x, narrow * direction.y, 0}, &extent);
        double out = lesser(needed / extent, 1), aside = half_chord(1, out);
        return (vec){wide * (out * facing.x - aside * facing.y),
                     narrow * (out * facing.y + aside * facing.x), 0};
    }
    if (foot.x > wide) {
        double rest = needed - direction.x * wide;
        return (vec){wide, direction.y > 0 ? clamp(rest / direction.y, 0, narrow) : 0, 0};
    }
    double rest = needed - direction.y * narrow;
    return (vec){direction.x > 0 ? clamp(rest / direction.x, 0, wide) : 0, narrow, 0};
}

vec cq_nearest_beyond(const cq_cone *cone, support_plane plane, double slack) {
    double height = cone->near_height;
    if (plane.offset - plane.normal.z * height <= slack) {
        return (vec){0, 0, height};
    }
    vec line = nearest_direction(cone, plane.normal);
    double closing = vec_dot(line, plane.normal);
    if (closing > SMALLEST_LENGTH) {
        vec point = vec_scale(line, plane.offset / closing);
        height = clamp(point.z, height, far_cap_height(cone));
        if (height == point.z) {
            return point;
        }
    }
    double tilt, needed = plane.offset - plane.normal.z * height;
    vec direction = vec_unit((vec){fabs(plane.normal.x), fabs(plane.normal.y), 0}, &tilt);
    vec point = needed > slack && tilt > SMALLEST_LENGTH
                    ? nearest_in_section(cone, height, direction, needed / tilt)
                    : (vec){0, 0, 0};
    return (vec){copysign(point.x, plane.normal.x), copysign(point.y, plane.normal.y), height};
}
