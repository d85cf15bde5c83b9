/* The libmicrohttpd daemon. It has no listening socket: connections are handed to it, which spreads
 * them evenly over its threads and lets the one past the limit be told so. */
#ifndef SERVER_CONNECTIONS_HTTP_H
#define SERVER_CONNECTIONS_HTTP_H

#include "service/service.h"

#include <microhttpd.h>

struct MHD_Daemon *http_start(service *owner);

/* Takes the connections that are waiting. False if it has run out of descriptors or places. */
bool http_accept(service *owner, struct MHD_Daemon *daemon, int listener);

#endif
