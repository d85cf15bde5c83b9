/* Everything is decoded and one index built; then stretches of cones are culled on any threads. */
#include "base/ordered_text.h"
#include "endpoints/endpoints.h"
#include "endpoints/one_pair.h"
#include "json/write.h"

enum { MAX_STRETCHES = 64, SHAPES_BETWEEN_CHECKS = 256 };

typedef struct {
    cq_status status;
    size_t failed_cone;
} stretch;

typedef struct {
    api_call *call;
    const field *cone_list, *shape_list;
    size_t cone_count, shape_count;
    query_kind query;
    scratch memory;
    cq_cone *cones;
    cq_shape *shapes;
    cq_index *index;

    size_t stretch_count;
    stretch stretches[MAX_STRETCHES];
    ordered_text lists;
    atomic_size_t hits;
    atomic_bool abandoned;
} cull_job;

static bool decode_all(cull_job *job) {
    for (size_t i = 0; i < job->cone_count; i++) {
        field item = item_of(job->cone_list, i);
        if (!decode_cone(&item, &job->cones[i])) {
            return false;
        }
    }
    for (size_t i = 0; i < job->shape_count; i++) {
        field item = item_of(job->shape_list, i);
        decoded_shape decoded = {.memory = &job->memory};
        if ((i % SHAPES_BETWEEN_CHECKS == 0 && !call_has_time(job->call, &job->call->error)) ||
            !decode_tagged_shape(&item, job->query, &decoded)) {
            return false;
        }
        job->shapes[i] = decoded.shape;
    }
    return true;
}

static bool cull_cone(cull_job *job, size_t cone, uint32_t *hits, stretch *own, buffer *text) {
    size_t count;
    cq_pair_test *test = job->query == QUERY_CONTAINS ? cq_contains : cq_intersect;
    own->status = cq_cull(job->index, &job->cones[cone], test, hits, &count);
    own->failed_cone = cone;
    if (own->status != CQ_OK ||
        atomic_fetch_add(&job->hits, count) + count > job->call->limits->max_hits) {
        return false;
    }
    buffer_text(text, cone ? ",[" : "[");
    for (size_t i = 0; i < count; i++) {
        write_count(text, i ? "," : "", hits[i]);
    }
    buffer_text(text, "]");
    return !text->failed;
}

static void cull_stretch(void *context, size_t index) {
    cull_job *job = context;
    size_t hits_size = job->shape_count * sizeof(uint32_t);
    uint32_t *hits = account_allocate(&job->call->account, hits_size);
    size_t end = job->cone_count * (index + 1) / job->stretch_count;
    buffer text = ordered_start(&job->lists);
    problem late;
    for (size_t cone = job->cone_count * index / job->stretch_count; cone < end && !job->abandoned;
         cone++) {
        if (!hits || !call_has_time(job->call, &late) ||
            !cull_cone(job, cone, hits, &job->stretches[index], &text)) {
            job->abandoned = true;
        }
    }
    account_free(&job->call->account, hits, hits_size);
    if (!ordered_finish(&job->lists, index, text)) {
        job->abandoned = true;
    }
}

static bool explain_abandoning(const cull_job *job) {
    api_call *call = job->call;
    for (const stretch *each = job->stretches; each < job->stretches + job->stretch_count; each++) {
        field cone = item_of(job->cone_list, each->failed_cone);
        if (!accept_status(&cone, each->status)) {
            return false;
        }
    }
    if (job->hits > call->limits->max_hits) {
        return fail(&call->error, TOO_LARGE,
                    "The cones hit more than %zu shapes in all (--max-hits). Send fewer cones at "
                    "a time.",
                    call->limits->max_hits);
    }
    return call_has_time(call, &call->error) && fail_for_memory(&call->account, &call->error);
}

static bool cull_all(cull_job *job) {
    api_call *call = job->call;
    job->stretch_count = job->cone_count < MAX_STRETCHES ? job->cone_count : MAX_STRETCHES;
    if (cq_index_create(&job->index, job->shapes, job->shape_count) != CQ_OK ||
        !ordered_open(&job->lists, &call->reply, job->stretch_count)) {
        return fail_for_memory(&call->account, &call->error);
    }
    buffer_text(&call->reply, "{\"hits\":[");
    call_in_parallel(call, cull_stretch, job, job->stretch_count);
    buffer_text(&call->reply, "]}");
    ordered_close(&job->lists);
    call->rows = job->shape_count;
    return !job->abandoned || explain_abandoning(job);
}

bool answer_cull(api_call *call, const field *body) {
    enum { CONES, SHAPES, MODE, MEMBERS };
    static const char *const NAMES[MEMBERS] = {"cones", "shapes", "mode"};
    static const char *const MODES[] = {"intersect", "contains"};
    field members[MEMBERS];
    cull_job job = {.call = call,
                    .cone_list = &members[CONES],
                    .shape_list = &members[SHAPES],
                    .memory = {&call->account, NULL}};
    size_t mode = 0;
    if (!read_members(body, NAMES, MEMBERS, members) ||
        !read_array(&members[CONES], &job.cone_count) ||
        !read_array(&members[SHAPES], &job.shape_count) ||
        (members[MODE].value && !read_choice(&members[MODE], MODES, COUNT_OF(MODES), &mode))) {
        return false;
    }
    job.query = mode == 0 ? QUERY_INTERSECT : QUERY_CONTAINS;

    size_t index_size = cq_index_bytes(job.shape_count);
    if (!account_take(&call->account, index_size)) {
        return fail_for_memory(&call->account, &call->error);
    }
    job.cones = scratch_allocate(&job.memory, job.cone_count * sizeof(cq_cone), &call->error);
    job.shapes =
        job.cones ? scratch_allocate(&job.memory, job.shape_count * sizeof(cq_shape), &call->error)
                  : NULL;
    bool answered = job.shapes && decode_all(&job) && cull_all(&job);
    cq_index_destroy(job.index);
    scratch_release(&job.memory);
    account_give(&call->account, index_size);
    return answered;
}
