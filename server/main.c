/* The main thread accepts connections, enforces their deadlines, and sees the daemon to its end. */
#include "client.h"
#include "http.h"
#include "log.h"
#include "network.h"
#include "options.h"

#include <malloc.h>
#include <math.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/signalfd.h>
#include <unistd.h>

enum { EXIT_USAGE = 2, TICK_MILLISECONDS = 100, MMAP_THRESHOLD = 40 << 10 };

/* Lets the threads take up the connections accepted so far, which are all owed an answer. */
static const double HANDOVER_SECONDS = 0.05;

/* Lets a request that is already on the wire of an open connection arrive. */
static const double SETTLE_SECONDS = 0.2;

/* After the grace period, lets cancelled jobs send their refusals. */
static const double FAREWELL_SECONDS = 0.5;

/* Moves a stopping daemon on. Returns whether it is done. */
static bool wind_down(service *owner, double since_signal) {
    double draining = since_signal - owner->settings.shutdown_delay;
    owner->state = draining < HANDOVER_SECONDS ? UNREADY : DRAINING;
    owner->cancelled = draining > owner->settings.shutdown_grace;
    bool is_quiet = owner->connections == 0 || (owner->requests == 0 && draining > SETTLE_SECONDS);
    return draining >= 0 &&
           (is_quiet || draining > owner->settings.shutdown_grace + FAREWELL_SECONDS);
}

static void serve_until_stopped(service *owner, struct MHD_Daemon *daemon, int listener,
                                int signals) {
    struct pollfd watched[] = {{signals, POLLIN, 0}, {listener, POLLIN, 0}};
    double signalled_at = NAN, next_tick = 0;
    bool can_accept = true;
    for (;;) {
        poll(watched, can_accept ? 2 : 1, isnan(signalled_at) ? TICK_MILLISECONDS : 10);
        can_accept = http_accept(owner, daemon, listener);
        double now = monotonic_seconds();
        if (now >= next_tick) {
            expire_clients(owner);
            next_tick = now + TICK_MILLISECONDS / 2e3;
        }
        struct signalfd_siginfo received;
        if (watched[0].revents && read(signals, &received, sizeof received) > 0) {
            if (!isnan(signalled_at) && received.ssi_signo == SIGINT) {
                return; /* a second Ctrl-C does not wait */
            }
            signalled_at = isnan(signalled_at) ? now : signalled_at;
        }
        if (!isnan(signalled_at) && wind_down(owner, now - signalled_at)) {
            return;
        }
    }
}

/* Before any thread starts, as each inherits the mask. */
static int catch_signals(void) {
    sigset_t stops;
    sigemptyset(&stops);
    sigaddset(&stops, SIGTERM);
    sigaddset(&stops, SIGINT);
    pthread_sigmask(SIG_BLOCK, &stops, NULL);
    signal(SIGPIPE, SIG_IGN);
    return signalfd(-1, &stops, SFD_CLOEXEC);
}

static bool serve(service *owner) {
    /* Large blocks then go straight back to the system, so resident memory follows the budget. */
    mallopt(M_MMAP_THRESHOLD, MMAP_THRESHOLD);
    api_install();
    owner->budget.limit = request_memory(&owner->settings);
    int signals = catch_signals();
    buffer url = {0};
    int listener = open_access_log(owner) ? open_listener(&owner->settings, &url) : -1;
    if (listener < 0) {
        return false;
    }
    owner->workers = workers_start(owner->settings.threads);
    owner->linger = linger_start();
    struct MHD_Daemon *daemon = owner->workers && owner->linger ? http_start(owner) : NULL;
    if (!daemon || signals < 0) {
        buffer_release(&url);
        return complain("cannot start %zu threads; try fewer --threads", owner->settings.threads);
    }
    printf("listening on %s\n", buffer_string(&url));
    fflush(stdout);
    buffer_release(&url);

    serve_until_stopped(owner, daemon, listener, signals);

    close(listener);
    if (owner->requests > 0) {
        complain("stopping with %zu requests unfinished", (size_t)owner->requests);
    }
    /* libmicrohttpd aborts if it is stopped while a worker has a connection suspended. */
    owner->cancelled = true;
    workers_stop(owner->workers);
    MHD_stop_daemon(daemon);
    workers_free(owner->workers);
    linger_stop(owner->linger);
    return true;
}

int main(int argc, char **argv) {
    static service owner = {.clients_lock = PTHREAD_MUTEX_INITIALIZER};
    switch (read_config(&owner.settings, argc, argv)) {
    case ACTION_SERVE:
        return serve(&owner) ? EXIT_SUCCESS : EXIT_FAILURE;
    case ACTION_HEALTHCHECK:
        return is_healthy(&owner.settings) ? EXIT_SUCCESS : EXIT_FAILURE;
    case ACTION_EXIT:
        return EXIT_SUCCESS;
    default:
        return EXIT_USAGE;
    }
}
