#include "connections/watchdog.h"

#include "requests/admission.h"
#include "requests/reply.h"

#include <math.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <poll.h>

/* How long an expired client has to read its refusal and leave. */
static const double EXPIRED_SECONDS = 1;

/* How long a spare connection has to send its request, and how long if others wait for its place.
 */
static const double SPARE_SECONDS = 0.5, CROWDED_SPARE_SECONDS = 0.02;

static double time_allowed(const client *peer, client_phase phase) {
    const config *settings = &peer->owner->settings;
    if (peer->is_spare && peer->owner->is_crowded) {
        return phase == PHASE_EXPIRED ? 0 : CROWDED_SPARE_SECONDS;
    }
    if (peer->is_spare) {
        return SPARE_SECONDS;
    }
    switch (phase) {
    case PHASE_FIRST_LINE:
    case PHASE_HEADERS:
        return settings->header_timeout;
    case PHASE_IDLE:
        return settings->idle_timeout;
    case PHASE_BODY:
    case PHASE_REPLY:
        return settings->body_timeout;
    case PHASE_EXPIRED:
        return EXPIRED_SECONDS;
    default:
        return INFINITY;
    }
}

/* Whether bytes came in the last `seconds`, by a clear margin. Nothing else shows a request whose
 * first line is incomplete. */
static bool received_within(int socket, double seconds) {
    struct tcp_info info;
    return getsockopt(socket, IPPROTO_TCP, TCP_INFO, &info, &(socklen_t){sizeof info}) == 0 &&
           info.tcpi_last_data_recv < 1000 * seconds - 50;
}

static void expire(client *peer, client_phase phase, double elapsed) {
    bool is_waiting = phase == PHASE_FIRST_LINE || phase == PHASE_IDLE;
    if (phase == PHASE_REPLY || phase == PHASE_EXPIRED ||
        (is_waiting && !peer->is_spare && !received_within(peer->socket, elapsed))) {
        shutdown(peer->socket, SHUT_RDWR);
        return;
    }
    problem error;
    if (peer->is_spare) {
        fail_for_connections(peer->owner, &error);
    } else {
        fail(&error, REQUEST_TIMEOUT, "The request's %s did not arrive within %g s (--%s-timeout).",
             phase == PHASE_BODY ? "body" : "headers", time_allowed(peer, phase),
             (const char *[]){"header", "idle", "header", "body"}[phase]);
    }
    refuse_on_socket(peer, phase == PHASE_BODY, &error, elapsed);
}

/* libmicrohttpd does not watch a connection that a worker has. A client that has only stopped
 * sending looks the same as one that has gone. */
static bool has_hung_up(int socket) {
    return poll(&(struct pollfd){socket, POLLRDHUP, 0}, 1, 0) > 0;
}

void watch_clients(service *owner) {
    pthread_mutex_lock(&owner->clients_lock);
    double now = monotonic_seconds();
    client *peer;
    LIST_FOREACH(peer, &owner->clients, link) {
        client_phase phase = peer->phase;
        if (phase == PHASE_WORKING && has_hung_up(peer->socket)) {
            peer->has_left = true;
        }
        double elapsed = now - peer->phase_start;
        if (elapsed > time_allowed(peer, phase) &&
            atomic_compare_exchange_strong(&peer->phase, &phase, PHASE_EXPIRED)) {
            peer->phase_start = now;
            expire(peer, phase, elapsed);
        }
    }
    pthread_mutex_unlock(&owner->clients_lock);
}
