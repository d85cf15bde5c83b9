/* Storing, describing, listing and deleting scenes. */
#include "bulk_driver.h"
#include "files/npy.h"
#include "rows.h"
#include "scene_folder.h"

#include <sys/stat.h>

TEST(a_scene_is_stored_unchanged_described_listed_and_deleted) {
    static const char FILE_TEXT[] = "o lid\r\n" CEILING(5);
    static const char DESCRIPTION[] =
        "{'name':'Dach \xC3\xBC.OBJ','shape':'triangle','count':2,'bounds':{'min':[-9,-9,5],"
        "'max':[9,9,5]},'objects':[{'name':'lid','first':0,'count':2}],'bytes':53}\n";
    static const char PATH[] = "/v1/scenes/Dach%20%C3%BC.OBJ";
    scratch_folder folder = make_folder();
    session test = open_session(ARGS("--scenes", folder.path));
    http_client *client = &test.client;
    ck_assert_int_eq(SEND(client, PATH, FILE_TEXT, .method = "PUT"), 201);
    ck_assert_str_eq(buffer_string(&client->body), quoted(DESCRIPTION));
    expect_file(&folder, "Dach \xC3\xBC.OBJ", FILE_TEXT);
    SEND(client, PATH, FILE_TEXT, .method = "PUT", .chunked = true);
    expect_reply(client, quoted(DESCRIPTION));
    SEND(client, .path = PATH);
    expect_reply(client, quoted(DESCRIPTION));
    ck_assert(read_metric(client, "scene_loads_total") == 2);

    write_file(&folder, "a.xyz", "1 2 3\n");
    write_file(&folder, "notes.md", "");
    write_file(&folder, ".hidden.xyz", "1 2 3\n");
    SEND(client, .path = "/v1/scenes");
    expect_reply(client, quoted("{'scenes':[{'name':'Dach \xC3\xBC.OBJ','bytes':53},"
                                "{'name':'a.xyz','bytes':6}]}\n"));

    ck_assert_int_eq(SEND(client, PATH, .method = "DELETE"), 204);
    SEND(client, PATH, .method = "DELETE");
    expect_problem(client, 404, "not_found", "", "There is no scene");
    SEND(client, "/v1/scenes/notes.md", .method = "DELETE");
    expect_problem(client, 404, "not_found", "", "ends in .stl");
    expect_entries(&folder, ".hidden.xyz a.xyz notes.md ");
    ck_assert(read_metric(client, "scene_memory_bytes") == 0);
    close_session(&test);
    remove_folder(&folder);
}

TEST(names_cannot_leave_the_folder) {
    static const char *const BAD[][2] = {{"..%2Fout.xyz", "no slash"},   {"sub/in.xyz", "no slash"},
                                         {"%2Ftmp%2Fa.xyz", "no slash"}, {".a.xyz", "with a dot"},
                                         {"a%0Ab.xyz", "control"},       {"a%C2%85.xyz", "control"},
                                         {"a%FF.xyz", "UTF-8"},          {"a.xyz%00.txt", "NUL"},
                                         {"a.fbx", "ends in .stl"},      {"a.gz", "ends in .stl"},
                                         {"a.xyz.gz.gz", "ends in .stl"}};
    scratch_folder outer = make_folder();
    session test = open_session(ARGS("--scenes", path_in(&outer, "made/here")));
    http_client *client = &test.client;
    for (size_t i = 0; i < sizeof BAD / sizeof *BAD; i++) {
        put_scene(client, BAD[i][0], "1 2 3\n");
        expect_problem(client, 400, "invalid_request", "", BAD[i][1]);
    }
    char longest[202] = "";
    memcpy((char *)memset(longest, 'n', 197) + 197, ".xyz", 5);
    put_scene(client, longest, "1 2 3\n");
    expect_problem(client, 400, "invalid_request", "", "200 bytes");
    ck_assert_int_eq(put_scene(client, longest + 1, "1 2 3\n"), 201);

    write_file(&outer, "made/secret.xyz", "0 0 4\n");
    distance_to(client, "../secret.xyz");
    expect_problem(client, 422, "invalid_value", "/scene", "no slash");
    distance_to(client, "a.xyz\\u0000");
    expect_problem(client, 422, "invalid_value", "/scene", "NUL");
    ck_assert(symlink("../secret.xyz", path_in(&outer, "made/here/link.xyz")) == 0);
    distance_to(client, "link.xyz");
    expect_problem(client, 404, "not_found", "/scene", "is a link");
    SEND(client, .path = "/v1/scenes");
    ck_assert_uint_eq(json_array_size(reply_at(client, "/scenes")), 1);
    ck_assert_int_eq(put_scene(client, "link.xyz", "0 0 5\n"), 201);
    expect_file(&outer, "made/secret.xyz", "0 0 4\n");
    close_session(&test);
    remove_folder(&outer);
}

TEST(only_files_and_links_within_the_folder_are_scenes) {
    scratch_folder folder = make_folder();
    session test = open_session(ARGS("--scenes", folder.path));
    ck_assert(mkdir(path_in(&folder, "data.obj"), 0700) == 0);
    ck_assert(mkfifo(path_in(&folder, "pipe.obj"), 0600) == 0);
    write_file(&folder, "data.obj/v2", CEILING(5));
    ck_assert(symlink("data.obj/v2", path_in(&folder, "link.obj")) == 0);
    ck_assert(distance_to(&test.client, "link.obj") == 2);
    for (int i = 0; i < 2; i++) {
        distance_to(&test.client, i ? "data.obj" : "pipe.obj");
        expect_problem(&test.client, 404, "not_found", "/scene", "There is no scene");
    }
    SEND(&test.client, .path = "/v1/scenes/");
    expect_reply(&test.client, quoted("{'scenes':[{'name':'link.obj','bytes':46}]}\n"));
    put_scene(&test.client, "data.obj", CEILING(5));
    expect_problem(&test.client, 400, "invalid_request", "", "A folder");
    close_session(&test);
    remove_folder(&folder);
}

TEST(other_methods_are_told_how_to_store) {
    scratch_folder folder = make_folder();
    session test = open_session(ARGS("--scenes", folder.path));
    SEND(&test.client, "/v1/scenes", CEILING(5), .method = "PUT");
    expect_problem(&test.client, 405, "method_not_allowed", "", "with the slash");
    SEND(&test.client, "/v1/scenes/a.obj", CEILING(5));
    expect_problem(&test.client, 405, "method_not_allowed", "", "GET, PUT or DELETE");
    ck_assert_str_eq(reply_header(&test.client, "Allow"), "GET, HEAD, PUT, DELETE, OPTIONS");
    close_session(&test);
    remove_folder(&folder);
}

TEST(without_the_flag_whatever_needs_a_scene_says_so) {
    session test = open_session(NULL);
    const http_request requests[] = {
        {"/v1/scenes"},
        {"/v1/scenes/a.obj/rows"},
        {"/v1/scenes/a.obj", CEILING(5), .method = "PUT"},
        {"/v1/cull", quoted("{'cones':[],'scene':'a.obj'}")},
        {"/v1/intersect/scene-cone", quoted("{'cone':" FRUSTUM ",'scene':'a.obj'}")},
        {bulk_path("distance/scene-cone", quoted("{'half_angle':1}"), "&scene=a.obj"), ""}};
    for (size_t i = 0; i < sizeof requests / sizeof *requests; i++) {
        send_request(&test.client, requests[i]);
        expect_problem(&test.client, 404, "not_found", NULL, "--scenes DIR");
    }
    close_session(&test);
}

TEST(etags_guard_reads_and_changes) {
    static const char PATH[] = "/v1/scenes/a.obj";
    scratch_folder folder = make_folder();
    session test = open_session(ARGS("--scenes", folder.path));
    http_client *client = &test.client;
    SEND(client, PATH, CEILING(5), .method = "PUT", .headers = ARGS("If-Match: *"));
    expect_problem(client, 412, "precondition_failed", "", "never stored");
    SEND(client, PATH, CEILING(5), .method = "PUT", .headers = ARGS("If-None-Match: *"));
    ck_assert_int_eq(client->status, 201);
    char same[120], other[120];
    snprintf(same, sizeof same, "If-Match: %s", reply_header(client, "ETag"));
    snprintf(other, sizeof other, "If-None-Match: \"x\", W/%s", reply_header(client, "ETag"));
    ck_assert_int_eq(SEND(client, PATH, .headers = ARGS(other)), 304);
    ck_assert_int_eq(SEND(client, "/v1/scenes/a.obj/rows", .headers = ARGS(other)), 304);
    ck_assert_uint_eq(client->body.size, 0);
    SEND(client, PATH, CEILING(6), .method = "PUT", .headers = ARGS("If-None-Match: *"));
    expect_problem(client, 412, "precondition_failed", "", "exists");
    ck_assert(distance_to(client, "a.obj") == 2);

    ck_assert_int_eq(SEND(client, PATH, CEILING(6), .method = "PUT", .headers = ARGS(same)), 200);
    ck_assert_int_eq(SEND(client, PATH, .headers = ARGS(other)), 200);
    SEND(client, PATH, .method = "DELETE", .headers = ARGS(same));
    expect_problem(client, 412, "precondition_failed", "", "replaced");
    expect_entries(&folder, "a.obj ");
    close_session(&test);
    remove_folder(&folder);
}

static const cq_shape_kind ROW_KINDS[] = {CQ_POINT, CQ_SPHERE,  CQ_BOX,     CQ_LINE,
                                          CQ_RAY,   CQ_SEGMENT, CQ_CAPSULE, CQ_TRIANGLE};

TABLE_TEST(rows_are_the_shapes_of_a_list_or_a_table, ROW_KINDS) {
    enum { COUNT = 2000 };
    cq_shape_kind kind = ROW_KINDS[_i];
    size_t columns = cq_row_columns(kind);
    rng random = {test_seed(_i)};
    double *rows = random_rows(&random, kind, FAMILY_SCATTERED, COUNT);
    static cq_shape shapes[COUNT];
    for (size_t i = 0; i < COUNT; i++) {
        require_ok(cq_shape_from_row(&shapes[i], kind, rows + i * columns));
    }
    buffer files[2] = {{0}}, *table = &files[1];
    buffer_text(&files[0], "{\"shapes\":[");
    append_shapes(&files[0], "", shapes, COUNT);
    buffer_text(&files[0], "]}");
    npy_write_header(table, "<f8", COUNT, columns);
    buffer_append(table, rows, COUNT * columns * sizeof *rows);

    scratch_folder folder = make_folder();
    session test = open_session(ARGS("--scenes", folder.path));
    for (int i = 0; i < 2; i++) {
        char path[80];
        int size = snprintf(path, sizeof path, "/v1/scenes/a.%s.%s/rows", KIND_NAMES[kind],
                            i ? "npy" : "json");
        path[size - 5] = '\0';
        ck_assert_int_eq(SEND(&test.client, path, files[i].data, files[i].size, .method = "PUT"),
                         201);
        ck_assert_str_eq(reply_string(&test.client, "/shape"), KIND_NAMES[kind]);
        ck_assert(json_is_null(reply_at(&test.client, "/bounds")) ==
                  (kind == CQ_LINE || kind == CQ_RAY));
        path[size - 5] = '/';
        ck_assert_int_eq(SEND(&test.client, .path = path), 200);
        ck_assert_uint_eq(test.client.body.size, table->size);
        ck_assert(memcmp(test.client.body.data, table->data, table->size) == 0);
    }
    close_session(&test);
    remove_folder(&folder);
    buffer_release(&files[0]);
    buffer_release(table);
    free(rows);
}

TEST(a_tables_shape_may_be_named_in_the_plural) {
    scratch_folder folder = make_folder();
    session test = open_session(ARGS("--scenes", folder.path));
    put_scene(&test.client, "cells.Spheres.csv", "0,0,9,1,77\n");
    ck_assert(distance_to(&test.client, "cells.Spheres.csv") == 5);
    put_scene(&test.client, "a.boxes.txt", "0 0 9 1 0 0 0 1 0 0 0 1 2 2 2\n");
    ck_assert(distance_to(&test.client, "a.boxes.txt") == 4);
    ck_assert_int_eq(put_scene(&test.client, "a.spherex.csv", "0,0,9,1,77\n"), 422);
    close_session(&test);
    remove_folder(&folder);
}

TEST(a_mixed_scene_has_no_rows) {
    scratch_folder folder = make_folder();
    session test = open_session(ARGS("--scenes", folder.path));
    put_scene(&test.client, "a.json",
              quoted("{'shapes':[{'point':[0,0,9]},{'hull':{'vertices':[[0,0,7],[1,0,8]]}}]}"));
    ck_assert_str_eq(reply_string(&test.client, "/shape"), "mixed");
    ck_assert(distance_to(&test.client, "a.json") == 4);
    SEND(&test.client, .path = "/v1/scenes/a.json/rows");
    expect_problem(&test.client, 404, "not_found", "", "mixed");
    close_session(&test);
    remove_folder(&folder);
}

TEST(a_bad_file_is_refused_with_its_place_and_leaves_the_old) {
    scratch_folder folder = make_folder();
    session test = open_session(ARGS("--scenes", folder.path));
    http_client *client = &test.client;
    put_scene(client, "a.obj", CEILING(5));
    put_scene(client, "a.obj", CEILING(6) "f 1 2 5\n");
    expect_problem(client, 422, "invalid_file", "", "ine 6");
    ck_assert(json_number_value(reply_at(client, "/line")) == 6);
    put_scene(client, "a.obj", "# nothing\n");
    expect_problem(client, 422, "invalid_file", "", "no shapes");
    put_scene(client, "b.json", "{\"shapes\":\n[,");
    expect_problem(client, 422, "invalid_file", "", "Line 2");
    put_scene(client, "b.json", quoted("{'shapes':[{'scene':'b.json'}]}"));
    expect_problem(client, 422, "invalid_file", "/shapes/0/scene", "many shapes");
    ck_assert(distance_to(client, "a.obj") == 2);
    expect_entries(&folder, "a.obj ");

    write_file(&folder, "a.obj", "v 1 2 oops\n");
    double loads = read_metric(client, "scene_loads_total");
    for (int i = 0; i < 3; i++) {
        distance_to(client, "a.obj");
        expect_problem(client, 422, "invalid_file", "/scene", "\"a.obj\" cannot be loaded");
    }
    ck_assert(read_metric(client, "scene_loads_total") == loads + 1);
    ck_assert(read_metric(client, "scenes_loaded") == 0);
    close_session(&test);
    remove_folder(&folder);
}

TEST(a_content_coding_is_undone_unless_the_name_has_it) {
    scratch_folder folder = make_folder();
    session test = open_session(ARGS("--scenes", folder.path, "--max-scene-size", "200K"));
    http_client *client = &test.client;
    const char *const *coded = ARGS("Content-Encoding: gzip");
    buffer packed = {0};
    append_gzipped(&packed, CEILING(5), strlen(CEILING(5)));
    SEND(client, "/v1/scenes/a.obj", packed.data, packed.size, .method = "PUT", .headers = coded);
    expect_file(&folder, "a.obj", CEILING(5));
    SEND(client, "/v1/scenes/a.obj.GZ", packed.data, packed.size, .method = "PUT",
         .headers = coded);
    ck_assert(json_number_value(reply_at(client, "/bytes")) == (double)packed.size);
    ck_assert(distance_to(client, "a.obj.GZ") == 2);
    SEND(client, "/v1/scenes/b.obj", packed.data, packed.size - 1, .method = "PUT",
         .headers = coded);
    expect_problem(client, 400, "invalid_request", "", "gzip");
    buffer_release(&packed);

    buffer large = ceiling_obj(100, 1);
    append_gzipped(&packed, large.data, large.size);
    ck_assert_uint_lt(packed.size, 200 << 10);
    for (int i = 0; i < 4; i++) {
        const buffer *body = i < 2 ? &packed : &large;
        SEND(client, i == 1 ? "/v1/scenes/b.obj.gz" : "/v1/scenes/b.obj", body->data, body->size,
             .method = "PUT", .headers = i == 0 ? coded : NULL, .chunked = i == 3);
        expect_problem(client, 413, "too_large", "", "--max-scene-size");
    }
    expect_entries(&folder, "a.obj a.obj.GZ ");
    close_session(&test);
    remove_folder(&folder);
    buffer_release(&packed);
    buffer_release(&large);
}

TEST(the_folders_total_counts_a_replaced_file_once) {
    scratch_folder folder = make_folder();
    session test = open_session(ARGS("--scenes", folder.path, "--max-scenes-total", "92"));
    write_file(&folder, "a.obj", CEILING(5));
    ck_assert_int_eq(put_scene(&test.client, "b.obj", CEILING(5)), 201);
    ck_assert_int_eq(put_scene(&test.client, "b.obj", CEILING(6)), 200);
    for (int chunked = 0; chunked < 2; chunked++) {
        SEND(&test.client, "/v1/scenes/b.obj", CEILING(7) "\n", .method = "PUT",
             .chunked = chunked);
        expect_problem(&test.client, 507, "storage_full", "", "--max-scenes-total");
    }
    ck_assert(distance_to(&test.client, "b.obj") == 3);
    expect_entries(&folder, "a.obj b.obj ");
    close_session(&test);
    remove_folder(&folder);
}
