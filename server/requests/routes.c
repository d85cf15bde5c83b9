#include "requests/routes.h"

#include "service/metrics.h"

static const struct {
    const char *path;
    route target;
} FIXED[] = {
    {"/healthz", {.kind = ROUTE_HEALTH}},    {"/readyz", {.kind = ROUTE_READY}},
    {"/metrics", {.kind = ROUTE_METRICS}},   {"/v1", {.kind = ROUTE_INDEX}},
    {"/v1/", {.kind = ROUTE_INDEX}},         {"/v1/scenes", {.kind = ROUTE_SCENES}},
    {"/v1/scenes/", {.kind = ROUTE_SCENES}},
};

static route route_to_scene(const char *name) {
    const char *slash = strchr(name, '/');
    return slash && strcmp(slash, "/rows") == 0
               ? (route){ROUTE_SCENE_ROWS, .name = name, .name_size = (size_t)(slash - name)}
               : (route){ROUTE_SCENE, .name = name, .name_size = strlen(name)};
}

route find_route(const char *path, problem *error) {
    static const char API[] = "/v1/", BULK[] = "/v1/bulk/", SCENES[] = "/v1/scenes/";
    for (size_t i = 0; i < COUNT_OF(FIXED); i++) {
        if (strcmp(path, FIXED[i].path) == 0) {
            return FIXED[i].target;
        }
    }
    if (strncmp(path, SCENES, strlen(SCENES)) == 0) {
        return route_to_scene(path + strlen(SCENES));
    }
    if (strncmp(path, API, strlen(API)) == 0) {
        for (json_endpoint each = 0; each < ENDPOINT_PAIR; each++) {
            if (strcmp(path + strlen(API), NAMED_ENDPOINTS[each].name) == 0) {
                return (route){.kind = ROUTE_JSON, .endpoint = each};
            }
        }
        bool bulk = strncmp(path, BULK, strlen(BULK)) == 0;
        route found = {.kind = bulk ? ROUTE_BULK : ROUTE_JSON, .endpoint = ENDPOINT_PAIR};
        const char *rest = path + strlen(bulk ? BULK : API);
        return find_operation(rest, bulk, &found.asked, error) ? found : (route){0};
    }
    for (const asset *file = ASSETS; file->path; file++) {
        if (strcmp(path, file->path) == 0) {
            return (route){.kind = ROUTE_ASSET, .file = file};
        }
    }
    fail(error, NOT_FOUND,
         "There is no %.*s. Queries are under /v1/, as in /v1/distance/box-cone; GET /v1 lists "
         "them.",
         QUOTED_BYTES, path);
    return (route){0};
}

int metrics_label(const route *target) {
    if (is_about_scenes(target)) {
        return LABEL_SCENES;
    }
    if (target->kind != ROUTE_JSON) {
        return target->kind == ROUTE_BULK ? LABEL_BULK : LABEL_OTHER;
    }
    return target->endpoint == ENDPOINT_PAIR ? (int)target->asked.query
                                             : FIRST_NAMED_LABEL + (int)target->endpoint;
}
