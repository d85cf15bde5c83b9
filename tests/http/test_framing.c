/* What RFC 9112 asks of a server. */
#include "expect.h"
#include "json/field.h"

#include <sys/socket.h>

static const char *const AMBIGUOUS[] = {
    POST_HEAD "Content-Length: 2\r\nTransfer-Encoding: chunked\r\n\r\n0\r\n\r\n",
    POST_HEAD "Content-Length: 0\r\nContent-Length: 38\r\n\r\n",
    POST_HEAD "Transfer-Encoding: gzip, chunked\r\n\r\n0\r\n\r\n",
    POST_HEAD "Transfer-Encoding: chunked\r\nTransfer-Encoding: identity\r\n\r\n0\r\n\r\n",
    POST_HEAD "Content-Length : 38\r\n\r\n",
    POST_HEAD "X-Other: a\rContent-Length: 38\r\n\r\n",
    POST_HEAD "X-Other: a\r\n Content-Length: 38\r\n\r\n",
    POST_HEAD "Content-Length: +38\r\n\r\n",
    POST_HEAD "host: test\r\n\r\n",
    "GET /healthz HTTP/1.1\r\n\r\n",
    "GET http://test/healthz HTTP/1.1\r\n\r\n",
    "GET /healthz HTTP/1.0\r\nHost: a\r\nHost: b\r\n\r\n",
    "POST / HTTP/1.0\r\nConnection: keep-alive\r\nTransfer-Encoding: chunked\r\n\r\n0\r\n\r\n",
};

TEST(ambiguous_framing_is_refused_and_nothing_after_it_is_served) {
    session test = open_session(NULL);
    for (size_t i = 0; i < COUNT_OF(AMBIGUOUS); i++) {
        int socket = connect_to(test.daemon.port);
        char text[4096];
        snprintf(text, sizeof text, "%s" WHOLE_REQUEST, AMBIGUOUS[i]);
        send_text(socket, text);
        ssize_t size = recv(socket, text, sizeof text - 1, MSG_WAITALL);
        ck_assert_int_gt(size, 0);
        text[size] = '\0';
        ck_assert_msg(strncmp(text, "HTTP/1.1 400", 12) == 0 && !strstr(text, " 200 OK"), "%zu: %s",
                      i, text);
        close(socket);
    }
    close_session(&test);
}

static const struct {
    const char *start;
    int status;
    const char *words;
} TARGETS[] = {
    {"GET http://test/healthz HTTP/1.1\r\nHost: test", 200, "\"ok\""},
    {"GET HTTPS://[::1]:8080/v1?a=/b HTTP/1.1\r\nHost: other", 200, "\"queries\""},
    {"GET http://test HTTP/1.1\r\nHost: test", 200, "text/html"},
    {"GET http://test?/healthz HTTP/1.1\r\nHost: test", 200, "text/html"},
    {"POST http://test/v1/bulk/distance/point-cone?cone=%7B%7D HTTP/1.1\r\nHost: test", 422,
     "cone.vertex"},
    {"GET http://test%2Fhealthz HTTP/1.1\r\nHost: test", 404, "not_found"},
    {"GET http:///healthz HTTP/1.1\r\nHost: test", 404, "not_found"},
    {"GET /healthz HTTP/1.1\r\nHost:", 200, "\"ok\""},
    {"GET /healthz HTTP/1.0", 200, "\"ok\""},
};

TEST(a_target_may_name_its_host) {
    session test = open_session(NULL);
    buffer reply = {0};
    for (size_t i = 0; i < COUNT_OF(TARGETS); i++) {
        int socket = connect_to(test.daemon.port);
        send_text(socket, TARGETS[i].start);
        send_text(socket, "\r\n\r\n");
        EXPECT(read_reply(socket, &reply) == TARGETS[i].status &&
                   strstr(reply.data, TARGETS[i].words),
               "%s: %.500s", TARGETS[i].start, buffer_string(&reply));
        close(socket);
    }
    buffer_release(&reply);
    close_session(&test);
}
