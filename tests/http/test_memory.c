/* What requests take of --max-memory, and when. */
#include "expect.h"

#include <sys/socket.h>

static const double ZEROS[3 << 11];

static void send_zeros(int socket, size_t size) {
    for (ssize_t sent; size > 0; size -= (size_t)sent) {
        sent = send(socket, ZEROS, size < sizeof ZEROS ? size : sizeof ZEROS, MSG_NOSIGNAL);
        EXPECT(sent > 0, "send failed");
    }
}

static const char *distances_path(void) {
    return bulk_path("distance/point-cone", quoted(FRUSTUM), "");
}

TEST(memory_is_refused_for_now_or_for_good) {
    session test = open_session(ARGS("--max-memory", "32M"));
    http_client *client = &test.client;
    buffer empties = repeated_json("{\"queries\":[", "{}", 300000, "]}");
    SEND(client, "/v1/batch", empties.data);
    expect_problem(client, 413, "too_large", "", "--max-memory");
    /* Small to send and to parse, but each item earns a long error. */
    buffer digits = repeated_json("{\"queries\":[", "1", 150000, "]}");
    SEND(client, "/v1/batch", digits.data);
    expect_problem(client, 413, "too_large", "", "--max-memory");
    SEND(client, distances_path(), ZEROS, sizeof ZEROS, 3000, true);
    expect_problem(client, 413, "too_large", "", "--max-memory");

    int hog = connect_to(test.daemon.port);
    send_post_head(hog, "/v1/batch", 22 << 20);
    send_zeros(hog, (22 << 20) - 1);
    await_metric(client, "memory_bytes", 22 << 20);
    SEND(client, "/v1/batch", " ", .repeats = 1 << 20);
    expect_problem(client, 503, "overloaded", "", "--max-memory");
    ck_assert_str_eq(reply_header(client, "Retry-After"), "1");
    expect_service(client);
    close(hog);
    buffer_release(&empties);
    buffer_release(&digits);
    close_session(&test);
}

/* Each request is small, and only what it makes the daemon do is not. */
TEST(sight_lines_and_a_hulls_faces_are_on_the_budget) {
    session test = open_session(ARGS("--max-memory", "32M", "--threads", "9"));
    http_client *client = &test.client;
    buffer cones = repeated_json("{\"cones\":[", quoted(FRUSTUM), 1000, "],\"targets\":[");
    buffer survey = repeated_json(cones.data, "[0,0,2]", 9000, "]}");
    SEND(client, "/v1/visible", survey.data);
    expect_problem(client, 413, "too_large", "", "--max-memory");
    for (int is_wide = 0; is_wide < 2; is_wide++) {
        const char *cone = is_wide ? "{'vertex':[0,0,0],'axis':[0,0,1],'half_angle':2}" : FRUSTUM;
        buffer head = repeated_json("{\"cones\":[", quoted(cone), 9,
                                    quoted("],'shapes':[{'hull':{'vertices':["));
        buffer cull = repeated_json(head.data, "[0,0,2]", CQ_MAX_HULL_VERTICES, "]}}]}");
        ck_assert_int_eq(SEND(client, "/v1/cull", cull.data), is_wide ? 413 : 200);
        buffer_release(&head);
        buffer_release(&cull);
    }
    buffer_release(&cones);
    buffer_release(&survey);
    close_session(&test);
}

static const char COLUMN_MAJOR[] =
    "\x93NUMPY\1\0\x46\0"
    "{'descr': '<f8', 'fortran_order': True, 'shape': (20000000, 3), }    \n";

REPEATED_TEST(a_declared_length_takes_memory_only_as_data_comes, 3) {
    session test = open_session(NULL);
    int socket = connect_to(test.daemon.port);
    size_t head = _i == 2 ? sizeof COLUMN_MAJOR - 1 : 0;
    send_post_head(socket, _i ? distances_path() : "/v1/batch", _i ? head + 480000000 : 32 << 20);
    ck_assert_int_eq(send(socket, COLUMN_MAJOR, head, 0), (ssize_t)head);
    for (size_t sent = 0, more = 2048; more < 8 << 20; more *= 8) {
        send_zeros(socket, more);
        sent += more;
        double held;
        for (int i = 0; (held = read_metric(&test.client, "memory_bytes")) < (double)sent / 4;
             i++) {
            ck_assert_int_lt(i, 3000);
            pause_for(0.01);
        }
        ck_assert_double_le(held, 2.0 * (double)sent + 4096);
    }
    close(socket);
    close_session(&test);
}

/* A bulk body that does not name its format could be a wide table, until its start shows. */
REPEATED_TEST(what_can_never_fit_is_refused_as_soon_as_that_is_known, 3) {
    session test = open_session(ARGS("--max-memory", "32M"));
    int socket = connect_to(test.daemon.port);
    buffer reply = {0};
    const char *rows =
        bulk_path("distance/point-cone", quoted(FRUSTUM), _i == 1 ? "&format=raw" : "");
    send_post_head(socket, _i ? rows : "/v1/batch", _i ? 24 << 22 : 30 << 20);
    if (_i == 2) {
        send_zeros(socket, 2048);
    }
    ck_assert_int_eq(read_reply(socket, &reply), 413);
    ck_assert(strstr(reply.data, "--max-memory"));
    close(socket);
    buffer_release(&reply);
    close_session(&test);
}

/* One request may have 45 MiB of this budget. */
REPEATED_TEST(a_reply_that_fits_fits_however_the_rows_are_sent, 2) {
    enum { REPLY_SIZE = 89 << 19 };
    session test = open_session(ARGS("--max-memory", "64M"));
    SEND(&test.client, distances_path(), ZEROS, sizeof ZEROS, 3 * (size_t)REPLY_SIZE / sizeof ZEROS,
         _i);
    ck_assert_int_eq(test.client.status, 200);
    ck_assert_uint_eq(test.client.body.size, REPLY_SIZE);
    close_session(&test);
}
