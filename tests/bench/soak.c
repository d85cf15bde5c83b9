/* A million mixed good and bad requests. Every reply is checked, and memory must stay flat. */
#include "bodies.h"
#include "http_client.h"
#include "rows.h"
#include "timing.h"
#include "json/field.h"

#include <pthread.h>
#include <signal.h>
#include <sys/socket.h>
#include <unistd.h>

enum { REQUESTS = 1000000, STAGES = 10, CALLERS = 4 };

typedef struct {
    const server *daemon;
    rng random;
    size_t wrong;
} caller;

static double distance_from(const cq_cone *cone, const cq_shape *shape) {
    cq_separation found;
    require_ok(cq_distance(cone, shape, &found));
    return found.distance;
}

static bool reply_has(http_client *client, const char *pointer, double number) {
    return client->status == 200 && json_is_number(reply_at(client, pointer)) &&
           json_number_value(reply_at(client, pointer)) == number;
}

static bool is_refused(http_client *client, long status, const char *code) {
    return client->status == status && strcmp(reply_string(client, "/code"), code) == 0;
}

static bool ask_many_at_once(http_client *client, int way, const cq_shape *box) {
    cq_cone cone = the_frustum();
    double wanted = distance_from(&cone, box), row[15], got = NAN;
    if (way == 0) {
        store_row(box, row);
        SEND(client, bulk_path("distance/box-cone", quoted(FRUSTUM), ""), row, sizeof row, 3,
             wanted > 1);
        memcpy(&got, client->body.data + 2 * sizeof got,
               client->body.size == 3 * sizeof got ? sizeof got : 0);
        return got == wanted;
    }
    buffer body = {0};
    buffer_text(&body, quoted(way == 1 ? "{'cone':" FRUSTUM ",'queries':[null,"
                                       : "{'cones':[" FRUSTUM "],'shapes':["));
    append_shapes(&body, way == 1 ? "\"query\":\"distance\"," : "", box, 1);
    buffer_text(&body, "]}");
    SEND(client, way == 1 ? "/v1/batch" : "/v1/cull", body.data, body.size);
    buffer_release(&body);
    return way == 1
               ? reply_has(client, "/results/1/distance", wanted) && reply_has(client, "/failed", 1)
               : client->status == 200 && reply_has(client, "/hits/0/0", 0) == (wanted == 0);
}

static bool vanish_mid_request(int port) {
    static const char START[] = "POST /v1/batch HTTP/1.1\r\nContent-Length: 99999\r\n\r\n{";
    int socket = connect_to(port);
    bool sent = send(socket, START, strlen(START), MSG_NOSIGNAL) > 0;
    close(socket);
    return sent;
}

static bool ask_something(caller *self, http_client *client) {
    scene pair = solid_scene(&self->random, CQ_BOX, (scene_family)below(&self->random, FAMILIES));
    const char *body = scene_json(&pair), *path = "/v1/distance/box-cone";
    int choice = below(&self->random, 200);
    if (choice == 0) {
        return vanish_mid_request(self->daemon->port);
    }
    switch (choice % 12) {
    case 0:
    case 1:
    case 2:
        return ask_many_at_once(client, choice % 12, &pair.shape);
    case 3:
        SEND(client, path, body, 1 + (size_t)below(&self->random, (int)strlen(body) - 1));
        return is_refused(client, 400, "invalid_json");
    case 4:
        SEND(client, SPHERE_PATH, body);
        return is_refused(client, 422, "unknown_field");
    case 5:
        SEND(client, "/v1/distance/cube-cone", body);
        return is_refused(client, 404, "not_found");
    case 6:
        SEND(client, path, body, .repeats = 30, .chunked = choice > 100);
        return is_refused(client, 413, "too_large");
    default:
        SEND(client, path, body);
        return reply_has(client, "/distance", distance_from(&pair.cone, &pair.shape));
    }
}

static void *run_stage(void *context) {
    caller *self = context;
    http_client client = client_for(self->daemon);
    for (int i = 0; i < REQUESTS / STAGES / CALLERS; i++) {
        self->wrong += !ask_something(self, &client);
    }
    client_free(&client);
    return NULL;
}

int main(void) {
    curl_global_init(CURL_GLOBAL_DEFAULT);
    json_object_seed(0);
    server daemon = start_daemon(ARGS("--max-body", "2K"));
    size_t wrong = 0, first_memory = 0, memory = 0;
    for (int stage = 0; stage < STAGES; stage++) {
        caller callers[CALLERS];
        pthread_t threads[CALLERS];
        for (int i = 0; i < CALLERS; i++) {
            callers[i] = (caller){&daemon, {(uint64_t)(stage * CALLERS + i)}, 0};
            pthread_create(&threads[i], NULL, run_stage, &callers[i]);
        }
        for (int i = 0; i < CALLERS; i++) {
            pthread_join(threads[i], NULL);
            wrong += callers[i].wrong;
        }
        memory = memory_of(&daemon, "VmRSS");
        first_memory = stage == 0 ? memory : first_memory;
        printf("%8d requests, %zu wrong, %zu KiB resident\n", (stage + 1) * (REQUESTS / STAGES),
               wrong, memory >> 10);
        fflush(stdout);
    }
    report_at_most("memory at the end over that after the first tenth",
                   (double)memory / (double)first_memory, 1.1);
    return stop_server(&daemon, SIGTERM) != 0 || wrong > 0;
}
