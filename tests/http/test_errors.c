/* Bad requests, and the words that explain them. */
#include "expect.h"
#include "json/field.h"

#define AXIS "'vertex':[0,0,0],'axis':[0,0,1]"
#define BAD_CONE(members) "/v1/intersect/point-cone", "{'cone':{" members "},'point':[0,0,1]}"
#define BAD_SHAPE(name, value)                                                                     \
    "/v1/intersect/" name "-cone", "{'cone':" FRUSTUM ",'" name "':" value "}"
#define FOV "'horizontal_fov_deg':60,'vertical_fov_deg':40"
#define CAMERA AXIS ",'up':[0,1,0]," FOV
#define BY_CENTER "'center':[0,0,0],'axis':[0,0,1],'height':2,'radius':1"
#define BY_ENDS "'start':[0,0,0],'end':[0,0,1],'start_radius':1,'end_radius':1"
#define NO_TURN "'rotation':{'x':0,'y':0,'z':0,'w':1}"
#define BAD_OTHER(members)                                                                         \
    "/v1/distance/cone-cone", "{'cone':" FRUSTUM ",'other_cone':{" members "}}"
#define BOX "'center':[0,0,0],'half_extents':[1,1,1]"

static const struct {
    const char *path, *body, *code, *pointer, *detail;
} UNPROCESSABLE[] = {
    /* clang-format off */
    {BAD_CONE(AXIS ",'half_angle':30"), "invalid_value", "/cone/half_angle", "use half_angle_deg"},
    {BAD_CONE(AXIS ",'half_angle':3.1416"), "invalid_value", "/cone/half_angle", "at most pi"},
    {BAD_CONE(AXIS ",'full_angle':30"), "invalid_value", "/cone/full_angle", "use full_angle_deg"},
    {BAD_CONE(AXIS ",'full_angle':0"), "invalid_value", "/cone/full_angle", "above 0"},
    {BAD_CONE(AXIS ",'half_angle_deg':200"), "invalid_value", "/cone/half_angle_deg", "at most 180. If that is the angle from side to side"},
    {BAD_CONE(AXIS ",'full_angle_deg':361"), "invalid_value", "/cone/full_angle_deg", "at most 360"},
    {BAD_CONE(AXIS ",'half_angle_deg':120,'max_height':5"), "invalid_value", "/cone/half_angle_deg", "range in place of max_height. If that is the angle from side to side, use full_angle_deg"},
    {BAD_CONE(AXIS ",'full_angle_deg':180,'min_height':1"), "invalid_value", "/cone/full_angle_deg", "min_range in place of min_height"},
    {BAD_CONE(AXIS ",'half_angle':2,'max_height':5"), "invalid_value", "/cone/half_angle", "no flat cap: give range in place of max_height. If that is in degrees"},
    {BAD_CONE(AXIS ",'half_angle':1,'full_angle':2"), "invalid_value", "/cone/full_angle", "cannot go with half_angle"},
    {BAD_CONE(AXIS ",'half_angle':1,'min_range':-1"), "invalid_value", "/cone/min_range", "negative"},
    {BAD_CONE(AXIS ",'half_angle':1,'min_range':1,'min_height':1"), "invalid_value", "/cone/min_range", "flat or spherical"},
    {BAD_CONE(AXIS ",'half_angle':2,'min_range':3,'range':3"), "invalid_value", "/cone/min_range", "below range (3)"},
    {BAD_CONE(CAMERA ",'min_range':4,'max_height':3"), "invalid_value", "/cone/min_range", "below max_height (3)"},
    {BAD_CONE("'vertex':[1,2,3],'target':[1,2,3],'half_angle':1"), "invalid_value", "/cone/target", "the vertex itself"},
    {BAD_CONE(AXIS ",'target':[1,2,3],'half_angle':1"), "invalid_value", "/cone/target", "cannot go with axis"},
    {BAD_CONE("'vertex':[0,0,0],'target':[1,2,3]," NO_TURN), "invalid_value", "/cone/target", "cannot go with rotation"},
    {BAD_CONE("'vertex':[0,0,0],'half_angle':1," NO_TURN), "missing_field", "/cone/axis", "before it is turned"},
    {BAD_CONE(AXIS ",'rotation':[0,0,0,1]"), "invalid_value", "/cone/rotation", "ambiguous"},
    {BAD_CONE(AXIS ",'rotation':[0,90,0]"), "invalid_value", "/cone/rotation", "or give axis and up"},
    {BAD_CONE(AXIS ",'rotation':{'x':0,'y':0,'z':0,'w':0}"), "invalid_value", "/cone/rotation", "zero"},
    {BAD_CONE(AXIS "," FOV), "missing_field", "/cone/up", "which way is vertical"},
    {BAD_CONE(AXIS ",'up':[0,0,-2]," FOV), "invalid_value", "/cone/up", "along the axis"},
    {BAD_CONE(AXIS ",'up':[0,0,0],'half_angle':1"), "invalid_value", "/cone/up", "zero"},
    {BAD_CONE(AXIS ",'horizontal_fov_deg':60"), "missing_field", "/cone/vertical_fov_deg", "needs both"},
    {BAD_CONE(AXIS ",'aperture':'ellipse'"), "missing_field", "/cone/horizontal_fov_deg", "needs both"},
    {BAD_CONE(AXIS ",'horizontal_fov_deg':180,'vertical_fov_deg':9"), "invalid_value", "/cone/horizontal_fov_deg", "0 and 180"},
    {BAD_CONE(AXIS ",'horizontal_fov_deg':9,'vertical_fov_deg':0"), "invalid_value", "/cone/vertical_fov_deg", "0 and 180"},
    {BAD_CONE(CAMERA ",'half_angle':1"), "invalid_value", "/cone/horizontal_fov_deg", "cannot go with half_angle"},
    {BAD_CONE(CAMERA ",'aperture':'elipse'"), "invalid_value", "/cone/aperture", "Did you mean ellipse?"},
    {BAD_CONE(AXIS ",'half_angle':1,'aperture':'ellipse'"), "invalid_value", "/cone/aperture", "is round"},
    {BAD_CONE(AXIS ",'aperture':30"), "invalid_value", "/cone/aperture", "not an angle"},
    {BAD_CONE(AXIS ",'hfov':30"), "unknown_field", "/cone/hfov", "Did you mean horizontal_fov_deg?"},
    {BAD_CONE(AXIS ",'height':2,'radius':1"), "unknown_field", "/cone/height", "Did you mean max_height?"},
    {BAD_CONE("'centre':[0,0,0]"), "unknown_field", "/cone/centre", "Did you mean center?"},
    {BAD_CONE(BY_CENTER ",'vertex':[0,0,0]"), "invalid_value", "/cone/vertex", "cannot go with center"},
    {BAD_CONE(BY_CENTER ",'range':9"), "invalid_value", "/cone/range", "cannot go with center"},
    {BAD_CONE("'center':[0,0,0],'axis':[0,0,1],'radius':1"), "missing_field", "/cone/height", "required"},
    {BAD_CONE("'center':[0,0,0],'axis':[0,0,1],'height':-2,'radius':1"), "invalid_value", "/cone/height", "above 0"},
    {BAD_CONE("'center':[0,0,0],'axis':[0,0,1],'height':2,'radius':0"), "invalid_value", "/cone/radius", "above 0"},
    {BAD_CONE(BY_ENDS ",'height':1"), "invalid_value", "/cone/height", "cannot go with start"},
    {BAD_CONE(BY_ENDS ",'min_range':1"), "invalid_value", "/cone/start", "cannot go with min_range"},
    {BAD_OTHER(CAMERA ",'max_height':1"), "invalid_value", "/other_cone", "round and convex"},
    {BAD_OTHER(AXIS ",'half_angle':2,'range':1"), "invalid_value", "/other_cone", "round and convex"},
    {BAD_CONE(AXIS ",'angle':30"), "unknown_field", "/cone/angle", "half_angle_deg, or full_angle_deg"},
    {BAD_CONE(AXIS), "missing_field", "/cone/half_angle", "exactly one of"},
    {BAD_CONE(AXIS ",'half_angle':1,'radius':1"), "invalid_value", "/cone/radius", "cannot go with half_angle"},
    {BAD_CONE(AXIS ",'radius':1"), "missing_field", "/cone/max_height", "with radius"},
    {BAD_CONE(AXIS ",'radius':0,'max_height':1"), "invalid_value", "/cone/radius", "above 0"},
    {BAD_CONE(AXIS ",'half_angle':1,'max_height':-1"), "invalid_value", "/cone/max_height", "leave it out"},
    {BAD_CONE(AXIS ",'half_angle':1,'max_height':1.7e308"), "invalid_value", "/cone/max_height", "leave it out"},
    {BAD_CONE(AXIS ",'half_angle':1,'min_height':3,'max_height':2"), "invalid_value", "/cone/max_height", "above min_height (3)"},
    {BAD_CONE(AXIS ",'half_angle':1,'min_height':-1"), "invalid_value", "/cone/min_height", "negative"},
    {BAD_CONE(AXIS ",'half_angle':1,'max_heigth':null"), "unknown_field", "/cone/max_heigth", "Did you mean max_height?"},
    {BAD_CONE(AXIS ",'halfAngleDeg':1"), "unknown_field", "/cone/halfAngleDeg", "Did you mean half_angle_deg?"},
    {BAD_CONE("'apex':[0,0,0]"), "unknown_field", "/cone/apex", "Did you mean vertex?"},
    {BAD_CONE(AXIS ",'radius':1,'range':2"), "missing_field", "/cone/max_height", "half_angle_deg or full_angle_deg"},
    {BAD_SHAPE("box", "{" BOX ",'rotation':[[1,0,0],[0,1,0],[0,0,1]]}"), "invalid_value", "/box/rotation", "Give axes"},
    {BAD_SHAPE("box", "{" BOX ",'rotation':[1,0,0,0,1,0,0,0,1]}"), "invalid_value", "/box/rotation", "Give axes"},
    {BAD_SHAPE("box", "{" BOX ",'rotation':[0,90,0]}"), "invalid_value", "/box/rotation", "Three angles"},
    {"/v1/distance/cone-cone", "{'cone':" FRUSTUM ",'cone2':" FRUSTUM "}", "unknown_field", "/cone2", "Did you mean other_cone?"},
    {BAD_CONE("'a/b~\\n':1"), "unknown_field", "/cone/a~1b~0\n", "Known here: vertex"},
    {BAD_CONE(AXIS ",'half_angle':'0.5'"), "invalid_value", "/cone/half_angle", "without quotes"},
    {BAD_CONE(AXIS ",'half_angle':true"), "invalid_value", "/cone/half_angle", "not true"},
    {BAD_CONE(AXIS ",'half_angle':1,'end':[0,0,1]"), "invalid_value", "/cone/end", "either by vertex"},
    {BAD_CONE("'start':[1,1,1],'end':[1,1,1],'start_radius':1,'end_radius':1"), "invalid_value", "/cone/end", "far end"},
    {BAD_CONE("'start':[0,0,0],'end':[1,1,1],'start_radius':1"), "missing_field", "/cone/end_radius", "required"},
    {BAD_SHAPE("point", "[1,2]"), "invalid_value", "/point", "has 2"},
    {BAD_SHAPE("point", "[1,null,3]"), "invalid_value", "/point/1", "point[1] must be a number, not null"},
    {BAD_SHAPE("point", "[1,2,-1e51]"), "invalid_value", "/point/2", "1e50"},
    {BAD_SHAPE("point", "{'x':1,'y':2}"), "missing_field", "/point/z", "point.z"},
    {BAD_SHAPE("point", "{'x':1,'y':2,'z':3,'w':1}"), "unknown_field", "/point/w", "x, y, z"},
    {BAD_SHAPE("point", "'[1,2,3]'"), "invalid_value", "/point", "encoded twice"},
    {BAD_SHAPE("sphere", "null"), "missing_field", "/sphere", "required"},
    {BAD_SHAPE("sphere", "{'centre':[0,0,0],'radius':1}"), "unknown_field", "/sphere/centre", "Did you mean center?"},
    {BAD_SHAPE("ray", "{'origin':[0,0,0],'direction':[0,0,0]}"), "invalid_value", "/ray/direction", "zero"},
    {BAD_SHAPE("line", "{'origin':[0,0,0],'direction':[0,0,5e-324]}"), "invalid_value", "/line", "lengthen the direction"},
    {BAD_SHAPE("segment", "{'start':[0,0,0]}"), "missing_field", "/segment/end", "required"},
    {BAD_SHAPE("box", "{" BOX ",'rotation':[0,0,0,1]}"), "invalid_value", "/box/rotation", "ambiguous"},
    {BAD_SHAPE("box", "{" BOX ",'rotation':{'x':0,'y':0,'z':0,'w':0}}"), "invalid_value", "/box/rotation", "zero"},
    {BAD_SHAPE("box", "{" BOX ",'axes':[],'rotation':{}}"), "invalid_value", "/box/rotation", "cannot go with axes"},
    {BAD_SHAPE("box", "{" BOX ",'axes':[1,0,0,0,1,0,0,0,1]}"), "invalid_value", "/box/axes", "3 vectors"},
    {BAD_SHAPE("box", "{" BOX ",'min':[0,0,0]}"), "invalid_value", "/box/min", "either by center"},
    {BAD_SHAPE("box", "{'center':[0,0,0],'half_extents':[1,-1,1]}"), "invalid_value", "/box/half_extents", "negative"},
    {BAD_SHAPE("box", "{'min':[0,0,0],'max':[1,-1,1]}"), "invalid_value", "/box/max", "below min"},
    {BAD_CONE(AXIS ",'half_angle':1,'max_height':1,'range':2"), "invalid_value", "/cone/range", "flat or spherical"},
    {BAD_CONE(AXIS ",'half_angle':1,'min_height':3,'range':3"), "invalid_value", "/cone/range", "above min_height"},
    {BAD_SHAPE("capsule", "{'start':[0,0,0],'end':[0,0,0],'radius':-1}"), "invalid_value", "/capsule/radius", "negative"},
    {BAD_SHAPE("triangle", "{'vertices':[[0,0,0],[1,1,1]]}"), "invalid_value", "/triangle/vertices", "3 vectors"},
    {BAD_SHAPE("hull", "{'vertices':[]}"), "invalid_value", "/hull/vertices", "1 to 10000"},
    {BAD_SHAPE("hull", "{'vertices':[[0,0,0],[0,0]]}"), "invalid_value", "/hull/vertices/1", "has 2"},
    {BAD_SHAPE("hull", "{'points':[]}"), "unknown_field", "/hull/points", "Did you mean vertices?"},
    {BAD_SHAPE("plane", "{'point':[0,0,0],'normal':[0,0,0]}"), "invalid_value", "/plane/normal", "zero"},
    {BAD_SHAPE("plane", "{'point':[0,0,0],'normal':[0,0,1]},'samples':3"), "invalid_value", "/samples", "4 to 4096"},
    {BAD_SHAPE("point", "[0,0,0],'velocity':[0,0,1]"), "unknown_field", "/velocity", "not a known member"},
    {"/v1/distance/cone-cone", "{'cone':" FRUSTUM ",'other_cone':{" AXIS ",'half_angle':1}}", "invalid_value", "/other_cone", "bounded"},
    {"/v1/sweep/point-cone", "{'cone':" FRUSTUM ",'point':[0,0,0]}", "missing_field", "/velocity", "required"},
    {"/v1/sweep/point-cone", "{'cone':" FRUSTUM ",'point':[0,0,0],'velocity':[0,0,1],'max_time':-1}", "invalid_value", "/max_time", "negative"},
    {"/v1/cull", "{'cones':[],'shapes':[{'ray':{}}],'mode':'contains'}", "invalid_value", "/shapes/0/ray", "Shapes for contains"},
    {SPHERE_PATH, "{'cone':" FRUSTUM ",'box':{}}", "unknown_field", "/box", "/box-cone"},
    {SPHERE_PATH, "{'id':1.5}", "invalid_value", "/id", "string or an integer"},
    {SPHERE_PATH, "{'id':9007199254740993,'cone':100000000000000000000}", "invalid_value", "/id", "as a string"},
    {SPHERE_PATH, "{}", "missing_field", "/cone", "required"},
    {SPHERE_PATH, "[]", "invalid_value", "", "must be an object, not an array"},
    {"/v1/batch", "{}", "missing_field", "/queries", "required"},
    {"/v1/batch", "{'queries':{}}", "invalid_value", "/queries", "an array"},
    {"/v1/batch", "{'cone':{},'queries':[]}", "missing_field", "/cone/vertex", "required"},
    {"/v1/cull", "{'cones':[" FRUSTUM ",1],'shapes':[]}", "invalid_value", "/cones/1", "an object"},
    {"/v1/cull", "{'cones':[],'shapes':[{}]}", "missing_field", "/shapes/0", "needs a shape"},
    {"/v1/cull", "{'cones':[],'shapes':[{'point':[0,0,0],'box':{}}]}", "invalid_value", "/shapes/0/box", "cannot go with point"},
    {"/v1/cull", "{'cones':[],'shapes':[],'mode':'intersects'}", "invalid_value", "/mode", "Did you mean intersect?"},
    /* clang-format on */
};

TEST(bad_members_are_named) {
    session test = open_session(NULL);
    for (size_t i = 0; i < COUNT_OF(UNPROCESSABLE); i++) {
        SEND(&test.client, UNPROCESSABLE[i].path, quoted(UNPROCESSABLE[i].body));
        expect_problem(&test.client, 422, UNPROCESSABLE[i].code, UNPROCESSABLE[i].pointer,
                       UNPROCESSABLE[i].detail);
    }
    close_session(&test);
}

#define BYTES(text) text, sizeof(text) - 1

static const struct {
    const char *body;
    size_t size;
    int line, column;
    const char *detail;
} MALFORMED[] = {
    {BYTES(""), 1, 1, "empty"},
    {BYTES(" \r\n"), 1, 1, "empty"},
    {BYTES("// mine\n{}"), 1, 1, "comments"},
    {BYTES("{\"a\": \"//\",\r\n /* b */}"), 2, 2, "comments"},
    {BYTES("{\"a\": [1,\r2,\r]}"), 2, 2, "trailing comma"},
    {BYTES("{\"\xC3\xA9\": NaN}"), 1, 7, "NaN"},
    {BYTES("{\"a\": -Infinity}"), 1, 7, "leave max_height out"},
    {BYTES("{\"a\": 1e999}"), 1, 11, "too large"},
    {BYTES("{\"a\": .5}"), 1, 7, "0.5"},
    {BYTES("{\"a\": None}"), 1, 7, "lower case"},
    {BYTES("{'a': 1}"), 1, 2, "single quotes"},
    {BYTES("{\xE2\x80\x9C"
           "a\xE2\x80\x9D: 1}"),
     1, 2, "curly"},
    {BYTES("{\"a\":\xC2\xA0"
           "1}"),
     1, 6, "no-break space"},
    {BYTES("```json\n{}\n```"), 1, 1, "code fence"},
    {BYTES("{\"id\": \"caf\xE9\"}"), 1, 12, "legacy code page"},
    {BYTES("{\"id\": \"\\\xC3\xA9\"}"), 1, 10, "invalid escape"},
    {BYTES("{\"a\": 1,\n \"a\": 2}"), 2, 4, "duplicate"},
    {BYTES("{\"a\": [1, 2"), 1, 11, "ends early"},
    {BYTES("{}\n{}"), 2, 1, "/v1/batch"},
    {BYTES("{\"a\": 1\0}"), 1, 8, "NUL"},
    {BYTES("\x93NUMPY\x01\0"), 1, 1, "/v1/bulk"},
};

TEST(near_misses_of_json_are_named) {
    session test = open_session(NULL);
    for (size_t i = 0; i < COUNT_OF(MALFORMED); i++) {
        SEND(&test.client, SPHERE_PATH, MALFORMED[i].body, MALFORMED[i].size);
        expect_problem(&test.client, 400, "invalid_json", "", MALFORMED[i].detail);
        ck_assert_msg(json_number_value(reply_at(&test.client, "/line")) == MALFORMED[i].line &&
                          json_number_value(reply_at(&test.client, "/column")) ==
                              MALFORMED[i].column,
                      "%s", buffer_string(&test.client.body));
    }
    close_session(&test);
}

TEST(a_very_long_unknown_name_gets_a_short_valid_reply) {
    session test = open_session(NULL);
    buffer body = repeated_json("{\"cone\":{\"", "\xE2\x82\xAC~", 50000, "\":1}}");
    SEND(&test.client, SPHERE_PATH, body.data);
    expect_problem(&test.client, 422, "unknown_field", "/cone", "not a known member");
    ck_assert_uint_lt(test.client.body.size, 1000);
    buffer_release(&body);
    close_session(&test);
}

TEST(wrong_paths_and_methods_keep_the_connection) {
    static const char *const PATHS[][2] = {
        {"/v1/distance/line-cone", "Queries for line: intersect"},
        {"/v1/distnace/box-cone", "Did you mean distance?"},
        {"/v1/distance/cube-cone", "Shapes for distance: point, sphere, box"},
        {"/v1/distance/box-cone/", "Shapes for distance"},
        {"/v1/bulk/distance/ray-cone", "Queries for ray in bulk: intersect"},
        {"/distance", "GET /v1 lists"},
        {"/%FF%0A%22", "/\xEF\xBF\xBD\n\""},
    };
    session test = open_session(NULL);
    http_client *client = &test.client;
    expect_service(client);
    long connections = 0, opened;
    for (size_t i = 0; i < COUNT_OF(PATHS); i++) {
        SEND(client, PATHS[i][0], "{}");
        expect_problem(client, 404, "not_found", "", PATHS[i][1]);
        curl_easy_getinfo(client->curl, CURLINFO_NUM_CONNECTS, &opened);
        connections += opened;
    }
    SEND(client, .path = SPHERE_PATH);
    expect_problem(client, 405, "method_not_allowed", "", "takes POST");
    ck_assert_str_eq(reply_header(client, "Allow"), "POST, OPTIONS");
    SEND(client, "/healthz", "{}", .method = "PUT");
    expect_problem(client, 405, "method_not_allowed", "", "takes GET");
    ck_assert_str_eq(reply_header(client, "Allow"), "GET, HEAD, OPTIONS");
    curl_easy_getinfo(client->curl, CURLINFO_NUM_CONNECTS, &opened);
    ck_assert_int_eq(connections + opened, 0);
    SEND(client, .path = "/healthz%00x");
    expect_problem(client, 400, "invalid_request", "", "NUL");
    close_session(&test);
}
