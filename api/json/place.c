#include "json/place.h"

#include "json/shortest_double.h"

#include <math.h>
#include <string.h>
#include <strings.h>

static bool starts_with(const char *key, const char *start) {
    return strncasecmp(key, start, strlen(start)) == 0;
}

/* An object with an x is meant as x, y and z, whatever else it has. */
static bool has_key_starting(const field *at, const char *one, const char *other) {
    void *entry = json_object_get(at->value, "x") ? NULL : json_object_iter(at->value);
    for (; entry; entry = json_object_iter_next(at->value, entry)) {
        const char *key = json_object_iter_key(entry);
        if (starts_with(key, one) || starts_with(key, other)) {
            return true;
        }
    }
    return false;
}

bool is_place(const field *at) {
    return json_is_object(at->value) && has_key_starting(at, "lat", "lon");
}

bool is_bearing(const field *at) {
    return json_is_object(at->value) && has_key_starting(at, "az", "el") && !is_place(at);
}

static bool read_steepness(const field *at, const char *advice, double *degrees) {
    if (!read_number(at, degrees)) {
        return false;
    }
    if (fabs(*degrees) <= 90) {
        return true;
    }
    char text[SHORTEST_MAX_LENGTH + 1]; /* in full, as it may be over by a rounding */
    *shortest_text(text, *degrees) = '\0';
    return reject(at, INVALID_VALUE, "is %s, and must be from -90 to 90. %s", text, advice);
}

bool read_place(const field *at, cq_geodetic *place) {
    enum { LAT, LON, HEIGHT, MEMBERS };
    static const char *const NAMES[MEMBERS] = {"lat_deg", "lon_deg", "height"};
    field members[MEMBERS];
    place->height = 0;
    return read_members(at, NAMES, MEMBERS, members) &&
           read_steepness(&members[LAT], "Are latitude and longitude swapped?", &place->lat_deg) &&
           read_number(&members[LON], &place->lon_deg) &&
           (!members[HEIGHT].value || read_number(&members[HEIGHT], &place->height));
}

bool read_bearing(const field *at, cq_geodetic from, cq_vec3 *direction) {
    enum { AZIMUTH, ELEVATION, MEMBERS };
    static const char *const NAMES[MEMBERS] = {"azimuth_deg", "elevation_deg"};
    field members[MEMBERS];
    double azimuth, elevation;
    return read_members(at, NAMES, MEMBERS, members) && read_number(&members[AZIMUTH], &azimuth) &&
           read_steepness(&members[ELEVATION],
                          "It is 0 for level, 90 for straight up and -90 for straight down.",
                          &elevation) &&
           accept_status(at, cq_direction_at(direction, from, azimuth, elevation));
}
