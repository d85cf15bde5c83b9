#include "requests/reply.h"

#include "requests/status_pages.h"
#include "json/write.h"

#include <stdio.h>
#include <time.h>

enum { MAX_HEADERS = 12, ROWS_BLOCK = 16 << 10 };

/* The hash is of the playground's import map, and Swagger UI styles its elements inline. Nothing
 * may load from, or talk to, another origin. */
static const char CONTENT_SECURITY_POLICY[] =
    "default-src 'none'; script-src 'self' 'sha256-WyochNBExsbmhN6K+pobF0rdB7uaNsgfvUy11rHpTX0='; "
    "style-src 'self' 'unsafe-inline'; "
    "img-src 'self' data: blob:; connect-src 'self'; base-uri 'none'; form-action 'none'; "
    "frame-ancestors 'none'";

typedef struct {
    unsigned status;
    const char *body;
    const rows_file *rows; /* in its place */
    size_t size;
    struct {
        const char *name, *value;
    } headers[MAX_HEADERS];
    size_t header_count;
    char invalid_rows[24];
} response;

static void add_header(response *reply, const char *name, const char *value) {
    if (value && *value) {
        reply->headers[reply->header_count].name = name;
        reply->headers[reply->header_count++].value = value;
    }
}

static void set_body(response *reply, const char *content_type, const char *body, size_t size) {
    add_header(reply, MHD_HTTP_HEADER_CONTENT_TYPE, content_type);
    reply->body = body;
    reply->size = size;
}

/* `text` is replaced by one outside the budget, as a lack of memory must be reported too. */
static void set_problem(response *reply, const problem *error, buffer *text) {
    buffer_release(text);
    text->account = NULL;
    write_problem(text, error);
    buffer_text(text, "\n");
    reply->status = PROBLEM_TYPES[error->code].status;
    set_body(reply, "application/problem+json", text->data, text->size);
    add_header(reply, MHD_HTTP_HEADER_RETRY_AFTER, error->code == OVERLOADED ? "1" : NULL);
    add_header(reply, MHD_HTTP_HEADER_WWW_AUTHENTICATE,
               error->code == UNAUTHORIZED ? "Bearer" : NULL);
}

static void add_echoes(response *reply, const char *allowed_list, const request_headers *asked,
                       bool is_preflight) {
    add_header(reply, "X-Request-Id", asked->request_id);
    add_header(reply, MHD_HTTP_HEADER_VARY, strcmp(allowed_list, "*") == 0 ? NULL : "Origin");
    add_header(reply, "Access-Control-Allow-Origin", asked->allowed_origin);
    bool allowed = *asked->allowed_origin;
    if (allowed && is_preflight) {
        add_header(reply, "Access-Control-Allow-Methods",
                   "GET, HEAD, POST, PUT, DELETE, OPTIONS, *");
        add_header(reply, "Access-Control-Allow-Headers",
                   "Authorization, Content-Type, X-Request-Id, *");
        add_header(reply, "Access-Control-Max-Age", "86400");
    } else if (allowed) {
        add_header(reply, "Access-Control-Expose-Headers",
                   "ETag, Invalid-Rows, Retry-After, X-Request-Id");
    }
}

static void set_scene_content(response *reply, const request *current) {
    static const unsigned STATUSES[] = {[SCENE_GIVEN] = MHD_HTTP_OK,
                                        [SCENE_CREATED] = MHD_HTTP_CREATED,
                                        [SCENE_DELETED] = MHD_HTTP_NO_CONTENT,
                                        [SCENE_UNCHANGED] = MHD_HTTP_NOT_MODIFIED};
    const scene_request *scene = &current->scene;
    reply->status = STATUSES[scene->outcome];
    if (scene->rows.scene) {
        reply->rows = &scene->rows;
        set_body(reply, "application/octet-stream", NULL, scene->rows.size);
    } else if (scene->outcome != SCENE_DELETED) {
        set_body(reply, "application/json", current->call.reply.data, current->call.reply.size);
    }
    add_header(reply, MHD_HTTP_HEADER_ETAG, scene->version.text);
    add_header(reply, MHD_HTTP_HEADER_CACHE_CONTROL, "private, no-cache");
    add_header(reply, "X-Content-Type-Options", "nosniff");
    /* A page's script or image tag sends no Origin. */
    add_header(reply, "Cross-Origin-Resource-Policy", "same-origin");
}

static void set_content(response *reply, request *current, const char *page_type) {
    const buffer *text = &current->call.reply;
    if (current->is_preflight) {
        reply->status = MHD_HTTP_NO_CONTENT;
    } else if (current->target.kind == ROUTE_ASSET) {
        const asset *file = current->target.file;
        set_body(reply, file->content_type, file->start, (size_t)(file->end - file->start));
        add_header(reply, "Content-Security-Policy", CONTENT_SECURITY_POLICY);
        add_header(reply, "X-Content-Type-Options", "nosniff");
        add_header(reply, MHD_HTTP_HEADER_CACHE_CONTROL, "no-cache");
    } else if (is_about_scenes(&current->target)) {
        set_scene_content(reply, current);
    } else if (current->target.kind == ROUTE_BULK) {
        const char *type = current->call.reply_type;
        set_body(reply, type ? type : "application/octet-stream", text->data, text->size);
        snprintf(reply->invalid_rows, sizeof reply->invalid_rows, "%zu",
                 current->bulk.faults.count);
        add_header(reply, "Invalid-Rows", reply->invalid_rows);
    } else {
        set_body(reply, page_type, text->data, text->size);
    }
}

static void compose(response *reply, client *peer) {
    service *owner = peer->owner;
    request *current = &peer->current;
    api_call *call = &current->call;
    const char *page_type = "application/json";
    if (!call->error.code && !current->is_preflight) {
        write_status_page(owner, current->target.kind, call, &page_type);
    }
    *reply = (response){.status = MHD_HTTP_OK};
    if (call->error.code) {
        set_problem(reply, &call->error, &call->reply);
    } else {
        set_content(reply, current, page_type);
    }
    if (current->is_preflight || call->error.code == METHOD_NOT_ALLOWED) {
        add_header(reply, MHD_HTTP_HEADER_ALLOW, allowed_methods(&current->target));
    }
    add_echoes(reply, owner->settings.cors_origins, &current->headers, current->is_preflight);

    current->status = reply->status;
    count_reply(&owner->counters, metrics_label(&current->target), call->error.code,
                peer->phase_start - current->started, call->error.code ? 0 : call->rows);
}

static ssize_t give_rows(void *rows, uint64_t offset, char *out, size_t room) {
    size_t left = ((const rows_file *)rows)->size - offset, size = left < room ? left : room;
    rows_read(rows, offset, out, size);
    return (ssize_t)size;
}

enum MHD_Result queue_reply(client *peer) {
    response reply;
    compose(&reply, peer);
    add_header(&reply, MHD_HTTP_HEADER_CONNECTION, peer->owner->stopping ? "close" : NULL);
    /* The body is ours until request_close, which keeps it on the budget while it is sent. */
    struct MHD_Response *queued =
        reply.rows ? MHD_create_response_from_callback(reply.size, ROWS_BLOCK, give_rows,
                                                       (void *)reply.rows, NULL)
                   : MHD_create_response_from_buffer(reply.size, (void *)reply.body,
                                                     MHD_RESPMEM_PERSISTENT);
    if (!queued) {
        return MHD_NO;
    }
    for (size_t i = 0; i < reply.header_count; i++) {
        MHD_add_response_header(queued, reply.headers[i].name, reply.headers[i].value);
    }
    enum MHD_Result result = MHD_queue_response(peer->connection, reply.status, queued);
    MHD_destroy_response(queued);
    return result;
}

/* It is short, so it fits in the socket's buffer unless the client has stopped reading. */
static void send_directly(int socket, const response *reply) {
    char date[40];
    strftime(date, sizeof date, "%a, %d %b %Y %T GMT",
             gmtime_r(&(time_t){time(NULL)}, &(struct tm){0}));
    buffer message = {0};
    buffer_format(&message,
                  "HTTP/1.1 %u %s\r\nDate: %s\r\nConnection: close\r\nContent-Length: %zu\r\n",
                  reply->status, MHD_get_reason_phrase_for(reply->status), date, reply->size);
    for (size_t i = 0; i < reply->header_count; i++) {
        buffer_format(&message, "%s: %s\r\n", reply->headers[i].name, reply->headers[i].value);
    }
    buffer_text(&message, "\r\n");
    buffer_append(&message, reply->body, reply->size);
    send(socket, message.data, message.size, MSG_DONTWAIT | MSG_NOSIGNAL);
    shutdown(socket, SHUT_WR);
    buffer_release(&message);
}

void reply_on_socket(client *peer) {
    response reply;
    compose(&reply, peer);
    send_directly(peer->socket, &reply);
}

void refuse_on_socket(const client *peer, bool has_headers, const problem *error, double elapsed) {
    service *owner = peer->owner;
    request_headers unheard = {0};
    allow_first_origin(&unheard, owner->settings.cors_origins);
    response reply = {0};
    buffer text = {0};
    set_problem(&reply, error, &text);
    add_echoes(&reply, owner->settings.cors_origins,
               has_headers ? &peer->current.headers : &unheard, false);
    count_reply(&owner->counters, LABEL_OTHER, error->code, elapsed, 0);
    send_directly(peer->socket, &reply);
    buffer_release(&text);
}
