/* The request headers that the service acts on. */
#ifndef SERVER_REQUESTS_HEADERS_H
#define SERVER_REQUESTS_HEADERS_H

#include "endpoints/bulk_stream.h"
#include "store/version.h"

#include <microhttpd.h>

enum { MAX_REQUEST_ID_SIZE = 128, MAX_ORIGIN_SIZE = 300 };

/* The pointers are libmicrohttpd's, and last until the reply is sent. The watchdog's thread reads
 * only the arrays. */
typedef struct {
    size_t body_length; /* UNKNOWN_LENGTH if chunked */
    bool expects_continue, is_gzipped;
    const char *host, *origin, *authorization;
    conditions asked;
    char allowed_origin[MAX_ORIGIN_SIZE + 1]; /* for Access-Control-Allow-Origin, or empty */
    char request_id[MAX_REQUEST_ID_SIZE + 1]; /* empty unless a safe one was given */
} request_headers;

/* Refuses framing that a proxy could read differently from us; the connection must then close. */
bool read_headers(struct MHD_Connection *connection, const char *version, request_headers *headers,
                  problem *error);

/* The length of the "http://host:port" before the path of an absolute-form target; or 0. */
size_t origin_length_of(const char *raw_target);

/* `token` is padded as in config. The time taken does not depend on it. */
bool bears_token(const char *authorization, const char *token);

/* Sets `allowed_origin` if the list has the request's origin. */
void allow_origin(request_headers *headers, const char *allowed_list);

/* For a request whose headers never came: sets it to the list's first, as the likeliest. */
void allow_first_origin(request_headers *headers, const char *allowed_list);

#endif
