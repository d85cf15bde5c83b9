/* The threads that do long jobs, so that the network threads never do. */
#ifndef SERVER_SERVICE_WORKERS_H
#define SERVER_SERVICE_WORKERS_H

#include "base/call.h"

#include <sys/queue.h>

typedef struct task {
    void (*run)(void *context);
    void *context;
    TAILQ_ENTRY(task) link;
} task;

typedef struct worker_pool worker_pool;

/* NULL if the threads cannot start. */
worker_pool *workers_start(size_t threads);

/* Promises a place to one task, which must then be submitted. False if the queue is full or the
 * pool is stopping. `continuing` work was admitted once, so only a stop refuses it. */
bool workers_admit(worker_pool *pool, bool continuing);

/* The pool does not touch the task once it has started to run. */
void workers_submit(worker_pool *pool, task *job);

/* Tasks admitted and not finished. */
size_t workers_load(worker_pool *pool);

/* For use inside a task: idle workers join in. */
parallel_runner workers_runner(worker_pool *pool);

/* Admits no more, and returns when all admitted tasks have run. */
void workers_stop(worker_pool *pool);
void workers_free(worker_pool *pool);

#endif
