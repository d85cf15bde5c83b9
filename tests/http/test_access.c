/* Who may call: tokens and CORS. */
#include "expect.h"
#include "json/field.h"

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
