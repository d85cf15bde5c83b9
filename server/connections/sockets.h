/* The sockets that --host and --port name. Both functions complain of any failure. */
#ifndef SERVER_CONNECTIONS_SOCKETS_H
#define SERVER_CONNECTIONS_SOCKETS_H

#include "settings/config.h"

/* Returns a non-blocking listening socket, or -1, and writes its URL. */
int open_listener(const config *settings, buffer *url);

/* Whether the daemon there answers /healthz with 200. */
bool is_healthy(const config *settings);

#endif
