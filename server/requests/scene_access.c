#include "requests/scene_access.h"

#include <arpa/inet.h>
#include <strings.h>

/* The host and port of an origin or a Host header. */
typedef struct {
    const char *host, *port;
    size_t host_size, port_size;
} authority;

static authority split_authority(const char *text, size_t size) {
    const char *colon = memrchr(text, ':', size), *end = text + size;
    colon = colon && !memchr(colon, ']', (size_t)(end - colon)) ? colon : NULL;
    return colon ? (authority){text, colon + 1, (size_t)(colon - text), (size_t)(end - colon - 1)}
                 : (authority){text, "", size, 0};
}

/* Empty for an opaque origin, such as "null". */
static authority authority_of_origin(const char *origin, size_t size) {
    const char *separator = memmem(origin, size, "://", 3);
    const char *start = separator ? separator + 3 : origin + size;
    return split_authority(start, (size_t)(origin + size - start));
}

static bool is_same_text(const char *first, size_t first_size, const char *second, size_t size) {
    return first_size == size && strncasecmp(first, second, size) == 0;
}

static bool is_same_host(authority first, authority second) {
    return first.host_size > 0 &&
           is_same_text(first.host, first.host_size, second.host, second.host_size);
}

/* A proxy may have ended TLS, so the scheme is unknown here. */
static bool is_own_origin(const char *origin, authority asked) {
    authority page = authority_of_origin(origin, strlen(origin));
    const char *usual = strncasecmp(origin, "https:", 6) == 0 ? "443" : "80";
    return is_same_host(page, asked) &&
           (is_same_text(page.port, page.port_size, asked.port, asked.port_size) ||
            (page.port_size == 0 &&
             is_same_text(usual, strlen(usual), asked.port, asked.port_size)));
}

bool is_loopback_address(const char *text) {
    struct in6_addr address;
    if (inet_pton(AF_INET, text, &address) == 1) {
        return address.s6_addr[0] == IN_LOOPBACKNET;
    }
    return inet_pton(AF_INET6, text, &address) == 1 &&
           (IN6_IS_ADDR_LOOPBACK(&address) ||
            (IN6_IS_ADDR_V4MAPPED(&address) && address.s6_addr[12] == IN_LOOPBACKNET));
}

static bool is_loopback_host(authority asked) {
    static const char LOCAL[] = ".localhost";
    char host[MAX_ORIGIN_SIZE + 1] = "";
    if (asked.host_size >= sizeof host) {
        return false;
    }
    size_t brackets = asked.host_size > 2 && asked.host[0] == '[';
    size_t size = asked.host_size - 2 * brackets;
    memcpy(host, asked.host + brackets, size);
    return is_loopback_address(host) || strcasecmp(host, LOCAL + 1) == 0 ||
           (size > strlen(LOCAL) && strcasecmp(host + size - strlen(LOCAL), LOCAL) == 0);
}

static bool is_listed_host(const char *list, authority asked) {
    for (list += strspn(list, ", "); *list; list += strspn(list, ", ")) {
        size_t size = strcspn(list, ", ");
        if (is_same_host(authority_of_origin(list, size), asked)) {
            return true;
        }
        list += size;
    }
    return false;
}

const char *scene_refusal(const service *owner, const request_headers *headers) {
    if (*owner->settings.token) {
        return NULL;
    }
    const char *host = headers->host ? headers->host : "";
    authority asked = split_authority(host, strcspn(host, " \t"));
    if (owner->is_on_loopback && headers->host && !is_loopback_host(asked) &&
        !is_listed_host(owner->settings.cors_origins, asked)) {
        return "This server listens on the loopback with no token, so it serves scenes only under "
               "a loopback Host such as localhost. Behind a proxy, list the site's origin in "
               "--cors-origins, or set a token.";
    }
    bool is_listed_by_name = *headers->allowed_origin && *headers->allowed_origin != '*';
    if (headers->origin && !is_listed_by_name && !is_own_origin(headers->origin, asked)) {
        return "Scenes are private, and this request comes from a page of another origin. List "
               "that origin by name in --cors-origins, or set a token and send it.";
    }
    return NULL;
}
