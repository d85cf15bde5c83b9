/* Many cones against many shapes: the engine alone and over HTTP, beside FCL's dynamic tree. */
#include "bodies.h"
#include "rival_fcl_cull.h"
#include "rival_scene.h"
#include "timing.h"
#include "json/field.h"

#include <signal.h>
#include <unistd.h>

enum { CONES = 1000, SHAPES = 100000, ROUNDS = 4 };

typedef struct {
    cone_spec specs[CONES];
    cq_cone cones[CONES];
    rival_cone rival_cones[CONES];
    cq_shape shapes[SHAPES];
    cq_index *index;
    fcl_cull *rival;
    uint32_t indices[SHAPES];
    size_t hits, fcl_hits;
} cull_work;

static void strew(cull_work *work) {
    rng random = {1};
    for (size_t i = 0; i < SHAPES; i++) {
        vec center = uniform_vec(&random, -100, 100), size = uniform_vec(&random, 0.1, 1), axes[3];
        random_frame(&random, axes);
        require_ok(i % 2 ? cq_shape_box(&work->shapes[i], center, size, axes)
                         : cq_shape_sphere(&work->shapes[i], center, size.x));
    }
    for (size_t i = 0; i < CONES; i++) {
        scene pair = {.spec = {.origin = uniform_vec(&random, -100, 100), .max_height = 40}};
        pair.spec.axis = random_direction(&random);
        pair.spec.half_angle = uniform(&random, 0.1, 0.6);
        require_ok(try_cone(&pair.spec, &work->cones[i]));
        work->specs[i] = pair.spec;
        work->rival_cones[i] = for_rivals(&pair).cone;
    }
}

static void build_ours(void *context) {
    cull_work *work = context;
    cq_index_destroy(work->index);
    require_ok(cq_index_create(&work->index, work->shapes, SHAPES));
}

static void cull_ours(void *context) {
    cull_work *work = context;
    work->hits = 0;
    for (size_t i = 0, count; i < CONES; i++) {
        require_ok(cq_cull(work->index, &work->cones[i], cq_intersect, work->indices, &count));
        work->hits += count;
    }
}

static void build_rival(void *context) {
    fcl_cull_build(((cull_work *)context)->rival);
}

static void cull_rival(void *context) {
    cull_work *work = context;
    work->fcl_hits = fcl_cull_count_hits(work->rival);
}

static buffer cull_body(const cull_work *work, const char *last_member) {
    buffer body = {0};
    for (size_t i = 0; i < CONES; i++) {
        buffer_text(&body, i ? "," : "{\"cones\":[");
        buffer_text(&body, cone_json(&work->specs[i]));
    }
    buffer_text(&body, "],");
    buffer_text(&body, last_member);
    return body;
}

static size_t count_replied_hits(post *request) {
    run_post(request);
    size_t hits = 0;
    for (size_t i = 0; i < CONES; i++) {
        hits += json_array_size(json_array_get(reply_at(request->client, "/hits"), i));
    }
    return hits;
}

static void compare(cull_work *work, post *in_body, post *stored) {
    contender rows[] = {{"conequery, building", build_ours, work, 0},
                        {"conequery, culling", cull_ours, work, 0},
                        {"FCL, building", build_rival, work, 0},
                        {"FCL, culling", cull_rival, work, 0},
                        {"HTTP, shapes in the body", run_post, in_body, 0},
                        {"HTTP, a stored scene", run_post, stored, 0}};
    time_contenders(rows, COUNT_OF(rows), ROUNDS);
    begin_figures("cull");
    printf("\nCull, %d cones by %d spheres and boxes (%zu hits; FCL has %zu)\n", CONES, SHAPES,
           work->hits, work->fcl_hits);
    print_rates(rows, COUNT_OF(rows), CONES);
    record_figure((double)work->hits, "hits");
    record_figure((double)work->fcl_hits, "FCL's hits");
    insist(fabs((double)work->fcl_hits / (double)work->hits - 1) < 0.001,
           "FCL was not asked the same question");
    insist(count_replied_hits(in_body) == work->hits && count_replied_hits(stored) == work->hits,
           "the daemon and the engine disagree");
    report_at_least("times FCL, with the builds",
                    (rows[2].seconds + rows[3].seconds) / (rows[0].seconds + rows[1].seconds), 10);
}

int main(void) {
    static cull_work work;
    strew(&work);
    work.rival = fcl_cull_create(work.rival_cones, CONES, work.shapes, SHAPES);

    char folder[] = "/tmp/conequery-bench-XXXXXX";
    insist(mkdtemp(folder), "making a folder");
    server daemon = start_daemon(ARGS("--threads", "1", "--scenes", folder, "--max-memory", "4G"));
    http_client client = client_for(&daemon);
    buffer file = {0};
    buffer_text(&file, "{\"shapes\":[");
    append_shapes(&file, "", work.shapes, SHAPES);
    buffer_text(&file, "]}");
    run_post(&(post){&client, {"/v1/scenes/shapes.json", file.data, file.size, .method = "PUT"}});
    buffer in_body = cull_body(&work, buffer_string(&file) + 1);
    buffer stored = cull_body(&work, "\"scene\":\"shapes.json\"}");

    compare(&work, &(post){&client, {"/v1/cull", in_body.data, in_body.size}},
            &(post){&client, {"/v1/cull", stored.data, stored.size}});

    SEND(&client, "/v1/scenes/shapes.json", .method = "DELETE");
    rmdir(folder);
    client_free(&client);
    buffer_release(&file);
    buffer_release(&in_body);
    buffer_release(&stored);
    fcl_cull_destroy(work.rival);
    cq_index_destroy(work.index);
    return stop_server(&daemon, SIGTERM);
}
