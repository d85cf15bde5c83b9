/* Loaded scenes against their files, each other, and the memory budget. */
#include "scene_folder.h"

#include <pthread.h>

TEST(two_daemons_see_each_others_changes_at_once) {
    scratch_folder folder = make_folder();
    session tests[2] = {open_session(ARGS("--scenes", folder.path)),
                        open_session(ARGS("--scenes", folder.path))};
    for (int round = 0; round < 30; round++) {
        http_client *writer = &tests[round / 3 % 2].client,
                    *reader = &tests[!(round / 3 % 2)].client;
        char text[32], tag[100];
        snprintf(text, sizeof text, "0 0 %d\n", 10 + round);
        put_scene(writer, "a.xyz", "0 0 99\n"); /* so that the next may get the old one's inode */
        ck_assert_int_eq(put_scene(writer, "a.xyz", text), 200);
        snprintf(tag, sizeof tag, "%s", reply_header(writer, "ETag"));
        ck_assert(distance_to(reader, "a.xyz") == 7 + round);
        SEND(reader, .path = "/v1/scenes/a.xyz");
        ck_assert_str_eq(reply_header(reader, "ETag"), tag);
    }
    SEND(&tests[0].client, "/v1/scenes/a.xyz", .method = "DELETE");
    distance_to(&tests[1].client, "a.xyz");
    expect_problem(&tests[1].client, 404, "not_found", "/scene", "no scene \"a.xyz\"");
    ck_assert(read_metric(&tests[1].client, "scenes_loaded") == 0);
    close_session(&tests[0]);
    close_session(&tests[1]);
    remove_folder(&folder);
}

TEST(a_file_rewritten_in_place_is_read_again) {
    scratch_folder folder = make_folder();
    session test = open_session(ARGS("--scenes", folder.path));
    for (int round = 0; round < 50; round++) {
        char text[32];
        snprintf(text, sizeof text, "0 0 %d\n", 10 + round);
        write_file(&folder, "a.xyz", text);
        EXPECT(distance_to(&test.client, "a.xyz") == 7 + round, "round %d is stale", round);
    }
    close_session(&test);
    remove_folder(&folder);
}

typedef struct {
    http_client client;
    pthread_t thread;
    const buffer *body;
    atomic_bool should_stop;
    atomic_int seen[2], mixed;
    double distance;
} asker;

/* The two versions are at distances 1 and 2. */
static void *ask_in_batches(void *argument) {
    asker *self = argument;
    while (!self->should_stop) {
        SEND(&self->client, "/v1/batch", self->body->data);
        json_t *results = reply_at(&self->client, "/results"), *result;
        double first = json_number_value(reply_at(&self->client, "/results/0/distance"));
        bool is_whole = first == 1 || first == 2;
        size_t i;
        json_array_foreach(results, i, result) {
            is_whole = is_whole && json_equal(result, json_array_get(results, 0));
        }
        ++*(is_whole ? &self->seen[first == 2] : &self->mixed);
    }
    return NULL;
}

TEST(a_batch_during_replacements_sees_one_whole_version) {
    scratch_folder folder = make_folder();
    session test = open_session(ARGS("--scenes", folder.path, "--threads", "3"));
    buffer versions[2] = {ceiling_obj(8, 1), ceiling_obj(12, 2)};
    buffer body = repeated_json(quoted("{'cone':" FRUSTUM ",'queries':["),
                                quoted("{'query':'distance','scene':'a.obj'}"), 600, "]}");
    put_scene(&test.client, "a.obj", versions[0].data);
    asker reader = {client_for(&test.daemon), .body = &body};
    pthread_create(&reader.thread, NULL, ask_in_batches, &reader);
    for (int i = 0; i < 5000 && !reader.mixed && (reader.seen[0] < 5 || reader.seen[1] < 5); i++) {
        EXPECT(put_scene(&test.client, "a.obj", versions[i % 2].data) == 200, "a PUT failed");
    }
    reader.should_stop = true;
    pthread_join(reader.thread, NULL);
    ck_assert_int_eq(reader.mixed, 0);
    ck_assert(reader.seen[0] >= 5 && reader.seen[1] >= 5);
    client_free(&reader.client);
    await_metric(&test.client, "scenes_loaded", 1);
    close_session(&test);
    remove_folder(&folder);
    buffer_release(&versions[0]);
    buffer_release(&versions[1]);
    buffer_release(&body);
}

static void *ask_once(void *argument) {
    asker *self = argument;
    self->distance = distance_to(&self->client, "a.obj");
    return NULL;
}

TEST(many_requests_for_a_cold_scene_load_it_once) {
    enum { ASKERS = 8 };
    scratch_folder folder = make_folder();
    buffer text = ceiling_obj(250, 4);
    write_file(&folder, "a.obj", text.data);
    session test = open_session(ARGS("--scenes", folder.path, "--threads", "4"));
    asker askers[ASKERS];
    for (asker *each = askers; each < askers + ASKERS; each++) {
        *each = (asker){client_for(&test.daemon)};
        pthread_create(&each->thread, NULL, ask_once, each);
    }
    for (asker *each = askers; each < askers + ASKERS; each++) {
        pthread_join(each->thread, NULL);
        ck_assert(each->distance == 4);
        client_free(&each->client);
    }
    ck_assert(read_metric(&test.client, "scene_loads_total") == 1);
    close_session(&test);
    remove_folder(&folder);
    buffer_release(&text);
}

TEST(idle_scenes_are_dropped_for_others_the_least_recently_used_first) {
    scratch_folder folder = make_folder();
    session test = open_session(ARGS("--scenes", folder.path, "--max-memory", "16M"));
    http_client *client = &test.client;
    buffer text = ceiling_obj(110, 1);
    put_scene(client, "kept.obj", text.data);
    int stored = 0;
    while (read_metric(client, "scene_drops_total") == 0) {
        char name[16];
        snprintf(name, sizeof name, "%d.obj", stored++);
        ck_assert(stored < 30 && put_scene(client, name, text.data) == 201);
        ck_assert(distance_to(client, "kept.obj") == 1);
    }
    ck_assert(read_metric(client, "scene_loads_total") == stored + 1);
    ck_assert(read_metric(client, "scene_memory_bytes") > 6 << 20);
    ck_assert(distance_to(client, "0.obj") == 1);
    ck_assert(read_metric(client, "scene_loads_total") == stored + 2);

    double loaded = read_metric(client, "scenes_loaded");
    buffer batch = repeated_json(quoted("{'cone':" FRUSTUM ",'queries':["),
                                 quoted("{'query':'intersect','point':[0,0,2]}"), 8000, "]}");
    ck_assert_int_eq(SEND(client, "/v1/batch", batch.data), 200);
    ck_assert(read_metric(client, "scenes_loaded") < loaded);

    buffer huge = ceiling_obj(450, 1);
    put_scene(client, "kept.obj", huge.data);
    expect_problem(client, 413, "too_large", "", "--max-memory");
    expect_file(&folder, "kept.obj", text.data);
    close_session(&test);
    remove_folder(&folder);
    buffer_release(&text);
    buffer_release(&batch);
    buffer_release(&huge);
}
