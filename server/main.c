/* The main thread accepts connections, enforces their deadlines, and sees the daemon to its end. */
#include "connections/http.h"
#include "connections/sockets.h"
#include "connections/watchdog.h"
#include "requests/access_log.h"
#include "scenes/read_scene.h"
#include "settings/flags.h"

#include <errno.h>
#include <malloc.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/signalfd.h>
#include <unistd.h>

enum {
    EXIT_USAGE = 2,
    TICK_MILLISECONDS = 100,
    QUICK_TICK_MILLISECONDS = 5,
    MMAP_THRESHOLD = 40 << 10
};

/* Lets a request that is already on the wire of an open connection arrive. */
static const double SETTLE_SECONDS = 0.2;

/* After the grace period, lets cancelled jobs send their refusals. */
static const double FAREWELL_SECONDS = 0.5;

typedef struct {
    int listener; /* -1 once closed */
    double signalled_at, closed_at;
} lifetime;

/* Moves a stopping daemon on, and returns whether it is done. It listens for as long as it is busy
 * anyway, so that /readyz can be asked. It never refuses a query over HTTP: a proxy can retry a
 * refused connection, but not a body that it has streamed. */
static bool wind_down(service *owner, lifetime *life, double now) {
    double grace = owner->settings.shutdown_grace;
    double draining = now - life->signalled_at - owner->settings.shutdown_delay;
    if (life->listener >= 0 && draining >= (owner->earlier_requests > 0 ? grace / 2 : 0)) {
        close(life->listener);
        life->listener = -1;
        life->closed_at = now;
    }
    owner->cancelled = draining > grace;
    bool is_quiet =
        owner->connections == 0 || (owner->requests == 0 && now > life->closed_at + SETTLE_SECONDS);
    return life->listener < 0 && (is_quiet || draining > grace + FAREWELL_SECONDS);
}

static void serve_until_stopped(service *owner, struct MHD_Daemon *daemon, lifetime *life,
                                int signals) {
    double next_tick = 0;
    bool can_accept = true;
    for (;;) {
        struct pollfd watched[] = {{signals, POLLIN, 0},
                                   {can_accept ? life->listener : -1, POLLIN, 0}};
        int tick =
            owner->stopping || owner->is_crowded ? QUICK_TICK_MILLISECONDS : TICK_MILLISECONDS;
        poll(watched, 2, tick);
        double now = monotonic_seconds();
        if (now >= next_tick) {
            watch_clients(owner);
            next_tick = now + tick / 2e3;
        }
        struct signalfd_siginfo received;
        if (watched[0].revents && read(signals, &received, sizeof received) > 0) {
            if (owner->stopping && received.ssi_signo == SIGINT) {
                return; /* a second Ctrl-C does not wait */
            }
            life->signalled_at = owner->stopping ? life->signalled_at : now;
            owner->stopping = true;
        }
        /* Just before any close, so that the backlog is not dropped with it. */
        can_accept = life->listener >= 0 && http_accept(owner, daemon, life->listener);
        if (owner->stopping && wind_down(owner, life, now)) {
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
    signal(SIGXFSZ,
           SIG_IGN); /* a limit on files' sizes then fails the write, as a full disk does */
    return signalfd(-1, &stops, SFD_CLOEXEC);
}

static bool open_scenes(service *owner) {
    const config *settings = &owner->settings;
    scene_folder folder = {settings->scenes, settings->max_scenes_total};
    cache_open(&owner->scenes, folder, read_scene, &owner->budget);
    return !folder.path || folder_prepare(&folder) ||
           complain("cannot use --scenes %s: %s", folder.path, strerror(errno));
}

static void warn_of_open_uploads(const service *owner) {
    if (owner->settings.scenes && !owner->is_on_loopback && !*owner->settings.token &&
        folder_is_writable(&owner->scenes.folder, &(problem){0})) {
        complain("warning: anyone who can reach this address can read, replace and delete scenes. "
                 "Set a token (--token-file or CONEQUERY_TOKEN), or make the folder read-only.");
    }
}

static bool serve(service *owner) {
    /* Large blocks then go straight back to the system, so resident memory follows the budget. */
    mallopt(M_MMAP_THRESHOLD, MMAP_THRESHOLD);
    api_install();
    owner->budget.limit = request_memory(&owner->settings);
    int signals = catch_signals();
    buffer url = {0};
    int listener = open_listener(&owner->settings, &url);
    if (listener < 0) {
        return false;
    }
    owner->is_on_loopback = listens_on_loopback(listener);
    warn_of_open_uploads(owner);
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

    serve_until_stopped(owner, daemon, &(lifetime){.listener = listener}, signals);

    if (owner->requests > 0) {
        complain("stopping with %zu requests unfinished", (size_t)owner->requests);
    }
    /* libmicrohttpd aborts if it is stopped while a worker has a connection suspended. */
    owner->cancelled = true;
    workers_stop(owner->workers);
    MHD_stop_daemon(daemon);
    workers_free(owner->workers);
    linger_stop(owner->linger);
    cache_close(&owner->scenes);
    return true;
}

int main(int argc, char **argv) {
    static service owner = {.clients_lock = PTHREAD_MUTEX_INITIALIZER};
    switch (read_config(&owner.settings, argc, argv)) {
    case ACTION_SERVE:
        if (!open_access_log(&owner) || !open_scenes(&owner)) {
            return EXIT_USAGE;
        }
        return serve(&owner) ? EXIT_SUCCESS : EXIT_FAILURE;
    case ACTION_HEALTHCHECK:
        return is_healthy(&owner.settings) ? EXIT_SUCCESS : EXIT_FAILURE;
    case ACTION_EXIT:
        return EXIT_SUCCESS;
    default:
        return EXIT_USAGE;
    }
}
