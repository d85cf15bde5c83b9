/* The daemon under pressure: latency while the workers are full, and memory whatever is sent. */
#include "base/call.h"
#include "bodies.h"
#include "http_client.h"
#include "settings/machine.h"
#include "timing.h"
#include "json/field.h"

#include <pthread.h>
#include <signal.h>

enum { MAX_SENDERS = 64 };

typedef struct {
    const server *daemon;
    const http_request *requests;
    size_t request_count;
    double until;
    atomic_size_t turn, answered, refused;
    size_t sender_count;
    pthread_t senders[MAX_SENDERS];
} barrage;

static void *send_until_time(void *context) {
    barrage *load = context;
    http_client client = client_for(load->daemon);
    while (monotonic_seconds() < load->until) {
        long status = send_request(&client, load->requests[load->turn++ % load->request_count]);
        insist(status != 0, client.failure);
        load->answered += status == 200;
        load->refused += status != 200;
    }
    client_free(&client);
    return NULL;
}

static void start_barrage(barrage *load, size_t senders, double seconds) {
    load->until = monotonic_seconds() + seconds;
    for (; load->sender_count < senders && load->sender_count < MAX_SENDERS; load->sender_count++) {
        pthread_create(&load->senders[load->sender_count], NULL, send_until_time, load);
    }
}

static void end_barrage(barrage *load, const char *title) {
    for (size_t i = 0; i < load->sender_count; i++) {
        pthread_join(load->senders[i], NULL);
    }
    printf("\n%s (%zu senders; %zu large requests answered, %zu refused)\n", title,
           load->sender_count, (size_t)load->answered, (size_t)load->refused);
}

static buffer sphere_batch(size_t count) {
    return repeated_json(quoted("{'cone':" FRUSTUM ",'queries':["),
                         quoted("{'query':'distance','sphere':{'center':[6,0,7],'radius':1}}"),
                         count, "]}");
}

static buffer crowded_cull(size_t cones, size_t shapes) {
    buffer head = repeated_json("{\"cones\":[", quoted(FRUSTUM), cones, "],\"shapes\":[");
    buffer body =
        repeated_json(head.data, quoted("{'box':{'min':[1,1,1],'max':[2,2,2]}}"), shapes, "]}");
    buffer_release(&head);
    return body;
}

static void measure_latency(void) {
    enum { SAMPLES = 4000 };
    static double seconds[2][SAMPLES];
    server daemon = start_daemon(NULL);
    buffer batch = sphere_batch(100000), cull = crowded_cull(100, 20000);
    const http_request heavy[] = {{"/v1/batch", batch.data, batch.size},
                                  {"/v1/cull", cull.data, cull.size}};
    barrage load = {.daemon = &daemon, .requests = heavy, .request_count = COUNT_OF(heavy)};
    start_barrage(&load, 2 * usable_cpus("") + 1, 8);
    pause_for(0.5);
    http_client client = client_for(&daemon);
    const http_request light[] = {{.path = "/healthz"}, {SPHERE_PATH, quoted(SPHERE_BODY)}};
    size_t count = 0;
    for (; count < SAMPLES && monotonic_seconds() < load.until; count++) {
        for (int i = 0; i < 2; i++) {
            pause_for(0.001);
            double start = monotonic_seconds();
            insist(send_request(&client, light[i]) == 200, "a small request under load");
            seconds[i][count] = monotonic_seconds() - start;
        }
    }
    end_barrage(&load, "Latency while batches and culls fill the workers");
    begin_figures("latency");
    report_at_most("/healthz, 99th percentile in ms", 1e3 * percentile(seconds[0], count, 99), 20);
    report_at_most("one query, 99th percentile in ms", 1e3 * percentile(seconds[1], count, 99), 20);
    client_free(&client);
    buffer_release(&batch);
    buffer_release(&cull);
    stop_server(&daemon, SIGTERM);
}

/* Each body is costly in its own way: to parse, to answer, or to hold. */
static void measure_memory(const char *flag, size_t mebibytes) {
    static const double ZEROS[3 << 15];
    server daemon = start_daemon(ARGS("--max-memory", flag));
    buffer bodies[] = {sphere_batch(400 * mebibytes),
                       repeated_json("{\"queries\":[", "{}", 2500 * mebibytes, "]}"),
                       repeated_json("{\"queries\":[", "1", 1200 * mebibytes, "]}"),
                       repeated_json("{\"queries\":[", "[[]]", 10000 * mebibytes, "]}"),
                       repeated_json("[\"", "123456789", 9000 * mebibytes, "\"]"),
                       crowded_cull(30, 300 * mebibytes)};
    http_request requests[COUNT_OF(bodies) + 1] = {
        {bulk_path("distance/point-cone", quoted(FRUSTUM), ""), ZEROS, sizeof ZEROS, 2 * mebibytes,
         true}};
    for (size_t i = 0; i < COUNT_OF(bodies); i++) {
        requests[i + 1] = (http_request){i + 1 < COUNT_OF(bodies) ? "/v1/batch" : "/v1/cull",
                                         bodies[i].data, bodies[i].size, .chunked = i % 2};
    }
    barrage load = {.daemon = &daemon, .requests = requests, .request_count = COUNT_OF(requests)};
    start_barrage(&load, 1, 4);
    pause_for(4);
    pthread_join(load.senders[--load.sender_count], NULL);
    start_barrage(&load, 12, 4);
    char title[64];
    snprintf(title, sizeof title, "Costly requests against --max-memory %s", flag);
    end_barrage(&load, title);
    begin_figures("memory, %s", flag);
    report_at_most("peak memory over the budget",
                   (double)memory_of(&daemon, "VmHWM") / (double)(mebibytes << 20), 1.25);
    for (size_t i = 0; i < COUNT_OF(bodies); i++) {
        buffer_release(&bodies[i]);
    }
    stop_server(&daemon, SIGTERM);
}

int main(void) {
    curl_global_init(CURL_GLOBAL_DEFAULT);
    measure_latency();
    measure_memory("32M", 32);
    measure_memory("256M", 256);
    return 0;
}
