#include "connections/http.h"

#include "requests/client.h"

#include <errno.h>

/* libmicrohttpd clears all of it after every request, so more slows the small ones. */
static const size_t CONNECTION_BUFFER = 32 << 10;

enum { ACCEPTS_PER_TURN = 1024 };

static client *client_of(struct MHD_Connection *connection) {
    return MHD_get_connection_info(connection, MHD_CONNECTION_INFO_SOCKET_CONTEXT)->socket_context;
}

/* The place of a spare connection, or with -1 a free one; NULL if there is none. */
static atomic_int *spare_place(service *owner, int socket) {
    for (size_t i = 0; i < SPARE_CONNECTIONS; i++) {
        if (owner->spare_sockets[i] == socket + 1) {
            return &owner->spare_sockets[i];
        }
    }
    return NULL;
}

static void give_up_place(service *owner, atomic_int *spare) {
    if (spare) {
        *spare = 0;
    } else {
        owner->connections--;
    }
}

static void on_connection(void *context, struct MHD_Connection *connection, void **slot,
                          enum MHD_ConnectionNotificationCode event) {
    service *owner = context;
    int socket = MHD_get_connection_info(connection, MHD_CONNECTION_INFO_CONNECTION_FD)->connect_fd;
    atomic_int *spare = spare_place(owner, socket);
    if (event == MHD_CONNECTION_NOTIFY_STARTED) {
        *slot = client_open(owner, connection, socket, spare != NULL);
        return;
    }
    if (*slot) {
        request_close(*slot, false);
        client_close(*slot);
    }
    give_up_place(owner, spare);
}

static void *on_first_line(void *context, const char *target, struct MHD_Connection *connection) {
    (void)context;
    client *peer = client_of(connection);
    if (peer) {
        request_close(peer, false);
        request_open(peer, target);
    }
    return peer;
}

static enum MHD_Result on_request(void *context, struct MHD_Connection *connection,
                                  const char *path, const char *method, const char *version,
                                  const char *data, size_t *size, void **slot) {
    (void)context;
    (void)connection;
    client *peer = *slot;
    if (!peer) {
        return MHD_NO;
    }
    if (peer->current.stage == REQUEST_OPENED) {
        return request_begin(peer, method, path, version);
    }
    return *size > 0 ? request_feed(peer, data, size) : request_finish(peer);
}

static void on_completed(void *context, struct MHD_Connection *connection, void **slot,
                         enum MHD_RequestTerminationCode reason) {
    (void)context;
    (void)connection;
    if (*slot) {
        request_close(*slot, reason == MHD_REQUEST_TERMINATED_COMPLETED_OK);
    }
}

struct MHD_Daemon *http_start(service *owner) {
    /* poll, because the epoll loop stalls when exactly 128 connections are ready, and misses a
     * close that arrives with the last data. */
    unsigned flags =
        MHD_USE_POLL_INTERNAL_THREAD | MHD_USE_NO_LISTEN_SOCKET | MHD_ALLOW_SUSPEND_RESUME;
    unsigned threads = (unsigned)owner->settings.threads;
    /* It splits its limit among its threads; ours must always be the one that binds. */
    unsigned connections =
        (unsigned)(owner->settings.max_connections + SPARE_CONNECTIONS + 1) * threads;
    return MHD_start_daemon(flags, 0, NULL, NULL, on_request, NULL, MHD_OPTION_THREAD_POOL_SIZE,
                            threads, MHD_OPTION_CONNECTION_LIMIT, connections,
                            MHD_OPTION_CONNECTION_MEMORY_LIMIT, CONNECTION_BUFFER,
                            MHD_OPTION_NOTIFY_CONNECTION, on_connection, owner,
                            MHD_OPTION_URI_LOG_CALLBACK, on_first_line, NULL,
                            MHD_OPTION_NOTIFY_COMPLETED, on_completed, NULL, MHD_OPTION_END);
}

bool http_accept(service *owner, struct MHD_Daemon *daemon, int listener) {
    for (int i = 0; i < ACCEPTS_PER_TURN; i++) {
        bool is_full = owner->connections >= owner->settings.max_connections;
        atomic_int *spare = is_full ? spare_place(owner, -1) : NULL;
        if (is_full && !spare) {
            owner->is_crowded = true;
            return false;
        }
        struct sockaddr_storage address;
        socklen_t size = sizeof address;
        struct sockaddr *from = (struct sockaddr *)&address;
        int socket = accept4(listener, from, &size, SOCK_NONBLOCK | SOCK_CLOEXEC);
        if (socket < 0) {
            owner->is_crowded = false;
            return errno == EAGAIN || errno == ECONNABORTED || errno == EINTR;
        }
        if (spare) {
            *spare = socket + 1;
        } else {
            owner->connections++;
        }
        if (MHD_add_connection(daemon, socket, from, size) != MHD_YES) {
            give_up_place(owner, spare); /* it has closed the socket */
        }
    }
    return true;
}
