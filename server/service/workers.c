#include "service/workers.h"

#include <pthread.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>

enum { QUEUE_PER_THREAD = 128, WORKER_NICENESS = 10 };

typedef struct shared_loop {
    parallel_step *step;
    void *context;
    size_t count;
    atomic_size_t next;
    size_t helpers;
    LIST_ENTRY(shared_loop) link;
} shared_loop;

struct worker_pool {
    pthread_mutex_t lock;
    pthread_cond_t has_work, helper_left;
    TAILQ_HEAD(, task) queue;
    LIST_HEAD(, shared_loop) loops;
    size_t admitted;
    bool stopping;
    size_t thread_count;
    pthread_t threads[];
};

static void take_steps(shared_loop *loop) {
    for (size_t index = loop->next++; index < loop->count; index = loop->next++) {
        loop->step(loop->context, index);
    }
}

/* This and help_with_loop are called with the lock held, and say whether they found work. */
static bool run_next_task(worker_pool *pool) {
    task *job = TAILQ_FIRST(&pool->queue);
    if (!job) {
        return false;
    }
    TAILQ_REMOVE(&pool->queue, job, link);
    pthread_mutex_unlock(&pool->lock);
    job->run(job->context);
    pthread_mutex_lock(&pool->lock);
    if (--pool->admitted == 0 && pool->stopping) {
        pthread_cond_broadcast(&pool->has_work);
    }
    return true;
}

/* One step only, so that a task that arrives meanwhile gets this thread. */
static bool help_with_loop(worker_pool *pool) {
    shared_loop *loop;
    LIST_FOREACH(loop, &pool->loops, link) {
        size_t index = loop->next++;
        if (index < loop->count) {
            loop->helpers++;
            pthread_mutex_unlock(&pool->lock);
            loop->step(loop->context, index);
            pthread_mutex_lock(&pool->lock);
            if (--loop->helpers == 0) {
                pthread_cond_broadcast(&pool->helper_left);
            }
            return true;
        }
    }
    return false;
}

static void *work(void *argument) {
    worker_pool *pool = argument;
    /* On Linux this lowers one thread, which lets the network threads go first on a busy core. */
    id_t self = (id_t)gettid();
    setpriority(PRIO_PROCESS, self, getpriority(PRIO_PROCESS, self) + WORKER_NICENESS);
    pthread_mutex_lock(&pool->lock);
    while (!pool->stopping || pool->admitted > 0) {
        if (!run_next_task(pool) && !help_with_loop(pool)) {
            pthread_cond_wait(&pool->has_work, &pool->lock);
        }
    }
    pthread_mutex_unlock(&pool->lock);
    return NULL;
}

worker_pool *workers_start(size_t threads) {
    worker_pool *pool = malloc(sizeof *pool + threads * sizeof *pool->threads);
    if (!pool) {
        return NULL;
    }
    *pool = (worker_pool){.lock = PTHREAD_MUTEX_INITIALIZER,
                          .has_work = PTHREAD_COND_INITIALIZER,
                          .helper_left = PTHREAD_COND_INITIALIZER};
    TAILQ_INIT(&pool->queue);
    for (; pool->thread_count < threads; pool->thread_count++) {
        if (pthread_create(&pool->threads[pool->thread_count], NULL, work, pool) != 0) {
            workers_stop(pool);
            workers_free(pool);
            return NULL;
        }
    }
    return pool;
}

bool workers_admit(worker_pool *pool, bool continuing) {
    pthread_mutex_lock(&pool->lock);
    bool admitted =
        !pool->stopping && (continuing || pool->admitted < QUEUE_PER_THREAD * pool->thread_count);
    pool->admitted += admitted;
    pthread_mutex_unlock(&pool->lock);
    return admitted;
}

void workers_submit(worker_pool *pool, task *job) {
    pthread_mutex_lock(&pool->lock);
    TAILQ_INSERT_TAIL(&pool->queue, job, link);
    pthread_mutex_unlock(&pool->lock);
    pthread_cond_signal(&pool->has_work);
}

size_t workers_load(worker_pool *pool) {
    pthread_mutex_lock(&pool->lock);
    size_t load = pool->admitted;
    pthread_mutex_unlock(&pool->lock);
    return load;
}

static void run_shared(void *argument, parallel_step *step, void *context, size_t count) {
    worker_pool *pool = argument;
    shared_loop loop = {.step = step, .context = context, .count = count};
    pthread_mutex_lock(&pool->lock);
    LIST_INSERT_HEAD(&pool->loops, &loop, link);
    pthread_mutex_unlock(&pool->lock);
    pthread_cond_broadcast(&pool->has_work);

    take_steps(&loop);

    pthread_mutex_lock(&pool->lock);
    LIST_REMOVE(&loop, link);
    while (loop.helpers > 0) {
        pthread_cond_wait(&pool->helper_left, &pool->lock);
    }
    pthread_mutex_unlock(&pool->lock);
}

parallel_runner workers_runner(worker_pool *pool) {
    return (parallel_runner){run_shared, pool, pool->thread_count};
}

void workers_stop(worker_pool *pool) {
    pthread_mutex_lock(&pool->lock);
    pool->stopping = true;
    pthread_cond_broadcast(&pool->has_work);
    pthread_mutex_unlock(&pool->lock);
    for (size_t i = 0; i < pool->thread_count; i++) {
        pthread_join(pool->threads[i], NULL);
    }
}

void workers_free(worker_pool *pool) {
    free(pool);
}
