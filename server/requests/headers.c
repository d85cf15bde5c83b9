#include "requests/headers.h"

#include "settings/config.h"

#include <ctype.h>
#include <stdlib.h>
#include <strings.h>

typedef struct {
    request_headers *headers;
    const char *length, *coding, *fault;
} header_walk;

static bool is_made_of(const char *text, size_t size, const char *punctuation) {
    for (size_t i = 0; i < size; i++) {
        if (!isalnum((unsigned char)text[i]) && !(text[i] && strchr(punctuation, text[i]))) {
            return false;
        }
    }
    return size > 0;
}

/* libmicrohttpd leaves a value's trailing spaces on. */
static size_t trimmed_size(const char *value) {
    size_t size = strlen(value);
    while (size > 0 && isblank((unsigned char)value[size - 1])) {
        size--;
    }
    return size;
}

static void take_once(header_walk *walk, const char **slot, const char *value) {
    if (*slot) {
        walk->fault = "it has more than one Host, Content-Length or Transfer-Encoding header";
    }
    *slot = value;
}

static bool is_word(const char *value, const char *word) {
    return trimmed_size(value) == strlen(word) && strncasecmp(value, word, strlen(word)) == 0;
}

static void take_content_coding(header_walk *walk, const char *value) {
    if (!walk->headers->is_gzipped && (is_word(value, "gzip") || is_word(value, "x-gzip"))) {
        walk->headers->is_gzipped = true;
    } else if (*value && !is_word(value, "identity")) {
        walk->fault = "its Content-Encoding is not plain \"gzip\"; send that, or no compression";
    }
}

static enum MHD_Result take_header(void *context, enum MHD_ValueKind kind, const char *name,
                                   size_t name_size, const char *value, size_t value_size) {
    (void)kind;
    header_walk *walk = context;
    request_headers *headers = walk->headers;
    if (!is_made_of(name, name_size, "-_!#$%&'*+.^`|~")) {
        walk->fault = "a header's name has a space or another character that is not allowed";
    } else if (!value || memchr(value, '\r', value_size)) {
        walk->fault = "a header's value has a bare carriage return";
    } else if (strcasecmp(name, MHD_HTTP_HEADER_CONTENT_LENGTH) == 0) {
        take_once(walk, &walk->length, value);
    } else if (strcasecmp(name, MHD_HTTP_HEADER_TRANSFER_ENCODING) == 0) {
        take_once(walk, &walk->coding, value);
    } else if (strcasecmp(name, MHD_HTTP_HEADER_HOST) == 0) {
        take_once(walk, &headers->host, value);
    } else if (strcasecmp(name, MHD_HTTP_HEADER_CONTENT_ENCODING) == 0) {
        take_content_coding(walk, value);
    } else if (strcasecmp(name, MHD_HTTP_HEADER_EXPECT) == 0) {
        headers->expects_continue = true;
    } else if (strcasecmp(name, MHD_HTTP_HEADER_ORIGIN) == 0) {
        headers->origin = value;
    } else if (strcasecmp(name, MHD_HTTP_HEADER_AUTHORIZATION) == 0) {
        headers->authorization = value;
    } else if (strcasecmp(name, MHD_HTTP_HEADER_IF_MATCH) == 0) {
        headers->asked.match = value;
    } else if (strcasecmp(name, MHD_HTTP_HEADER_IF_NONE_MATCH) == 0) {
        headers->asked.none_match = value;
    } else if (strcasecmp(name, "X-Request-Id") == 0) {
        size_t size = trimmed_size(value);
        size = size <= MAX_REQUEST_ID_SIZE && is_made_of(value, size, "-_.:/+=") ? size : 0;
        memcpy(headers->request_id, value, size);
        headers->request_id[size] = '\0';
    }
    return MHD_YES;
}

static const char *framing_fault(const header_walk *walk, const char *version) {
    if (walk->coding && walk->length) {
        return "it has both Content-Length and Transfer-Encoding";
    }
    if (walk->coding &&
        (strcasecmp(walk->coding, "chunked") != 0 || strcmp(version, MHD_HTTP_VERSION_1_0) == 0)) {
        return "its Transfer-Encoding is not plain \"chunked\" over HTTP/1.1";
    }
    if (walk->length && (!*walk->length || walk->length[strspn(walk->length, "0123456789")])) {
        return "its Content-Length is not a number";
    }
    if (!walk->fault && !walk->headers->host && strcmp(version, MHD_HTTP_VERSION_1_0) != 0) {
        return "it has no Host header, which HTTP/1.1 requires";
    }
    return walk->fault;
}

bool read_headers(struct MHD_Connection *connection, const char *version, request_headers *headers,
                  problem *error) {
    header_walk walk = {.headers = headers};
    MHD_get_connection_values_n(connection, MHD_HEADER_KIND, take_header, &walk);
    const char *fault = framing_fault(&walk, version);
    if (fault) {
        return fail(error, INVALID_REQUEST, "The request cannot be read safely: %s.", fault);
    }
    size_t length = walk.length ? strtoull(walk.length, NULL, 10) : 0;
    /* The largest length must not pass for an unknown one. */
    headers->body_length = walk.coding ? UNKNOWN_LENGTH : length - (length == UNKNOWN_LENGTH);
    return true;
}

size_t origin_length_of(const char *raw_target) {
    size_t scheme = strncasecmp(raw_target, "http", 4) == 0 ? 4 : 0;
    scheme += scheme && tolower((unsigned char)raw_target[scheme]) == 's';
    if (!scheme || strncmp(raw_target + scheme, "://", 3) != 0) {
        return 0;
    }
    const char *authority = raw_target + scheme + 3;
    size_t size = strcspn(authority, "/?");
    /* With no escapes, it is as long in the decoded path. */
    return is_made_of(authority, size, "-._~:[]") ? scheme + 3 + size : 0;
}

bool bears_token(const char *authorization, const char *token) {
    static const char SCHEME[] = "Bearer ";
    if (!authorization || strncasecmp(authorization, SCHEME, strlen(SCHEME)) != 0) {
        return false;
    }
    const char *given = authorization + strlen(SCHEME);
    given += strspn(given, " ");
    size_t size = trimmed_size(given);
    volatile unsigned difference = size > MAX_TOKEN_SIZE;
    for (size_t i = 0; i < MAX_TOKEN_SIZE; i++) {
        difference |= (unsigned char)(token[i] ^ (i < size ? given[i] : 0));
    }
    return difference == 0;
}

static void set_allowed_origin(request_headers *headers, const char *origin, size_t length) {
    length = length <= MAX_ORIGIN_SIZE ? length : 0;
    memcpy(headers->allowed_origin, origin, length);
    headers->allowed_origin[length] = '\0';
}

void allow_first_origin(request_headers *headers, const char *allowed_list) {
    if (strcmp(allowed_list, "none") != 0) {
        allowed_list += strspn(allowed_list, ", ");
        set_allowed_origin(headers, allowed_list, strcspn(allowed_list, ", "));
    }
}

void allow_origin(request_headers *headers, const char *allowed_list) {
    const char *origin = headers->origin;
    if (!origin || strcmp(allowed_list, "none") == 0) {
        return;
    }
    for (const char *item = allowed_list; *item; item += strspn(item, ", ")) {
        size_t length = strcspn(item, ", ");
        if (*item == '*') {
            set_allowed_origin(headers, item, length);
        } else if (length == strlen(origin) && strncasecmp(item, origin, length) == 0) {
            set_allowed_origin(headers, origin, length);
        }
        item += length;
    }
}
