/* What can hide a target: a list of bounded shapes, meshes and scenes. */
#ifndef API_QUERIES_OCCLUDERS_H
#define API_QUERIES_OCCLUDERS_H

#include "queries/decode.h"

/* Either member may be absent. */
bool decode_occluders(const field *list, const field *clearance, api_call *call, scratch *memory,
                      cq_occluders *occluders);

/* The same for windows, whose occluders are spheres and ellipsoids. */
bool decode_round_occluders(const field *list, const field *clearance, api_call *call,
                            scratch *memory, cq_watch *watch);

/* Sight lines start from it. */
bool require_vertex(const field *at, const cq_cone *cone);

#endif
