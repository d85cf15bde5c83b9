/* Positions by latitude and longitude, and directions by azimuth and elevation. */
#include "expect.h"

#define NULL_ISLAND "{'lat_deg':0,'lon_deg':0}"
#define NULL_ISLAND_XYZ "[6378137,0,0]"
#define FOV "'horizontal_fov_deg':70,'vertical_fov_deg':20"
#define NADIR "{'azimuth_deg':0,'elevation_deg':-90}"
#define FROM_ORBIT "'cone':{'vertex':[7e6,0,0],'axis':[-1,0.1,0],'half_angle':0.01}"

/* Each @ is a position. */
static const char *const POSITIONS[][2] = {
    /* clang-format off */
    {"/v1/distance/point-cone", "{'cone':{'vertex':@,'axis':[0,0,1],'half_angle':1},'point':[1,2,3]}"},
    {"/v1/distance/point-cone", "{'cone':{'vertex':[0,9,0],'target':@,'half_angle':0.1},'point':[1,2,3]}"},
    {"/v1/distance/point-cone", "{'cone':{'start':@,'end':[9,9,9],'start_radius':1,'end_radius':2},'point':[1,2,3]}"},
    {"/v1/distance/point-cone", "{'cone':{'start':[9,9,9],'end':@,'start_radius':1,'end_radius':2},'point':[1,2,3]}"},
    {"/v1/distance/point-cone", "{'cone':{'center':@,'axis':[0,0,1],'height':1,'radius':2},'point':[1,2,3]}"},
    {"/v1/distance/point-cone", "{" FROM_ORBIT ",'point':@}"},
    {"/v1/distance/sphere-cone", "{" FROM_ORBIT ",'sphere':{'center':@,'radius':1}}"},
    {"/v1/distance/box-cone", "{" FROM_ORBIT ",'box':{'center':@,'half_extents':[1,2,3]}}"},
    {"/v1/distance/capsule-cone", "{" FROM_ORBIT ",'capsule':{'start':@,'end':@,'radius':1}}"},
    {"/v1/distance/triangle-cone", "{" FROM_ORBIT ",'triangle':{'vertices':[[0,0,0],@,[0,0,1]]}}"},
    {"/v1/distance/hull-cone", "{" FROM_ORBIT ",'hull':{'vertices':[[0,0,0],@]}}"},
    {"/v1/distance/mesh-cone", "{" FROM_ORBIT ",'mesh':{'vertices':[[0,0,0],@,[0,0,1]],'triangles':[[0,1,2]]}}"},
    {"/v1/intersect/ray-cone", "{" FROM_ORBIT ",'ray':{'origin':@,'direction':[0,1,0]}}"},
    {"/v1/intersect/segment-cone", "{" FROM_ORBIT ",'segment':{'start':@,'end':[6378137,1e6,0]}}"},
    {"/v1/nearest/plane-cone", "{" FROM_ORBIT ",'plane':{'point':@,'normal':[1,0,0]}}"},
    {"/v1/distance/ellipsoid-cone", "{" FROM_ORBIT ",'ellipsoid':{'center':@,'radii':[1,2,3]}}"},
    {"/v1/footprint", "{'cone':{'vertex':[7e6,1e6,0],'target':@,'half_angle':0.1}}"},
    {"/v1/windows", "{'cone':{'half_angle':1},'path':[{'t':0,'vertex':@,'axis':[0,1,0]},{'t':1,'vertex':[7e6,0,0],'target':@}],"
                    "'targets':[@,{'path':[{'t':0,'point':[0,0,0]},{'t':1,'point':@}]}]}"},
    {"/v1/visible", "{'cones':[{'vertex':[7e6,0,0],'target':@,'half_angle':1e-9}],'targets':[[0,9,0],@]}"},
    /* clang-format on */
};

static void ask_with(http_client *client, const char *const request[2], const char *position) {
    buffer body = {0};
    for (const char *at = request[1]; *at; at++) {
        buffer_append(&body, *at == '@' ? position : at, *at == '@' ? strlen(position) : 1);
    }
    ck_assert_msg(SEND(client, request[0], quoted(buffer_string(&body))) == 200, "%s: %s",
                  buffer_string(&body), buffer_string(&client->body));
    buffer_release(&body);
}

static void expect_same_reply(http_client *client, const char *const request[2], const char *one,
                              const char *other) {
    ask_with(client, request, one);
    char *wanted = strdup(buffer_string(&client->body));
    ask_with(client, request, other);
    expect_reply(client, wanted);
    free(wanted);
}

TEST(any_position_may_be_a_place) {
    session test = open_session(NULL);
    for (size_t i = 0; i < sizeof POSITIONS / sizeof *POSITIONS; i++) {
        expect_same_reply(&test.client, POSITIONS[i], NULL_ISLAND_XYZ, NULL_ISLAND);
    }
    close_session(&test);
}

static const char *const SAME_POSES[][2] = {
    /* clang-format off */
    {"'vertex':{'lat_deg':0,'lon_deg':90,'height':1863},'axis':" NADIR ",'up':{'azimuth_deg':0,'elevation_deg':0}",
     "'vertex':[0,6380000,0],'axis':[0,-1,0],'up':[0,0,1]"},
    {"'vertex':[0,6380000,0],'axis':{'azimuth_deg':90,'elevation_deg':0},'up':{'azimuth_deg':7,'elevation_deg':90}",
     "'vertex':[0,6380000,0],'axis':[-1,0,0],'up':[0,1,0]"},
    {"'vertex':[7e6,0,0],'target':" NULL_ISLAND ",'up':{'azimuth_deg':-90,'elevation_deg':0}",
     "'vertex':[7e6,0,0],'axis':[-1,0,0],'up':[0,-1,0]"},
    {"'vertex':{'lat_deg':90,'lon_deg':90},'axis':{'azimuth_deg':180,'elevation_deg':0},'up':[0,0,1]",
     "'vertex':[0,0,6356752.314245179],'axis':[0,1,0],'up':[0,0,1]"},
    {"'vertex':[0,0,7e6],'axis':{'azimuth_deg':180,'elevation_deg':0},'up':[0,0,1]",
     "'vertex':[0,0,7e6],'axis':[1,0,0],'up':[0,0,1]"},
    /* clang-format on */
};

TEST(azimuth_and_elevation_are_at_the_vertex) {
    static const char *const REQUEST[] = {"/v1/distance/point-cone",
                                          "{'cone':{@," FOV "},'point':[9e6,8e6,7e6]}"};
    session test = open_session(NULL);
    for (size_t i = 0; i < sizeof SAME_POSES / sizeof *SAME_POSES; i++) {
        expect_same_reply(&test.client, REQUEST, SAME_POSES[i][1], SAME_POSES[i][0]);
    }
    close_session(&test);
}

#define POINT(place) "/v1/distance/point-cone", "{" FROM_ORBIT ",'point':" place "}"
#define POSED(pose) "/v1/distance/point-cone", "{'cone':{" pose "},'point':[0,0,0]}"
#define BOX(members) "/v1/distance/box-cone", "{" FROM_ORBIT ",'box':{" members "}}"
#define AIMED(axis) POSED("'vertex':" NULL_ISLAND ",'half_angle':1,'axis':" axis)

static const struct {
    const char *path, *body, *code, *pointer, *detail;
} REFUSED[] = {
    /* clang-format off */
    {POINT("{'lat_deg':91,'lon_deg':0}"), "invalid_value", "/point/lat_deg", "is 91, and must be from -90 to 90"},
    {POINT("{'lat_deg':-90.0000001,'lon_deg':0}"), "invalid_value", "/point/lat_deg", "is -90.0000001,"},
    {POINT("{'lat_deg':'45N','lon_deg':0}"), "invalid_value", "/point/lat_deg", "must be a number"},
    {POINT("{'lat_deg':1}"), "missing_field", "/point/lon_deg", "is required"},
    {POINT("{'lat_deg':1,'lon_deg':2,'height':1e51}"), "invalid_value", "/point/height", "1e50"},
    {POINT("{'Latitude':1,'Longitude':2}"), "unknown_field", "/point/Latitude", "Did you mean lat_deg?"},
    {POINT("{'lng':1,'lat':2}"), "unknown_field", "/point/lng", "Did you mean lon_deg?"},
    {POINT("{'lat_rad':1,'lon_rad':2}"), "unknown_field", "/point/lat_rad", "in degrees"},
    {POINT("{'lat_deg':1,'lon_deg':2,'alt':3}"), "unknown_field", "/point/alt", "height? It is in metres above the WGS84"},
    {POINT("{'x':1,'y':2,'elevation':3}"), "unknown_field", "/point/elevation", "Known here: x, y, z."},
    {POINT("{'x':1,'y':2,'z':3,'latched':0}"), "unknown_field", "/point/latched", "Known here: x, y, z."},
    {POINT(NADIR), "invalid_value", "/point", "only a cone's axis and up"},
    {AIMED("{'azimuth_deg':0,'elevation_deg':120}"), "invalid_value", "/cone/axis/elevation_deg", "-90 for straight down"},
    {AIMED("{'elevation_deg':45}"), "missing_field", "/cone/axis/azimuth_deg", "is required"},
    {AIMED("{'az':0,'el':45}"), "unknown_field", "/cone/axis/az", "Did you mean azimuth_deg?"},
    {AIMED(NULL_ISLAND), "invalid_value", "/cone/axis", "give it as target"},
    {AIMED("[0,0,1],'up':" NULL_ISLAND), "invalid_value", "/cone/up", "is not a position"},
    {AIMED(NADIR ",'rotation':{'x':0,'y':0,'z':0,'w':1}"), "invalid_value", "/cone/axis", "cannot go with rotation"},
    {POSED("'vertex':[0,0,2],'half_angle':1,'axis':" NADIR), "invalid_value", "/cone/axis", "Earth's centre"},
    {POSED("'center':" NULL_ISLAND ",'height':1,'radius':1,'axis':" NADIR), "invalid_value", "/cone/axis", "measured at a vertex"},
    {POSED("'lat_deg':1,'lon_deg':2"), "unknown_field", "/cone/lat_deg", "A place is an object"},
    {POSED("'vertex':" NULL_ISLAND ",'azimuth_deg':2"), "unknown_field", "/cone/azimuth_deg", "inside axis"},
    {"/v1/intersect/ray-cone", "{" FROM_ORBIT ",'ray':{'origin':[0,0,0],'direction':" NULL_ISLAND "}}", "invalid_value", "/ray/direction", "is not a position"},
    {"/v1/intersect/plane-cone", "{" FROM_ORBIT ",'plane':{'point':[0,0,0],'normal':" NADIR "}}", "invalid_value", "/plane/normal", "only a cone's axis and up"},
    {BOX("'center':[0,0,0],'half_extents':" NULL_ISLAND), "invalid_value", "/box/half_extents", "is not a position"},
    {BOX("'center':[0,0,0],'half_extents':[1,1,1],'axes':[[0,1,0]," NULL_ISLAND ",[0,0,1]]"), "invalid_value", "/box/axes/1", "is not a position"},
    {BOX("'min':[0,0,0],'max':" NULL_ISLAND), "invalid_value", "/box/max", "bounds x, y and z"},
    {"/v1/distance/ellipsoid-cone", "{" FROM_ORBIT ",'ellipsoid':{'center':[0,0,0],'radii':" NULL_ISLAND "}}", "invalid_value", "/ellipsoid/radii", "is not a position"},
    {"/v1/sweep/point-cone", "{" FROM_ORBIT ",'point':[0,0,0],'velocity':" NULL_ISLAND "}", "invalid_value", "/velocity", "is not a position"},
    /* clang-format on */
};

TEST(a_bad_place_is_pointed_at) {
    session test = open_session(NULL);
    for (size_t i = 0; i < sizeof REFUSED / sizeof *REFUSED; i++) {
        SEND(&test.client, REFUSED[i].path, quoted(REFUSED[i].body));
        expect_problem(&test.client, 422, REFUSED[i].code, REFUSED[i].pointer, REFUSED[i].detail);
    }
    close_session(&test);
}
