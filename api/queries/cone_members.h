/* The members of a cone's object, in all its forms. */
#ifndef API_QUERIES_CONE_MEMBERS_H
#define API_QUERIES_CONE_MEMBERS_H

#include "json/field.h"

/* In runs, each of which ends where the next starts. */
enum {
    VERTEX, /* where it stands and points */
    AXIS,
    TARGET,
    ROTATION,
    UP,
    HALF_ANGLE, /* a round cone's width */
    HALF_ANGLE_DEG,
    FULL_ANGLE,
    FULL_ANGLE_DEG,
    RADIUS,
    HORIZONTAL_FOV, /* a field of view */
    VERTICAL_FOV,
    APERTURE,
    MIN_HEIGHT, /* limits */
    MAX_HEIGHT,
    RANGE,
    MIN_RANGE,
    START, /* by its ends */
    END,
    START_RADIUS,
    END_RADIUS,
    CENTER, /* by its centre */
    HEIGHT,
    CONE_MEMBERS
};

/* The first that is present from `first` to `last`, or NULL. */
static inline const field *first_of(const field *members, size_t first, size_t last) {
    return first_present(&members[first], last + 1 - first);
}

#endif
