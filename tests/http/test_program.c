/* The command line, and what the service says of itself. */
#include "expect.h"
#include "json/field.h"

static const struct {
    const char *environment, *flags;
    int status;
    const char *output;
} COMMANDS[] = {
    {"", "--version", 0, "conequery 1."},
    {"", "--help", 0, "--max-memory SIZE"},
    {"", "--prot 80", 2, "Did you mean port?"},
    {"", "8080", 2, "unknown option \"8080\""},
    {"", "--port", 2, "--port needs a value"},
    {"", "--port=65536", 2, "from 0 to 65535"},
    {"", "--threads 1.5", 2, "whole number"},
    {"", "--max-memory 256X", 2, "with K, M or G"},
    {"", "--max-memory 256", 2, "--max-memory must be"},
    {"", "--max-memory 16M --max-connections 1000", 2, "raise --max-memory"},
    {"", "--cors-origins https://a.test/", 2, "not an origin"},
    {"", "--token-file /nonexistent", 2, "cannot read --token-file"},
    {"", "--token-file /dev/null", 2, "one word"},
    {"", "--port 0 --access-log /nonexistent/log", 2, "cannot write --access-log"},
    {"CONEQUERY_TOKEN=", "", 2, "CONEQUERY_TOKEN"},
    {"CONEQUERY_MAX_BODY=lots", "", 2, "CONEQUERY_MAX_BODY must be"},
    {"CONEQUERY_PORT=tcp://service:80", "--version", 0, "conequery 1."},
};

TABLE_TEST(the_command_line_explains_itself, COMMANDS) {
    buffer output = {0};
    int status =
        run_shell(&output, "%s '%s' %s", COMMANDS[_i].environment, DAEMON_PATH, COMMANDS[_i].flags);
    ck_assert_msg(status == COMMANDS[_i].status &&
                      strstr(buffer_string(&output), COMMANDS[_i].output),
                  "%d: %.900s", status, output.data);
    buffer_release(&output);
}

TEST(a_port_in_use_is_reported_and_the_healthcheck_finds_it) {
    session test = open_session(NULL);
    buffer output = {0};
    ck_assert_int_eq(run_shell(&output, "'%s' --port %d", DAEMON_PATH, test.daemon.port), 1);
    ck_assert(strstr(buffer_string(&output), "Address already in use"));
    ck_assert_int_eq(
        run_shell(&output, "'%s' --healthcheck --port %d", DAEMON_PATH, test.daemon.port), 0);
    close_session(&test);
    ck_assert_int_eq(
        run_shell(&output, "'%s' --healthcheck --port %d", DAEMON_PATH, test.daemon.port), 1);
    ck_assert(strstr(buffer_string(&output), "cannot reach"));
    buffer_release(&output);
}

TEST(the_index_shows_flags_over_variables_over_defaults) {
    setenv("CONEQUERY_MAX_BODY", "1k", 1);
    setenv("CONEQUERY_THREADS", "5", 1);
    session test = open_session(ARGS("--threads=3"));
    http_client *client = &test.client;
    ck_assert(strncmp(test.daemon.url, "http://127.0.0.1:", 17) == 0);
    ck_assert_int_eq(SEND(client, .path = "/v1"), 200);
    ck_assert(json_number_value(reply_at(client, "/limits/threads")) == 3);
    ck_assert(json_number_value(reply_at(client, "/limits/max_body")) == 1024);
    ck_assert(json_number_value(reply_at(client, "/limits/max_bulk_body")) == 0x1p31);
    ck_assert_str_eq(reply_string(client, "/queries/distance/2"), "box");
    close_session(&test);
}

TEST(health_and_the_specification_are_served) {
    session test = open_session(NULL);
    buffer file = {0};
    ck_assert_int_eq(run_shell(&file, "cat '%s/openapi.yaml'", SOURCE_DIR), 0);
    SEND(&test.client, .path = "/openapi.yaml");
    expect_reply(&test.client, buffer_string(&file));
    SEND(&test.client, "/healthz", .method = "HEAD");
    expect_reply(&test.client, "");
    SEND(&test.client, .path = "/readyz");
    expect_reply(&test.client, "{\"status\":\"ok\"}\n");
    buffer_release(&file);
    close_session(&test);
}

TEST(it_listens_on_ipv6) {
    buffer output = {0};
    if (run_shell(&output, "grep -q '^0*1 ' /proc/net/if_inet6") != 0) {
        ck_assert_int_eq(run_shell(&output, "'%s' --host ::1 --port 0", DAEMON_PATH), 1);
        ck_assert(strstr(buffer_string(&output), "cannot listen on ::1"));
        fputs("this machine has no IPv6 loopback, so only the complaint was tested\n", stderr);
    } else {
        session test = open_session(ARGS("--host", "::1"));
        ck_assert(strncmp(test.daemon.url, "http://[::1]:", 13) == 0);
        expect_service(&test.client);
        close_session(&test);
    }
    buffer_release(&output);
}

TEST(metrics_count_and_pass_promtool) {
    session test = open_session(NULL);
    http_client *client = &test.client;
    expect_service(client);
    expect_service(client);
    SEND(client, SPHERE_PATH, "{");
    SEND(client, .path = "/secret-name");
    SEND(client, bulk_path("intersect/point-cone", quoted(FRUSTUM), ""), (double[9]){0}, 72);
    SEND(client, "/v1/batch", "[", .repeats = 99);
    ck_assert(read_metric(client,
                          "requests_total{endpoint=\"distance\",status=\"200\",code=\"ok\"}") == 2);
    ck_assert(read_metric(client, "request_duration_seconds_count{endpoint=\"distance\"}") == 3);
    ck_assert(read_metric(client, "rows_total{endpoint=\"bulk\"}") == 3);
    ck_assert(read_metric(client, "refusals_total{code=\"too_large\"}") == 1);
    ck_assert(!strstr(buffer_string(&client->body), "secret"));
    buffer output = {0};
    int status = run_shell(&output, "curl -sS --noproxy '*' %s/metrics | promtool check metrics",
                           test.daemon.url);
    ck_assert_msg(status == 0, "%.900s", buffer_string(&output));
    buffer_release(&output);
    close_session(&test);
}

TEST(the_access_log_keeps_users_text_as_text) {
    session test = open_session(ARGS("--access-log", "-"));
    SEND(&test.client, "/a%0A%22%FF?cone=private", .headers = ARGS("X-Request-Id: job-7.a"));
    ck_assert_str_eq(reply_header(&test.client, "X-Request-Id"), "job-7.a");
    SEND(&test.client, "/healthz", .headers = ARGS("X-Request-Id: <script> x"));
    ck_assert_str_eq(reply_header(&test.client, "X-Request-Id"), "");

    char line[1024];
    ck_assert(fgets(line, sizeof line, test.daemon.output));
    json_t *entry = json_loads(line, 0, NULL);
    ck_assert_str_eq(json_string_value(json_object_get(entry, "path")), "/a\n\"\xEF\xBF\xBD");
    ck_assert_str_eq(json_string_value(json_object_get(entry, "request_id")), "job-7.a");
    ck_assert_str_eq(json_string_value(json_object_get(entry, "client")), "127.0.0.1");
    ck_assert_int_eq(json_integer_value(json_object_get(entry, "status")), 404);
    json_decref(entry);
    ck_assert(fgets(line, sizeof line, test.daemon.output) && !strstr(line, "script"));
    close_session(&test);
}
