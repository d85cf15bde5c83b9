/* Latitude, longitude and height on WGS84. */
#include "math/trig.h"

static const double EQUATORIAL = CQ_WGS84_EQUATORIAL_RADIUS, POLAR = CQ_WGS84_POLAR_RADIUS;

/* Only near the cusp of the evolute, 43 km from the centre, does it take more than ten. */
enum { MAX_NEWTON_STEPS = 100 };

/* For any number of turns, and exact at each multiple of 90. */
static heading heading_at_degrees(double degrees) {
    int quarters;
    double rest = remquo(degrees, 90, &quarters); /* exact */
    double angle = fabs(rest) * (RIGHT_ANGLE / 90);
    heading at = acute_heading(angle, fabs(rest) == 45 ? angle : RIGHT_ANGLE - angle);
    at.sine = rest < 0 ? -at.sine : at.sine;
    for (unsigned turns = (unsigned)quarters % 4; turns > 0; turns--) {
        at = (heading){-at.sine, at.cosine};
    }
    return at;
}

/* The angle of (run, rise), above -180 and up to 180; 0 for zero. */
static double degrees_of(double run, double rise) {
    double across = fabs(run), up = fabs(rise);
    double least = angle_of(greater(across, up), lesser(across, up)) * (90 / RIGHT_ANGLE);
    double degrees =
        up > across ? (run < 0 ? 90 + least : 90 - least) : (run < 0 ? 180 - least : least);
    return rise < 0 && degrees < 180 ? 0 - degrees : degrees;
}

static cq_status check_angles(double around, double above) {
    return !in_range(around) || !in_range(above) ? CQ_BAD_NUMBER
           : fabs(above) > 90                    ? CQ_BAD_LATITUDE
                                                 : CQ_OK;
}

/* Adding zero turns -0 into 0. */
static vec without_signed_zeros(vec v) {
    return vec_add(v, (vec){0, 0, 0});
}

cq_status cq_from_geodetic(cq_vec3 *point, cq_geodetic place) {
    cq_status status =
        in_range(place.height) ? check_angles(place.lon_deg, place.lat_deg) : CQ_BAD_NUMBER;
    if (status != CQ_OK) {
        return status;
    }
    heading lat = heading_at_degrees(place.lat_deg), lon = heading_at_degrees(place.lon_deg);
    heading reduced = heading_of(EQUATORIAL * lat.cosine, POLAR * lat.sine);
    double from_axis = EQUATORIAL * reduced.cosine + place.height * lat.cosine;
    *point = without_signed_zeros((vec){from_axis * lon.cosine, from_axis * lon.sine,
                                        POLAR * reduced.sine + place.height * lat.sine});
    return CQ_OK;
}

/* The reduced latitude of the meridian's point that is nearest to a point north of the equator.
 * This is Bowring's step, which is Newton's on a convex function of that latitude's tangent. From
 * a bound above, it falls steadily to the right root, also where a point has four normals. */
static heading nearest_on_meridian(double from_axis, double z) {
    const double focal_square = (EQUATORIAL - POLAR) * (EQUATORIAL + POLAR);
    double run = EQUATORIAL * from_axis, rise = POLAR * z;
    heading at = heading_of(run, rise + focal_square);
    for (int step = 0; step < MAX_NEWTON_STEPS; step++) {
        heading next = heading_of(run - focal_square * at.cosine * at.cosine * at.cosine,
                                  rise + focal_square * at.sine * at.sine * at.sine);
        if (!(next.sine * at.cosine < at.sine * next.cosine)) {
            break;
        }
        at = next;
    }
    return at;
}

cq_status cq_to_geodetic(cq_geodetic *place, cq_vec3 point) {
    if (!vec_in_range(point)) {
        return CQ_BAD_NUMBER;
    }
    double from_axis, z = fabs(point.z);
    vec_unit((vec){point.x, point.y, 0}, &from_axis);
    heading reduced = nearest_on_meridian(from_axis, z);
    heading lat = heading_of(POLAR * reduced.cosine, EQUATORIAL * reduced.sine);
    place->lat_deg = degrees_of(lat.cosine, point.z < 0 ? -lat.sine : lat.sine);
    place->lon_deg = degrees_of(point.x, point.y);
    place->height = (from_axis - EQUATORIAL * reduced.cosine) * lat.cosine +
                    (z - POLAR * reduced.sine) * lat.sine;
    return CQ_OK;
}

cq_status cq_direction_at(cq_vec3 *direction, cq_geodetic place, double azimuth_deg,
                          double elevation_deg) {
    cq_status status = check_angles(place.lon_deg, place.lat_deg);
    status = status == CQ_OK ? check_angles(azimuth_deg, elevation_deg) : status;
    if (status != CQ_OK) {
        return status;
    }
    heading lat = heading_at_degrees(place.lat_deg), lon = heading_at_degrees(place.lon_deg);
    heading azimuth = heading_at_degrees(azimuth_deg);
    heading elevation = heading_at_degrees(elevation_deg);
    double north = elevation.cosine * azimuth.cosine, east = elevation.cosine * azimuth.sine;
    double outward = elevation.sine * lat.cosine - north * lat.sine;
    *direction = without_signed_zeros((vec){outward * lon.cosine - east * lon.sine,
                                            outward * lon.sine + east * lon.cosine,
                                            elevation.sine * lat.sine + north * lat.cosine});
    return CQ_OK;
}
