/* The sockets that --host and --port name. Failures are complained of. */
#ifndef SERVER_CONNECTIONS_SOCKETS_H
#define SERVER_CONNECTIONS_SOCKETS_H

#include "settings/config.h"

/* Returns a non-blocking listening socket, or -1, and writes its URL. */
int open_listener(const config *settings, buffer *url);

bool listens_on_loopback(int listener);

/* Whether the daemon there answers /healthz with 200. */
bool is_healthy(const config *settings);

#endif
