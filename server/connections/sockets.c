#include "connections/sockets.h"

#include "requests/scene_access.h"
#include "settings/flags.h"

#include <errno.h>
#include <netdb.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <stdio.h>
#include <sys/socket.h>
#include <unistd.h>

static const struct timeval HEALTHCHECK_TIMEOUT = {.tv_sec = 3};

typedef bool socket_setup(int socket, const struct addrinfo *address);

/* Tries each address of the host. On failure errno is the last one's, or 0 if there were none. */
static int open_socket(const char *host, size_t port, int flags, socket_setup *setup) {
    char name[NI_MAXHOST], number[24];
    size_t brackets = host[0] == '[' && host[strlen(host) - 1] == ']';
    snprintf(name, sizeof name, "%.*s", (int)(strlen(host) - 2 * brackets), host + brackets);
    snprintf(number, sizeof number, "%zu", port);
    struct addrinfo *addresses, hints = {.ai_socktype = SOCK_STREAM, .ai_flags = AI_NUMERICSERV};
    int failure = getaddrinfo(name, number, &hints, &addresses);
    if (failure) {
        complain("--host %s is not an address here: %s", host, gai_strerror(failure));
        errno = 0;
        return -1;
    }
    int opened = -1;
    for (const struct addrinfo *each = addresses; each && opened < 0; each = each->ai_next) {
        opened = socket(each->ai_family, SOCK_STREAM | SOCK_CLOEXEC | flags, 0);
        bool ready = opened >= 0 && setup(opened, each);
        failure = errno;
        if (opened >= 0 && !ready) {
            close(opened);
            opened = -1;
        }
        if (!ready && failure == EADDRINUSE) {
            break; /* listening on the name's other address would hide the clash */
        }
    }
    freeaddrinfo(addresses);
    errno = failure;
    return opened;
}

static bool start_listening(int socket, const struct addrinfo *address) {
    const int on = 1, off = 0;
    setsockopt(socket, SOL_SOCKET, SO_REUSEADDR, &on, sizeof on);
    setsockopt(socket, IPPROTO_TCP, TCP_NODELAY, &on, sizeof on);
    if (address->ai_family == AF_INET6) {
        setsockopt(socket, IPPROTO_IPV6, IPV6_V6ONLY, &off, sizeof off);
    }
    return bind(socket, address->ai_addr, address->ai_addrlen) == 0 &&
           listen(socket, SOMAXCONN) == 0;
}

static void spell_address(int listener, char host[NI_MAXHOST], char port[NI_MAXSERV]) {
    struct sockaddr_storage bound;
    socklen_t size = sizeof bound;
    getsockname(listener, (struct sockaddr *)&bound, &size);
    getnameinfo((struct sockaddr *)&bound, size, host, NI_MAXHOST, port, NI_MAXSERV,
                NI_NUMERICHOST | NI_NUMERICSERV);
}

int open_listener(const config *settings, buffer *url) {
    int listener = open_socket(settings->host, settings->port, SOCK_NONBLOCK, start_listening);
    if (listener < 0) {
        if (errno) {
            complain("cannot listen on %s port %zu: %s%s", settings->host, settings->port,
                     strerror(errno),
                     errno == EADDRINUSE ? ". Stop what is using it, or choose another --port."
                                         : "");
        }
        return -1;
    }
    char host[NI_MAXHOST] = "", port[NI_MAXSERV] = "";
    spell_address(listener, host, port);
    bool is_ipv6 = strchr(host, ':');
    buffer_format(url, "http://%s%s%s:%s", is_ipv6 ? "[" : "", host, is_ipv6 ? "]" : "", port);
    return listener;
}

bool listens_on_loopback(int listener) {
    char host[NI_MAXHOST] = "", port[NI_MAXSERV] = "";
    spell_address(listener, host, port);
    return is_loopback_address(host);
}

static bool start_asking(int socket, const struct addrinfo *address) {
    setsockopt(socket, SOL_SOCKET, SO_SNDTIMEO, &HEALTHCHECK_TIMEOUT, sizeof HEALTHCHECK_TIMEOUT);
    setsockopt(socket, SOL_SOCKET, SO_RCVTIMEO, &HEALTHCHECK_TIMEOUT, sizeof HEALTHCHECK_TIMEOUT);
    return connect(socket, address->ai_addr, address->ai_addrlen) == 0;
}

bool is_healthy(const config *settings) {
    static const char REQUEST[] =
        "GET /healthz HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n";
    static const char SUCCESS[] = "HTTP/1.1 200";
    /* Linux takes a connection to the any-address as one to the loopback. */
    int daemon = open_socket(settings->host, settings->port, 0, start_asking);
    if (daemon < 0) {
        return errno && complain("cannot reach %s port %zu: %s", settings->host, settings->port,
                                 strerror(errno));
    }
    char reply[512] = "";
    if (send(daemon, REQUEST, strlen(REQUEST), MSG_NOSIGNAL) > 0) {
        recv(daemon, reply, sizeof reply - 1, MSG_WAITALL);
    }
    close(daemon);
    return strncmp(reply, SUCCESS, strlen(SUCCESS)) == 0 ||
           complain("/healthz answered \"%.*s\"", (int)strcspn(reply, "\r\n"), reply);
}
