#include "requests/client.h"

#include <fcntl.h>
#include <stdlib.h>

client *client_open(service *owner, struct MHD_Connection *connection, int socket, bool is_spare) {
    client *peer = malloc(sizeof *peer);
    if (!peer) {
        return NULL;
    }
    *peer = (client){
        .owner = owner,
        .connection = connection,
        .socket = socket,
        .is_spare = is_spare,
        .phase_start = monotonic_seconds(),
    };
    pthread_mutex_lock(&owner->clients_lock);
    LIST_INSERT_HEAD(&owner->clients, peer, link);
    pthread_mutex_unlock(&owner->clients_lock);
    return peer;
}

void client_close(client *peer) {
    pthread_mutex_lock(&peer->owner->clients_lock);
    LIST_REMOVE(peer, link);
    pthread_mutex_unlock(&peer->owner->clients_lock);
    int copy = peer->may_be_sending ? fcntl(peer->socket, F_DUPFD_CLOEXEC, 0) : -1;
    if (copy >= 0) {
        linger_add(peer->owner->linger, copy);
    }
    free(peer);
}

bool client_has_expired(client *peer) {
    if (peer->phase != PHASE_EXPIRED) {
        return false;
    }
    /* The watchdog holds the lock until its refusal is sent, which closing now would cut off. */
    pthread_mutex_lock(&peer->owner->clients_lock);
    pthread_mutex_unlock(&peer->owner->clients_lock);
    return true;
}

bool client_enter(client *peer, client_phase phase) {
    return client_return_to(peer, phase, 0);
}

bool client_return_to(client *peer, client_phase phase, double seconds) {
    /* The time goes first, so that the watchdog never sees a new phase with an old start. */
    peer->phase_start = monotonic_seconds() - seconds;
    client_phase before = peer->phase;
    bool entered =
        before != PHASE_EXPIRED && atomic_compare_exchange_strong(&peer->phase, &before, phase);
    return entered || !client_has_expired(peer);
}
