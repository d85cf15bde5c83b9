/* What all of the daemon's threads share. */
#ifndef SERVER_SERVICE_SERVICE_H
#define SERVER_SERVICE_SERVICE_H

#include "service/linger.h"
#include "service/metrics.h"
#include "service/workers.h"
#include "settings/config.h"

#include <pthread.h>

/* Past --max-connections, this many more are kept for as long as it takes to hear their request. */
enum { SPARE_CONNECTIONS = 64 };

typedef struct {
    config settings;
    memory_budget budget;
    scene_cache scenes; /* if the settings name a folder */
    bool is_on_loopback;
    metrics counters;
    worker_pool *workers;
    linger_pool *linger;
    int access_log; /* -1 for none */

    atomic_bool stopping;  /* told to stop: /readyz fails, and connections are not kept */
    atomic_bool cancelled; /* the grace period is over */
    atomic_size_t connections, requests;
    atomic_size_t earlier_requests; /* those of them that began before it was told to stop */

    atomic_int spare_sockets[SPARE_CONNECTIONS]; /* each plus 1, or 0; they are not `connections` */
    atomic_bool is_crowded;                      /* more are waiting than those can hold */

    pthread_mutex_t clients_lock;
    LIST_HEAD(, client) clients;
} service;

#endif
