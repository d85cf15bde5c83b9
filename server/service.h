/* What all of the daemon's threads share. */
#ifndef SERVER_SERVICE_H
#define SERVER_SERVICE_H

#include "config.h"
#include "linger.h"
#include "metrics.h"
#include "workers.h"

#include <pthread.h>

typedef enum {
    SERVING,
    UNREADY, /* told to stop: /readyz fails, but everything else works */
    DRAINING /* new connections get only the health checks */
} lifecycle;

typedef struct {
    config settings;
    memory_budget budget;
    metrics counters;
    worker_pool *workers;
    linger_pool *linger;
    int access_log; /* -1 for none */

    _Atomic lifecycle state;
    atomic_bool cancelled; /* the grace period is over */
    atomic_size_t connections, requests;

    pthread_mutex_t clients_lock;
    LIST_HEAD(, client) clients;
} service;

#endif
