/* Items are answered in chunks, on any threads, and the chunks' texts joined in order. */
#include "base/ordered_text.h"
#include "endpoints/endpoints.h"
#include "endpoints/one_pair.h"
#include "store/scene_loans.h"
#include "json/write.h"

enum { CHUNK_ITEMS = 512 };

typedef struct {
    api_call *call;
    const field *queries;
    size_t count;
    const cq_cone *default_cone;
    ordered_text results;
    atomic_size_t failed;
    atomic_bool abandoned;
} batch;

static void answer_chunk(void *context, size_t index) {
    batch *work = context;
    buffer text = ordered_start(&work->results);
    problem error;
    for (size_t i = index * CHUNK_ITEMS; i < work->count && i < (index + 1) * CHUNK_ITEMS; i++) {
        if (work->abandoned || text.failed || !call_has_time(work->call, &error)) {
            work->abandoned = true;
            break;
        }
        field item = item_of(work->queries, i);
        item.error = &error;
        buffer_text(&text, i ? "," : "");
        if (!answer_item(work->call, &item, work->default_cone, &text)) {
            if (!call_has_time(work->call, &(problem){0})) {
                work->abandoned = true;
            }
            work->failed++;
            buffer_text(&text, "{");
            write_item_id(&item, &text);
            buffer_text(&text, "\"error\":");
            write_problem(&text, &error);
            buffer_text(&text, "}");
        }
    }
    if (!ordered_finish(&work->results, index, text)) {
        work->abandoned = true;
    }
}

/* It is the request that may not touch scenes, so it is refused whole. */
static bool may_name_scenes(const batch *work) {
    bool is_refused = work->call->scenes && work->call->scenes->refusal;
    for (size_t i = 0; is_refused && i < work->count; i++) {
        field item = item_of(work->queries, i);
        const char *member = SHAPE_TYPES[SHAPE_SCENE].member;
        field scene = {json_object_get(item.value, member), &item, member, 0, item.error};
        if (scene.value && !json_is_null(scene.value)) {
            return permitted_cache(work->call, item.error) || point_at(&scene);
        }
    }
    return true;
}

bool answer_batch(api_call *call, const field *body) {
    enum { CONE, QUERIES, MEMBERS };
    static const char *const NAMES[MEMBERS] = {"cone", "queries"};
    field members[MEMBERS];
    cq_cone cone;
    batch work = {.call = call, .queries = &members[QUERIES]};
    if (!read_members(body, NAMES, MEMBERS, members) ||
        (members[CONE].value && !decode_cone(&members[CONE], &cone)) ||
        !read_array(&members[QUERIES], &work.count) || !may_name_scenes(&work)) {
        return false;
    }
    work.default_cone = members[CONE].value ? &cone : NULL;

    size_t chunk_count = (work.count + CHUNK_ITEMS - 1) / CHUNK_ITEMS;
    if (!ordered_open(&work.results, &call->reply, chunk_count)) {
        return fail_for_memory(&call->account, &call->error);
    }
    buffer_text(&call->reply, "{\"results\":[");
    call_in_parallel(call, answer_chunk, &work, chunk_count);
    ordered_close(&work.results);
    write_count(&call->reply, "],\"failed\":", work.failed);
    buffer_text(&call->reply, "}");
    call->rows = work.count;
    return !work.abandoned ||
           (call_has_time(call, &call->error) && fail_for_memory(&call->account, &call->error));
}
