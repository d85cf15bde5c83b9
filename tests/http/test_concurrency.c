/* Many clients at once, clients that vanish, and stopping. These also run under ThreadSanitizer. */
#include "expect.h"
#include "rows.h"
#include "settings/machine.h"

#include <pthread.h>
#include <sys/socket.h>

typedef struct {
    http_client client;
    int number, wrong;
} caller;

enum { CALLERS = 8, ROUNDS = 12, BOXES = 20000 };

/* Each caller's point is its own distance away, so a reply that reached the wrong one would show.
 */
static void *call_every_way(void *argument) {
    caller *self = argument;
    http_client *client = &self->client;
    double distance = self->number + 1,
           box[15] = {0, 0, 4 + distance, 1, 0, 0, 0, 1, 0, 0, 0, 1, 1, 1, 1};
    char item[128], pair[512];
    snprintf(item, sizeof item, "{\"query\":\"distance\",\"point\":[0,0,%g]}", 3 + distance);
    snprintf(pair, sizeof pair, "{'cone':" FRUSTUM ",'point':[0,0,%g]}", 3 + distance);
    buffer batch = repeated_json(quoted("{'cone':" FRUSTUM ",'queries':["), item, 1200, "]}");
    buffer cull = repeated_json(quoted("{'shapes':[{'point':[9,0,0]},{'point':[0,0,2]}],'cones':["),
                                quoted(FRUSTUM), 100, "]}");
    for (int round = 0; round < ROUNDS; round++) {
        for (int i = 0; i < 20; i++) {
            SEND(client, "/v1/distance/point-cone", quoted(pair));
            self->wrong += json_number_value(reply_at(client, "/distance")) != distance;
        }
        self->wrong += SEND(client, SPHERE_PATH, "{") != 400;
        SEND(client, "/v1/batch", batch.data);
        self->wrong += json_number_value(reply_at(client, "/results/1199/distance")) != distance;
        SEND(client, "/v1/cull", cull.data);
        self->wrong += json_number_value(reply_at(client, "/hits/99/0")) != 1;
        SEND(client, bulk_path("distance/box-cone", quoted(FRUSTUM), ""), box, sizeof box,
             round % 4 ? 10 : BOXES, round % 8);
        self->wrong += client->body.size != sizeof distance * (round % 4 ? 10 : BOXES);
        for (size_t at = 0; at + sizeof distance <= client->body.size; at += sizeof distance) {
            double got;
            memcpy(&got, client->body.data + at, sizeof got);
            self->wrong += got != distance;
        }
    }
    buffer_release(&batch);
    buffer_release(&cull);
    return NULL;
}

TEST(concurrent_clients_each_get_their_own_answers) {
    session test = open_session(ARGS("--threads", "2", "--access-log", "/dev/null"));
    json_object_seed(0);
    caller callers[CALLERS];
    pthread_t threads[CALLERS];
    for (int i = 0; i < CALLERS; i++) {
        callers[i] = (caller){client_for(&test.daemon), i, 0};
        pthread_create(&threads[i], NULL, call_every_way, &callers[i]);
    }
    for (int i = 0; i < CALLERS; i++) {
        pthread_join(threads[i], NULL);
        ck_assert_int_eq(callers[i].wrong, 0);
        client_free(&callers[i].client);
    }
    close_session(&test);
}

static const int CROWDS[] = {127, 128, 129, 1000};

/* The daemon is frozen while they send, so that all become ready in one turn of one thread. */
TABLE_TEST(a_crowd_of_kept_alive_clients_never_stalls, CROWDS) {
    raise_file_limit();
    session test = open_session(ARGS("--threads", "1"));
    int sockets[1000], count = CROWDS[_i];
    for (int i = 0; i < count; i++) {
        sockets[i] = connect_to(test.daemon.port);
    }
    buffer reply = {0};
    for (int round = 0; round < 3; round++) {
        kill(test.daemon.pid, SIGSTOP);
        for (int i = 0; i < count; i++) {
            send_post_head(sockets[i], SPHERE_PATH, strlen(SPHERE_BODY));
            send_text(sockets[i], quoted(SPHERE_BODY));
        }
        kill(test.daemon.pid, SIGCONT);
        for (int i = 0; i < count; i++) {
            EXPECT(read_reply(sockets[i], &reply) == 200 &&
                       strstr(reply.data, quoted(SPHERE_REPLY)),
                   "client %d", i);
        }
    }
    for (int i = 0; i < count; i++) {
        close(sockets[i]);
    }
    await_metric(&test.client, "connections", 1);
    buffer_release(&reply);
    close_session(&test);
}

TEST(clients_that_vanish_leave_nothing_behind) {
    session test = open_session(ARGS("--threads", "1"));
    expect_service(&test.client);
    size_t files = open_files_of(&test.daemon);
    rng random = {test_seed(0)};
    double *boxes = random_rows(&random, CQ_BOX, FAMILY_SCATTERED, BOXES);
    buffer batch = repeated_json("{\"queries\":[", "1", 60000, "]}");
    for (int i = 0; i < 20; i++) {
        int socket = connect_to(test.daemon.port);
        size_t size = sizeof *boxes * 15 * BOXES;
        if (i % 5 == 0) {
            send_text(socket, "POST /v1/batch HTTP/1.1\r\nHo");
        } else if (i % 5 == 1) {
            send_post_head(socket, bulk_path("distance/box-cone", quoted(FRUSTUM), ""), 2 * size);
            ck_assert_int_gt(send(socket, boxes, size, MSG_NOSIGNAL), 0);
        } else {
            /* Mid-upload, while a worker has it, and mid-reply. */
            send_post_head(socket, "/v1/batch", batch.size + (i % 5 == 2));
            send_text(socket, batch.data);
            ck_assert(i % 5 != 4 || recv(socket, (char[16]){0}, 16, 0) > 0);
        }
        setsockopt(socket, SOL_SOCKET, SO_LINGER, &(struct linger){i % 2, 0},
                   sizeof(struct linger));
        close(socket);
    }
    await_metric(&test.client, "connections", 1);
    await_metric(&test.client, "requests_in_flight", 1);
    for (int i = 0; open_files_of(&test.daemon) != files; i++) {
        ck_assert_int_lt(i, 500);
        pause_for(0.01);
    }
    expect_service(&test.client);
    free(boxes);
    buffer_release(&batch);
    close_session(&test);
}

static void await_unready(http_client *client) {
    for (int i = 0; SEND(client, .path = "/readyz") != 503; i++) {
        ck_assert_int_lt(i, 3000);
        pause_for(0.01);
    }
}

TEST(sigterm_finishes_accepted_requests) {
    session test = open_session(ARGS("--shutdown-grace", "60"));
    buffer reply = {0},
           body = repeated_json(quoted("{'cone':" FRUSTUM ",'queries':["),
                                quoted("{'query':'distance','point':[0,0,5]}"), 5000, "]}");
    int uploading = connect_to(test.daemon.port), idle = connect_to(test.daemon.port);
    send_post_head(uploading, "/v1/batch", body.size);
    await_metric(&test.client, "requests_in_flight", 2);
    kill(test.daemon.pid, SIGTERM);
    await_unready(&test.client);
    ck_assert_int_eq(SEND(&test.client, .path = "/healthz"), 200);
    expect_service(&test.client);

    send_text(uploading, body.data);
    ck_assert_int_eq(read_reply(uploading, &reply), 200);
    ck_assert(strstr(reply.data, "Connection: close") && strstr(reply.data, "\"failed\":0"));
    ck_assert_int_eq(wait_for_exit(&test.daemon), 0);
    close(uploading);
    close(idle);
    buffer_release(&reply);
    buffer_release(&body);
    client_free(&test.client);
}

TEST(a_shutdown_delay_keeps_serving_while_unready) {
    session test = open_session(ARGS("--shutdown-delay", "100"));
    kill(test.daemon.pid, SIGTERM);
    await_unready(&test.client);
    pause_for(0.3);
    expect_service(&test.client);
    client_free(&test.client);
    ck_assert_int_eq(stop_server(&test.daemon, SIGINT), 0);
}

/* libmicrohttpd aborts if it is stopped while a worker holds a connection. */
TEST(the_grace_period_ends_with_jobs_queued_and_uploads_open) {
    enum { JOBS = 6 };
    session test = open_session(ARGS("--threads", "1", "--shutdown-grace", "0"));
    buffer body = repeated_json("{\"queries\":[", "1", 200000, "]}");
    int sockets[JOBS];
    for (int i = 0; i < JOBS; i++) {
        sockets[i] = connect_to(test.daemon.port);
        send_post_head(sockets[i], "/v1/batch", body.size + (i == 0));
        send_text(sockets[i], body.data);
    }
    client_free(&test.client);
    ck_assert_int_eq(stop_server(&test.daemon, SIGTERM), 0);
    for (int i = 0; i < JOBS; i++) {
        close(sockets[i]);
    }
    buffer_release(&body);
}
