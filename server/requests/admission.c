#include "requests/admission.h"

#include "requests/scene_access.h"

enum { MAX_PARAMETERS = 12 };

typedef struct {
    parameter items[MAX_PARAMETERS];
    size_t count;
} parameter_list;

/* More than fit must include an unknown or repeated one, which is refused anyway. */
static enum MHD_Result take_parameter(void *context, enum MHD_ValueKind kind, const char *name,
                                      size_t name_size, const char *value, size_t value_size) {
    (void)kind;
    parameter_list *list = context;
    if (name_size > 0 && list->count < MAX_PARAMETERS) {
        list->items[list->count++] = (parameter){name, value, value_size};
    }
    return MHD_YES;
}

static bool is_within(problem *error, size_t size, size_t limit, const char *advice) {
    return size <= limit ||
           fail(error, TOO_LARGE, "The body is over the limit of %zu bytes %s", limit, advice);
}

bool within_body_limit(client *peer, size_t size) {
    const api_limits *limits = &peer->owner->settings.api;
    problem *error = &peer->current.call.error;
    switch (peer->current.target.kind) {
    case ROUTE_BULK:
        return is_within(error, size, limits->max_bulk_body, "(--max-bulk-body). Split it.");
    case ROUTE_SCENE:
        return is_within(error, size, limits->max_scene_size,
                         "(--max-scene-size). Split the model, or raise the limit.");
    default:
        return is_within(error, size, limits->max_body,
                         "(--max-body). Split it, or send binary rows to /v1/bulk.");
    }
}

/* Pages and their files hold nothing secret, and a browser cannot send a token for them. */
static bool is_authorized(const client *peer) {
    const request *current = &peer->current;
    const char *token = peer->owner->settings.token;
    return !*token || is_probe(&current->target) || current->target.kind == ROUTE_ASSET ||
           bears_token(current->headers.authorization, token);
}

static bool allows_method(const route *target, const char *method, problem *error) {
    bool changes = strcmp(method, "PUT") == 0 || strcmp(method, "DELETE") == 0;
    bool reads = strcmp(method, "GET") == 0 || strcmp(method, "HEAD") == 0;
    bool is_scene = target->kind == ROUTE_SCENE;
    if (takes_post(target) ? strcmp(method, "POST") == 0 : reads || (changes && is_scene)) {
        return true;
    }
    const char *otherwise = is_scene ? "GET, PUT or DELETE" : "GET";
    return fail(error, METHOD_NOT_ALLOWED, "This path takes %s, not %.16s.%s",
                takes_post(target) ? "POST" : otherwise, method,
                is_about_scenes(target)
                    ? " To store a file, PUT it at /v1/scenes/{name}: with curl, -T FILE and a URL "
                      "that ends in /v1/scenes/ (with the slash)."
                    : "");
}

static scene_action action_for(const route *target, const char *method) {
    if (target->kind != ROUTE_SCENE) {
        return target->kind == ROUTE_SCENES ? SCENE_LIST : SCENE_ROWS;
    }
    if (strcmp(method, "PUT") == 0) {
        return SCENE_STORE;
    }
    return strcmp(method, "DELETE") == 0 ? SCENE_DELETE : SCENE_DESCRIBE;
}

static bool prepare_for_body(client *peer, const char *method) {
    request *current = &peer->current;
    api_call *call = &current->call;
    size_t length = current->headers.body_length;
    if (length != UNKNOWN_LENGTH && !within_body_limit(peer, length)) {
        return false;
    }
    if (current->target.kind == ROUTE_BULK) {
        parameter_list list = {.count = 0};
        MHD_get_connection_values_n(peer->connection, MHD_GET_ARGUMENT_KIND, take_parameter, &list);
        return bulk_open(&current->bulk, call, current->target.asked, list.items, list.count,
                         length);
    }
    const route *target = &current->target;
    if (is_about_scenes(target)) {
        return scene_request_open(&current->scene, call, action_for(target, method), target->name,
                                  target->name_size, current->headers.asked, length);
    }
    if (target->kind != ROUTE_JSON || length == UNKNOWN_LENGTH) {
        return true;
    }
    current->body.expected = length;
    return account_could_hold(&call->account, length) ||
           fail_for_memory(&call->account, &call->error);
}

bool fail_for_connections(const service *owner, problem *error) {
    return fail(error, OVERLOADED,
                "All %zu connections are in use (--max-connections). Try again shortly.",
                owner->settings.max_connections);
}

bool admit(client *peer, const char *method, const char *path) {
    request *current = &peer->current;
    problem *error = &current->call.error;
    if (current->path_has_nul) {
        fail(error, INVALID_REQUEST, "The path has an escaped NUL (%%00).");
    } else {
        current->target = find_route(path, error);
    }
    if (strcmp(method, "OPTIONS") == 0 && (current->target.kind || current->headers.origin)) {
        /* Whatever is wrong, so that the page can go on to read the refusal of its request. */
        error->code = NO_PROBLEM;
        current->is_preflight = true;
        return true;
    }
    if (peer->is_spare && current->target.kind != ROUTE_HEALTH) {
        return fail_for_connections(peer->owner, error);
    }
    if (!is_authorized(peer)) {
        return fail(error, UNAUTHORIZED, "%s Send the header \"Authorization: Bearer TOKEN\".",
                    current->headers.authorization ? "The token is wrong."
                                                   : "A token is required.");
    }
    if (current->target.kind == ROUTE_NONE) {
        return false;
    }
    if (peer->owner->settings.scenes) {
        loans_open(&current->loans, &peer->owner->scenes, &current->call);
        current->loans.refusal = scene_refusal(peer->owner, &current->headers);
    }
    return allows_method(&current->target, method, error) && prepare_for_body(peer, method);
}
