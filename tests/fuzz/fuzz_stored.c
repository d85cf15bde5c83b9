/* Any bytes, as a scene's file, must give a whole scene or a problem, and return all their memory.
 * The first byte picks the name. */
#include "endpoints/endpoints.h"
#include "endpoints/scene_listing.h"
#include "endpoints/scene_rows.h"
#include "insist.h"
#include "scenes/read_scene.h"

#include <sys/mman.h>
#include <unistd.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void check_scene(api_call *call, const loaded_scene *scene) {
    const scene_content *content = &scene->content;
    size_t last = content->shapes.count - 1, object = object_of(&content->objects, last);
    insist(cq_scene_count(content->tree) == content->shapes.count, "the count is wrong");
    insist(object == NO_OBJECT ||
               content->objects.list[object].first + content->objects.list[object].count ==
                   last + 1,
           "the last shape's object does not end with it");
    if (describe_scene(call, scene)) {
        json_t *reply =
            json_loadb(call->reply.data, call->reply.size, JSON_DECODE_INT_AS_REAL, NULL);
        insist(json_is_object(reply), "the description is not JSON");
        json_decref(reply);
    }
    rows_file rows;
    if (rows_open(&rows, content, &call->error)) {
        char row[sizeof(cq_box)];
        cq_shape shape;
        rows_read(&rows, rows.size - rows.row_size, row, rows.row_size);
        insist(cq_shape_from_row(&shape, content->shapes.kind, row) == CQ_OK, "a row is bad");
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const api_limits LIMITS = {32, 100000, 100000, 1000, 1 << 20, 1 << 20, 1 << 20};
    static const char *const NAMES[] = {"a.json", "a.obj", "a.stl", "a.ply",
                                        "a.gltf", "a.xyz", "a.csv", "a.sphere.txt"};
    if (size == 0) {
        return 0;
    }
    api_install();
    int file = memfd_create("scene", 0);
    insist(write(file, data + 1, size - 1) == (ssize_t)size - 1, "writing the file");
    /* Some budgets are small, so that running out is tried too. */
    memory_budget budget = {.limit = data[0] >= 192 ? 40 * size : 1 << 24};
    api_call call;
    call_begin(&call, &LIMITS, &budget);
    loaded_scene scene = {.name = "a"};
    if (read_scene(&call, NAMES[data[0] % COUNT_OF(NAMES)], file, size - 1, &scene.content)) {
        check_scene(&call, &scene);
    } else {
        insist(call.error.code == INVALID_FILE || call.error.code == TOO_LARGE, call.error.detail);
    }
    close(file);
    content_release(&scene.content);
    call_end(&call);
    insist(budget.used == 0, "memory was left on the budget");
    return 0;
}
