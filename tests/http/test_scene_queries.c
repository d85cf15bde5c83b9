/* Queries on stored scenes and on meshes in the request. */
#include "scene_folder.h"

/* Triangles 0 and 1 cut the frustum, 2 and 3 are 2 above it, 4 and 5 are 4 above it. */
static const char ROOM[] =
    "o drone\n" CEILING(2) "o lamp\n" //
                           "v -9 -9 5\nv 9 -9 5\nv 9 9 5\nv -9 9 5\nf -4 -3 -2 -1\n"
                           "o drone\nv -9 -9 7\nv 9 -9 7\nv 9 9 7\nv -9 9 7\nf -4 -3 -2 -1\n";

static void ask(http_client *client, const char *query, const char *members) {
    char path[40], body[400];
    snprintf(path, sizeof path, "/v1/%s/scene-cone", query);
    snprintf(body, sizeof body, "{'cone':" FRUSTUM ",%s}", members);
    SEND(client, path, quoted(body));
}

TEST(replies_name_the_shape_and_its_object) {
    scratch_folder folder = make_folder();
    write_file(&folder, "a.obj", ROOM);
    session test = open_session(ARGS("--scenes", folder.path));
    http_client *client = &test.client;
    ask(client, "intersect", "'scene':'a.obj'");
    expect_reply(client, "{\"intersects\":true}\n");
    ask(client, "contains", "'scene':'a.obj'");
    expect_reply(client, quoted("{'contained':false,'relation':'partial'}\n"));
    ask(client, "contains", "'scene':{'name':'a.obj','ignore':['drone','drone']}");
    expect_reply(client, quoted("{'contained':false,'relation':'outside'}\n"));
    ask(client, "distance", "'scene':{'name':'a.obj','ignore':['drone']}");
    ck_assert(number_at(client, "/distance") == 2 && floor(number_at(client, "/index") / 2) == 1);
    ck_assert_str_eq(reply_string(client, "/object"), "lamp");
    ask(client, "distance", "'scene':{'name':'a.obj','ignore':['lamp','drone']}");
    expect_reply(client, quoted("{'intersects':false,'distance':null,'cone_point':null,"
                                "'shape_point':null,'normal':null,'index':null}\n"));
    ask(client, "sweep", "'scene':'a.obj','velocity':[0,0,-2]");
    ck_assert(number_at(client, "/enter/t") == 0 && number_at(client, "/enter/index") < 2);
    ck_assert(fabs(number_at(client, "/exit/t") - 3) < 1e-9 &&
              number_at(client, "/exit/index") >= 4);
    ck_assert_str_eq(reply_string(client, "/exit/object"), "drone");

    ask(client, "distance", "'scene':{'name':'a.obj','ignore':['lamp','drones']}");
    expect_problem(client, 422, "invalid_value", "/scene/ignore/1", "Did you mean");
    ask(client, "distance", "'scene':7");
    expect_problem(client, 422, "invalid_value", "/scene", "a string");
    ask(client, "penetration", "'scene':'a.obj'");
    expect_problem(client, 404, "not_found", "", "scene: intersect, distance, contains, sweep");
    close_session(&test);
    remove_folder(&folder);
}

TEST(a_cull_of_a_scene_names_objects_and_any_cull_takes_a_margin) {
    scratch_folder folder = make_folder();
    write_file(&folder, "a.obj", ROOM);
    session test = open_session(ARGS("--scenes", folder.path));
    http_client *client = &test.client;
#define CONES "{'cones':[" FRUSTUM ",{'vertex':[0,0,-9],'axis':[0,0,-1],'half_angle':1}],"
    SEND(client, "/v1/cull", quoted(CONES "'scene':'a.obj'}"));
    expect_reply(client, quoted("{'hits':[[0,1],[]],'objects':[['drone'],[]]}\n"));
    SEND(client, "/v1/cull", quoted(CONES "'scene':'a.obj','margin':4}"));
    expect_reply(client, quoted("{'hits':[[0,1,2,3,4,5],[]],'objects':[['drone','lamp'],[]]}\n"));
    SEND(client, "/v1/cull",
         quoted(CONES "'scene':{'name':'a.obj','ignore':['drone']},'margin':4}"));
    expect_reply(client, quoted("{'hits':[[2,3],[]],'objects':[['lamp'],[]]}\n"));
    SEND(client, "/v1/cull", quoted(CONES "'scene':'a.obj','mode':'contains'}"));
    expect_reply(client, quoted("{'hits':[[],[]],'objects':[[],[]]}\n"));
    SEND(client, "/v1/cull",
         quoted(CONES "'margin':1,'shapes':[{'point':[0,0,4]},{'point':[0,0,4.001]},"
                      "{'line':{'origin':[0,0,-8],'direction':[1,0,0]}}]}"));
    expect_reply(client, quoted("{'hits':[[0],[2]]}\n"));

    SEND(client, "/v1/cull", quoted(CONES "'scene':'a.obj','shapes':[]}"));
    expect_problem(client, 422, "invalid_value", "/scene", "cannot go with shapes");
    SEND(client, "/v1/cull", quoted(CONES "'shapes':[],'margin':-1}"));
    expect_problem(client, 422, "invalid_value", "/margin", "negative");
    SEND(client, "/v1/cull", quoted(CONES "'shapes':[],'margin':1,'mode':'contains'}"));
    expect_problem(client, 422, "invalid_value", "/margin", "intersect mode");
    put_scene(client, "a.ray.txt", "0 0 0 0 0 1\n");
    SEND(client, "/v1/cull", quoted(CONES "'scene':'a.ray.txt','mode':'contains'}"));
    expect_problem(client, 422, "invalid_value", "/scene", "has a ray");
    distance_to(client, "a.ray.txt");
    expect_problem(client, 422, "invalid_value", "/scene", "has a ray");
    close_session(&test);
    remove_folder(&folder);
}

TEST(a_bad_mesh_is_refused_at_its_fault) {
    static const char *const CASES[][3] = {
        {"[[0,1,3]]", "/mesh/triangles/0/2", "below 3"},
        {"[[0,1,2],[0,-1,2]]", "/mesh/triangles/1/1", "whole number"},
        {"[[0,0.5,2]]", "/mesh/triangles/0/1", "whole number"},
        {"[[0,1,2,0]]", "/mesh/triangles/0", "Split polygons"},
        {"[0,1,2]", "/mesh/triangles/0", "in threes"},
        {"[]", "/mesh/triangles", "at least one"}};
    session test = open_session(NULL);
    for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++) {
        char body[300];
        snprintf(body, sizeof body,
                 "{'cone':" FRUSTUM
                 ",'mesh':{'vertices':[[0,0,0],[1,0,0],[0,1,0]],'triangles':%s}}",
                 CASES[i][0]);
        SEND(&test.client, "/v1/distance/mesh-cone", quoted(body));
        expect_problem(&test.client, 422, "invalid_value", CASES[i][1], CASES[i][2]);
    }
    close_session(&test);
}

enum { TRIANGLES = 40 };

static void append_vectors(buffer *text, bool is_obj, const cq_shape *triangles) {
    for (size_t i = 0; i < 3 * (size_t)TRIANGLES; i++) {
        vec corner = triangles[i / 3].triangle[i % 3];
        buffer_format(text, is_obj ? "v %.17g %.17g %.17g\n" : "[%.17g,%.17g,%.17g],", corner.x,
                      corner.y, corner.z);
    }
}

/* A batch of the query on the mesh, on the stored scene, and on each triangle. */
static void append_batch(buffer *text, const scene *pair, const cq_shape *triangles) {
    buffer_format(text,
                  "{\"cone\":%s,\"queries\":[{\"query\":\"distance\",\"mesh\":{\"vertices\":[",
                  cone_json(&pair->spec));
    append_vectors(text, false, triangles);
    buffer_text(text, "[0,0,0]],\"triangles\":[");
    for (int i = 0; i < TRIANGLES; i++) {
        buffer_format(text, "%s[%d,%d,%d]", i ? "," : "", 3 * i, 3 * i + 1, 3 * i + 2);
    }
    buffer_text(text, quoted("]}},{'query':'distance','scene':'a.obj'},"));
    append_shapes(text, "\"query\":\"distance\",", triangles, TRIANGLES);
    buffer_text(text, "]}");
}

static void expect_the_least_reply(http_client *client) {
    json_t *results = reply_at(client, "/results"), *of_mesh = json_array_get(results, 0);
    double least = number_at(client, "/results/0/distance");
    size_t index = (size_t)number_at(client, "/results/0/index");
    ck_assert(json_equal(of_mesh, json_array_get(results, 1)));
    json_object_del(of_mesh, "index");
    ck_assert(json_equal(of_mesh, json_array_get(results, 2 + index)));
    for (size_t i = 0; i < TRIANGLES; i++) {
        json_t *own = json_object_get(json_array_get(results, 2 + i), "distance");
        EXPECT(own && json_number_value(own) >= least, "triangle %zu is nearer", i);
    }
}

TEST(a_mesh_and_its_file_give_the_nearest_triangles_own_reply) {
    scratch_folder folder = make_folder();
    session test = open_session(ARGS("--scenes", folder.path));
    rng random = {test_seed(0)};
    int apart = 0;
    for (int round = 0; round < 2 * CONSTRUCTED_FAMILIES; round++) {
        scene pair = solid_scene(&random, CQ_TRIANGLE, (scene_family)(round / 2));
        cq_shape triangles[TRIANGLES];
        double size = vec_length(vec_sub(pair.shape.triangle[0], pair.shape.triangle[1]));
        buffer file = {0}, batch = {0};
        for (int i = 0; i < TRIANGLES; i++) {
            triangles[i] = moved_shape(&pair.shape, 1, UNTURNED,
                                       uniform_vec(&random, -size / 100, size / 100));
        }
        append_vectors(&file, true, triangles);
        for (int i = 0; i < TRIANGLES; i++) {
            buffer_format(&file, "f %d %d %d\n", 3 * i + 1, 3 * i + 2, 3 * i + 3);
        }
        put_scene(&test.client, "a.obj", buffer_string(&file));
        append_batch(&batch, &pair, triangles);
        SEND(&test.client, "/v1/batch", buffer_string(&batch));
        apart += number_at(&test.client, "/results/0/distance") > 0;
        expect_the_least_reply(&test.client);
        buffer_release(&file);
        buffer_release(&batch);
    }
    ck_assert(apart > 0 && apart < 2 * CONSTRUCTED_FAMILIES);
    close_session(&test);
    remove_folder(&folder);
}
