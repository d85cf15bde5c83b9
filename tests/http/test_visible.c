/* /v1/visible. */
#include "scene_folder.h"
#include "json/write.h"

#define UPWARD "{'vertex':[0,0,0],'axis':[0,0,1],'half_angle_deg':80}"
#define DOWNWARD "{'vertex':[0,0,9],'axis':[0,0,-1],'half_angle_deg':80}"
#define BALL "{'sphere':{'center':[0,0,2],'radius':1}}"

/* Three triangles over the origin, with areas 4.5, 18 and 40.5, and a fourth of 9 beside them. */
static const char SHELVES[] = "o low\nv -1 -1 2\nv 2 -1 2\nv -1 2 2\nf -3 -2 -1\n"
                              "o middle\nv -2 -2 4\nv 4 -2 4\nv -2 4 4\nf -3 -2 -1\n"
                              "o top\nv -3 -3 6\nv 6 -3 6\nv -3 6 6\nf -3 -2 -1\n"
                              "o aside\nv 900 0 1\nv 903 0 1\nv 900 6 1\nf -3 -2 -1\n";

static const char *const ANSWERS[][2] = {
    /* clang-format off */
    {"'cones':[" UPWARD "," DOWNWARD "],'targets':{'scene':'a.obj'},'occluders':[{'scene':'a.obj'}]",
     "'hits':[[0],[2]],'seen':2,'coverage':0.625"},
    {"'cones':[" UPWARD "],'targets':{'scene':'a.obj'}", "'hits':[[0,1,2]],'seen':3,'coverage':0.875"},
    {"'cones':[" UPWARD "],'targets':{'scene':'a.obj'},'occluders':[{'scene':{'name':'a.obj','ignore':['low']}}]",
     "'hits':[[0,1]],'seen':2,'coverage':0.3125"},
    {"'cones':[" UPWARD "],'targets':{'scene':{'name':'a.obj','ignore':['top','low']}}",
     "'hits':[[1]],'seen':1,'coverage':0.6666666666666666"},
    {"'cones':[" UPWARD "],'targets':{'scene':{'name':'a.obj','ignore':['top','low','middle','aside']}}",
     "'hits':[[]],'seen':0,'coverage':null"},
    {"'cones':[" UPWARD "," UPWARD "],'targets':{'scene':'a.xyz'},'occluders':[" BALL "]",
     "'hits':[[1,2],[1,2]],'seen':2,'coverage':0.5"},
    {"'cones':[" UPWARD "],'targets':{'scene':'points.json'},'occluders':null", "'hits':[[1]],'seen':1,'coverage':0.5"},
    {"'cones':[" UPWARD "],'targets':{'mesh':{'vertices':[[0,0,1],[0,0,-1]],'triangles':[[1,1,1],[0,0,0]]}}",
     "'hits':[[1]],'seen':1,'coverage':0.5"},
    {"'cones':[" UPWARD "],'targets':[[0,0,5],[9,0,9],[0,9,9],[-9,0,9],[0,-9,9]],'occluders':[" BALL ","
     "{'box':{'min':[3,-1,3],'max':[4,1,4]}},{'hull':{'vertices':[[0,3,2],[1,3,4],[-1,3,4]]}},"
     "{'other_cone':{'center':[-4,0,4],'axis':[0,0,1],'height':1,'radius':1}}]",
     "'hits':[[4]],'seen':1,'coverage':0.2"},
    {"'cones':[" UPWARD "],'targets':[[0,0,1],[0,0,1.25],[0,0,1.75]],'occluders':[" BALL "]",
     "'hits':[[0]],'seen':1,'coverage':0.3333333333333333"},
    {"'cones':[" UPWARD "],'targets':[[0,0,1],[0,0,1.25],[0,0,1.75]],'occluders':[" BALL "],'clearance':0.5",
     "'hits':[[0,1]],'seen':2,'coverage':0.6666666666666666"},
    {"'cones':[{'vertex':[0,0,0],'axis':[1,0,0],'up':[0,0,1],'horizontal_fov_deg':100,'vertical_fov_deg':10},"
     "{'vertex':[0,0,0],'axis':[1,0,0],'full_angle_deg':300,'min_range':2}],'targets':[[1,1,0],[2,0,2],[-2,2,0],[-3,0,0]]",
     "'hits':[[0],[1,2]],'seen':3,'coverage':0.75"},
    {"'cones':[],'targets':[[0,0,1]]", "'hits':[],'seen':0,'coverage':0"},
    {"'cones':[" UPWARD "],'targets':[],'occluders':[]", "'hits':[[]],'seen':0,'coverage':null"},
    /* clang-format on */
};

static const char *const REFUSALS[][4] = {
    /* clang-format off */
    {"'cones':[" UPWARD ",{'start':[0,0,0],'end':[0,0,1],'start_radius':0,'end_radius':1}],'targets':[]", "invalid_value", "/cones/1", "no vertex"},
    {"'cones':[]", "missing_field", "/targets", "required"},
    {"'cones':[],'targets':'a.obj'", "invalid_value", "/targets", "{\"scene\": name}"},
    {"'cones':[],'targets':[[0,0,1],[0,0]]", "invalid_value", "/targets/1", "has 2"},
    {"'cones':[],'targets':{'name':'a.obj'}", "unknown_field", "/targets/name", "scene, mesh"},
    {"'cones':[],'targets':{'scene':'a.obj','mesh':{}}", "invalid_value", "/targets/mesh", "cannot go with scene"},
    {"'cones':[],'targets':{'scene':'a.ray.txt'}", "invalid_value", "/targets/scene", "has a ray, and targets are"},
    {"'cones':[],'targets':{'scene':'mixed.json'}", "invalid_value", "/targets/scene", "both points and triangles"},
    {"'cones':[],'targets':[],'occluders':{'scene':'a.obj'}", "invalid_value", "/occluders", "an array"},
    {"'cones':[],'targets':[],'occluders':[" BALL ",{'plane':{}}]", "invalid_value", "/occluders/1/plane", "is a plane, and an occluder must be bounded"},
    {"'cones':[],'targets':[],'occluders':[{'half_space':{}}]", "invalid_value", "/occluders/0/half_space", "bounded"},
    {"'cones':[],'targets':[],'occluders':[{'scene':'a.ray.txt'}]", "invalid_value", "/occluders/0/scene", "has a ray"},
    {"'cones':[],'targets':[],'clearance':-1", "invalid_value", "/clearance", "negative"},
    /* clang-format on */
};

static const char *in_braces(const char *members, const char *end) {
    char text[600];
    snprintf(text, sizeof text, "{%s}%s", members, end);
    return quoted(text);
}

TEST(small_requests_get_their_answers_and_refusals) {
    scratch_folder folder = make_folder();
    write_file(&folder, "a.obj", SHELVES);
    write_file(&folder, "a.xyz", "0 0 5\n0 0 0.5\n5 0 5\n0 0 -1\n");
    write_file(&folder, "a.ray.txt", "0 0 0 0 0 1\n");
    write_file(&folder, "points.json", quoted("{'shapes':[{'point':[0,0,-1]},{'point':[0,0,1]}]}"));
    write_file(&folder, "mixed.json",
               quoted("{'shapes':[{'point':[0,0,1]},"
                      "{'triangle':{'vertices':[[0,0,1],[0,1,1],[1,0,1]]}}]}"));
    session test = open_session(ARGS("--scenes", folder.path));
    http_client *client = &test.client;
    enum { ANSWERED = sizeof ANSWERS / sizeof *ANSWERS };
    for (size_t i = 0; i < ANSWERED; i++) {
        SEND(client, "/v1/visible", in_braces(ANSWERS[i][0], ""));
        expect_reply(client, in_braces(ANSWERS[i][1], "\n"));
    }
    for (size_t i = 0; i < sizeof REFUSALS / sizeof *REFUSALS; i++) {
        SEND(client, "/v1/visible", in_braces(REFUSALS[i][0], ""));
        expect_problem(client, 422, REFUSALS[i][1], REFUSALS[i][2], REFUSALS[i][3]);
    }
    ck_assert(
        read_metric(client, "requests_total{endpoint=\"visible\",status=\"200\",code=\"ok\"}") ==
        ANSWERED);
    close_session(&test);
    remove_folder(&folder);
}

/* One cone's search is split among the threads, many cones are not, and a few are in between. */
static const struct { size_t cones, targets; } SIZES[] = {{1, 40000}, {7, 9001}, {300, 50}};

static cq_cone append_cone(buffer *body, rng *random) {
    cq_cone cone;
    vec vertex = uniform_vec(random, -9, 9);
    double half_angle = uniform(random, 0.3, 1);
    require_ok(cq_cone_from_angle(&cone, vertex, vec_negate(vertex), half_angle, 0, INFINITY));
    write_vec(body, "{\"target\":[0,0,0],\"vertex\":", vertex);
    write_number(body, ",\"half_angle\":", half_angle);
    buffer_text(body, "}");
    return cone;
}

/* The first third are inside the ball, so lists start with parts that have no hit. */
static vec *append_targets(buffer *body, rng *random, size_t count) {
    vec *targets = malloc(count * sizeof *targets);
    for (size_t i = 0; i < count; i++) {
        targets[i] = 3 * i < count ? (vec){0, 0, 0} : uniform_vec(random, -4, 4);
        write_vec(body, i ? "," : "", targets[i]);
    }
    return targets;
}

TABLE_TEST(the_reply_is_the_engines_on_any_number_of_threads, SIZES) {
    size_t count = SIZES[_i].targets, seen = 0, hit_count;
    rng random = {test_seed(0)};
    cq_shape ball;
    cq_scene *tree;
    require_ok(cq_shape_sphere(&ball, (vec){0, 0, 0}, 1));
    require_ok(cq_scene_from_shapes(&tree, &ball, 1));
    cq_occluders occluders = {&(cq_scene_view){tree}, 1, CQ_DEFAULT_CLEARANCE};
    buffer body = {0}, wanted = {0};
    buffer_text(&body,
                quoted("{'occluders':[{'sphere':{'center':[0,0,0],'radius':1}}],'targets':["));
    vec *targets = append_targets(&body, &random, count);
    uint32_t *hits = malloc(count * sizeof *hits);
    bool *is_seen = calloc(count, sizeof *is_seen);
    for (size_t i = 0; i < SIZES[_i].cones; i++) {
        buffer_text(&body, i ? "," : "],\"cones\":[");
        cq_cone cone = append_cone(&body, &random);
        require_ok(cq_visible(&cone, targets, count, &occluders, hits, &hit_count));
        buffer_text(&wanted, i ? "],[" : "{\"hits\":[[");
        for (size_t j = 0; j < hit_count; j++) {
            write_count(&wanted, j ? "," : "", hits[j]);
            seen += !is_seen[hits[j]];
            is_seen[hits[j]] = true;
        }
    }
    ck_assert_uint_gt(seen, 0);
    buffer_text(&body, "]}");
    write_count(&wanted, "]],\"seen\":", seen);
    write_number(&wanted, ",\"coverage\":", (double)seen / (double)count);
    buffer_text(&wanted, "}\n");
    for (int many = 0; many < 2; many++) {
        session test = open_session(ARGS("--threads", many ? "5" : "1"));
        SEND(&test.client, "/v1/visible", body.data, body.size);
        expect_reply(&test.client, buffer_string(&wanted));
        close_session(&test);
    }
    free(is_seen);
    free(hits);
    free(targets);
    cq_scene_destroy(tree);
    buffer_release(&body);
    buffer_release(&wanted);
}

TEST(a_large_model_is_covered_whole_within_the_limit_on_hits) {
    scratch_folder folder = make_folder();
    buffer ceiling = ceiling_obj(100, 2);
    write_file(&folder, "a.obj", ceiling.data);
    session test = open_session(ARGS("--scenes", folder.path, "--max-hits", "20000"));
    http_client *client = &test.client;
#define ALL_ROUND "{'vertex':[0,0,0],'axis':[0,0,1],'full_angle_deg':360}"
#define MODEL "'targets':{'scene':'a.obj'},'occluders':[{'scene':'a.obj'}]}"
    SEND(client, "/v1/visible", quoted("{'cones':[" ALL_ROUND "]," MODEL));
    ck_assert(number_at(client, "/seen") == 20000 && number_at(client, "/coverage") == 1);
    ck_assert(number_at(client, "/hits/0/19999") == 19999);
    SEND(client, "/v1/visible", quoted("{'cones':[" ALL_ROUND "," UPWARD "]," MODEL));
    expect_problem(client, 413, "too_large", "", "--max-hits");
    buffer_release(&ceiling);
    close_session(&test);
    remove_folder(&folder);
}
