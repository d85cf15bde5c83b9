/* Items are answered in chunks, on any threads, and the chunks' texts joined in order. */
#include "endpoints.h"
#include "json_write.h"
#include "one_pair.h"

enum { CHUNK_ITEMS = 512 };

typedef struct {
    buffer text;
    size_t failed;
} chunk;

typedef struct {
    api_call *call;
    const field *queries;
    size_t count;
    const cq_cone *default_cone;
    chunk *chunks;
    atomic_size_t likely_size;
    atomic_bool abandoned;
} batch;

static void answer_chunk(void *context, size_t index) {
    batch *work = context;
    chunk *own = &work->chunks[index];
    problem error;
    /* Chunks are much alike, and regrowing a large block is slow. */
    buffer_resize(&own->text, work->likely_size);
    for (size_t i = index * CHUNK_ITEMS; i < work->count && i < (index + 1) * CHUNK_ITEMS; i++) {
        if (work->abandoned || own->text.failed || !call_has_time(work->call, &error)) {
            work->abandoned = true;
            return;
        }
        field item = item_of(work->queries, i);
        item.error = &error;
        buffer_text(&own->text, i ? "," : "");
        if (!answer_item(&item, work->default_cone, &own->text)) {
            own->failed++;
            buffer_text(&own->text, "{");
            write_item_id(&item, &own->text);
            buffer_text(&own->text, "\"error\":");
            write_problem(&own->text, &error);
            buffer_text(&own->text, "}");
        }
    }
    work->likely_size = own->text.size + own->text.size / 8;
}

static bool join_chunks(batch *work, size_t chunk_count) {
    api_call *call = work->call;
    size_t failed = 0, size = 0;
    bool complete = !work->abandoned;
    for (size_t i = 0; i < chunk_count; i++) {
        failed += work->chunks[i].failed;
        size += work->chunks[i].text.size;
        complete = complete && !work->chunks[i].text.failed;
    }
    complete = complete && buffer_resize(&call->reply, size + 64);
    buffer_text(&call->reply, "{\"results\":[");
    for (size_t i = 0; i < chunk_count; i++) {
        buffer_append(&call->reply, work->chunks[i].text.data,
                      complete ? work->chunks[i].text.size : 0);
        buffer_release(&work->chunks[i].text);
    }
    write_count(&call->reply, "],\"failed\":", failed);
    buffer_text(&call->reply, "}");
    call->rows = work->count;
    return complete ||
           (call_has_time(call, &call->error) && fail_for_memory(&call->account, &call->error));
}

bool answer_batch(api_call *call, const field *body) {
    enum { CONE, QUERIES, MEMBERS };
    static const char *const NAMES[MEMBERS] = {"cone", "queries"};
    field members[MEMBERS];
    cq_cone cone;
    batch work = {.call = call, .queries = &members[QUERIES]};
    if (!read_members(body, NAMES, MEMBERS, members) ||
        (members[CONE].value && !decode_cone(&members[CONE], &cone)) ||
        !read_array(&members[QUERIES], &work.count)) {
        return false;
    }
    work.default_cone = members[CONE].value ? &cone : NULL;

    size_t chunk_count = (work.count + CHUNK_ITEMS - 1) / CHUNK_ITEMS;
    work.chunks = account_allocate(&call->account, chunk_count * sizeof(chunk));
    if (!work.chunks) {
        return fail_for_memory(&call->account, &call->error);
    }
    for (size_t i = 0; i < chunk_count; i++) {
        work.chunks[i] = (chunk){.text = {.account = &call->account}};
    }
    call_in_parallel(call, answer_chunk, &work, chunk_count);
    bool answered = join_chunks(&work, chunk_count);
    account_free(&call->account, work.chunks, chunk_count * sizeof(chunk));
    return answered;
}
