/* Bulk rows of poses, for each form of cone and in each format. */
#include "bulk_driver.h"
#include "files/npy.h"
#include "scene_folder.h"
#include "json/write.h"

#define FOV "'horizontal_fov_deg':70,'vertical_fov_deg':20"

enum { POSES = 40 };

static const struct {
    const char *form;
    size_t columns;
} FORMS[] = {{"'full_angle':0.5,'range':7", 6},
             {"'full_angle_deg':200,'min_range':4,'range':5", 6},
             {FOV ",'max_height':6", 9},
             {FOV ",'aperture':'ellipse','min_range':4.5,'range':7", 9}};

static scratch_folder folder;

static session open_with_ceiling(void) {
    folder = make_folder();
    write_file(&folder, "a.obj", "o roof\n" CEILING(5));
    return open_session(ARGS("--scenes", folder.path));
}

static void close_with_ceiling(session *test) {
    close_session(test);
    remove_folder(&folder);
}

static const char *ranges_path(const char *form, const char *more) {
    char cone[200], rest[100];
    snprintf(cone, sizeof cone, "{%s}", form);
    snprintf(rest, sizeof rest, "&scene=a.obj%s", more);
    return bulk_path("nearest/scene-cone", quoted(cone), rest);
}

static double ask_range(http_client *client, const char *form, const double *pose) {
    char body[400];
    snprintf(body, sizeof body,
             "{'scene':'a.obj','cone':{'vertex':[%g,%g,%g],'axis':[%g,%g,%g],'up':[%g,%g,%g],%s}}",
             pose[0], pose[1], pose[2], pose[3], pose[4], pose[5], pose[6], pose[7], pose[8], form);
    SEND(client, "/v1/nearest/scene-cone", quoted(body));
    if (json_is_null(reply_at(client, "/range"))) {
        expect_reply(client,
                     quoted("{'intersects':false,'range':null,'point':null,'index':null}\n"));
        return NAN;
    }
    EXPECT(number_at(client, "/index") < 2 && !strcmp(reply_string(client, "/object"), "roof"),
           "%s", buffer_string(&client->body));
    return number_at(client, "/range");
}

static void expect_ranges(http_client *client, size_t header_size, const double wanted[POSES]) {
    double got[POSES];
    ck_assert_msg(client->body.size == header_size + sizeof got, "%.900s",
                  buffer_string(&client->body));
    memcpy(got, client->body.data + header_size, sizeof got);
    for (size_t i = 0; i < POSES; i++) {
        EXPECT(got[i] == wanted[i] || (isnan(got[i]) && isnan(wanted[i])), "row %zu: %g, not %g", i,
               got[i], wanted[i]);
    }
}

TABLE_TEST(a_pose_gets_the_pair_querys_range_in_every_format, FORMS) {
    const char *form = FORMS[_i].form;
    size_t columns = FORMS[_i].columns, misses = 0;
    session test = open_with_ceiling();
    http_client *client = &test.client;
    rng random = {test_seed(0)};
    double poses[POSES][9], wanted[POSES];
    buffer raw = {0}, npy = {0}, packed = {0}, text = {0}, reply = {0};
    buffer_text(&text, "Up X;Up Y;Up Z;t;x;y;z;axis_x;axis_y;axis_z\n");
    buffer_text(&reply, "line,range\n");
    for (size_t i = 0; i < POSES; i++) {
        double *pose = poses[i];
        for (size_t j = 0; j < 9; j++) {
            pose[j] = floor(uniform(&random, -32, 32)) / 16 + 1.0 / 32;
        }
        pose[6] = -pose[4], pose[7] = pose[3]; /* off the axis */
        wanted[i] = ask_range(client, form, pose);
        misses += isnan(wanted[i]) != 0;
        buffer_append(&raw, pose, columns * sizeof *pose);
        for (size_t j = 0; j < 9; j++) {
            buffer_format(&text, "%g%s", pose[(j + 6) % 9], j == 2 ? ";0;" : j < 8 ? ";" : "\n");
        }
        buffer_format(&reply, "%zu,", i + 2);
        if (!isnan(wanted[i])) {
            write_number(&reply, "", wanted[i]);
        }
        buffer_text(&reply, "\n");
    }
    ck_assert(misses > 0 && misses < POSES);

    SEND(client, ranges_path(form, ""), raw.data, raw.size);
    expect_ranges(client, 0, wanted);
    SEND(client, ranges_path(form, "&stride=9"), poses, sizeof poses);
    expect_ranges(client, 0, wanted);
    npy_write_header(&npy, "<f8", POSES, columns);
    buffer_append(&npy, raw.data, raw.size);
    append_gzipped(&packed, npy.data, npy.size);
    SEND(client, ranges_path(form, ""), packed.data, packed.size);
    expect_ranges(client, NPY_WRITTEN_HEADER_SIZE, wanted);
    SEND(client, ranges_path(form, ""), text.data, text.size);
    expect_reply(client, buffer_string(&reply));
    SEND(client,
         ranges_path(form, columns == 9 ? "&columns=4,5,6,7,8,9,0,1,2" : "&columns=4,5,6,7,8,9"),
         text.data, text.size);
    expect_reply(client, buffer_string(&reply));
    buffer_release(&raw);
    buffer_release(&npy);
    buffer_release(&packed);
    buffer_release(&text);
    buffer_release(&reply);
    close_with_ceiling(&test);
}

TEST(a_camera_needs_a_sound_up_in_each_row) {
    static const char ROWS[] = "0,0,1,0,0,1,0,1,0\n0,0,1,0,0,1,0,0,-2\n0,0,1,0,0,-1,0,1,0\n";
    session test = open_with_ceiling();
    http_client *client = &test.client;
    SEND(client, ranges_path(FOV, ""), ROWS);
    expect_problem(client, 422, "invalid_value", "", "Line 2, column 7: ");
    SEND(client, ranges_path(FOV, "&on_invalid=skip"), ROWS);
    expect_reply(client, "line,range\n1,4\n2,\n3,\n");
    ck_assert_str_eq(reply_header(client, "Invalid-Rows"), "1");
    SEND(client, ranges_path(FOV, ""), "0,0,1,0,0,1\n");
    expect_problem(client, 400, "invalid_request", "", "a camera pose takes 9");
    SEND(client, ranges_path(FOV, ""), "up_x,up_y,up_z,a,b,c,e,f,g\n0,1,0,0,0,1,0,0,1\n");
    expect_problem(client, 400, "invalid_request", "", "does not name every column");

    static const char *const PLACINGS[][2] = {{FOV ",'up':[0,0,1]", "/cone/up"},
                                              {FOV ",'target':[0,0,1]", "/cone/target"},
                                              {FOV ",'rotation':{}", "/cone/rotation"},
                                              {"'radius':1,'height':1", "/cone/height"}};
    for (size_t i = 0; i < COUNT_OF(PLACINGS); i++) {
        SEND(client, ranges_path(PLACINGS[i][0], ""), ROWS);
        expect_problem(client, 422, "invalid_value", PLACINGS[i][1], "each row gives");
    }
    close_with_ceiling(&test);
}
