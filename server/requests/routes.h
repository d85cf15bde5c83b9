/* What a path names. */
#ifndef SERVER_REQUESTS_ROUTES_H
#define SERVER_REQUESTS_ROUTES_H

#include "assets/assets.h"
#include "endpoints/endpoints.h"

typedef enum {
    ROUTE_NONE,
    ROUTE_JSON,
    ROUTE_BULK,
    ROUTE_SCENES,
    ROUTE_SCENE,
    ROUTE_SCENE_ROWS,
    ROUTE_HEALTH,
    ROUTE_READY,
    ROUTE_METRICS,
    ROUTE_INDEX,
    ROUTE_ASSET
} route_kind;

typedef struct {
    route_kind kind;
    json_endpoint endpoint; /* of ROUTE_JSON */
    operation asked;        /* of ROUTE_BULK and ENDPOINT_PAIR */
    const asset *file;      /* of ROUTE_ASSET */
    const char *name;       /* of a scene, in the path */
    size_t name_size;
} route;

/* With ROUTE_NONE, the problem says what is offered. */
route find_route(const char *path, problem *error);

static inline bool takes_post(const route *target) {
    return target->kind == ROUTE_JSON || target->kind == ROUTE_BULK;
}

static inline bool is_about_scenes(const route *target) {
    return target->kind == ROUTE_SCENES || target->kind == ROUTE_SCENE ||
           target->kind == ROUTE_SCENE_ROWS;
}

static inline bool is_probe(const route *target) {
    return target->kind == ROUTE_HEALTH || target->kind == ROUTE_READY;
}

/* For the Allow header. */
static inline const char *allowed_methods(const route *target) {
    if (target->kind == ROUTE_SCENE) {
        return "GET, HEAD, PUT, DELETE, OPTIONS";
    }
    return takes_post(target) ? "POST, OPTIONS" : "GET, HEAD, OPTIONS";
}

int metrics_label(const route *target);

#endif
