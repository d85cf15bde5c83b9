/* Stored scenes, through the daemon: the time and memory of loading one, and what that saves. */
#include "bodies.h"
#include "http_client.h"
#include "sample_meshes.h"
#include "timing.h"

#include "base/call.h"

#include <assimp/cimport.h>
#include <assimp/scene.h>
#include <signal.h>
#include <unistd.h>

static char folder[] = "/tmp/conequery-bench-XXXXXX";

static const char *path_of(const char *name) {
    static char path[100];
    snprintf(path, sizeof path, "%s/%s", folder, name);
    return path;
}

static void put_floats(FILE *file, vec v) {
    fwrite((float[]){(float)v.x, (float)v.y, (float)v.z}, sizeof(float), 3, file);
}

static void write_stl(FILE *file, const sample_mesh *mesh) {
    fprintf(file, "%-80s", "A benchmark's mesh");
    fwrite(&(uint32_t){(uint32_t)mesh->triangle_count}, sizeof(uint32_t), 1, file);
    for (const uint32_t *at = mesh->corners; at < mesh->corners + 3 * mesh->triangle_count;) {
        put_floats(file, (vec){0, 0, 0});
        for (int i = 0; i < 3; i++) {
            put_floats(file, mesh->vertices[*at++]);
        }
        fwrite("\0", 1, 2, file);
    }
}

static void write_ply(FILE *file, const sample_mesh *mesh) {
    fprintf(file,
            "ply\nformat binary_little_endian 1.0\nelement vertex %zu\nproperty float x\n"
            "property float y\nproperty float z\nelement face %zu\n"
            "property list uchar int vertex_indices\nend_header\n",
            mesh->vertex_count, mesh->triangle_count);
    for (size_t i = 0; i < mesh->vertex_count; i++) {
        put_floats(file, mesh->vertices[i]);
    }
    for (size_t i = 0; i < mesh->triangle_count; i++) {
        fputc(3, file);
        fwrite(mesh->corners + 3 * i, sizeof(uint32_t), 3, file);
    }
}

static void write_mesh(const char *name, const sample_mesh *mesh) {
    FILE *file = fopen(path_of(name), "we");
    insist(file, name);
    (strstr(name, ".stl") ? write_stl : write_ply)(file, mesh);
    insist(fflush(file) == 0 && fsync(fileno(file)) == 0 && fclose(file) == 0, name);
}

typedef struct {
    double seconds, count, bytes;
} load_figures;

/* Asking while the file is away makes the daemon forget it. */
static void unload(http_client *client, const char *name, const char *url) {
    char away[100];
    snprintf(away, sizeof away, "%s/away", folder);
    insist(rename(path_of(name), away) == 0 && SEND(client, .path = url) == 404 &&
               rename(away, path_of(name)) == 0,
           "unloading");
    pause_for(0.02);
}

/* The file is in the page cache, as it is for assimp. */
static void time_load(http_client *client, const char *name, load_figures *best) {
    char url[100];
    snprintf(url, sizeof url, "/v1/scenes/%s", name);
    double start = monotonic_seconds();
    insist(SEND(client, .path = url) == 200, buffer_string(&client->body));
    double seconds = monotonic_seconds() - start;
    best->seconds = best->seconds > 0 ? lesser(best->seconds, seconds) : seconds;
    best->count = json_number_value(reply_at(client, "/count"));
    best->bytes = read_metric(client, "scene_memory_bytes");
    unload(client, name, url);
}

static double time_import(const char *name, size_t triangles) {
    double start = monotonic_seconds();
    const struct aiScene *imported = aiImportFile(path_of(name), 0);
    double seconds = monotonic_seconds() - start;
    insist(imported && imported->mMeshes[0]->mNumFaces == triangles, "assimp's import");
    aiReleaseImport(imported);
    return seconds;
}

static void compare_import(http_client *client, const char *name, const sample_mesh *mesh) {
    write_mesh(name, mesh);
    load_figures ours = {0};
    double theirs = INFINITY;
    for (int round = 0; round < 15; round++) {
        time_load(client, name, &ours);
        theirs = lesser(theirs, time_import(name, mesh->triangle_count));
    }
    insist(ours.count == (double)mesh->triangle_count, "the count of triangles");
    printf("\nLoading %s, binary (%zu triangles)\n", name, mesh->triangle_count);
    begin_figures("loading %s", name);
    print_rates((contender[]){{"conequery, read and indexed", .seconds = ours.seconds},
                              {"assimp, imported", .seconds = theirs}},
                2, mesh->triangle_count);
    report_at_least("times assimp", theirs / ours.seconds, 1);
    report_at_most("bytes a triangle", ours.bytes / ours.count, 128);
    unlink(path_of(name));
}

static void measure_points(http_client *client, sample_mesh cloud) {
    cloud.triangle_count = 0;
    write_mesh("cloud.ply", &cloud);
    load_figures ours = {0};
    time_load(client, "cloud.ply", &ours);
    printf("\nThe dragon's vertices as a cloud (%.0f points)\n", ours.count);
    begin_figures("loading a cloud");
    report_at_most("bytes a point", ours.bytes / ours.count, 40);
    unlink(path_of("cloud.ply"));
}

static void measure_growth(http_client *client) {
    enum { SIZES = 3 };
    static const char *const NAMES[SIZES] = {"small.stl", "middle.stl", "large.stl"};
    for (size_t i = 0, rooms = 16; i < SIZES; i++, rooms *= 10) {
        sample_mesh building = sample_building(rooms, rooms * 6250);
        write_mesh(NAMES[i], &building);
        free_sample_mesh(&building);
    }
    load_figures loads[SIZES] = {{0}};
    for (int round = 0; round < 5 * SIZES; round++) {
        time_load(client, NAMES[round % SIZES], &loads[round % SIZES]);
    }
    printf("\nLoading larger buildings, as binary STL\n");
    for (size_t i = 0; i < SIZES; i++) {
        printf("  %9.0f triangles: %8.1f ms, %.0f bytes each\n", loads[i].count,
               1e3 * loads[i].seconds, loads[i].bytes / loads[i].count);
        unlink(path_of(NAMES[i]));
    }
    for (size_t i = 1; i < SIZES; i++) {
        begin_figures("loading %s", NAMES[i]);
        record_figure(loads[i].seconds, "in all");
        report_at_most("time for ten times the triangles",
                       10 * (loads[i].seconds / loads[i].count) /
                           (loads[i - 1].seconds / loads[i - 1].count),
                       14);
    }
}

static buffer list_of_shapes(size_t count) {
    static const cq_shape_kind KINDS[] = {CQ_SPHERE, CQ_BOX, CQ_CAPSULE, CQ_TRIANGLE};
    rng random = {1};
    cq_shape *shapes = allocate(count, sizeof *shapes);
    for (size_t i = 0; i < count; i++) {
        scene pair = blind_scene(&random, KINDS[i % 4], FAMILY_SCATTERED);
        shapes[i] = moved_shape(&pair.shape, 0.2, UNTURNED, uniform_vec(&random, -50, 50));
    }
    buffer list = {0};
    buffer_text(&list, "\"shapes\":[");
    append_shapes(&list, "", shapes, count);
    buffer_text(&list, "]}");
    free(shapes);
    return list;
}

static void compare_cull(http_client *client, const buffer *list, const char *size, double height) {
    buffer bodies[2] = {{0}};
    size_t hits[2];
    post posts[2];
    for (int i = 0; i < 2; i++) {
        buffer_format(&bodies[i],
                      "{\"cones\":[{\"vertex\":[0,0,-20],\"axis\":[0.2,0.3,1],\"half_angle\":0.5,"
                      "\"max_height\":%g}],%.*s",
                      height, i ? (int)list->size : INT32_MAX,
                      i ? list->data : "\"scene\":\"shapes.json\"}");
        posts[i] = (post){client, {"/v1/cull", bodies[i].data, bodies[i].size}};
        run_post(&posts[i]);
        hits[i] = json_array_size(reply_at(client, "/hits/0"));
    }
    insist(hits[0] == hits[1] && hits[0] > 0, "the two culls' hits");
    contender times[] = {{"stored", run_post, &posts[0], 0},
                         {"in the body", run_post, &posts[1], 0}};
    time_contenders(times, 2, 4);
    printf("\nCull of one %s cone on 100,000 shapes, over HTTP (%zu hits)\n", size, hits[0]);
    begin_figures("cull of one %s cone", size);
    record_figure((double)hits[0], "hits");
    print_rates(times, 2, 1);
    report_at_least("times as fast when stored", times[1].seconds / times[0].seconds, 300);
    buffer_release(&bodies[0]);
    buffer_release(&bodies[1]);
}

static void compare_culls(http_client *client) {
    buffer list = list_of_shapes(100000), file = {0};
    buffer_format(&file, "{%s", buffer_string(&list));
    insist(SEND(client, "/v1/scenes/shapes.json", file.data, file.size, .method = "PUT") == 201,
           buffer_string(&client->body));
    compare_cull(client, &list, "small", 15);
    compare_cull(client, &list, "large", 50);
    SEND(client, "/v1/scenes/shapes.json", .method = "DELETE");
    buffer_release(&list);
    buffer_release(&file);
}

int main(void) {
    insist(mkdtemp(folder), "making a folder");
    server daemon = start_daemon(ARGS("--threads", "1", "--scenes", folder, "--max-memory", "4G"));
    http_client client = client_for(&daemon);
    sample_mesh dragon = sample_dragon(), building = sample_building(32, 200000);
    compare_import(&client, "dragon.stl", &dragon);
    compare_import(&client, "dragon.ply", &dragon);
    compare_import(&client, "building.stl", &building);
    compare_import(&client, "building.ply", &building);
    measure_points(&client, dragon);
    free_sample_mesh(&dragon);
    free_sample_mesh(&building);
    measure_growth(&client);
    compare_culls(&client);
    client_free(&client);
    rmdir(folder);
    return stop_server(&daemon, SIGTERM);
}
