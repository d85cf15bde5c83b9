/* Every query of every shape with every kind of cone is answered just where the table offers it. */
#include "queries/operations.h"
#include "scene_folder.h"

#define FOV "'horizontal_fov_deg':70,'vertical_fov_deg':20"
#define UPRIGHT "'vertex':[0,0,0],'axis':[0,0,1],'up':[0,1,0],"

static const struct {
    cq_cone_kind kind;
    const char *placing, *form;
} CONES[] = {
    {CQ_CONE_ROUND, UPRIGHT, "'half_angle_deg':45,'range':3"},
    {CQ_CONE_BY_ENDS, "'start':[0,0,0],'end':[0,0,3],'start_radius':1,'end_radius':2", ""},
    {CQ_CONE_RECTANGLE, UPRIGHT, FOV ",'range':3"},
    {CQ_CONE_ELLIPSE, UPRIGHT, FOV ",'aperture':'ellipse','max_height':3"},
    {CQ_CONE_RANGED_ELLIPSE, UPRIGHT, FOV ",'aperture':'ellipse','range':3"},
    {CQ_CONE_NOT_CONVEX, UPRIGHT, "'half_angle_deg':120,'range':3"},
    {CQ_CONE_NOT_CONVEX, UPRIGHT, FOV ",'min_range':1"},
};

/* Each meets every one of those cones, at [0, 0, 2]. */
static const char *const SHAPES[SHAPE_KINDS] = {
    [CQ_POINT] = "[0,0,2]",
    [CQ_SPHERE] = "{'center':[0,0,2],'radius':0.5}",
    [CQ_BOX] = "{'min':[0,0,2],'max':[1,1,4]}",
    [CQ_LINE] = "{'origin':[0,0,2],'direction':[1,0,0]}",
    [CQ_RAY] = "{'origin':[0,0,2],'direction':[1,0,0]}",
    [CQ_SEGMENT] = "{'start':[0,0,2],'end':[5,0,2]}",
    [CQ_CAPSULE] = "{'start':[0,0,2],'end':[5,0,2],'radius':0.5}",
    [CQ_TRIANGLE] = "{'vertices':[[0,0,2],[1,0,2],[0,1,2]]}",
    [CQ_HULL] = "{'vertices':[[0,0,2],[1,0,2],[0,1,2],[0,0,4]]}",
    [CQ_PLANE] = "{'point':[0,0,2],'normal':[0,0,1]}",
    [CQ_CONE] = "{'vertex':[0,0,2],'axis':[1,0,0],'radius':1,'max_height':1}",
    [CQ_ELLIPSOID] = "{'center':[0,0,2],'radii':[1,0.5,0.25]}",
    [CQ_HALF_SPACE] = "{'point':[0,0,2],'normal':[0,0,-1]}",
    [SHAPE_MESH] = "{'vertices':[[0,0,2],[1,0,2],[0,1,2]],'triangles':[[0,1,2]]}",
    [SHAPE_SCENE] = "'point.json'",
};

typedef struct {
    http_client *client;
    cq_cone_kind kind;
    char cone[200], form[200];
} asker;

/* Valid until the fourth call after it. */
#define TEXT(...) (snprintf(scratch_text, sizeof scratch_text, __VA_ARGS__), quoted(scratch_text))
static char scratch_text[600];

static bool is_in_table(const asker *with, query_kind query, shape_id shape) {
    return offer_for((operation){query, shape})->cones & KIND(with->kind);
}

static void expect_verdict(http_client *client, bool is_taken, const char *request) {
    bool is_refused =
        client->status == 422 && strstr(reply_string(client, "/detail"), "Shapes for");
    EXPECT(is_taken ? client->status == 200 : is_refused, "%s got %ld %.900s", request,
           client->status, buffer_string(&client->body));
}

static const char *extras_of(query_kind query) {
    return query == QUERY_SWEEP ? ",'velocity':[0,0,1]" : "";
}

static void ask_pair(const asker *with, operation asked, const char *shape, bool is_taken) {
    char path[64];
    const shape_type *type = &SHAPE_TYPES[asked.shape];
    snprintf(path, sizeof path, "/v1/%s/%s-cone", QUERY_NAMES[asked.query], type->name);
    const char *body =
        TEXT("{'cone':%s,'%s':%s%s}", with->cone, type->member, shape, extras_of(asked.query));
    SEND(with->client, path, body);
    expect_verdict(with->client, is_taken, body);
    EXPECT(!is_taken || (reply_at(with->client, "/intersects") != json_false() &&
                         strcmp(reply_string(with->client, "/relation"), "outside") != 0),
           "%s %s misses", path, body);
}

static void ask_batch(const asker *with, operation asked, bool is_taken) {
    const char *body = TEXT("{'cone':%s,'queries':[{'query':'%s','%s':%s%s}]}", with->cone,
                            QUERY_NAMES[asked.query], SHAPE_TYPES[asked.shape].member,
                            SHAPES[asked.shape], extras_of(asked.query));
    SEND(with->client, "/v1/batch", body);
    const char *detail = reply_string(with->client, "/results/0/error/detail");
    EXPECT(is_taken ? number_at(with->client, "/failed") == 0
                    : strstr(detail, "Shapes for") != NULL,
           "%s got %s", body, detail);
}

/* A refusal is of the whole request, so it needs no row, and no row is skipped for it. */
static void ask_bulk(const asker *with, operation asked, const char *stored, bool is_taken) {
    char name[64], more[64];
    snprintf(name, sizeof name, "%s/%s-cone", QUERY_NAMES[asked.query],
             SHAPE_TYPES[asked.shape].name);
    snprintf(more, sizeof more, "&on_invalid=skip%s%s", *stored ? "&scene=" : "", stored);
    static const double ROW[15] = {0, 0, 0, 0, 0, 1, 0, 1, 0, 1, 0, 0, 1, 1, 1};
    size_t columns = !*stored ? cq_row_columns(asked.shape) : strstr(with->form, "fov") ? 9 : 6;
    SEND(with->client, bulk_path(name, quoted(*stored ? with->form : with->cone), more), ROW,
         columns * sizeof *ROW);
    expect_verdict(with->client, is_taken, name);
    EXPECT(!is_taken || strtol(reply_header(with->client, "Invalid-Rows"), NULL, 10) == 0,
           "%s skipped its row", name);
}

static void ask_cull(const asker *with, shape_id shape, const char *options, bool is_taken) {
    const shape_type *type = &SHAPE_TYPES[shape];
    const char *bodies[] = {
        TEXT("{'cones':[%s],'shapes':[{'%s':%s}]%s}", with->cone, type->member, SHAPES[shape],
             options),
        TEXT("{'cones':[%s],'scene':'%s.json'%s}", with->cone, type->name, options)};
    for (size_t i = 0; i < 2; i++) {
        SEND(with->client, "/v1/cull", bodies[i]);
        expect_verdict(with->client, is_taken, bodies[i]);
        EXPECT(!is_taken || strstr(options, "contains") || reply_at(with->client, "/hits/0/0"),
               "%s misses", bodies[i]);
    }
}

/* The shape as one of many, where a plane needs no section. */
static void ask_among_many(const asker *with, shape_id shape) {
    bool has_distance = is_in_table(with, QUERY_DISTANCE, shape);
    bool touches = is_in_table(with, QUERY_INTERSECT, shape) || (shape == CQ_PLANE && has_distance);
    char name[40], member[44];
    snprintf(name, sizeof name, "%s.json", SHAPE_TYPES[shape].name);
    snprintf(member, sizeof member, "'%s'", name);
    for (query_kind query = 0; query < QUERY_KINDS; query++) {
        operation asked = {query, SHAPE_SCENE};
        bool is_taken = query == QUERY_INTERSECT ? touches : is_in_table(with, query, shape);
        if (is_offered(asked, false)) {
            ask_pair(with, asked, member, is_taken);
        }
        if (is_offered(asked, true) && with->kind != CQ_CONE_BY_ENDS) {
            ask_bulk(with, asked, name, is_taken);
        }
    }
    ask_cull(with, shape, "", touches);
    ask_cull(with, shape, ",'margin':1",
             shape == CQ_LINE || shape == CQ_RAY ? touches : has_distance);
    ask_cull(with, shape, ",'mode':'contains'", is_in_table(with, QUERY_CONTAINS, shape));
}

/* The table must not refuse what the engine could answer. */
static void expect_engine_to_refuse(const asker *with, operation asked) {
    problem error;
    memory_budget budget = {.limit = 1 << 20};
    api_call call;
    call_begin(&call, &(api_limits){.request_timeout = 99}, &budget);
    scratch memory = {&call.account, NULL};
    cq_cone cone;
    question posed = {&cone, {.call = &call, .memory = &memory}, .velocity = {0, 0, 1}};
    field cone_at = {json_loads(quoted(with->cone), 0, NULL), .error = &error};
    field shape_at = {json_loads(quoted(SHAPES[asked.shape]), 0, NULL), .error = &error};
    EXPECT(decode_cone(&cone_at, &cone) && SHAPE_TYPES[asked.shape].decode(&shape_at, &posed.other),
           "%s", error.detail);
    EXPECT(offer_for(asked)->answer(&posed, &call.reply) == CQ_UNSUPPORTED,
           "the engine takes %s of a %s with %s", QUERY_NAMES[asked.query],
           SHAPE_TYPES[asked.shape].name, with->cone);
    json_decref(cone_at.value);
    json_decref(shape_at.value);
    scratch_release(&memory);
    call_end(&call);
}

static void ask_alone(const asker *with, operation asked) {
    bool is_taken = is_in_table(with, asked.query, asked.shape);
    ask_batch(with, asked, is_taken);
    if (!is_offered(asked, false)) {
        return;
    }
    ask_pair(with, asked, SHAPES[asked.shape], is_taken);
    if (asked.shape != SHAPE_SCENE && is_offered(asked, true)) {
        ask_bulk(with, asked, "", is_taken);
    }
    if (asked.shape != SHAPE_SCENE && !is_taken) {
        expect_engine_to_refuse(with, asked);
    }
}

TABLE_TEST(every_endpoint_answers_just_what_the_table_offers, CONES) {
    scratch_folder folder = make_folder();
    for (shape_id shape = 0; shape < SHAPE_MESH; shape++) {
        const shape_type *type = &SHAPE_TYPES[shape];
        write_file(&folder, TEXT("%s.json", type->name),
                   TEXT("{'shapes':[{'%s':%s}]}", type->member, SHAPES[shape]));
    }
    session test = open_session(ARGS("--scenes", folder.path));
    asker with = {&test.client, CONES[_i].kind};
    snprintf(with.cone, sizeof with.cone, "{%s%s}", CONES[_i].placing, CONES[_i].form);
    snprintf(with.form, sizeof with.form, "{%s}", CONES[_i].form);
    for (shape_id shape = 0; shape < SHAPE_KINDS; shape++) {
        for (query_kind query = 0; query < QUERY_KINDS; query++) {
            ask_alone(&with, (operation){query, shape});
        }
        if (shape < SHAPE_MESH) {
            ask_among_many(&with, shape);
        }
    }
    close_session(&test);
    remove_folder(&folder);
}

#define WIDE "{'vertex':[0,0,0],'axis':[0,0,1],'half_angle_deg':120}"
#define BOX "'box':{'min':[0,0,2],'max':[1,1,4]}"

TEST(a_refusal_points_at_its_cause_and_says_what_is_offered) {
    session test = open_session(NULL);
    http_client *client = &test.client;
    SEND(client, "/v1/distance/box-cone", quoted("{'cone':" WIDE "," BOX "}"));
    expect_problem(client, 422, "invalid_value", "/cone",
                   "wide or has a min_range. With such a cone: Shapes for distance: point, sphere, "
                   "scene. Queries for box: intersect, contains, nearest.");
    SEND(client, "/v1/cull",
         quoted("{'cones':[" FRUSTUM "," WIDE "],'shapes':[{" BOX "}],'margin':1}"));
    expect_problem(client, 422, "invalid_value", "/margin", "distance/box-cone is not offered");
    SEND(client, "/v1/cull",
         quoted("{'cones':[" FRUSTUM "," WIDE "],'shapes':[{" BOX "},"
                "{'ray':{'origin':[0,0,0],'direction':[0,0,1]}}]}"));
    expect_problem(client, 422, "invalid_value", "/cones/1", "intersect/ray-cone is not offered");
    SEND(client, "/v1/penetration/half_space-cone",
         quoted("{'cone':{'vertex':[0,0,0],'axis':[0,0,1],'half_angle':1},"
                "'half_space':{'point':[0,0,5],'normal':[0,0,-1]}}"));
    expect_problem(client, 422, "invalid_value", "/half_space", "goes ever deeper");
    close_session(&test);
}

TEST(ignored_shapes_have_no_say) {
    scratch_folder folder = make_folder();
    write_file(&folder, "a.obj", "o roof\n" CEILING(5));
    session test = open_session(ARGS("--scenes", folder.path));
    SEND(&test.client, "/v1/distance/scene-cone",
         quoted("{'cone':" WIDE ",'scene':{'name':'a.obj','ignore':['roof']}}"));
    ck_assert(json_is_null(reply_at(&test.client, "/distance")));
    close_session(&test);
    remove_folder(&folder);
}
