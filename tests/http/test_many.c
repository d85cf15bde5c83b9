/* Batch, cull and bulk, which must all give the pair query's answers. */
#include "expect.h"
#include "queries/operations.h"
#include "rows.h"

static const char *const THREAD_COUNTS[] = {"1", "3"};

TEST(a_batch_keeps_its_order_and_answers_around_errors) {
    session test = open_session(NULL);
    http_client *client = &test.client;
    SEND(client, "/v1/batch",
         quoted("{'cone':" FRUSTUM ",'queries':["
                "{'query':'distance','id':'a','point':[0,0,5]},"
                "{'query':'distance','id':2,'sphere':{'center':[0,0,0],'radius':-1}},"
                "{'query':'intersect','point':[0,0,-2],"
                "'cone':{'vertex':[0,0,0],'axis':[0,0,-1],'half_angle':1}},"
                "{'query':'distance','ray':{}},{'query':'distanse'},7,{'point':[0,0,0]}]}"));
    ck_assert_int_eq(client->status, 200);
    ck_assert(json_number_value(reply_at(client, "/failed")) == 5);
    ck_assert(json_number_value(reply_at(client, "/results/0/distance")) == 2);
    ck_assert_str_eq(reply_string(client, "/results/0/id"), "a");
    ck_assert(json_number_value(reply_at(client, "/results/1/id")) == 2);
    ck_assert_str_eq(reply_string(client, "/results/1/error/pointer"), "/queries/1/sphere/radius");
    ck_assert(json_is_true(reply_at(client, "/results/2/intersects")));
    ck_assert(
        strstr(reply_string(client, "/results/3/error/detail"), "Queries for ray: intersect"));
    ck_assert(strstr(reply_string(client, "/results/4/error/detail"), "Did you mean distance?"));
    ck_assert_str_eq(reply_string(client, "/results/5/error/pointer"), "/queries/5");
    ck_assert_str_eq(reply_string(client, "/results/6/error/code"), "missing_field");

    SEND(client, "/v1/batch", quoted("{'queries':[{'query':'intersect','point':[0,0,0]}]}"));
    ck_assert_str_eq(reply_string(client, "/results/0/error/pointer"), "/queries/0/cone");
    SEND(client, "/v1/batch",
         quoted("{'cone':" FRUSTUM
                ",'queries':[{'query':'sweep','point':[0,0,5],'velocity':[0,0,-1]},"
                "{'query':'intersect','plane':{'point':[0,0,2],'normal':[0,0,1]},'samples':5},"
                "{'query':'distance','point':[0,0,5],'max_time':1}]}"));
    ck_assert(json_number_value(reply_at(client, "/results/0/enter/t")) == 2);
    ck_assert_uint_eq(json_array_size(reply_at(client, "/results/1/section/outline")), 5);
    ck_assert_str_eq(reply_string(client, "/results/2/error/pointer"), "/queries/2/max_time");
    SEND(client, "/v1/batch", quoted("{'queries':[]}"));
    expect_reply(client, quoted("{'results':[],'failed':0}\n"));
    close_session(&test);
}

enum { SHAPES = 3000 };

static void strew_solids(cq_shape *shapes) {
    rng random = {test_seed(0)};
    for (size_t i = 0; i < SHAPES; i++) {
        cq_shape_kind kind =
            (cq_shape_kind[]){CQ_POINT,    CQ_SPHERE, CQ_BOX,  CQ_SEGMENT,  CQ_CAPSULE,
                              CQ_TRIANGLE, CQ_HULL,   CQ_CONE, CQ_ELLIPSOID}[i % 9];
        shapes[i] = blind_scene(&random, kind, FAMILY_SCATTERED).shape;
    }
}

TABLE_TEST(a_large_batch_gives_the_engines_bits, THREAD_COUNTS) {
    static cq_shape shapes[SHAPES];
    strew_solids(shapes);
    buffer body = {0};
    buffer_text(&body, quoted("{'cone':" FRUSTUM ",'queries':["));
    append_shapes(&body, "\"query\":\"distance\",", shapes, SHAPES);
    buffer_text(&body, "]}");
    session test = open_session(ARGS("--threads", THREAD_COUNTS[_i]));
    SEND(&test.client, "/v1/batch", body.data, body.size);
    json_t *results = reply_at(&test.client, "/results");
    ck_assert_uint_eq(json_array_size(results), SHAPES);
    cq_cone cone = the_frustum();
    for (size_t i = 0; i < SHAPES; i++) {
        cq_separation wanted;
        require_ok(cq_distance(&cone, &shapes[i], &wanted));
        json_t *got = json_object_get(json_array_get(results, i), "distance");
        EXPECT(got && json_number_value(got) == wanted.distance, "item %zu", i);
    }
    buffer_release(&body);
    close_session(&test);
}

TABLE_TEST(a_cull_lists_the_pair_querys_hits, THREAD_COUNTS) {
    enum { CONES = 150 };
    static cq_shape shapes[SHAPES];
    strew_solids(shapes);
    rng random = {test_seed(1)};
    buffer body = {0}, wanted = {0};
    for (int i = 0; i < CONES; i++) {
        scene pair = blind_scene(&random, CQ_POINT, FAMILY_SCATTERED);
        buffer_format(&body, "%s%s", i ? "," : "{\"cones\":[", cone_json(&pair.spec));
        buffer_text(&wanted, i ? "],[" : "{\"hits\":[[");
        size_t empty = wanted.size;
        for (size_t shape = 0; shape < SHAPES; shape++) {
            bool hit;
            require_ok(cq_intersect(&pair.cone, &shapes[shape], &hit));
            if (hit) {
                buffer_format(&wanted, "%s%zu", wanted.size == empty ? "" : ",", shape);
            }
        }
    }
    buffer_text(&wanted, "]]}\n");
    buffer_text(&body, "],\"shapes\":[");
    append_shapes(&body, "", shapes, SHAPES);
    buffer_text(&body, "]}");

    session test = open_session(ARGS("--threads", THREAD_COUNTS[_i]));
    SEND(&test.client, "/v1/cull", body.data, body.size);
    expect_reply(&test.client, buffer_string(&wanted));
    SEND(&test.client, "/v1/cull", quoted("{'cones':[" FRUSTUM "],'shapes':[]}"));
    expect_reply(&test.client, "{\"hits\":[[]]}\n");
    SEND(&test.client, "/v1/cull",
         quoted("{'cones':[" FRUSTUM
                "],'mode':'contains','shapes':[{'sphere':{'center':[0,0,2],'radius':2}},"
                "{'sphere':{'center':[0,0,2],'radius':1}}]}"));
    expect_reply(&test.client, "{\"hits\":[[1]]}\n");
    SEND(&test.client, "/v1/cull", quoted("{'cones':[],'shapes':[{'point':[0,0,0]}]}"));
    expect_reply(&test.client, "{\"hits\":[]}\n");
    buffer_release(&body);
    buffer_release(&wanted);
    close_session(&test);
}

static size_t engine_rows(operation asked, const double *rows, size_t count, void *answers) {
    cq_cone cone = the_frustum();
    switch (offer_for(asked)->bulk) {
    case BULK_DISTANCE:
        cq_distance_rows(&cone, asked.shape, rows, count, answers);
        return count * sizeof(double);
    case BULK_RANGE:
        cq_nearest_rows(&cone, asked.shape, rows, count, answers);
        return count * sizeof(double);
    case BULK_CROSSING:
        cq_cross_rows(&cone, asked.shape, rows, count, answers);
        return count * 2 * sizeof(double);
    case BULK_CONTAINMENT:
        cq_contains_rows(&cone, asked.shape, rows, count, answers);
        return count;
    default:
        cq_intersect_rows(&cone, asked.shape, rows, count, answers);
        return count;
    }
}

/* Enough rows that the worker is called on several times during one upload. */
TABLE_TEST(bulk_gives_the_engines_bits, THREAD_COUNTS) {
    enum { ROWS = 70001 };
    static double wanted[2 * ROWS];
    session test = open_session(ARGS("--threads", THREAD_COUNTS[_i]));
    rng random = {test_seed(0)};
    for (int i = 0; i < QUERY_KINDS * SHAPE_KINDS; i++) {
        operation asked = {(query_kind)(i / SHAPE_KINDS), (cq_shape_kind)(i % SHAPE_KINDS)};
        if (!is_offered(asked, true) || asked.shape == SHAPE_SCENE) {
            continue;
        }
        char name[64];
        snprintf(name, sizeof name, "%s/%s-cone", QUERY_NAMES[asked.query],
                 SHAPE_TYPES[asked.shape].name);
        double *rows = random_rows(&random, asked.shape, FAMILY_SCATTERED, ROWS);
        size_t size = engine_rows(asked, rows, ROWS, wanted);
        SEND(&test.client, bulk_path(name, quoted(FRUSTUM), ""), rows,
             ROWS * cq_row_columns(asked.shape) * sizeof *rows, .chunked = (i + _i) % 2);
        ck_assert_msg(test.client.body.size == size && !memcmp(test.client.body.data, wanted, size),
                      "%s", name);
        free(rows);
    }
    close_session(&test);
}

TEST(bulk_refusals_name_their_cause) {
    const double rows[3][4] = {{0, 0, 2, 1}, {0, 0, 2, -1}, {0, 0, 9, 1}};
    static const char *const BAD_PARAMETERS[][2] = {
        {"&dtype=float16", "Known here: float64, float32"},
        {"&on_invalid", "exactly one value"},
        {"&dtyp=float32", "Did you mean dtype?"},
        {"&cone=1", "exactly one value"},
    };
    session test = open_session(NULL);
    http_client *client = &test.client;
    for (size_t i = 0; i < COUNT_OF(BAD_PARAMETERS); i++) {
        SEND(client, bulk_path("distance/sphere-cone", quoted(FRUSTUM), BAD_PARAMETERS[i][0]), "");
        expect_problem(client, 400, "invalid_request", "", BAD_PARAMETERS[i][1]);
    }
    SEND(client, "/v1/bulk/distance/sphere-cone", "");
    expect_problem(client, 422, "missing_field", "/cone", "query string");
    SEND(client, bulk_path("distance/sphere-cone", "{", ""), "");
    expect_problem(client, 400, "invalid_json", "/cone", "cone parameter");
    SEND(client, bulk_path("distance/sphere-cone", "{}", ""), "");
    expect_problem(client, 422, "missing_field", "/cone/vertex", "required");

    const char *path = bulk_path("distance/sphere-cone", quoted(FRUSTUM), "");
    SEND(client, path, rows, sizeof rows);
    expect_problem(client, 422, "invalid_value", "", "Row 1 ");
    ck_assert(json_number_value(reply_at(client, "/row")) == 1);
    for (int chunked = 0; chunked < 2; chunked++) {
        SEND(client, path, rows, 40, .chunked = chunked);
        expect_problem(client, 400, "invalid_request", "", "mid-row");
    }
    SEND(client, path, "0,0,2,1\n0,0,2,1\n0,0,2,1\n0,0,2,1\n");
    expect_reply(client, "line,distance\n1,0\n2,0\n3,0\n4,0\n");
    SEND(client, path, "x,y,z,r\n0,0,2,1\n0,0,2,-1\n");
    expect_problem(client, 422, "invalid_value", "", "Line 3, column 4: ");
    ck_assert(json_number_value(reply_at(client, "/line")) == 3);
    ck_assert(json_number_value(reply_at(client, "/column")) == 4);
    SEND(client, path, rows, 32, .headers = ARGS("Content-Encoding: gzip"));
    expect_problem(client, 400, "invalid_request", "", "does not start as gzip");
    SEND(client, path, "");
    expect_reply(client, "");

    SEND(client, bulk_path("distance/sphere-cone", quoted(FRUSTUM), "&on_invalid=skip"), rows,
         sizeof rows);
    double got[3];
    ck_assert_uint_eq(client->body.size, sizeof got);
    memcpy(got, client->body.data, sizeof got);
    ck_assert(got[0] == 0 && isnan(got[1]) && got[2] == 5);
    ck_assert_str_eq(reply_header(client, "Invalid-Rows"), "1");
    close_session(&test);
}

TEST(a_bad_row_in_a_long_upload_is_named) {
    enum { ROWS = 100000, BAD = 30123 };
    rng random = {test_seed(0)};
    double *rows = random_rows(&random, CQ_BOX, FAMILY_SCATTERED, ROWS);
    rows[15 * BAD + 3] = 5; /* an axis */
    session test = open_session(ARGS("--threads", "2"));
    for (int chunked = 0; chunked < 2; chunked++) {
        SEND(&test.client, bulk_path("intersect/box-cone", quoted(FRUSTUM), ""), rows,
             sizeof *rows * 15 * ROWS, .chunked = chunked);
        expect_problem(&test.client, 422, "invalid_value", "", "Row 30123 ");
    }
    free(rows);
    close_session(&test);
}
