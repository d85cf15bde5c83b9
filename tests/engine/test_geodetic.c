#include "fixtures.h"

static const double A = CQ_WGS84_EQUATORIAL_RADIUS, B = CQ_WGS84_POLAR_RADIUS;
static const long double DEGREE = 3.14159265358979323846264338327950288L / 180;

static vec point_at(double lat_deg, double lon_deg, double height) {
    vec point;
    require_ok(cq_from_geodetic(&point, (cq_geodetic){lat_deg, lon_deg, height}));
    return point;
}

static cq_geodetic place_of(vec point) {
    cq_geodetic place;
    require_ok(cq_to_geodetic(&place, point));
    return place;
}

static vec direction_at(cq_geodetic place, double azimuth_deg, double elevation_deg) {
    vec direction;
    require_ok(cq_direction_at(&direction, place, azimuth_deg, elevation_deg));
    return direction;
}

/* By the textbook's radius of curvature, in long double. */
static double miss_of(cq_geodetic place, vec point) {
    long double lat = place.lat_deg * DEGREE, lon = fmodl(place.lon_deg, 360) * DEGREE;
    long double squash = (long double)B / A * B / A;
    long double across = A / sqrtl(1 - (1 - squash) * sinl(lat) * sinl(lat));
    long double from_axis = (across + place.height) * cosl(lat);
    return (double)hypotl(hypotl(from_axis * cosl(lon) - point.x, from_axis * sinl(lon) - point.y),
                          (across * squash + place.height) * sinl(lat) - point.z);
}

static cq_geodetic random_place(rng *random) {
    cq_geodetic place;
    place.lat_deg = chance(random, 0.3)   ? 90 - log_uniform(random, -14, 0)
                    : chance(random, 0.3) ? log_uniform(random, -200, 0)
                                          : uniform(random, 0, 90);
    place.lat_deg *= chance(random, 0.5) ? 1 : -1;
    place.lon_deg = uniform(random, -180, 180) * (chance(random, 0.2) ? 1e9 : 1);
    place.height = chance(random, 0.3) ? -uniform(random, 0, 6.3e6)
                                       : log_uniform(random, -3, chance(random, 0.8) ? 8 : 49.9);
    return place;
}

static void expect_same(vec got, vec wanted) {
    ck_assert_mem_eq(&got, &wanted, sizeof got);
}

TEST(quarter_turns_are_exact) {
    expect_same(point_at(0, 0, 5), (vec){A + 5, 0, 0});
    expect_same(point_at(0, 90, 0), (vec){0, A, 0});
    expect_same(point_at(0, -180, 0), (vec){-A, 0, 0});
    expect_same(point_at(0, 270 + 360 * 1e9, 0), (vec){0, -A, 0});
    expect_same(point_at(90, 123, 0), (vec){0, 0, B});
    expect_same(point_at(-90, -7, 1e50), (vec){0, 0, -1e50});
    static const cq_geodetic PLACES[] = {{0, 0, 7},
                                         {0, 90, -9},
                                         {0, 180, 0},
                                         {0, -90, 1e50},
                                         {90, 0, 1},
                                         {-90, 0, -2},
                                         {90, 0, -CQ_WGS84_POLAR_RADIUS}};
    for (size_t i = 0; i < sizeof PLACES / sizeof *PLACES; i++) {
        cq_geodetic back =
            place_of(point_at(PLACES[i].lat_deg, PLACES[i].lon_deg, PLACES[i].height));
        ck_assert_mem_eq(&back, &PLACES[i], sizeof back);
    }
}

TEST(places_convert_both_ways_to_a_few_roundings) {
    rng random = {test_seed(0)};
    for (int i = scaled(20000); i > 0; i--) {
        cq_geodetic place = random_place(&random);
        vec point = point_at(place.lat_deg, place.lon_deg, place.height);
        cq_geodetic back = place_of(point);
        double size = A + fabs(place.height);
        EXPECT(miss_of(place, point) <= 6e-16 * size && miss_of(back, point) <= 1e-15 * size &&
                   fabs(back.height - place.height) <= 1e-15 * size && fabs(back.lon_deg) <= 180,
               "%.17g %.17g %.17g", place.lat_deg, place.lon_deg, place.height);
    }
}

/* Inside the evolute, up to four normals pass through a point. */
TEST(near_the_centre_the_nearest_ground_is_chosen) {
    rng random = {test_seed(1)};
    const double cusp = (A - B) * (A + B) / A;
    for (int i = scaled(1000); i > 0; i--) {
        vec point = uniform_vec(&random, -5e4, 5e4);
        if (chance(&random, 0.5)) {
            point.y = 0;
            point.x =
                chance(&random, 0.5) ? point.x : cusp + point.x * log_uniform(&random, -17, 0);
            point.z *= chance(&random, 0.3) ? 0 : log_uniform(&random, -320, 0);
        }
        cq_geodetic place = place_of(point);
        EXPECT(miss_of(place, point) <= 1e-15 * A, "%.17g %.17g %.17g", point.x, point.y, point.z);
        for (int lat = -90; lat <= 90; lat += 3) {
            double gap = vec_length(vec_sub(point_at(lat, place.lon_deg, 0), point));
            EXPECT(-place.height <= gap + 1e-15 * A, "%.17g %.17g %.17g is nearer latitude %d",
                   point.x, point.y, point.z, lat);
        }
    }
}

TEST(directions_are_north_east_and_up) {
    rng random = {test_seed(2)};
    for (int i = scaled(2000); i > 0; i--) {
        cq_geodetic place = random_place(&random);
        double azimuth = uniform(&random, -360, 360), elevation = uniform(&random, -90, 90);
        vec up = unit(point_at(place.lat_deg, place.lon_deg, 1e40));
        vec east = unit(vec_cross((vec){0, 0, 1}, up)), north = vec_cross(up, east);
        double level = (double)cosl(elevation * DEGREE);
        vec wanted = turned((vec[]){east, north, up}, (vec){level * (double)sinl(azimuth * DEGREE),
                                                            level * (double)cosl(azimuth * DEGREE),
                                                            (double)sinl(elevation * DEGREE)});
        EXPECT(vec_length(vec_sub(direction_at(place, azimuth, elevation), wanted)) <= 1e-15,
               "%.17g %.17g at %.17g %.17g", azimuth, elevation, place.lat_deg, place.lon_deg);
    }
}

TEST(a_pole_keeps_its_meridian) {
    expect_same(direction_at((cq_geodetic){90, 0, 0}, 0, 0), (vec){-1, 0, 0});
    expect_same(direction_at((cq_geodetic){90, 90, 0}, 0, 0), (vec){0, -1, 0});
    expect_same(direction_at((cq_geodetic){-90, 90, 0}, 0, 0), (vec){0, 1, 0});
    expect_same(direction_at((cq_geodetic){-90, 90, 0}, 33, -90), (vec){0, 0, 1});
}

TEST(bad_places_are_refused) {
    vec out;
    ck_assert_int_eq(cq_from_geodetic(&out, (cq_geodetic){nextafter(90, 91), 0, 0}),
                     CQ_BAD_LATITUDE);
    ck_assert_int_eq(cq_from_geodetic(&out, (cq_geodetic){NAN, 0, 0}), CQ_BAD_NUMBER);
    ck_assert_int_eq(cq_from_geodetic(&out, (cq_geodetic){0, INFINITY, 0}), CQ_BAD_NUMBER);
    ck_assert_int_eq(cq_from_geodetic(&out, (cq_geodetic){0, 0, -2e50}), CQ_BAD_NUMBER);
    ck_assert_int_eq(cq_to_geodetic(&(cq_geodetic){0}, (vec){0, NAN, 0}), CQ_BAD_NUMBER);
    ck_assert_int_eq(cq_direction_at(&out, (cq_geodetic){-91, 0, 0}, 0, 0), CQ_BAD_LATITUDE);
    ck_assert_int_eq(cq_direction_at(&out, (cq_geodetic){0}, 0, -91), CQ_BAD_LATITUDE);
    ck_assert_int_eq(cq_direction_at(&out, (cq_geodetic){0}, NAN, 0), CQ_BAD_NUMBER);
}
