/* The one-pair endpoints. */
#include "expect.h"
#include "queries/operations.h"

/* Compares only what `wanted` names. */
static bool matches(json_t *wanted, json_t *got, double within) {
    struct {
        json_t *wanted, *got;
    } pending[256] = {{wanted, got}};
    for (size_t count = 1; count > 0;) {
        wanted = pending[--count].wanted;
        got = pending[count].got;
        if (!got || json_typeof(wanted) != json_typeof(got) ||
            json_array_size(wanted) != json_array_size(got) ||
            fabs(json_number_value(wanted) - json_number_value(got)) > within ||
            (json_is_string(wanted) && !json_equal(wanted, got))) {
            return false;
        }
        for (void *at = json_object_iter(wanted); at; at = json_object_iter_next(wanted, at)) {
            pending[count].wanted = json_object_iter_value(at);
            pending[count++].got = json_object_get(got, json_object_iter_key(at));
        }
        for (size_t i = 0; i < json_array_size(wanted); i++) {
            pending[count].wanted = json_array_get(wanted, i);
            pending[count++].got = json_array_get(got, i);
        }
    }
    return true;
}

static void check_example(http_client *client, const char *line) {
    json_t *example = json_loads(line, JSON_DECODE_INT_AS_REAL, NULL);
    json_t *status = json_object_get(example, "status"),
           *within = json_object_get(example, "within");
    /* The body goes as written, so that its integers stay integers. */
    const char *body = strstr(line, "\"body\": ") + strlen("\"body\": ");
    SEND(client, json_string_value(json_object_get(example, "path")), body,
         (size_t)(strstr(body, ", \"expect\": ") - body));
    ck_assert_msg((double)client->status == (status ? json_number_value(status) : 200) &&
                      matches(json_object_get(example, "expect"), reply_at(client, ""),
                              within ? json_number_value(within) : 1e-9),
                  "%.1500s got %.1500s", line, buffer_string(&client->body));
    json_decref(example);
}

static const struct {
    const char *path;
    int count;
} EXAMPLE_FILES[] = {{SOURCE_DIR "/tests/data/examples.jsonl", 42},
                     {SOURCE_DIR "/tests/data/more_examples.jsonl", 31},
                     {SOURCE_DIR "/tests/data/contact_examples.jsonl", 5},
                     {SOURCE_DIR "/tests/data/sensors.jsonl", 11},
                     {SOURCE_DIR "/tests/data/sight.jsonl", 8},
                     {SOURCE_DIR "/tests/data/ellipsoids.jsonl", 20},
                     {SOURCE_DIR "/tests/data/earth.jsonl", 6}};

TABLE_TEST(worked_examples, EXAMPLE_FILES) {
    session test = open_session(NULL);
    FILE *file = fopen(EXAMPLE_FILES[_i].path, "re");
    char line[4096];
    int count = 0;
    for (; fgets(line, sizeof line, file); count++) {
        check_example(&test.client, line);
    }
    fclose(file);
    ck_assert_int_eq(count, EXAMPLE_FILES[_i].count);
    close_session(&test);
}

/* Of the queries that only bounded shapes have. */
static bool has_bounded_answer(http_client *client, query_kind query, const scene *pair) {
    if (query == QUERY_CONTAINS) {
        bool contained;
        require_ok(cq_contains(&pair->cone, &pair->shape, &contained));
        return reply_at(client, "/contained") == json_boolean(contained);
    }
    if (query == QUERY_PENETRATION) {
        cq_penetration deep;
        require_ok(cq_penetrate(&pair->cone, &pair->shape, &deep));
        return number_at(client, "/depth") == deep.depth;
    }
    cq_window window;
    require_ok(cq_sweep(&pair->cone, &pair->shape, (vec){1, 2, 3}, INFINITY, &window));
    return window.intersects ? number_at(client, "/enter/t") == window.enter.t
                             : json_is_null(reply_at(client, "/enter"));
}

static bool has_engines_reading(http_client *client, const scene *pair) {
    cq_reading reading;
    if (cq_nearest(&pair->cone, &pair->shape, &reading) != CQ_OK) {
        return pair->spec.by_ends && client->status == 422;
    }
    return reading.intersects ? number_at(client, "/range") == reading.range &&
                                    number_at(client, "/point/1") == reading.point.y
                              : json_is_null(reply_at(client, "/range")) &&
                                    json_is_null(reply_at(client, "/point"));
}

static bool has_engines_answer(http_client *client, query_kind query, const scene *pair) {
    if (query == QUERY_NEAREST) {
        return has_engines_reading(client, pair);
    }
    if (query > QUERY_DISTANCE) {
        return has_bounded_answer(client, query, pair);
    }
    bool hit;
    cq_separation apart;
    cq_crossing crossing;
    require_ok(cq_intersect(&pair->cone, &pair->shape, &hit));
    if (query == QUERY_DISTANCE) {
        require_ok(cq_distance(&pair->cone, &pair->shape, &apart));
        return number_at(client, "/distance") == apart.distance &&
               number_at(client, "/cone_point/0") == apart.cone_point.x &&
               number_at(client, "/shape_point/1") == apart.shape_point.y &&
               (hit ? json_is_null(reply_at(client, "/normal"))
                    : number_at(client, "/normal/2") == apart.normal.z);
    }
    if (cq_cross(&pair->cone, &pair->shape, &crossing) == CQ_OK && isfinite(crossing.exit.t)) {
        return number_at(client, "/exit/t") == crossing.exit.t &&
               number_at(client, "/exit/point/2") == crossing.exit.point.z;
    }
    return reply_at(client, "/intersects") == json_boolean(hit);
}

TEST(every_endpoint_gives_the_engines_bits) {
    session test = open_session(NULL);
    rng random = {test_seed(0)};
    for (int i = 0; i < QUERY_KINDS * SCENE_KINDS; i++) {
        operation asked = {(query_kind)(i / SCENE_KINDS), scene_kind(i % SCENE_KINDS)};
        char path[64];
        snprintf(path, sizeof path, "/v1/%s/%s-cone", QUERY_NAMES[asked.query],
                 SHAPE_TYPES[asked.shape].name);
        for (int family = 0; family < 3 * FAMILIES; family++) {
            scene pair = any_scene(&random, asked.shape, (scene_family)(family % FAMILIES));
            if (asked.shape == CQ_PLANE) {
                /* One that the server's own normalising leaves as it is. */
                pair.shape.plane.normal = UNTURNED[family % 3];
            }
            char body[2200];
            snprintf(body, sizeof body, "{%s%s",
                     asked.query == QUERY_SWEEP ? "\"velocity\":[1,2,3]," : "",
                     scene_json(&pair) + 1);
            SEND(&test.client, path, body);
            if (is_offered(asked, false)) {
                EXPECT(has_engines_answer(&test.client, asked.query, &pair), "%s %s got %s", path,
                       scene_json(&pair), buffer_string(&test.client.body));
            } else {
                expect_problem(&test.client, 404, "not_found", "", "Queries for");
            }
        }
    }
    close_session(&test);
}

TEST(ids_are_echoed_exactly) {
    static const char *const IDS[] = {"7", "-9223372036854775808", "9007199254740993", "''",
                                      "'<b>caf\xC3\xA9 \\'\\\\ \\u0000\\u001b'"};
    session test = open_session(NULL);
    for (size_t i = 0; i < COUNT_OF(IDS); i++) {
        char body[256], reply[256];
        snprintf(body, sizeof body, "{'id':%s,'cone':" FRUSTUM ",'point':[0,0,2]}", IDS[i]);
        snprintf(reply, sizeof reply, "{'id':%s,'intersects':true}\n", IDS[i]);
        SEND(&test.client, "/v1/intersect/point-cone", quoted(body));
        expect_reply(&test.client, quoted(reply));
    }
    SEND(&test.client, "/v1/intersect/point-cone",
         quoted("{'id':7,'cone':" FRUSTUM ",'point':[0,0,100000000000000000000]}"));
    expect_reply(&test.client, quoted("{'id':7,'intersects':false}\n"));
    close_session(&test);
}

TEST(null_means_absent) {
    session test = open_session(NULL);
    SEND(&test.client, "/v1/intersect/box-cone",
         quoted("{'id':null,'cone':{'vertex':[0,0,0],'axis':[0,0,1],'half_angle':null,"
                "'half_angle_deg':5,'max_height':null,'start':null},"
                "'box':{'center':[0,0,1e9],'half_extents':[0,0,0],'axes':null,'min':null}}"));
    expect_reply(&test.client, quoted("{'intersects':true}\n"));
    close_session(&test);
}

TEST(any_encoding_and_content_type_is_read) {
    session test = open_session(NULL);
    const char *body = quoted(SPHERE_BODY);
    for (int form = 0; form < 4; form++) {
        bool is_big_endian = form & 1, has_mark = form & 2;
        buffer wide = {0};
        buffer_append(&wide, is_big_endian ? "\xFE\xFF" : "\xFF\xFE", has_mark ? 2 : 0);
        for (const char *c = body; *c; c++) {
            buffer_append(&wide, (char[]){0, *c, 0} + !is_big_endian, 2);
        }
        SEND(&test.client, SPHERE_PATH, wide.data, wide.size);
        ck_assert(number_at(&test.client, "/distance") == 4);
        SEND(&test.client, SPHERE_PATH, wide.data, wide.size - 1);
        expect_problem(&test.client, 400, "invalid_json", "", "UTF-16");
        buffer_release(&wide);
    }
    SEND(&test.client, SPHERE_PATH, quoted("\xEF\xBB\xBF" SPHERE_BODY "\r\n"), .chunked = true,
         .headers = ARGS("Content-Type: text/plain"));
    expect_reply(&test.client, quoted(SPHERE_REPLY));
    ck_assert_str_eq(reply_header(&test.client, "Content-Type"), "application/json");
    close_session(&test);
}
