/* A step is one part of one cone's search, and each thread takes a stretch of steps at a time. */
#include "endpoints/hit_lists.h"

#include "base/ordered_text.h"
#include "json/write.h"

enum { CONES_BETWEEN_CHECKS = 256 };

typedef struct {
    cq_status status;
    size_t failed_cone;
} stretch;

typedef struct {
    api_call *call;
    const hit_search *search;
    size_t step_count, stretch_count;
    stretch stretches[MAX_STRETCHES];
    ordered_text hit_lists, object_lists;
    atomic_size_t hits;
    atomic_bool abandoned;
} listing;

/* What one stretch works with. */
typedef struct {
    uint32_t *hits;
    object_finder finder;
    buffer hit_text, object_text;
} workbench;

bool decode_cone_list(const field *at, api_call *call, scratch *memory, cone_list *list) {
    list->at = at;
    list->cones = read_array(at, &list->count)
                      ? scratch_allocate(memory, list->count * sizeof(cq_cone), at->error)
                      : NULL;
    for (size_t i = 0; list->cones && i < list->count; i++) {
        field item = item_of(at, i);
        if (((i + 1) % CONES_BETWEEN_CHECKS == 0 && !call_has_time(call, at->error)) ||
            !decode_cone(&item, &list->cones[i])) {
            return false;
        }
    }
    return list->cones != NULL;
}

static void write_objects(const scene_objects *objects, workbench *own, size_t hit_count) {
    size_t count = objects_hit(&own->finder, objects, own->hits, hit_count);
    for (size_t i = 0; i < count; i++) {
        write_string(&own->object_text, i ? "," : "", object_name(objects, own->finder.found[i]));
    }
}

static bool take_step(listing *job, size_t step, workbench *own, stretch *outcome) {
    const hit_search *search = job->search;
    size_t cone = step / search->parts, part = step % search->parts, count;
    outcome->failed_cone = cone;
    outcome->status =
        search->find(search->context, &search->list->cones[cone], part, own->hits, &count);
    if (outcome->status != CQ_OK ||
        atomic_fetch_add(&job->hits, count) + count > job->call->limits->max_hits) {
        return false;
    }
    const char *opening = cone ? ",[" : "[";
    buffer *text = &own->hit_text;
    buffer_text(text, part == 0 ? opening : "");
    if (count > 0) {
        write_count(text, ends_in_bracket(text) ? "" : ",", own->hits[0]);
    }
    for (size_t i = 1; i < count; i++) {
        write_count(text, ",", own->hits[i]);
    }
    buffer_text(text, part + 1 == search->parts ? "]" : "");
    if (search->objects) {
        buffer_text(&own->object_text, opening);
        write_objects(search->objects, own, count);
        buffer_text(&own->object_text, "]");
    }
    return !text->failed && !own->object_text.failed;
}

static void take_stretch(void *context, size_t index) {
    listing *job = context;
    const scene_objects *objects = job->search->objects;
    scratch memory = {&job->call->account, NULL};
    problem unused;
    size_t hits_size = job->search->most_hits * sizeof(uint32_t);
    workbench own = {.hits = scratch_allocate(&memory, hits_size, &unused),
                     .hit_text = ordered_start(&job->hit_lists),
                     .object_text = ordered_start(&job->object_lists)};
    bool is_ready = own.hits && (!objects || finder_open(&own.finder, objects, &memory, &unused));
    size_t end = job->step_count * (index + 1) / job->stretch_count;
    for (size_t step = job->step_count * index / job->stretch_count; step < end && !job->abandoned;
         step++) {
        if (!is_ready || !call_has_time(job->call, &unused) ||
            !take_step(job, step, &own, &job->stretches[index])) {
            job->abandoned = true;
        }
    }
    scratch_release(&memory);
    bool has_hits = ordered_finish(&job->hit_lists, index, own.hit_text);
    if (!ordered_finish(&job->object_lists, index, own.object_text) || !has_hits) {
        job->abandoned = true;
    }
}

static bool explain_abandoning(const listing *job) {
    api_call *call = job->call;
    for (const stretch *each = job->stretches; each < job->stretches + job->stretch_count; each++) {
        field cone = item_of(job->search->list->at, each->failed_cone);
        if (!accept_scene_status(&cone, call, each->status)) {
            return false;
        }
    }
    if (job->hits > call->limits->max_hits) {
        return fail(&call->error, TOO_LARGE,
                    "The cones have more than %zu hits in all (--max-hits). Send fewer cones at a "
                    "time.",
                    call->limits->max_hits);
    }
    return call_has_time(call, &call->error) && fail_for_memory(&call->account, &call->error);
}

bool write_hit_lists(api_call *call, const hit_search *search) {
    listing job = {
        .call = call, .search = search, .step_count = search->list->count * search->parts};
    buffer names = {.account = &call->account};
    job.stretch_count = job.step_count < MAX_STRETCHES ? job.step_count : MAX_STRETCHES;
    if (!ordered_open(&job.hit_lists, &call->reply, job.stretch_count)) {
        return fail_for_memory(&call->account, &call->error);
    }
    job.abandoned = !ordered_open(&job.object_lists, &names, job.stretch_count);
    if (!job.abandoned) {
        buffer_text(&call->reply, "{\"hits\":[");
        call_in_parallel(call, take_stretch, &job, job.stretch_count);
        ordered_close(&job.object_lists);
    }
    ordered_close(&job.hit_lists);
    if (search->objects) {
        buffer_text(&call->reply, "],\"objects\":[");
        buffer_append(&call->reply, names.data, names.size);
    }
    buffer_text(&call->reply, "]");
    buffer_release(&names);
    return !job.abandoned || explain_abandoning(&job);
}
