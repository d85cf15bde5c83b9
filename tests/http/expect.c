#include "expect.h"

#include <sys/socket.h>

session open_session(const char *const *flags) {
    session test = {.daemon = start_daemon(flags)};
    test.client = client_for(&test.daemon);
    return test;
}

void close_session(session *test) {
    await_metric(&test->client, "memory_bytes", read_metric(&test->client, "scene_memory_bytes"));
    client_free(&test->client);
    ck_assert_int_eq(stop_server(&test->daemon, SIGTERM), 0);
}

void expect_problem(http_client *client, long status, const char *code, const char *pointer,
                    const char *detail) {
    bool as_expected =
        client->status == status &&
        strcmp(reply_header(client, "Content-Type"), "application/problem+json") == 0 &&
        json_number_value(reply_at(client, "/status")) == (double)status &&
        *reply_string(client, "/title") && strcmp(reply_string(client, "/code"), code) == 0 &&
        (!pointer || strcmp(reply_string(client, "/pointer"), pointer) == 0) &&
        strstr(reply_string(client, "/detail"), detail);
    EXPECT(as_expected, "wanted %ld %s at \"%s\" with \"%s\"; got %ld %s%.900s", status, code,
           pointer ? pointer : "", detail, client->status, client->failure,
           buffer_string(&client->body));
}

void expect_reply(http_client *client, const char *body) {
    EXPECT(client->status == 200 && strcmp(buffer_string(&client->body), body) == 0,
           "wanted %.900s; got %ld %s%.900s", body, client->status, client->failure,
           buffer_string(&client->body));
}

double number_at(http_client *client, const char *pointer) {
    json_t *value = reply_at(client, pointer);
    EXPECT(json_is_number(value), "no %s in %.900s", pointer, buffer_string(&client->body));
    return json_number_value(value);
}

void expect_service(http_client *client) {
    SEND(client, SPHERE_PATH, quoted(SPHERE_BODY));
    expect_reply(client, quoted(SPHERE_REPLY));
}

void await_metric(http_client *client, const char *name, double value) {
    for (int i = 0; read_metric(client, name) != value; i++) {
        EXPECT(i < 3000, "%s stays at %g, not %g", name, read_metric(client, name), value);
        pause_for(0.01);
    }
}

void send_text(int socket, const char *text) {
    EXPECT(send(socket, text, strlen(text), MSG_NOSIGNAL) == (ssize_t)strlen(text), "send failed");
}

void send_post_head(int socket, const char *path, size_t length) {
    buffer head = {0};
    buffer_format(&head, "POST %s HTTP/1.1\r\nHost: test\r\nContent-Length: %zu\r\n\r\n", path,
                  length);
    send_text(socket, buffer_string(&head));
    buffer_release(&head);
}

int read_reply(int socket, buffer *reply) {
    static const char LENGTH[] = "Content-Length: ";
    reply->size = 0;
    while (reply->size < 4 || memcmp(reply->data + reply->size - 4, "\r\n\r\n", 4) != 0) {
        if (recv(socket, buffer_room(reply, 1), 1, 0) != 1) {
            return 0;
        }
        reply->size++;
    }
    const char *header = strstr(buffer_string(reply), LENGTH);
    size_t length = header ? strtoul(header + strlen(LENGTH), NULL, 10) : 0;
    if (length &&
        recv(socket, buffer_room(reply, length), length, MSG_WAITALL) != (ssize_t)length) {
        return 0;
    }
    reply->size += length;
    return (int)strtol(buffer_string(reply) + strlen("HTTP/1.1 "), NULL, 10);
}
