#include "endpoints/scene_listing.h"

#include "queries/operations.h"
#include "json/write.h"

#include <stdio.h>
#include <stdlib.h>

typedef struct {
    char name[MAX_NAME_SIZE + 1];
    size_t bytes;
} listed_scene;

static void collect(void *scenes, folder_entry entry) {
    if (!entry.is_upload) {
        listed_scene scene = {.bytes = entry.bytes};
        snprintf(scene.name, sizeof scene.name, "%s", entry.name);
        buffer_append(scenes, &scene, sizeof scene);
    }
}

static int by_name(const void *a, const void *b) {
    return strcmp(((const listed_scene *)a)->name, ((const listed_scene *)b)->name);
}

static bool end_reply(api_call *call, const char *text) {
    buffer_text(&call->reply, text);
    return !call->reply.failed || fail_for_memory(&call->account, &call->error);
}

bool list_scenes(api_call *call, const scene_folder *folder) {
    buffer found = {.account = &call->account}, *out = &call->reply;
    bool is_listed = folder_visit(folder, collect, &found, &call->error) &&
                     (!found.failed || fail_for_memory(&call->account, &call->error));
    listed_scene *scenes = (listed_scene *)found.data;
    size_t count = is_listed ? found.size / sizeof *scenes : 0;
    if (count > 0) {
        qsort(scenes, count, sizeof *scenes, by_name);
    }
    buffer_text(out, "{\"scenes\":[");
    for (size_t i = 0; i < count; i++) {
        write_string(out, i ? ",{\"name\":" : "{\"name\":", scenes[i].name);
        write_count(out, ",\"bytes\":", scenes[i].bytes);
        buffer_text(out, "}");
    }
    buffer_release(&found);
    return is_listed && end_reply(call, "]}\n");
}

bool describe_scene(api_call *call, const loaded_scene *scene) {
    const scene_content *content = &scene->content;
    buffer *out = &call->reply;
    write_string(out, "{\"name\":", scene->name);
    write_string(
        out, ",\"shape\":", is_mixed(content) ? "mixed" : SHAPE_TYPES[content->shapes.kind].name);
    write_count(out, ",\"count\":", content->shapes.count);
    cq_vec3 min, max;
    if (cq_scene_bounds(content->tree, &min, &max)) {
        write_vec(out, ",\"bounds\":{\"min\":", min);
        write_vec(out, ",\"max\":", max);
        buffer_text(out, "},\"objects\":[");
    } else {
        buffer_text(out, ",\"bounds\":null,\"objects\":[");
    }
    for (size_t i = 0; i < content->objects.count; i++) {
        write_string(out, i ? ",{\"name\":" : "{\"name\":", object_name(&content->objects, i));
        write_count(out, ",\"first\":", content->objects.list[i].first);
        write_count(out, ",\"count\":", content->objects.list[i].count);
        buffer_text(out, "}");
    }
    write_count(out, "],\"bytes\":", scene->file_size);
    return end_reply(call, "}\n");
}
