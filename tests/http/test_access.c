/* Who may call: tokens and CORS. */
#include "expect.h"
#include "json/field.h"

#include <time.h>

REPEATED_TEST(a_token_guards_all_but_health_checks_and_pages, 2) {
    char file[] = "/tmp/conequery-token-XXXXXX";
    int descriptor = mkstemp(file);
    dprintf(descriptor, "\xEF\xBB\xBFs3cret\r\n");
    close(descriptor);
    setenv("CONEQUERY_TOKEN", _i ? "overruled" : "s3cret", 1);
    session test = open_session(_i ? ARGS("--token-file", file) : NULL);
    unlink(file);
    http_client *client = &test.client;

    static const char *const WRONG[] = {"Accept: */*",
                                        "Authorization: Bearer s3cre",
                                        "Authorization: Bearer s3crets",
                                        "Authorization: Bearer ",
                                        "Authorization: s3cret",
                                        "Authorization: Bearer overruled"};
    for (size_t i = 0; i < COUNT_OF(WRONG); i++) {
        SEND(client, SPHERE_PATH, quoted(SPHERE_BODY), .headers = ARGS(WRONG[i]));
        expect_problem(client, 401, "unauthorized", "", "Bearer TOKEN");
        ck_assert_str_eq(reply_header(client, "WWW-Authenticate"), "Bearer");
    }
    SEND(client, SPHERE_PATH, quoted(SPHERE_BODY), .headers = ARGS("authorization: bearer s3cret"));
    expect_reply(client, quoted(SPHERE_REPLY));
    ck_assert_int_eq(SEND(client, .path = "/metrics"), 401);
    ck_assert_int_eq(SEND(client, .path = "/v1"), 401);
    ck_assert_int_eq(SEND(client, .path = "/healthz"), 200);
    ck_assert_int_eq(SEND(client, .path = "/readyz"), 200);
    ck_assert_int_eq(SEND(client, .path = "/openapi.yaml"), 200);
    ck_assert_int_eq(SEND(client, SPHERE_PATH, .method = "OPTIONS"), 204);

    /* Refused on its headers alone. */
    int socket = connect_to(test.daemon.port);
    buffer reply = {0};
    send_post_head(socket, "/v1/batch", 20 << 20);
    ck_assert_int_eq(read_reply(socket, &reply), 401);
    buffer_release(&reply);
    close(socket);
    close_session(&test);
}

REPEATED_TEST(systemds_credential_is_the_token_if_there_is_one, 2) {
    char folder[] = "/tmp/conequery-credentials-XXXXXX";
    buffer output = {0};
    ck_assert(mkdtemp(folder));
    run_shell(&output, "echo s3cret >%s/%s", folder, _i ? "conequery.token" : "other");
    setenv("CREDENTIALS_DIRECTORY", folder, 1);
    session test = open_session(NULL);
    run_shell(&output, "rm -r %s", folder);
    buffer_release(&output);
    ck_assert_int_eq(SEND(&test.client, .path = "/v1"), _i ? 401 : 200);
    ck_assert_int_eq(SEND(&test.client, "/v1", .headers = ARGS("Authorization: Bearer s3cret")),
                     200);
    close_session(&test);
}

static const struct {
    const char *allowed, *origin, *granted;
} ORIGINS[] = {
    {"*", "Origin: https://a.test", "*"},
    {"https://a.test, http://b.test:81", "Origin: http://b.test:81", "http://b.test:81"},
    {"https://a.test, http://b.test:81", "Origin: https://a.test.evil.test", ""},
    {"https://a.test", "Origin: https://a.tes", ""},
    {"none", "Origin: none", ""},
};

TABLE_TEST(cors_follows_the_list, ORIGINS) {
    session test = open_session(ARGS("--cors-origins", ORIGINS[_i].allowed));
    http_client *client = &test.client;
    const char *const *headers = ARGS(ORIGINS[_i].origin, "Access-Control-Request-Method: POST");
    bool granted = *ORIGINS[_i].granted;
    ck_assert_int_eq(SEND(client, SPHERE_PATH, .method = "OPTIONS", .headers = headers), 204);
    ck_assert_str_eq(reply_header(client, "Access-Control-Allow-Origin"), ORIGINS[_i].granted);
    ck_assert(granted ==
              !!strstr(reply_header(client, "Access-Control-Allow-Headers"), "Authorization"));
    ck_assert_int_eq(SEND(client, SPHERE_PATH, "{}", .headers = headers), 422);
    ck_assert_str_eq(reply_header(client, "Access-Control-Allow-Origin"), ORIGINS[_i].granted);
    ck_assert(granted ==
              !!strstr(reply_header(client, "Access-Control-Expose-Headers"), "Invalid-Rows"));
    ck_assert_str_eq(reply_header(client, "Vary"), _i ? "Origin" : "");
    close_session(&test);
}

#define ASKER "Origin: http://b.test\r\nX-Request-Id: job-7\r\n"

/* These are written straight to the socket. */
static const struct {
    const char *request;
    size_t chunks;
    int status;
    const char *granted, *echoed;
} CUT_SHORT[] = {
    {POST_HEAD ASKER "Content-Length: 9\r\n\r\n", 0, 408, "Origin: http://b.test\r\n", "job-7"},
    {POST_HEAD ASKER "Transfer-Encoding: chunked\r\n\r\n", 600, 413, "Origin: http://b.test\r\n",
     "job-7"},
    {POST_HEAD "Origin: http://c.test\r\nContent-Length: 9\r\n\r\n", 0, 408, NULL, ""},
    {POST_HEAD, 0, 408, "Origin: http://a.test\r\n", ""},
};

TABLE_TEST(a_page_can_read_a_refusal_in_mid_request, CUT_SHORT) {
    session test = open_session(ARGS("--cors-origins", "http://a.test,http://b.test", "--max-body",
                                     "1K", "--header-timeout", "0.5", "--body-timeout",
                                     CUT_SHORT[_i].chunks ? "99" : "0.2"));
    int socket = connect_to(test.daemon.port);
    buffer reply = {0}, chunk = {0};
    send_text(socket, CUT_SHORT[_i].request);
    buffer_format(&chunk, "800\r\n%2048s\r\n", "");
    for (size_t i = 0; i < CUT_SHORT[_i].chunks; i++) {
        send_text(socket, buffer_string(&chunk));
    }
    ck_assert_int_eq(read_reply(socket, &reply), CUT_SHORT[_i].status);
    const char *date = strstr(reply.data, "\r\nDate: "), *granted = CUT_SHORT[_i].granted;
    ck_assert(date && strptime(date, "\r\nDate: %a, %d %b %Y %T GMT", &(struct tm){0}));
    ck_assert(granted ? strstr(reply.data, granted) != NULL : !strstr(reply.data, "Allow-Origin"));
    ck_assert(strstr(reply.data, CUT_SHORT[_i].echoed));
    close(socket);
    buffer_release(&reply);
    buffer_release(&chunk);
    close_session(&test);
}

TEST(a_preflight_passes_so_that_the_page_can_read_the_refusal) {
    session test = open_session(NULL);
    static const char *const PATHS[] = {"/v1/none", "/v1/batch%00", "/healthz"};
    const char *const *headers =
        ARGS("Origin: http://a.test", "Access-Control-Request-Method: PUT");
    for (size_t i = 0; i < COUNT_OF(PATHS); i++) {
        ck_assert_int_eq(SEND(&test.client, PATHS[i], .method = "OPTIONS", .headers = headers),
                         204);
        ck_assert(strchr(reply_header(&test.client, "Access-Control-Allow-Methods"), '*'));
        ck_assert_int_ge(SEND(&test.client, PATHS[i], "{}", .method = "PUT", .headers = headers),
                         400);
        ck_assert_str_eq(reply_header(&test.client, "Access-Control-Allow-Origin"), "*");
    }
    close_session(&test);
}
