/* A footprint of 360 points with its area, against surfpt and recgeo of NAIF's CSPICE on the rays
 * to those points. CSPICE is given the rays, and finds no area, corners or rings. */
#include "random.h"
#include "scenes.h"
#include "spice.h"
#include "timing.h"

#include <stdlib.h>

enum { POINTS = 360, ROOM = 2 * POINTS, PLACES = 60, ROUNDS = 15 };

static const cq_body WGS84 = {CQ_WGS84_EQUATORIAL_RADIUS, CQ_WGS84_POLAR_RADIUS};

static const char *const APERTURE_NAMES[] = {"round", "rectangle", "ellipse"};

static const struct {
    const char *name;
    double tilt_deg, range;
} VIEWS[] = {{"whole", 20, 0}, {"cut by the limb", 60, 0}, {"cut by the range", 40, 1e6}};

typedef struct {
    cq_cone cone;
    double tolerance;
    cq_footprint footprint;
    size_t count;
    cq_map_point points[ROOM];
    double rays[ROOM][3], by_spice[ROOM][2];
} snapshot;

static cq_status draw(snapshot *shot) {
    cq_footprint *found = &shot->footprint;
    cq_status status =
        cq_footprint_of(&shot->cone, WGS84, shot->tolerance, found, shot->points, ROOM);
    shot->count = status == CQ_OK ? found->ring_ends[found->ring_count - 1] : ROOM;
    return status;
}

static void ask_engine(void *context) {
    for (snapshot *shot = context; shot < (snapshot *)context + PLACES; shot++) {
        require_ok(draw(shot));
    }
}

static void ask_spice(void *context) {
    const double a = WGS84.equatorial_radius, b = WGS84.polar_radius;
    for (snapshot *shot = context; shot < (snapshot *)context + PLACES; shot++) {
        const double vertex[3] = {shot->cone.origin.x, shot->cone.origin.y, shot->cone.origin.z};
        for (size_t i = 0; i < shot->count; i++) {
            double point[3], height, *place = shot->by_spice[i];
            int is_found;
            surfpt_c(vertex, shot->rays[i], a, a, b, point, &is_found);
            if (is_found) {
                recgeo_c(point, a, 1 - b / a, &place[0], &place[1], &height);
            }
        }
    }
}

static cq_cone random_sensor(rng *random, cq_aperture aperture, size_t view) {
    cq_geodetic place = {uniform(random, -90, 90), 0, 7e5};
    place.lon_deg = uniform(random, -180, 180);
    vec vertex, axis;
    cq_cone cone;
    require_ok(cq_from_geodetic(&vertex, place));
    require_ok(cq_direction_at(&axis, place, uniform(random, 0, 360), VIEWS[view].tilt_deg - 90));
    require_ok(aperture == CQ_APERTURE_ROUND
                   ? cq_cone_from_degrees(&cone, vertex, axis, 20, 0, INFINITY)
                   : cq_cone_from_field_of_view(&cone, vertex, axis, random_direction(random),
                                                (cq_field_of_view){aperture, 50, 30}, 0, INFINITY));
    require_ok(VIEWS[view].range > 0 ? cq_cone_limit_range(&cone, VIEWS[view].range) : CQ_OK);
    return cone;
}

/* Finds a tolerance that gives just enough points, and aims the rays. */
static void prepare(snapshot *shot) {
    double fine = 1e-3, coarse = 1e4;
    for (int step = 0; step < 20; step++) {
        shot->tolerance = sqrt(fine * coarse);
        draw(shot);
        *(shot->count >= POINTS ? &fine : &coarse) = shot->tolerance;
    }
    shot->tolerance = fine;
    require_ok(draw(shot));
    for (size_t i = 0; i < shot->count; i++) {
        vec ground;
        /* A little below the ground, or rounding would make half of the limb's rays miss. */
        require_ok(cq_from_geodetic(
            &ground, (cq_geodetic){shot->points[i].lat_deg, shot->points[i].lon_deg, -1e-6}));
        vec ray = vec_sub(ground, shot->cone.origin);
        memcpy(shot->rays[i], &ray, sizeof ray);
    }
}

static void compare(cq_aperture aperture, size_t view) {
    snapshot *shots = allocate(PLACES, sizeof *shots);
    rng random = {1};
    size_t points = 0;
    for (snapshot *shot = shots; shot < shots + PLACES; shot++) {
        shot->cone = random_sensor(&random, aperture, view);
        prepare(shot);
        points += shot->count;
    }
    contender both[] = {{"conequery", ask_engine, shots, 0}, {"CSPICE", ask_spice, shots, 0}};
    time_contenders(both, 2, ROUNDS);
    for (snapshot *shot = shots; shot < shots + PLACES; shot++) {
        for (size_t i = 0; i < shot->count; i++) {
            double lat_deg = shot->points[i].lat_deg;
            insist(fabs(shot->points[i].lon_deg) == 180 ||
                       fabs(shot->by_spice[i][1] * 180 / M_PI - lat_deg) < 1e-4,
                   "CSPICE finds other ground");
        }
    }
    printf(" %s: %.0f points on average\n",
           begin_figures("footprints, %s, %s", APERTURE_NAMES[aperture], VIEWS[view].name),
           (double)points / PLACES);
    print_rates(both, 2, PLACES);
    report_at_least("times CSPICE", both[1].seconds / both[0].seconds, 5);
    free(shots);
}

int main(void) {
    if (!has_spice("Footprints")) {
        return 0;
    }
    printf("\nFootprints from 700 km against %s, %d places each, %s\n", tkvrsn_c("TOOLKIT"), PLACES,
           cq_instruction_set());
    for (size_t view = 0; view < sizeof VIEWS / sizeof *VIEWS; view++) {
        compare(CQ_APERTURE_ROUND, view);
        compare(CQ_APERTURE_RECTANGLE, view);
        compare(CQ_APERTURE_ELLIPSE, view);
    }
    return 0;
}
