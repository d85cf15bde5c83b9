/* Throughput over the loopback. Servers run on the first core and their client on the second. */
#include "bodies.h"
#include "http_client.h"
#include "rival_scene.h"
#include "rows.h"
#include "timing.h"

#include <sched.h>
#include <signal.h>
#include <unistd.h>

static char server_cpu[16];

static void divide_cores(void) {
    cpu_set_t allowed, own;
    sched_getaffinity(0, sizeof allowed, &allowed);
    CPU_ZERO(&own);
    for (size_t cpu = 0; cpu < CPU_SETSIZE && CPU_COUNT(&own) == 0; cpu++) {
        if (CPU_ISSET(cpu, &allowed) && !*server_cpu) {
            snprintf(server_cpu, sizeof server_cpu, "%zu", cpu);
        } else if (CPU_ISSET(cpu, &allowed)) {
            CPU_SET(cpu, &own);
        }
    }
    insist(sched_setaffinity(0, sizeof own, &own) == 0, "this benchmark needs two cores");
}

static server start_on_one_core(void) {
    return start_program(ARGS("taskset", "-c", server_cpu, DAEMON_PATH, "--port", "0"));
}

/* Each part is sent once, so that small requests gain nothing from the cache or from luck. */
static void run_post_in_tenths(void *context) {
    post part = *(post *)context;
    part.request.size /= 10;
    for (int i = 0; i < 10; i++) {
        run_post(&part);
        part.request.body = (const char *)part.request.body + part.request.size;
    }
}

static void compare_bulk_spheres(const server *daemon, http_client *client) {
    enum { ROWS = 4000000, ROW_SIZE = 4 * sizeof(double) };
    rng random = {1};
    double *rows = random_rows(&random, CQ_SPHERE, FAMILY_SCATTERED, ROWS);
    const char *path = bulk_path("intersect/sphere-cone", quoted(FRUSTUM), "");

    SEND(client, path, rows, 1 << 20, 1024);
    insist(client->body.size == (1 << 30) / ROW_SIZE, "the 1 GiB request");
    printf("\nA bulk sphere test of 1 GiB\n");
    begin_figures("bulk of 1 GiB");
    report_at_most("the daemon's peak memory in MiB", (double)memory_of(daemon, "VmHWM") / 0x1p20,
                   100);

    server yardstick = start_program(ARGS("taskset", "-c", server_cpu, DISCARD_PATH));
    http_client discarder = client_for(&yardstick);
    post posts[] = {{client, {path, rows, (size_t)ROWS * ROW_SIZE}},
                    {&discarder, {path, rows, (size_t)ROWS * ROW_SIZE}}};
    contender times[] = {{"conequery", run_post, &posts[0], 0},
                         {"libmicrohttpd, discarding", run_post, &posts[1], 0},
                         {"conequery, in ten requests", run_post_in_tenths, &posts[0], 0}};
    time_contenders(times, 3, 15);
    printf("\nBulk sphere test (%d rows)\n", ROWS);
    begin_figures("bulk spheres");
    print_rates(times, 3, ROWS);
    report_at_least("share of the discarding rate", times[1].seconds / times[0].seconds, 0.6);
    report_at_most("time for ten times the rows", 10 * times[0].seconds / times[2].seconds, 12);
    client_free(&discarder);
    stop_server(&yardstick, SIGTERM);
    free(rows);
}

typedef struct {
    const rival *library;
    void *prepared;
    double *answers;
} rival_run;

static void run_rival(void *context) {
    rival_run *run = context;
    run->library->run(run->prepared, AT_DEFAULT, run->answers);
}

static void compare_bulk_boxes(http_client *client) {
    enum { BOXES = 200000, COLUMNS = 15 };
    rng random = {1};
    scene pair = {.spec = {.axis = {0.2, 0.3, 1}, .half_angle = 0.6, .max_height = 3}};
    rival_scene *scenes = allocate(BOXES, sizeof *scenes);
    double *rows = allocate(BOXES, COLUMNS * sizeof *rows),
           *answers = allocate(BOXES, sizeof *answers);
    for (size_t i = 0; i < BOXES; i++) {
        vec center = vec_add(uniform_vec(&random, -2.7, 2.7), (vec){0, 0, 2}), axes[3];
        random_frame(&random, axes);
        require_ok(cq_shape_box(&pair.shape, center, uniform_vec(&random, 0.1, 1), axes));
        scenes[i] = for_rivals(&pair);
        store_row(&pair.shape, rows + i * COLUMNS);
    }
    post bulk = {client,
                 {bulk_path("distance/box-cone", cone_json(&pair.spec), ""), rows,
                  sizeof *rows * COLUMNS * BOXES}};
    void *prepared = FCL_CCD_DISTANCE.prepare(scenes, BOXES);
    rival_run runs[] = {{&FCL_OWN_DISTANCE, prepared, answers},
                        {&FCL_CCD_DISTANCE, prepared, answers},
                        {&BULLET_DISTANCE, BULLET_DISTANCE.prepare(scenes, BOXES), answers}};
    contender times[] = {{"conequery, over HTTP", run_post, &bulk, 0},
                         {FCL_OWN_DISTANCE.name, run_rival, &runs[0], 0},
                         {FCL_CCD_DISTANCE.name, run_rival, &runs[1], 0},
                         {BULLET_DISTANCE.name, run_rival, &runs[2], 0}};
    time_contenders(times, 4, 3);
    insist(client->body.size == BOXES * sizeof *answers, "the reply's size");
    size_t overlapping = 0;
    for (size_t i = 0; i < BOXES; i++) {
        double ours;
        memcpy(&ours, client->body.data + i * sizeof ours, sizeof ours);
        insist(fabs(ours - answers[i]) < 0.01, "Bullet was not asked the same question");
        overlapping += ours == 0;
    }
    printf("\nBulk box distance (%d boxes, %zu%% overlapping)\n", BOXES, 100 * overlapping / BOXES);
    begin_figures("bulk boxes");
    print_rates(times, 4, BOXES);
    report_at_least(
        "times the fastest library",
        lesser(lesser(times[1].seconds, times[2].seconds), times[3].seconds) / times[0].seconds, 3);
    FCL_CCD_DISTANCE.release(prepared);
    BULLET_DISTANCE.release(runs[2].prepared);
    free(scenes);
    free(rows);
    free(answers);
}

static void parse_and_free(void *context) {
    const buffer *body = context;
    json_t *document = json_loadb(body->data, body->size, 0, NULL);
    insist(document, "parsing the batch");
    json_decref(document);
}

static void compare_batch(http_client *client) {
    enum { SPHERES = 100000 };
    rng random = {1};
    cq_shape *shapes = allocate(SPHERES, sizeof *shapes);
    for (size_t i = 0; i < SPHERES; i++) {
        shapes[i] = blind_scene(&random, CQ_SPHERE, FAMILY_SCATTERED).shape;
    }
    for (int distance = 0; distance < 2; distance++) {
        buffer body = {0};
        buffer_text(&body, quoted("{'cone':" FRUSTUM ",'queries':["));
        append_shapes(&body, distance ? "\"query\":\"distance\"," : "\"query\":\"intersect\",",
                      shapes, SPHERES);
        buffer_text(&body, "]}");
        post batch = {client, {"/v1/batch", body.data, body.size}};
        contender times[] = {{"conequery, over HTTP", run_post, &batch, 0},
                             {"jansson, parse and free", parse_and_free, &body, 0}};
        time_contenders(times, 2, 7);
        printf("\nBatch of %d spheres, %s\n", SPHERES, distance ? "distance" : "intersect");
        begin_figures("batch, %s", distance ? "distance" : "intersect");
        print_rates(times, 2, SPHERES);
        report_at_most("time over jansson's", times[0].seconds / times[1].seconds, 1.3);
        buffer_release(&body);
    }
    free(shapes);
}

static double requests_per_second(const server *target) {
    static const char LABEL[] = "Requests/sec:";
    buffer output = {0};
    run_shell(&output,
              "wrk -t1 -c32 -d2s -s '%s/tests/bench/box_request.lua' %s/v1/distance/box-cone",
              SOURCE_DIR, target->url);
    const char *figure = strstr(buffer_string(&output), LABEL);
    insist(figure && !strstr(output.data, "Non-2xx") && !strstr(output.data, "errors"),
           output.data);
    double rate = strtod(figure + strlen(LABEL), NULL);
    buffer_release(&output);
    return rate;
}

static void compare_single_requests(const server *daemon) {
    char site[512];
    int port = free_port();
    snprintf(site, sizeof site,
             "keepalive_requests 100000000; server { listen 127.0.0.1:%d; return 200 '%s'; }", port,
             quoted(SPHERE_REPLY));
    server nginx = start_nginx(site, port, server_cpu);
    double ours = 0, theirs = 0;
    for (int round = 0; round < 4; round++) {
        ours = greater(ours, requests_per_second(daemon));
        theirs = greater(theirs, requests_per_second(&nginx));
    }
    stop_nginx(&nginx);
    printf("\nOne box-distance request (wrk, 32 connections)\n"
           "  %-28s %10.0f a second\n  %-28s %10.0f a second\n",
           "conequery", ours, "nginx, a fixed reply", theirs);
    begin_figures("single requests");
    record_figure(ours, "a second");
    report_at_least("share of nginx's rate", ours / theirs, 0.3);
}

int main(void) {
    divide_cores();
    server daemon = start_on_one_core();
    http_client client = client_for(&daemon);
    compare_bulk_spheres(&daemon, &client);
    compare_bulk_boxes(&client);
    compare_batch(&client);
    compare_single_requests(&daemon);
    client_free(&client);
    return stop_server(&daemon, SIGTERM);
}
