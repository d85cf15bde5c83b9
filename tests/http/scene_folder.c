#include "scene_folder.h"

scratch_folder make_folder(void) {
    scratch_folder folder = {"/tmp/conequery-scenes-XXXXXX"};
    ck_assert(mkdtemp(folder.path));
    return folder;
}

static void expect_output(const char *program, const char *path, const char *rest,
                          const char *wanted) {
    buffer output = {0};
    int status = run_shell(&output, "LC_ALL=C %s '%s' %s", program, path, rest);
    EXPECT(status == 0 && strcmp(buffer_string(&output), wanted) == 0,
           "%s %s: wanted \"%.300s\", got \"%.300s\"", program, path, wanted, output.data);
    buffer_release(&output);
}

void remove_folder(const scratch_folder *folder) {
    expect_output("rm -r", folder->path, "", "");
}

const char *path_in(const scratch_folder *folder, const char *name) {
    static _Thread_local char path[400];
    snprintf(path, sizeof path, "%s/%s", folder->path, name);
    return path;
}

void write_file(const scratch_folder *folder, const char *name, const char *text) {
    FILE *file = fopen(path_in(folder, name), "we");
    ck_assert(file && fputs(text, file) >= 0 && fclose(file) == 0);
}

void expect_file(const scratch_folder *folder, const char *name, const char *text) {
    expect_output("cat", path_in(folder, name), "", text);
}

void expect_entries(const scratch_folder *folder, const char *names) {
    expect_output("ls -A", folder->path, "| tr '\\n' ' '", names);
}

buffer ceiling_obj(int side, int gap) {
    buffer text = {0};
    for (int i = 0; i < (side + 1) * (side + 1); i++) {
        buffer_format(&text, "v %d %d %d\n", i % (side + 1) - side / 2, i / (side + 1) - side / 2,
                      3 + gap);
    }
    for (int i = 0; i < side * side; i++) {
        int corner = 1 + i + i / side;
        buffer_format(&text, "f %d %d %d %d\n", corner, corner + 1, corner + side + 2,
                      corner + side + 1);
    }
    buffer_string(&text);
    return text;
}

long put_scene(http_client *client, const char *name, const char *text) {
    char path[800];
    snprintf(path, sizeof path, "/v1/scenes/%s", name);
    return SEND(client, path, text, .method = "PUT");
}

double distance_to(http_client *client, const char *name) {
    char body[400];
    snprintf(body, sizeof body, "{'cone':" FRUSTUM ",'scene':'%s'}", name);
    bool is_answered = SEND(client, "/v1/distance/scene-cone", quoted(body)) == 200;
    return is_answered ? json_number_value(reply_at(client, "/distance")) : NAN;
}
