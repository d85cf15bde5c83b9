/* Positions by latitude and longitude, and directions by azimuth and elevation. */
#ifndef API_JSON_PLACE_H
#define API_JSON_PLACE_H

#include "json/field.h"

/* Whether it is meant as one, even if misspelt; so that the complaint is about the right names. */
bool is_place(const field *at);
bool is_bearing(const field *at);

bool read_place(const field *at, cq_geodetic *place);

/* Gives a unit vector. */
bool read_bearing(const field *at, cq_geodetic from, cq_vec3 *direction);

#endif
