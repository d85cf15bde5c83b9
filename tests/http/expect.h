/* A daemon with a client, and checks on what comes back. */
#ifndef TESTS_EXPECT_H
#define TESTS_EXPECT_H

#include "bodies.h"
#include "http_client.h"
#include "suite.h"

#include <signal.h>
#include <unistd.h>

typedef struct {
    server daemon;
    http_client client;
} session;

session open_session(const char *const *flags);

/* Checks that only scenes are left on the budget, and that SIGTERM ends the daemon with status 0,
 * which a sanitizer's report would prevent. */
void close_session(session *test);

/* `pointer` may be NULL for any; `detail` is text that the detail must contain. */
void expect_problem(http_client *client, long status, const char *code, const char *pointer,
                    const char *detail);

void expect_reply(http_client *client, const char *body);

/* The reply must have a number there. */
double number_at(http_client *client, const char *pointer);

/* The sphere of SPHERE_BODY gets its answer. */
void expect_service(http_client *client);

/* Waits, for a bounded time, until a metric has the value. */
void await_metric(http_client *client, const char *name, double value);

#define WHOLE_REQUEST "GET /healthz HTTP/1.1\r\nHost: test\r\n\r\n"
#define POST_HEAD "POST /v1/batch HTTP/1.1\r\nHost: test\r\n"

/* Over a bare socket. */
void send_text(int socket, const char *text);
void send_post_head(int socket, const char *path, size_t length);

/* Reads one reply, head and body, and returns its status; 0 if the connection ends first. */
int read_reply(int socket, buffer *reply);

#endif
