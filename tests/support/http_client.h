/* One kept-alive libcurl connection, and its latest reply. */
#ifndef TESTS_HTTP_CLIENT_H
#define TESTS_HTTP_CLIENT_H

#include "daemon.h"

#include <curl/curl.h>
#include <jansson.h>

typedef struct {
    const char *path;
    const void *body; /* NULL makes it a GET */
    size_t size;      /* 0 for a string */
    size_t repeats;   /* the body is sent this many times over, if above 1 */
    bool chunked;
    const char *method;
    const char *const *headers;
} http_request;

typedef struct {
    CURL *curl;
    char url[64];
    long status; /* 0 if the transfer failed */
    buffer body;
    json_t *json;
    char failure[CURL_ERROR_SIZE];
} http_client;

http_client client_for(const server *target);
void client_free(http_client *client);

/* Returns the status. */
long send_request(http_client *client, http_request request);

#define SEND(client, ...) send_request(client, (http_request){__VA_ARGS__})

/* The reply's header, or "". */
const char *reply_header(http_client *client, const char *name);

/* The value at an RFC 6901 pointer (without escapes) in the reply, or NULL. All numbers are real.
 */
json_t *reply_at(http_client *client, const char *pointer);

/* The string there, or "". */
const char *reply_string(http_client *client, const char *pointer);

/* The sample of /metrics that starts with this text; 0 if there is none. */
double read_metric(http_client *client, const char *name);

/* "/v1/bulk/OPERATION?cone=...MORE", valid until the thread's next call. */
const char *bulk_path(const char *operation, const char *cone, const char *more);

/* Turns single quotes into double ones, so that JSON in tests needs no escapes. Valid until the
 * thread's fourth call after it. */
const char *quoted(const char *text);

#endif
