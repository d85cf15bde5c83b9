/* What happens to other clients, and to its own, while a job has the only worker. */
#include "expect.h"
#include "rows.h"

#include <poll.h>
#include <pthread.h>
#include <sys/socket.h>

/* The head opens a list of shapes. Each one's box holds all of the frustum, and none meets it. */
static int start_endless(session *test, const char *path, buffer head) {
    buffer body = repeated_json(
        head.data, quoted("{'segment':{'start':[19,-9,0],'end':[-9,19,4]}}"), 50000, "]}");
    int socket = connect_to(test->daemon.port);
    send_post_head(socket, path, body.size);
    send_text(socket, body.data);
    await_metric(&test->client, "worker_jobs", 1);
    buffer_release(&head);
    buffer_release(&body);
    return socket;
}

/* These two would take minutes. */
static int start_endless_cull(session *test) {
    return start_endless(test, "/v1/cull",
                         repeated_json("{\"cones\":[", quoted(FRUSTUM), 100000, "],\"shapes\":["));
}

static int start_endless_survey(session *test) {
    return start_endless(test, "/v1/visible",
                         repeated_json(quoted("{'cones':[" FRUSTUM "],'targets':["), "[0,0,2]",
                                       100000, "],\"occluders\":["));
}

enum { CLOSE, RESET, HALF_CLOSE, WAYS_TO_LEAVE };

REPEATED_TEST(a_client_that_leaves_frees_its_worker, WAYS_TO_LEAVE) {
    session test = open_session(ARGS("--threads", "1", "--request-timeout", "9999"));
    int socket = start_endless_cull(&test);
    buffer reply = {0};
    if (_i == HALF_CLOSE) {
        shutdown(socket, SHUT_WR);
        ck_assert_int_eq(read_reply(socket, &reply), 0);
    }
    setsockopt(socket, SOL_SOCKET, SO_LINGER, &(struct linger){_i == RESET, 0},
               sizeof(struct linger));
    close(socket);
    ck_assert_int_eq(SEND(&test.client, "/v1/batch", "{\"queries\":[1]}"), 200);
    await_metric(&test.client, "abandoned_requests_total", 1);
    ck_assert(read_metric(&test.client, "refusals_total{code=\"deadline_exceeded\"}") == 0);
    buffer_release(&reply);
    close_session(&test);
}

REPEATED_TEST(sight_lines_stop_when_time_is_up_or_the_client_leaves, 2) {
    session test = open_session(ARGS("--threads", "1", "--request-timeout", _i ? "9999" : "1"));
    int socket = start_endless_survey(&test);
    buffer reply = {0};
    if (_i == 0) {
        ck_assert_int_eq(read_reply(socket, &reply), 503);
        ck_assert(strstr(reply.data, "--request-timeout"));
    } else {
        pause_for(0.5); /* for the parse to end */
    }
    close(socket);
    await_metric(&test.client, "worker_jobs", 0);
    await_metric(&test.client, "abandoned_requests_total", _i);
    buffer_release(&reply);
    close_session(&test);
}

TEST(sending_the_next_request_early_is_not_leaving) {
    session test = open_session(ARGS("--request-timeout", "2"));
    int socket = start_endless_cull(&test);
    buffer reply = {0};
    send_text(socket, WHOLE_REQUEST);
    ck_assert_int_eq(read_reply(socket, &reply), 503);
    ck_assert(strstr(reply.data, "--request-timeout"));
    ck_assert_int_eq(read_reply(socket, &reply), 200);
    close(socket);
    buffer_release(&reply);
    close_session(&test);
}

static const double BOX_ROW[15] = {0, 0, 9, 1, 0, 0, 0, 1, 0, 0, 0, 1, 1, 1, 1};

enum { BOXES = 10000, BODY_TIMEOUT = 3 };

static void *upload_boxes(void *argument) {
    SEND(argument, bulk_path("distance/box-cone", quoted(FRUSTUM), ""), BOX_ROW, sizeof BOX_ROW,
         BOXES);
    return NULL;
}

TEST(an_upload_that_waits_for_a_worker_is_not_late) {
    session test = open_session(ARGS("--threads", "1", "--body-timeout", "3"));
    int hog = start_endless_cull(&test);
    http_client sender = client_for(&test.daemon);
    pthread_t thread;
    pthread_create(&thread, NULL, upload_boxes, &sender);
    await_metric(&test.client, "worker_jobs", 2);
    pause_for(BODY_TIMEOUT + 0.3);
    close(hog);
    pthread_join(thread, NULL);
    ck_assert_int_eq(sender.status, 200);
    ck_assert_uint_eq(sender.body.size, BOXES * sizeof(double));
    client_free(&sender);
    close_session(&test);
}

/* Each pause is well within the time allowed, and is followed by enough rows for a worker. The
 * worker's time does not count, so a slow one needs more of them. */
TEST(a_slow_senders_time_adds_up_across_blocks) {
    enum { MOST_BLOCKS = 20, PAUSE_MS = 500 };
    session test = open_session(ARGS("--threads", "1", "--body-timeout", "1"));
    rng random = {test_seed(0)};
    double *rows = random_rows(&random, CQ_BOX, FAMILY_SCATTERED, BOXES);
    int socket = connect_to(test.daemon.port);
    send_post_head(socket, bulk_path("distance/box-cone", quoted(FRUSTUM), ""),
                   sizeof BOX_ROW * MOST_BLOCKS * BOXES);
    bool is_answered = false;
    for (int i = 0; i < MOST_BLOCKS && !is_answered; i++) {
        send(socket, rows, sizeof BOX_ROW * BOXES, MSG_NOSIGNAL);
        is_answered = poll(&(struct pollfd){socket, POLLIN, 0}, 1, PAUSE_MS) > 0;
    }
    buffer reply = {0};
    ck_assert_int_eq(read_reply(socket, &reply), 408);
    close(socket);
    free(rows);
    buffer_release(&reply);
    close_session(&test);
}
