/* /v1/windows. */
#include "expect.h"
#include "journeys.h"

#define BEAM "'cone':{'vertex':[0,0,0],'axis':[0,0,1],'half_angle_deg':45}"
#define FORM "'cone':{'half_angle_deg':45}"
#define CAMERA "'cone':{'horizontal_fov_deg':10,'vertical_fov_deg':90}"
#define POSE "'vertex':[0,0,0],'axis':[0,0,1]"
#define FIRST "{'t':0," POSE "}"
#define IN_VIEW "'point':[0,0,1]"

/* In view from a quarter of the way to three quarters. */
#define PASSING(start, end)                                                                        \
    "{'path':[{'t':" start ",'point':[-2,0,1]},{'t':" end ",'point':[2,0,1]}]}"
#define DATED(time) BEAM ",'targets':[{'path':[{'t':'" time "'," IN_VIEW "}]}]"
#define INSTANT(time) "[[{'start':'" time "','end':'" time "'}]]"

static const char *const ANSWERS[][2] = {
    /* clang-format off */
    {BEAM ",'targets':[]", "[]"},
    {BEAM ",'targets':[[0,0,1],[0,0,-1]],'path':null,'occluders':[]", "[[{'start':null,'end':null}],[]]"},
    {"'cone':{'start':[0,0,0],'end':[0,0,2],'start_radius':1,'end_radius':1},'targets':[{'x':1,'y':0,'z':1}]", "[[{'start':null,'end':null}]]"},
    {FORM ",'path':[" FIRST ",{'t':2.5," POSE "}],'targets':[[0,0,1],[1,0,0]]", "[[{'start':0,'end':2.5}],[]]"},
    {FORM ",'path':[{'t':7,'vertex':[0,0,0],'axis':[0,0,1],'rotation':{'x':0,'y':1,'z':0,'w':1}}],'targets':[[0,0,1],[1,0,0]]", "[[],[{'start':7,'end':7}]]"},
    {CAMERA ",'path':[{'t':0," POSE ",'up':[1,0,0]},{'t':1,'vertex':[0,0,0],'target':[0,0,5],'up':[2,0,0]}],'targets':[[1,0,2],[0,1,2]]", "[[{'start':0,'end':1}],[]]"},
    {BEAM ",'targets':[[0,0,3],[2,0,3]],'occluders':[{'sphere':{'center':[0,0,1],'radius':0.5}}]", "[[],[{'start':null,'end':null}]]"},
    {BEAM ",'targets':[[0,0,3]],'occluders':[{'sphere':{'center':[0,0,0],'radius':1}}],'clearance':1.25", "[[{'start':null,'end':null}]]"},
    {BEAM ",'targets':[" PASSING("'2024-02-28T23:59:58Z'", "'2024-02-29T01:00:06+01:00'") ",[0,0,1]]",
     "[[{'start':'2024-02-29T00:00:00Z','end':'2024-02-29T00:00:04Z'}],[{'start':null,'end':null}]]"},
    {BEAM ",'targets':[" PASSING("'2026-01-01T00:00:00.000001Z'", "'2026-01-01T00:00:00.000002Z'") "," PASSING("'2025-12-31T23:59:59Z'", "'2026-01-01T00:00:00Z'") "]",
     "[[{'start':'2026-01-01T00:00:00.00000125Z','end':'2026-01-01T00:00:00.00000175Z'}],[{'start':'2025-12-31T23:59:59.25Z','end':'2025-12-31T23:59:59.75Z'}]]"},
    {DATED("1969-12-31 18:29:59.5-05:30"), INSTANT("1969-12-31T23:59:59.5Z")},
    {DATED("2026-12-31t23:59:59.99999999999999999999z"), INSTANT("2027-01-01T00:00:00Z")},
    {BEAM ",'targets':[{'path':[{'t':'0000-01-01T00:00:00Z'," IN_VIEW "},{'t':'9999-12-31T23:59:58.1Z'," IN_VIEW "}]}]",
     "[[{'start':'0000-01-01T00:00:00Z','end':'9999-12-31T23:59:58.1Z'}]]"},
    /* clang-format on */
};

#define NO_TARGETS ",'targets':[]"
#define FIRST_TIME "/targets/0/path/0/t"

static const char *const REFUSALS[][4] = {
    /* clang-format off */
    {BEAM, "missing_field", "/targets", "required"},
    {FORM NO_TARGETS, "missing_field", "/cone/vertex", "required"},
    {BEAM ",'path':[" FIRST "]" NO_TARGETS, "invalid_value", "/cone/vertex", "each frame of path"},
    {BEAM NO_TARGETS ",'step':60", "unknown_field", "/step", "not a known member"},
    {FORM ",'path':[]" NO_TARGETS, "invalid_value", "/path", "no frames"},
    {FORM ",'path':[" FIRST ",{" POSE "}]" NO_TARGETS, "missing_field", "/path/1/t", "required"},
    {FORM ",'path':[" FIRST ",{'t':-1," POSE "}]" NO_TARGETS, "invalid_value", "/path/1/t", "earlier than"},
    {FORM ",'path':[" FIRST ",{'t':1," POSE "},{'t':1," POSE "}]" NO_TARGETS, "invalid_value", "/path/2/t", "the same as"},
    {FORM ",'path':[" FIRST ",{'t':1,'vertex':[0,0,0],'axis':[1e-16,0,-2]}]" NO_TARGETS, "invalid_value", "/path/1/axis", "180 degrees"},
    {FORM ",'path':[" FIRST ",{'t':1,'vertex':[0,0,9],'target':[0,0,1]}]" NO_TARGETS, "invalid_value", "/path/1/target", "180 degrees"},
    {CAMERA ",'path':[{'t':0," POSE ",'up':[1,0,0]},{'t':1," POSE ",'up':[-1,0,0]}]" NO_TARGETS, "invalid_value", "/path/1", "axis and up"},
    {CAMERA ",'path':[{'t':0," POSE ",'up':[1,0,0]},{'t':1," POSE "}]" NO_TARGETS, "missing_field", "/path/1/up", "required"},
    {CAMERA ",'path':[{'t':0," POSE ",'up':[0,0,3]}]" NO_TARGETS, "invalid_value", "/path/0/up", "along the axis"},
    {FORM ",'path':[" FIRST ",{'t':1," POSE ",'velocity':[0,0,0]}]" NO_TARGETS, "invalid_value", "/path/1/velocity", "every frame"},
    {FORM ",'path':[" FIRST ",{'t':1,'vertex':{'lat_deg':91,'lon_deg':0},'axis':[0,0,1]}]" NO_TARGETS, "invalid_value", "/path/1/vertex/lat_deg", "91"},
    {FORM ",'path':[{'t':0," POSE ",'velocity':[1e40,0,0]},{'t':1e40," POSE ",'velocity':[0,0,0]}]" NO_TARGETS, "invalid_value", "/path/1", "1e50"},
    {BEAM ",'targets':[[0,0,1],{'path':[{'t':0," IN_VIEW ",'velocity':[0,0,0]},{'t':1," IN_VIEW "}]}]", "missing_field", "/targets/1/path/1/velocity", "every frame"},
    {BEAM ",'targets':[" PASSING("1", "0") "]", "invalid_value", "/targets/0/path/1/t", "earlier than"},
    {BEAM ",'targets':[[{'t':0," IN_VIEW "}]]", "invalid_value", "/targets/0", "{\"path\":"},
    {BEAM ",'targets':[{'path':[{'t':0,'vertex':[0,0,1]}]}]", "unknown_field", "/targets/0/path/0/vertex", "point"},
    {FORM ",'path':[" FIRST "],'targets':[" PASSING("'2026-01-01T00:00:00Z'", "1") "]", "invalid_value", FIRST_TIME, "is a date"},
    {BEAM ",'targets':[" PASSING("'2026-01-01T00:00:00Z'", "1") "]", "invalid_value", "/targets/0/path/1/t", "is a number"},
    {DATED("2026-01-01T00:00:00"), "invalid_value", FIRST_TIME, "add Z"},
    {DATED("60"), "invalid_value", FIRST_TIME, "without quotes"},
    {DATED("2026-01-01"), "invalid_value", FIRST_TIME, "RFC 3339"},
    {DATED("2026-01-01T00:00:00.Z"), "invalid_value", FIRST_TIME, "RFC 3339"},
    {DATED("2026-01-01T00:00:00+24:00"), "invalid_value", FIRST_TIME, "RFC 3339"},
    {DATED("2026-01-01T00:00:00Z "), "invalid_value", FIRST_TIME, "RFC 3339"},
    {DATED("2026-02-29T00:00:00Z"), "invalid_value", FIRST_TIME, "no such time"},
    {DATED("2026-01-01T24:00:00Z"), "invalid_value", FIRST_TIME, "no such time"},
    {DATED("0000-01-01T00:00:00+00:01"), "invalid_value", FIRST_TIME, "no such time"},
    {DATED("2016-12-31T23:59:60Z"), "invalid_value", FIRST_TIME, "leap second"},
    {BEAM NO_TARGETS ",'occluders':[{'box':{}}]", "invalid_value", "/occluders/0/box", "a sphere or an ellipsoid"},
    {BEAM NO_TARGETS ",'clearance':-1", "invalid_value", "/clearance", "negative"},
    {"'cone':{'start':[0,0,0],'end':[0,0,2],'start_radius':1,'end_radius':1},'occluders':[{'ellipsoid':'wgs84'}]" NO_TARGETS, "invalid_value", "/cone", "no vertex"},
    /* clang-format on */
};

static const char *framed(const char *head, const char *text, const char *tail) {
    char whole[600];
    snprintf(whole, sizeof whole, "%s%s%s", head, text, tail);
    return quoted(whole);
}

TEST(small_requests_get_their_windows_and_refusals) {
    session test = open_session(ARGS("--threads", "2"));
    http_client *client = &test.client;
    enum { ANSWERED = sizeof ANSWERS / sizeof *ANSWERS };
    for (size_t i = 0; i < ANSWERED; i++) {
        SEND(client, "/v1/windows", framed("{", ANSWERS[i][0], "}"));
        expect_reply(client, framed("{'windows':", ANSWERS[i][1], "}\n"));
    }
    for (size_t i = 0; i < sizeof REFUSALS / sizeof *REFUSALS; i++) {
        SEND(client, "/v1/windows", framed("{", REFUSALS[i][0], "}"));
        expect_problem(client, 422, REFUSALS[i][1], REFUSALS[i][2], REFUSALS[i][3]);
    }
    ck_assert(
        read_metric(client, "requests_total{endpoint=\"windows\",status=\"200\",code=\"ok\"}") ==
        ANSWERED);
    close_session(&test);
}

/* Occluders are left out, as an ellipsoid's axes are squared up again when they are read. */
TEST(the_reply_has_the_engines_bits) {
    session test = open_session(ARGS("--threads", "1"));
    rng random = {test_seed(0)};
    static found_windows found;
    size_t total = 0;
    for (int i = 0; i < scaled(60); i++) {
        journey trip = random_journey(&random, (cone_form_family)(i % FORMS), FAMILY_ORDINARY);
        trip.occluder_count = 0;
        find_windows(&trip, &found);
        ck_assert_int_eq(SEND(&test.client, "/v1/windows", journey_json(&trip)), 200);
        json_t *windows = reply_at(&test.client, "/windows/0");
        ck_assert_uint_eq(json_array_size(windows), found.count);
        for (size_t k = 0; k < found.count; k++, total++) {
            json_t *window = json_array_get(windows, k);
            ck_assert(json_number_value(json_object_get(window, "start")) ==
                          found.windows[k].start &&
                      json_number_value(json_object_get(window, "end")) == found.windows[k].end);
        }
    }
    ck_assert_uint_gt(total, 30);
    close_session(&test);
}

/* A beam that turns by a quarter each second, with the head of a list of targets. */
static buffer lighthouse(int seconds) {
    static const char *const WAYS[] = {"1,0", "0,1", "-1,0", "0,-1"};
    buffer body = {0};
    buffer_text(&body, quoted("{'cone':{'half_angle':0.01},'path':["));
    for (int t = 0; t <= seconds; t++) {
        buffer_format(&body, "%s{\"t\":%d,\"vertex\":[0,0,0],\"axis\":[%s,0]}", t ? "," : "", t,
                      WAYS[t % 4]);
    }
    buffer_text(&body, "],\"targets\":[");
    return body;
}

TEST(targets_keep_their_order_on_many_threads_up_to_the_most_windows) {
    enum { TARGETS = 500 };
    session test = open_session(ARGS("--threads", "4", "--max-hits", "1000"));
    buffer body = lighthouse(8);
    for (int i = 0; i < TARGETS; i++) {
        double angle = 0.1 + 0.01 * i;
        buffer_format(&body, "%s[%.17g,%.17g,0]", i ? "," : "", cos(angle), sin(angle));
    }
    buffer_text(&body, "]}");
    ck_assert_int_eq(SEND(&test.client, "/v1/windows", buffer_string(&body)), 200);
    for (int i = 0; i < TARGETS; i++) {
        char pointer[40];
        snprintf(pointer, sizeof pointer, "/windows/%d/1/end", i);
        EXPECT(fabs(number_at(&test.client, pointer) - 4 - (0.11 + 0.01 * i) / M_PI_2) < 1e-12,
               "%s", pointer);
    }
    body.size -= 2;
    buffer_text(&body, ",[0,1,0]]}");
    SEND(&test.client, "/v1/windows", buffer_string(&body));
    expect_problem(&test.client, 413, "too_large", "", "1000 windows in all (--max-hits)");
    buffer_release(&body);
    close_session(&test);
}

/* One target on the clearance's very end, which would take minutes. */
TEST(the_deadline_stops_one_targets_search) {
    session test = open_session(ARGS("--request-timeout", "0.3"));
    buffer body = {0};
    buffer_text(&body, quoted("{" BEAM ",'clearance':1,'occluders':[{'sphere':{'center':[0,0,0],'"
                              "radius':1}}],'targets':[{'path':["));
    for (int t = 0; t < 10000; t++) {
        buffer_format(&body, "%s{\"t\":%d,\"point\":[%d,0,9]}", t ? "," : "", t, t % 2 ? 8 : -8);
    }
    buffer_text(&body, "]}]}");
    SEND(&test.client, "/v1/windows", buffer_string(&body));
    expect_problem(&test.client, 503, "deadline_exceeded", "", "--request-timeout");
    buffer_release(&body);
    close_session(&test);
}
