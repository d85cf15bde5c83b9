/* Every limit ends in a refusal that the client receives, and the service goes on. */
#include "expect.h"
#include "json/field.h"

#include <netinet/in.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <sys/socket.h>

static const double ZEROS[1 << 13];

TEST(oversized_bodies_are_refused) {
    session test = open_session(ARGS("--max-body", "1K", "--max-bulk-body", "2M"));
    http_client *client = &test.client;
    for (int i = 0; i < 8; i++) {
        size_t repeats = i & 1 ? 600 : 1;
        const char *const *headers = ARGS(i & 2 ? "Expect:" : "Expect: 100-continue");
        SEND(client, SPHERE_PATH, ZEROS, sizeof ZEROS, repeats, i & 4, .headers = headers);
        expect_problem(client, 413, "too_large", "", "1024 bytes (--max-body)");
        SEND(client, bulk_path("intersect/sphere-cone", quoted(FRUSTUM), ""), ZEROS, sizeof ZEROS,
             repeats + 32, i & 4, .headers = headers);
        expect_problem(client, 413, "too_large", "", "--max-bulk-body");
        expect_service(client);
    }
    ck_assert_int_eq(SEND(client, SPHERE_PATH, " ", .repeats = 1024), 400);
    close_session(&test);
}

TEST(nesting_values_and_hits_are_limited) {
    session test = open_session(ARGS("--max-values", "1000", "--max-hits", "99"));
    http_client *client = &test.client;
    SEND(client, SPHERE_PATH, "[", .repeats = 100000);
    expect_problem(client, 413, "too_large", "", "--max-depth");
    for (size_t over = 0; over < 2; over++) {
        buffer values = repeated_json("{\"[[\":[", "\"\\\"[,\"", 998 + over, "]}");
        SEND(client, SPHERE_PATH, values.data);
        expect_problem(client, over ? 413 : 422, over ? "too_large" : "unknown_field", NULL,
                       over ? "1001 values" : "");
        buffer cull = repeated_json(quoted("{'cones':[" FRUSTUM "],'shapes':["),
                                    quoted("{'point':[0,0,2]}"), 99 + over, "]}");
        ck_assert_int_eq(SEND(client, "/v1/cull", cull.data), over ? 413 : 200);
        buffer_release(&values);
        buffer_release(&cull);
    }
    expect_problem(client, 413, "too_large", "", "--max-hits");
    close_session(&test);
}

TEST(a_batch_of_100000_boxes_works_on_defaults) {
    session test = open_session(NULL);
    buffer body = repeated_json(
        quoted("{'cone':" FRUSTUM ",'queries':["),
        quoted("{'query':'distance','box':{'center':[1.46770716,-1.06458569,0.403121471],"
               "'half_extents':[0.75,0.5,0.25],'axes':[[0.13333333333333333,0.9333333333333333,"
               "0.3333333333333333],[0.6666666666666666,-0.3333333333333333,0.6666666666666666],"
               "[0.7333333333333333,0.13333333333333333,-0.6666666666666666]]}}"),
        100000, "]}");
    ck_assert_int_eq(SEND(&test.client, "/v1/batch", body.data), 200);
    ck_assert(strstr(buffer_string(&test.client.body), "],\"failed\":0}"));
    buffer_release(&body);
    close_session(&test);
}

TEST(a_request_past_its_deadline_is_refused) {
    session test = open_session(ARGS("--request-timeout", "0.001"));
    buffer body = repeated_json(quoted("{'cone':" FRUSTUM ",'queries':["),
                                quoted("{'query':'distance','point':[1,2,3]}"), 200000, "]}");
    SEND(&test.client, "/v1/batch", body.data);
    expect_problem(&test.client, 503, "deadline_exceeded", "", "--request-timeout");
    buffer_release(&body);
    close_session(&test);
}

static const struct {
    bool after_a_request;
    const char *start, *drip, *flag;
} SLOW_CLIENTS[] = {
    {false, "GET /", "a", "--header-timeout"},
    {false, POST_HEAD "X-Slow: ", "a", "--header-timeout"},
    {true, POST_HEAD, "", "--header-timeout"},
    {true, "GET /", "a", "--idle-timeout"},
    {false, POST_HEAD "Content-Length: 9999\r\n\r\n", " ", "--body-timeout"},
    {false, POST_HEAD "Content-Length: 9999\r\n\r\n", "", "--body-timeout"},
    {false, POST_HEAD "Transfer-Encoding: chunked\r\n\r\n", "1\r\n \r\n", "--body-timeout"},
};

TABLE_TEST(slow_clients_are_told_and_cut_off, SLOW_CLIENTS) {
    session test = open_session(ARGS(SLOW_CLIENTS[_i].flag, "0.6"));
    int socket = connect_to(test.daemon.port);
    buffer reply = {0};
    if (SLOW_CLIENTS[_i].after_a_request) {
        send_text(socket, WHOLE_REQUEST);
        ck_assert_int_eq(read_reply(socket, &reply), 200);
    }
    send_text(socket, SLOW_CLIENTS[_i].start);
    for (int i = 0; poll(&(struct pollfd){socket, POLLIN, 0}, 1, 50) == 0; i++) {
        ck_assert_int_lt(i, 160);
        send_text(socket, SLOW_CLIENTS[_i].drip);
    }
    ck_assert_int_eq(read_reply(socket, &reply), 408);
    ck_assert(strstr(reply.data, SLOW_CLIENTS[_i].flag) && strstr(reply.data, "request_timeout"));
    ck_assert_int_eq(read_reply(socket, &reply), 0);
    close(socket);
    buffer_release(&reply);
    close_session(&test);
}

/* Bytes keep a network thread on the connection just as the watchdog refuses it. */
TEST(a_client_that_is_still_sending_hears_its_timeout) {
    session test = open_session(ARGS("--body-timeout", "0.05"));
    buffer reply = {0};
    for (int round = 0; round < 30; round++) {
        int socket = connect_to(test.daemon.port);
        setsockopt(socket, IPPROTO_TCP, TCP_NODELAY, &(int){1}, sizeof(int));
        send_post_head(socket, "/v1/batch", 30 << 20);
        for (int i = 0; poll(&(struct pollfd){socket, POLLIN, 0}, 1, 0) == 0; i++) {
            EXPECT(i < 20 << 20, "no timeout in round %d", round);
            send_text(socket, " ");
        }
        ck_assert_int_eq(read_reply(socket, &reply), 408);
        close(socket);
    }
    buffer_release(&reply);
    close_session(&test);
}

TEST(idle_connections_and_unread_replies_are_dropped) {
    session test = open_session(ARGS("--idle-timeout", "0.3", "--body-timeout", "3"));
    int idle = connect_to(test.daemon.port), deaf = connect_to(test.daemon.port);
    buffer reply = {0}, body = repeated_json("{\"queries\":[", "1", 150000, "]}");
    send_post_head(deaf, "/v1/batch", body.size);
    send_text(deaf, body.data);
    send_text(idle, WHOLE_REQUEST);
    ck_assert_int_eq(read_reply(idle, &reply), 200);
    ck_assert_int_eq(read_reply(idle, &reply), 0);
    await_metric(&test.client, "abandoned_requests_total", 1);
    close(idle);
    close(deaf);
    buffer_release(&reply);
    buffer_release(&body);
    close_session(&test);
}

TEST(past_the_connection_limit_only_queries_are_refused) {
    session test = open_session(
        ARGS("--max-connections", "2", "--cors-origins", "http://a.test,http://b.test"));
    http_client *client = &test.client;
    int first = connect_to(test.daemon.port), second = connect_to(test.daemon.port);
    const char *const *headers = ARGS("Origin: http://b.test", "X-Request-Id: job-7");
    SEND(client, SPHERE_PATH, quoted(SPHERE_BODY), .headers = headers);
    expect_problem(client, 503, "overloaded", "", "--max-connections");
    ck_assert_str_eq(reply_header(client, "Access-Control-Allow-Origin"), "http://b.test");
    ck_assert_str_eq(reply_header(client, "X-Request-Id"), "job-7");
    ck_assert_int_eq(SEND(client, SPHERE_PATH, .method = "OPTIONS", .headers = headers), 204);
    ck_assert_int_eq(SEND(client, .path = "/readyz"), 503);
    ck_assert_int_eq(SEND(client, .path = "/healthz"), 200);
    ck_assert_str_eq(reply_header(client, "Connection"), "close");
    buffer output = {0};
    ck_assert_int_eq(
        run_shell(&output, "'%s' --healthcheck --port %d", DAEMON_PATH, test.daemon.port), 0);
    buffer_release(&output);
    close(first);
    close(second);
    await_metric(client, "connections", 1);
    expect_service(client);
    close_session(&test);
}

TEST(a_silent_crowd_past_the_limit_is_told_and_does_not_fail_the_probe) {
    enum { CROWD = 400 };
    session test = open_session(ARGS("--max-connections", "1", "--header-timeout", "999"));
    int sockets[CROWD];
    for (int i = 0; i < CROWD; i++) {
        sockets[i] = connect_to(test.daemon.port);
    }
    /* Its request is sent before the daemon can take the connection. */
    kill(test.daemon.pid, SIGSTOP);
    int probe = connect_to(test.daemon.port);
    send_text(probe, WHOLE_REQUEST);
    kill(test.daemon.pid, SIGCONT);
    buffer reply = {0};
    ck_assert_int_eq(read_reply(probe, &reply), 200);
    close(probe);
    for (int i = CROWD; i-- > 0;) {
        EXPECT(i == 0 ||
                   (read_reply(sockets[i], &reply) == 503 && strstr(reply.data, "\r\nDate: ")),
               "client %d", i);
        close(sockets[i]);
    }
    buffer_release(&reply);
    await_metric(&test.client, "connections", 1);
    close_session(&test);
}
