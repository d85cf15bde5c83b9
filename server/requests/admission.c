#include "requests/admission.h"

enum { MAX_PARAMETERS = 8 };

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

bool within_body_limit(client *peer, size_t size) {
    bool is_bulk = peer->current.target.kind == ROUTE_BULK;
    const config *settings = &peer->owner->settings;
    size_t limit = is_bulk ? settings->api.max_bulk_body : settings->api.max_body;
    return size <= limit || fail(&peer->current.call.error, TOO_LARGE,
                                 "The body is over the limit of %zu bytes (%s). Split it%s.", limit,
                                 is_bulk ? "--max-bulk-body" : "--max-body",
                                 is_bulk ? "" : ", or send binary rows to /v1/bulk");
}

/* Pages and their files hold nothing secret, and a browser cannot send a token for them. */
static bool is_authorized(const client *peer) {
    const request *current = &peer->current;
    const char *token = peer->owner->settings.token;
    return !*token || is_probe(&current->target) || current->target.kind == ROUTE_ASSET ||
           bears_token(current->headers.authorization, token);
}

static bool allows_method(const route *target, const char *method) {
    return takes_post(target) ? strcmp(method, "POST") == 0
                              : strcmp(method, "GET") == 0 || strcmp(method, "HEAD") == 0;
}

static bool prepare_for_body(client *peer) {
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
    if (current->target.kind != ROUTE_JSON || length == UNKNOWN_LENGTH) {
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
    if (!allows_method(&current->target, method)) {
        return fail(error, METHOD_NOT_ALLOWED, "This path takes %s, not %.16s.",
                    takes_post(&current->target) ? "POST" : "GET", method);
    }
    return prepare_for_body(peer);
}
