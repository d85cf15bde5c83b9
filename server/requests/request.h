/* One request, from its first line to the end of its reply. */
#ifndef SERVER_REQUESTS_REQUEST_H
#define SERVER_REQUESTS_REQUEST_H

#include "endpoints/scene_request.h"
#include "requests/headers.h"
#include "requests/routes.h"
#include "service/service.h"

typedef enum { REQUEST_NONE, REQUEST_OPENED, REQUEST_READING, REQUEST_ANSWERED } request_stage;

typedef struct {
    request_stage stage;
    double started;
    bool began_before_stop, path_has_nul;
    size_t path_start;          /* in the target */
    char method[16], path[256]; /* for the log */
    request_headers headers;
    route target;
    bool is_preflight;

    size_t received, discarded;
    double body_seconds; /* what the sender had used when we last held it up */
    buffer body;         /* of a JSON request */
    bulk_stream bulk;
    scene_request scene;
    scene_loans loans;
    bool had_job;
    task job;
    api_call call;
    unsigned status; /* once a reply has been started */
} request;

struct client;

/* The steps that libmicrohttpd's callbacks take a request through. */
void request_open(struct client *peer, const char *raw_target);
enum MHD_Result request_begin(struct client *peer, const char *method, const char *target,
                              const char *version);
enum MHD_Result request_feed(struct client *peer, const char *data, size_t *size);
enum MHD_Result request_finish(struct client *peer);
void request_close(struct client *peer, bool completed);

#endif
