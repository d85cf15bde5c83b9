/* One connection, and the deadline of whatever it is doing. libmicrohttpd's own timeout counts only
 * idleness, which a client that drips bytes never shows. */
#ifndef SERVER_REQUESTS_CLIENT_H
#define SERVER_REQUESTS_CLIENT_H

#include "requests/request.h"

typedef enum {
    PHASE_FIRST_LINE, /* of a new connection */
    PHASE_IDLE,       /* between requests, up to the end of the next one's first line */
    PHASE_HEADERS,
    PHASE_BODY,
    PHASE_WORKING, /* also between the blocks of an upload; the API has its own deadline */
    PHASE_REPLY,
    PHASE_EXPIRED /* the watchdog has sent its refusal, and nothing else may be written */
} client_phase;

typedef struct client {
    service *owner;
    struct MHD_Connection *connection;
    int socket;
    bool is_spare;        /* past --max-connections: it gets one reply, and no query */
    bool may_be_sending;  /* so its socket must linger */
    atomic_bool has_left; /* the watchdog saw it close, or half close, while a worker had it */
    _Atomic client_phase phase;
    _Atomic double phase_start;
    LIST_ENTRY(client) link;
    request current;
} client;

/* NULL if there is no memory. */
client *client_open(service *owner, struct MHD_Connection *connection, int socket, bool is_spare);

/* Before libmicrohttpd closes the socket. */
void client_close(client *peer);

/* If so, its refusal has been sent by the time this returns. */
bool client_has_expired(client *peer);

/* False if the connection has expired. */
bool client_enter(client *peer, client_phase phase);

/* The same, for a phase that had run for some seconds before it was interrupted. */
bool client_return_to(client *peer, client_phase phase, double seconds);

#endif
