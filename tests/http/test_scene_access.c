/* Who may read, name and change scenes. */
#include "scene_folder.h"

/* Every way to touch a scene gets the same verdict. */
static void expect_access(http_client *client, const char *const *headers, bool is_allowed) {
    static const double POSE[6] = {0, 0, 0, 0, 0, 1};
    const http_request requests[] = {
        {"/v1/scenes/b.obj", CEILING(5), .method = "PUT"},
        {"/v1/scenes/b.obj", .method = "DELETE"},
        {"/v1/scenes"},
        {"/v1/scenes/a.obj"},
        {"/v1/scenes/a.obj/rows"},
        {"/v1/cull", "{\"cones\":[],\"scene\":{\"name\":\"a.obj\"}}"},
        {"/v1/visible", "{\"cones\":[],\"targets\":{\"scene\":\"a.obj\"}}"},
        {"/v1/visible", "{\"cones\":[],\"targets\":[],\"occluders\":[{\"scene\":\"a.obj\"}]}"},
        {"/v1/distance/scene-cone", quoted("{'cone':" FRUSTUM ",'scene':'a.obj'}")},
        {"/v1/batch", quoted("{'cone':" FRUSTUM ",'queries':[{'query':'intersect','point':[0,0,0]},"
                             "{'query':'intersect','scene':'a.obj'}]}")},
        {bulk_path("intersect/scene-cone", "{\"half_angle\":1}", "&scene=a.obj"), POSE,
         sizeof POSE}};
    for (size_t i = 0; i < sizeof requests / sizeof *requests; i++) {
        http_request request = requests[i];
        request.headers = headers;
        long status = send_request(client, request);
        EXPECT(is_allowed ? status / 100 == 2 : status == 403, "%s with %s gave %ld", request.path,
               headers[0], status);
        if (!is_allowed) {
            expect_problem(client, 403, "forbidden", NULL, "--cors-origins");
        }
    }
    SEND(client, SPHERE_PATH, quoted(SPHERE_BODY), .headers = headers);
    expect_reply(client, quoted(SPHERE_REPLY));
}

static const struct {
    const char *listed, *host, *origin;
    bool is_allowed;
} CASES[] = {
    {"*", "localhost:8080", NULL, true},
    {"*", "LOCALHOST:8080", "http://localhost:8080", true},
    {"*", "127.9.9.9", "http://127.9.9.9", true},
    {"*", "[::1]:8080", "http://[::1]:8080", true},
    {"*", "cones.localhost:443", "https://cones.localhost", true},
    {"*", "localhost:8080", "https://other.example", false},
    {"*", "localhost:8080", "http://localhost:3000", false},
    {"*", "localhost:8080", "http://localhost", false},
    {"*", "localhost:8080", "null", false},
    {"*", "rebound.example:8080", NULL, false},
    {"*", "rebound.example:8080", "http://rebound.example:8080", false},
    {"*", "127.0.0.1.rebound.example", NULL, false},
    {"*", "notlocalhost", NULL, false},
    {"*", "0.0.0.0:8080", NULL, false},
    {"none", "localhost:8080", "http://localhost:8080", true},
    {"none", "localhost:8080", "https://app.example", false},
    {"http://a.example, https://app.example", "localhost:8080", "https://app.example", true},
    {"http://a.example, https://app.example", "app.example", NULL, true},
    {"https://app.example", "localhost:8080", "https://app.example.other.example", false},
    {"https://app.example", "app.example.other.example", NULL, false},
};

TABLE_TEST(scenes_are_closed_to_foreign_origins_and_hosts, CASES) {
    scratch_folder folder = make_folder();
    write_file(&folder, "a.obj", CEILING(5));
    session test = open_session(ARGS("--scenes", folder.path, "--cors-origins", CASES[_i].listed));
    char host[80], origin[80];
    snprintf(host, sizeof host, "Host: %s", CASES[_i].host);
    snprintf(origin, sizeof origin, "Origin: %s", CASES[_i].origin ? CASES[_i].origin : "");
    expect_access(&test.client, ARGS(host, CASES[_i].origin ? origin : NULL), CASES[_i].is_allowed);
    expect_entries(&folder, "a.obj ");
    close_session(&test);
    remove_folder(&folder);
}

TEST(a_refusal_does_not_tell_whether_the_scene_exists) {
    scratch_folder folder = make_folder();
    session test = open_session(ARGS("--scenes", folder.path));
    const char *const *foreign = ARGS("Origin: https://other.example");
    ck_assert_int_eq(SEND(&test.client, "/v1/scenes/none.obj", .headers = foreign), 403);
    ck_assert_str_eq(reply_header(&test.client, "Access-Control-Allow-Origin"), "*");
    SEND(&test.client, "/v1/intersect/scene-cone",
         quoted("{'cone':" FRUSTUM ",'scene':'none.obj'}"), .headers = foreign);
    ck_assert_int_eq(test.client.status, 403);
    ck_assert(read_metric(&test.client, "refusals_total{code=\"forbidden\"}") == 2);
    close_session(&test);
    remove_folder(&folder);
}

TEST(the_token_opens_scenes_to_any_origin_and_host) {
    scratch_folder folder = make_folder();
    write_file(&folder, "a.obj", CEILING(5));
    write_file(&folder, ".token", "secret\n");
    session test =
        open_session(ARGS("--scenes", folder.path, "--token-file", path_in(&folder, ".token")));
    expect_access(
        &test.client,
        ARGS("Authorization: Bearer secret", "Origin: https://other.example", "Host: a.example"),
        true);
    ck_assert_int_eq(SEND(&test.client, .path = "/v1/scenes"), 401);
    ck_assert_int_eq(put_scene(&test.client, "b.obj", CEILING(5)), 401);
    client_free(&test.client);
    ck_assert_int_eq(stop_server(&test.daemon, SIGTERM), 0);
    remove_folder(&folder);
}

TEST(a_name_stays_text_in_replies_and_the_log) {
    scratch_folder folder = make_folder();
    session test = open_session(ARGS("--scenes", folder.path, "--access-log", "-"));
    ck_assert_int_eq(put_scene(&test.client, "%22%3Cb%3E%5C%25s.obj", "o \"<i>%n\n" CEILING(5)),
                     201);
    ck_assert_str_eq(reply_string(&test.client, "/name"), "\"<b>\\%s.obj");
    ck_assert(strstr(reply_string(&test.client, "/objects/0/name"), "<i>%n"));
    ck_assert_str_eq(reply_header(&test.client, "X-Content-Type-Options"), "nosniff");
    char line[512];
    json_t *entry = json_loads(fgets(line, sizeof line, test.daemon.output), 0, NULL);
    ck_assert_str_eq(json_string_value(json_object_get(entry, "path")), "/v1/scenes/\"<b>\\%s.obj");
    json_decref(entry);
    close_session(&test);
    remove_folder(&folder);
}

/* The daemon has a network of its own there, which nothing else can reach. */
static bool warns_on_every_address(const char *variables, const scratch_folder *folder) {
    buffer output = {0};
    run_shell(&output,
              "unshare -rn sh -c 'mkfifo %s/out; %s %s --host 0.0.0.0 --scenes %s >%s/out & "
              "head -1 %s/out; kill $!; wait; rm %s/out'",
              folder->path, variables, DAEMON_PATH, folder->path, folder->path, folder->path,
              folder->path);
    EXPECT(strstr(buffer_string(&output), "listening on"), "%s", output.data);
    bool warns = strstr(output.data, "warning: anyone who can reach");
    buffer_release(&output);
    return warns;
}

TEST(uploads_from_the_network_with_no_token_are_warned_of) {
    buffer output = {0};
    if (run_shell(&output, "unshare -rn true") == 0) {
        scratch_folder folder = make_folder();
        ck_assert(warns_on_every_address("", &folder));
        ck_assert(!warns_on_every_address("CONEQUERY_TOKEN=t", &folder));
        remove_folder(&folder);
    } else {
        fprintf(stderr, "Not tested, for want of a network namespace: %s", buffer_string(&output));
    }
    buffer_release(&output);
}
