#include "service/linger.h"

#include "base/call.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <pthread.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <unistd.h>

enum { MAX_SOCKETS = 128, POLL_MILLISECONDS = 250 };

static const double QUIET_SECONDS = 2, TOTAL_SECONDS = 30;

struct linger_pool {
    int inbox[2]; /* a pipe of descriptors; closing it stops the thread */
    atomic_int held;
    pthread_t thread;
};

typedef struct {
    double quiet_at, over_at;
} deadlines;

/* Whether the socket is worth keeping. */
static bool discard_input(const struct pollfd *socket, deadlines *until, double now) {
    if (socket->revents) {
        static char sink[256 << 10]; /* MSG_TRUNC leaves it untouched */
        ssize_t got = recv(socket->fd, sink, sizeof sink, MSG_TRUNC | MSG_DONTWAIT);
        if (got == 0 || (got < 0 && errno != EAGAIN && errno != EINTR)) {
            return false;
        }
        until->quiet_at = now + QUIET_SECONDS;
    }
    return now < until->quiet_at && now < until->over_at;
}

static void *drain(void *argument) {
    linger_pool *pool = argument;
    struct pollfd watched[1 + MAX_SOCKETS] = {{pool->inbox[0], POLLIN, 0}};
    deadlines until[1 + MAX_SOCKETS];
    nfds_t count = 1;
    for (;;) {
        poll(watched, count, count > 1 ? POLL_MILLISECONDS : -1);
        double now = monotonic_seconds();
        for (nfds_t i = count; i-- > 1;) {
            if (!discard_input(&watched[i], &until[i], now)) {
                close(watched[i].fd);
                pool->held--;
                watched[i] = watched[--count];
                until[i] = until[count];
            }
        }
        if (watched[0].revents) {
            int socket;
            if (read(pool->inbox[0], &socket, sizeof socket) != sizeof socket) {
                break;
            }
            until[count] = (deadlines){now + QUIET_SECONDS, now + TOTAL_SECONDS};
            watched[count++] = (struct pollfd){socket, POLLIN, 0};
        }
    }
    while (count-- > 0) {
        close(watched[count].fd);
    }
    return NULL;
}

linger_pool *linger_start(void) {
    linger_pool *pool = calloc(1, sizeof *pool);
    if (pool && pipe2(pool->inbox, O_CLOEXEC) == 0) {
        if (pthread_create(&pool->thread, NULL, drain, pool) == 0) {
            return pool;
        }
        close(pool->inbox[0]);
        close(pool->inbox[1]);
    }
    free(pool);
    return NULL;
}

void linger_add(linger_pool *pool, int socket) {
    shutdown(socket, SHUT_WR);
    if (++pool->held > MAX_SOCKETS ||
        write(pool->inbox[1], &socket, sizeof socket) != sizeof socket) {
        pool->held--;
        close(socket);
    }
}

void linger_stop(linger_pool *pool) {
    close(pool->inbox[1]);
    pthread_join(pool->thread, NULL);
    free(pool);
}
