/* The ways to give one cone. */
#include "expect.h"

#define FOV "'horizontal_fov_deg':70,'vertical_fov_deg':20"
#define HALF_TURN_ABOUT_Z "'rotation':{'x':0,'y':0,'z':3,'w':0}"
#define X_TO_Y_TO_Z "'rotation':{'x':1,'y':1,'z':1,'w':1}"

/* Each pair is the same to the last bit. */
static const char *const SAME[][2] = {
    /* clang-format off */
    {"'vertex':[1,2,3],'target':[4,6,4],'half_angle':0.3", "'vertex':[1,2,3],'axis':[3,4,1],'half_angle':0.3"},
    {"'vertex':[-1e50,0,0],'target':[1e50,0,0],'half_angle':0.3", "'vertex':[-1e50,0,0],'axis':[1,0,0],'half_angle':0.3"},
    {"'vertex':[0,0,0],'target':[0,0,1],'up':[1,0,0]," FOV, "'vertex':[0,0,0],'axis':[0,0,1],'up':[1,0,0]," FOV},
    {"'vertex':[1,2,3],'axis':[3,4,1],'half_angle':0.3," HALF_TURN_ABOUT_Z, "'vertex':[1,2,3],'axis':[-3,-4,1],'half_angle':0.3"},
    {"'vertex':[0,0,0],'axis':[5e-324,0,0],'up':[0,1e50,0]," FOV "," X_TO_Y_TO_Z, "'vertex':[0,0,0],'axis':[0,1,0],'up':[0,0,1]," FOV},
    {"'vertex':[0,0,0],'axis':[0,0,1],'up':[0,1,7]," FOV, "'vertex':[0,0,0],'axis':[0,0,1],'up':[0,1,0],'aperture':'rectangle'," FOV},
    {"'vertex':[0,0,0],'axis':[0,0,1],'full_angle':0.6", "'vertex':[0,0,0],'axis':[0,0,1],'half_angle':0.3"},
    {"'vertex':[0,0,0],'axis':[0,0,1],'full_angle':3.141592653589793", "'vertex':[0,0,0],'axis':[0,0,1],'half_angle_deg':90"},
    {"'vertex':[0,0,0],'axis':[0,0,1],'full_angle_deg':360,'range':1", "'vertex':[0,0,0],'axis':[0,0,1],'half_angle':3.141592653589793,'range':1"},
    {"'vertex':[0,0,0],'axis':[0,0,1],'half_angle':0.3,'up':[0,0,1],'min_range':0", "'vertex':[0,0,0],'axis':[0,0,1],'half_angle':0.3"},
    {"'center':[1,2,3],'axis':[0,0,9],'height':4,'radius':1", "'vertex':[1,2,5],'axis':[0,0,-1],'max_height':4,'radius':1"},
    {"'center':[1,2,3],'axis':[0,1,0],'height':4,'radius':1," X_TO_Y_TO_Z, "'center':[1,2,3],'axis':[0,0,1],'height':4,'radius':1"},
    /* clang-format on */
};

static long ask_distance(http_client *client, const char *cone, const char *point) {
    char body[400];
    snprintf(body, sizeof body, "{'cone':{%s},'point':%s}", cone, point);
    return SEND(client, "/v1/distance/point-cone", quoted(body));
}

TEST(two_ways_to_give_a_cone_get_the_same_reply) {
    session test = open_session(NULL);
    for (size_t i = 0; i < sizeof SAME / sizeof *SAME; i++) {
        ck_assert_int_eq(ask_distance(&test.client, SAME[i][1], "[7,5,-1]"), 200);
        char *wanted = strdup(buffer_string(&test.client.body));
        ask_distance(&test.client, SAME[i][0], "[7,5,-1]");
        expect_reply(&test.client, wanted);
        free(wanted);
    }
    close_session(&test);
}

TEST(up_is_the_vertical_and_min_range_is_a_sphere) {
    static const char CAMERA[] = "'vertex':[0,0,0],'axis':[1,0,0],'up':[0,0,1],'min_range':5," FOV;
    session test = open_session(NULL);
    http_client *client = &test.client;
    ask_distance(client, CAMERA, "[8,5,0]");
    ck_assert(number_at(client, "/distance") == 0);
    ask_distance(client, CAMERA, "[8,0,5]");
    ck_assert_double_eq_tol(number_at(client, "/distance"), 5 * cos(M_PI / 18) - 8 * sin(M_PI / 18),
                            1e-11);
    ask_distance(client, CAMERA, "[3,1,0]");
    ck_assert_double_eq_tol(number_at(client, "/distance"), 5 - sqrt(10), 1e-11);
    close_session(&test);
}

TEST(a_second_cone_may_be_given_in_the_new_ways) {
    static const char *const OTHERS[] = {
        "'center':[0,0,6],'axis':[0,0,-1],'height':2,'radius':1",
        "'vertex':[0,0,5],'target':[0,0,9],'full_angle':1,'range':2"};
    session test = open_session(NULL);
    for (size_t i = 0; i < sizeof OTHERS / sizeof *OTHERS; i++) {
        char body[300];
        snprintf(body, sizeof body, "{'cone':" FRUSTUM ",'other_cone':{%s}}", OTHERS[i]);
        SEND(&test.client, "/v1/distance/cone-cone", quoted(body));
        ck_assert_double_eq_tol(number_at(&test.client, "/distance"), 2, 1e-9);
    }
    close_session(&test);
}
