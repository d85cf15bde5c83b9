/* What the folder holds after crashes, broken uploads, and a disk that takes no more. */
#include "scene_folder.h"

#include <glob.h>
#include <linux/capability.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/stat.h>

static void await_uploads(const scratch_folder *folder, size_t wanted) {
    for (int tries = 0;; tries++) {
        glob_t found = {0};
        glob(path_in(folder, ".conequery-upload-*"), 0, NULL, &found);
        size_t count = found.gl_pathc;
        globfree(&found);
        if (count == wanted) {
            return;
        }
        EXPECT(tries < 3000, "%zu uploads stay in the folder, not %zu", count, wanted);
        pause_for(0.01);
    }
}

static const char PADDING[] = "# Enough of these make the daemon write a block to the disk.\n";
enum { PADDING_LINES = 40000 };

/* Sends all but the last byte of a file with the ceiling at 9. */
static int begin_upload(const session *test, const scratch_folder *folder) {
    buffer text = {0};
    buffer_format(
        &text, "PUT /v1/scenes/a.obj HTTP/1.1\r\nHost: localhost\r\nContent-Length: %zu\r\n\r\n%s",
        strlen(CEILING(9)) + PADDING_LINES * strlen(PADDING) + 1, CEILING(9));
    for (int i = 0; i < PADDING_LINES; i++) {
        buffer_text(&text, PADDING);
    }
    int socket = connect_to(test->daemon.port);
    send_text(socket, buffer_string(&text));
    buffer_release(&text);
    await_uploads(folder, 1);
    return socket;
}

static void kill_session(session *test) {
    ck_assert_int_eq(stop_server(&test->daemon, SIGKILL), 128 + SIGKILL);
    client_free(&test->client);
}

TEST(a_kill_keeps_what_was_acknowledged_and_a_restart_clears_the_rest) {
    scratch_folder folder = make_folder();
    session test = open_session(ARGS("--scenes", folder.path));
    ck_assert_int_eq(put_scene(&test.client, "a.obj", CEILING(5)), 201);
    int socket = begin_upload(&test, &folder);
    ck_assert_int_eq(put_scene(&test.client, "b.obj", CEILING(6)), 201);
    kill_session(&test);
    close(socket);
    await_uploads(&folder, 1);

    test = open_session(ARGS("--scenes", folder.path));
    expect_entries(&folder, "a.obj b.obj ");
    expect_file(&folder, "a.obj", CEILING(5));
    ck_assert(distance_to(&test.client, "b.obj") == 3);
    close_session(&test);
    remove_folder(&folder);
}

TEST(an_upload_that_is_cut_off_or_late_leaves_the_old_file) {
    scratch_folder folder = make_folder();
    session test = open_session(ARGS("--scenes", folder.path, "--body-timeout", "1.5"));
    put_scene(&test.client, "a.obj", CEILING(5));
    close(begin_upload(&test, &folder));
    await_uploads(&folder, 0);
    int socket = begin_upload(&test, &folder);
    buffer reply = {0};
    ck_assert_int_eq(read_reply(socket, &reply), 408);
    close(socket);
    await_uploads(&folder, 0);
    expect_file(&folder, "a.obj", CEILING(5));
    ck_assert(distance_to(&test.client, "a.obj") == 2);
    buffer_release(&reply);
    close_session(&test);
    remove_folder(&folder);
}

TEST(another_daemons_start_spares_a_live_upload) {
    scratch_folder folder = make_folder();
    session first = open_session(ARGS("--scenes", folder.path));
    int socket = begin_upload(&first, &folder);
    session second = open_session(ARGS("--scenes", folder.path));
    SEND(&second.client, .path = "/v1/scenes");
    expect_reply(&second.client, "{\"scenes\":[]}\n");
    send_text(socket, "\n");
    buffer reply = {0};
    ck_assert_int_eq(read_reply(socket, &reply), 201);
    ck_assert(distance_to(&second.client, "a.obj") == 6);
    close(socket);
    buffer_release(&reply);
    close_session(&first);
    close_session(&second);
    remove_folder(&folder);
}

/* A limit on the size of its files fails a write part of the way, as a full disk does. */
TEST(a_full_disk_leaves_the_old_file) {
    scratch_folder folder = make_folder();
    session test = open_session(ARGS("--scenes", folder.path));
    put_scene(&test.client, "a.obj", CEILING(5));
    ck_assert(prlimit(test.daemon.pid, RLIMIT_FSIZE, &(struct rlimit){5000, 5000}, NULL) == 0);
    for (size_t lines = 100; lines <= 100000; lines *= 1000) {
        SEND(&test.client, "/v1/scenes/a.obj", PADDING, .repeats = lines, .method = "PUT");
        expect_problem(&test.client, 507, "storage_full", "", "cannot write the scene's file");
        expect_entries(&folder, "a.obj ");
    }
    expect_file(&folder, "a.obj", CEILING(5));
    ck_assert(distance_to(&test.client, "a.obj") == 2);
    close_session(&test);
    remove_folder(&folder);
}

TEST(a_read_only_folder_serves_queries_and_refuses_changes) {
    scratch_folder folder = make_folder();
    write_file(&folder, "a.obj", CEILING(5));
    ck_assert(chmod(folder.path, 0500) == 0);
    /* Or a daemon that root starts could write there all the same. */
    prctl(PR_CAPBSET_DROP, CAP_DAC_OVERRIDE);
    session test = open_session(ARGS("--scenes", folder.path));
    ck_assert(distance_to(&test.client, "a.obj") == 2);
    put_scene(&test.client, "b.obj", CEILING(6));
    expect_problem(&test.client, 403, "read_only", "", "read-only");
    SEND(&test.client, "/v1/scenes/a.obj", .method = "DELETE");
    expect_problem(&test.client, 403, "read_only", "", "read-only");
    expect_entries(&folder, "a.obj ");
    close_session(&test);
    ck_assert(chmod(folder.path, 0700) == 0);
    remove_folder(&folder);
}

TEST(a_folder_that_cannot_be_used_stops_the_start) {
    buffer output = {0};
    ck_assert_int_eq(run_shell(&output, "%s --port 0 --scenes %s", DAEMON_PATH, DAEMON_PATH), 2);
    ck_assert(strstr(buffer_string(&output), "cannot use --scenes") &&
              strstr(output.data, "Not a directory"));
    buffer_release(&output);
}
