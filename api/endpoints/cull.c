/* Everything is decoded, and the shapes' tree built or borrowed; then stretches of cones are culled
 * on any threads. */
#include "base/ordered_text.h"
#include "endpoints/endpoints.h"
#include "queries/tagged_shape.h"
#include "store/scene_content.h"
#include "json/write.h"

enum { MAX_STRETCHES = 64 };
enum { CONES, SHAPES, SCENE, MODE, MARGIN, MEMBERS };

typedef struct {
    cq_status status;
    size_t failed_cone;
} stretch;

typedef struct {
    api_call *call;
    const field *members;
    query_kind query;
    double margin;
    cq_cone *cones;
    size_t cone_count;
    decoded_shape shapes;

    size_t stretch_count;
    stretch stretches[MAX_STRETCHES];
    ordered_text hit_lists, object_lists;
    atomic_size_t hits;
    atomic_bool abandoned;
} cull_job;

/* What one stretch works with. */
typedef struct {
    uint32_t *hits;
    object_finder finder;
    buffer hit_text, object_text;
} workbench;

static bool read_options(cull_job *job) {
    static const char *const MODES[] = {"intersect", "contains"};
    const field *margin = &job->members[MARGIN], *given = &job->members[MODE];
    size_t mode = 0;
    if ((given->value && !read_choice(given, MODES, COUNT_OF(MODES), &mode)) ||
        (margin->value && !read_length(margin, &job->margin))) {
        return false;
    }
    job->query = mode == 0 ? QUERY_INTERSECT : QUERY_CONTAINS;
    return job->query == QUERY_INTERSECT || job->margin == 0 ||
           reject(margin, INVALID_VALUE,
                  "is offered only in the intersect mode, where a shape within that distance of "
                  "the cone is a hit.");
}

static bool decode_cones(cull_job *job) {
    const field *list = &job->members[CONES];
    job->cones =
        read_array(list, &job->cone_count)
            ? scratch_allocate(job->shapes.memory, job->cone_count * sizeof(cq_cone), list->error)
            : NULL;
    for (size_t i = 0; job->cones && i < job->cone_count; i++) {
        field item = item_of(list, i);
        if (!decode_cone(&item, &job->cones[i])) {
            return false;
        }
    }
    return job->cones != NULL;
}

static bool decode_shapes(cull_job *job) {
    const field *list = &job->members[SHAPES], *scene = &job->members[SCENE];
    if (scene->value) {
        return exclusive(list, scene, "Cull either a stored scene or a list.") &&
               decode_scene(scene, &job->shapes);
    }
    model listed = {0};
    scratch *memory = job->shapes.memory;
    const cq_shape *shapes = decode_shape_list(list, job->query, job->call, memory, &listed.count);
    job->shapes.view =
        view_for(job->call, shapes ? build_tree(&listed, shapes, memory, list->error) : NULL);
    return job->shapes.view.scene != NULL;
}

static void write_objects(const scene_objects *objects, workbench *own, size_t hit_count) {
    size_t count = objects_hit(&own->finder, objects, own->hits, hit_count);
    for (size_t i = 0; i < count; i++) {
        write_string(&own->object_text, i ? "," : "", object_name(objects, own->finder.found[i]));
    }
}

static bool cull_cone(cull_job *job, size_t cone, workbench *own, stretch *outcome) {
    const cq_scene_view *view = &job->shapes.view;
    size_t count;
    outcome->failed_cone = cone;
    outcome->status =
        job->query == QUERY_CONTAINS
            ? cq_scene_contained(&job->cones[cone], view, own->hits, &count)
            : cq_scene_touching(&job->cones[cone], view, job->margin, own->hits, &count);
    if (outcome->status != CQ_OK ||
        atomic_fetch_add(&job->hits, count) + count > job->call->limits->max_hits) {
        return false;
    }
    buffer_text(&own->hit_text, cone ? ",[" : "[");
    for (size_t i = 0; i < count; i++) {
        write_count(&own->hit_text, i ? "," : "", own->hits[i]);
    }
    buffer_text(&own->hit_text, "]");
    if (job->shapes.objects) {
        buffer_text(&own->object_text, cone ? ",[" : "[");
        write_objects(job->shapes.objects, own, count);
        buffer_text(&own->object_text, "]");
    }
    return !own->hit_text.failed && !own->object_text.failed;
}

static void cull_stretch(void *context, size_t index) {
    cull_job *job = context;
    const scene_objects *objects = job->shapes.objects;
    scratch memory = {&job->call->account, NULL};
    problem unused;
    size_t hits_size = cq_scene_count(job->shapes.view.scene) * sizeof(uint32_t);
    workbench own = {.hits = scratch_allocate(&memory, hits_size, &unused),
                     .hit_text = ordered_start(&job->hit_lists),
                     .object_text = ordered_start(&job->object_lists)};
    bool is_ready = own.hits && (!objects || finder_open(&own.finder, objects, &memory, &unused));
    size_t end = job->cone_count * (index + 1) / job->stretch_count;
    for (size_t cone = job->cone_count * index / job->stretch_count; cone < end && !job->abandoned;
         cone++) {
        if (!is_ready || !call_has_time(job->call, &unused) ||
            !cull_cone(job, cone, &own, &job->stretches[index])) {
            job->abandoned = true;
        }
    }
    scratch_release(&memory);
    bool has_hits = ordered_finish(&job->hit_lists, index, own.hit_text);
    if (!ordered_finish(&job->object_lists, index, own.object_text) || !has_hits) {
        job->abandoned = true;
    }
}

static bool explain_abandoning(const cull_job *job) {
    api_call *call = job->call;
    for (const stretch *each = job->stretches; each < job->stretches + job->stretch_count; each++) {
        field cone = item_of(&job->members[CONES], each->failed_cone);
        const field *at = each->status == CQ_UNSUPPORTED ? &job->members[SCENE] : &cone;
        if (!accept_scene_status(at, call, each->status)) {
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
    buffer names = {.account = &call->account};
    job->stretch_count = job->cone_count < MAX_STRETCHES ? job->cone_count : MAX_STRETCHES;
    if (!ordered_open(&job->hit_lists, &call->reply, job->stretch_count)) {
        return fail_for_memory(&call->account, &call->error);
    }
    job->abandoned = !ordered_open(&job->object_lists, &names, job->stretch_count);
    if (!job->abandoned) {
        buffer_text(&call->reply, "{\"hits\":[");
        call_in_parallel(call, cull_stretch, job, job->stretch_count);
        ordered_close(&job->object_lists);
    }
    ordered_close(&job->hit_lists);
    if (job->shapes.objects) {
        buffer_text(&call->reply, "],\"objects\":[");
        buffer_append(&call->reply, names.data, names.size);
    }
    buffer_text(&call->reply, "]}");
    buffer_release(&names);
    call->rows = cq_scene_count(job->shapes.view.scene);
    return !job->abandoned || explain_abandoning(job);
}

bool answer_cull(api_call *call, const field *body) {
    static const char *const NAMES[MEMBERS] = {"cones", "shapes", "scene", "mode", "margin"};
    field members[MEMBERS];
    scratch memory = {&call->account, NULL};
    cull_job job = {.call = call, .members = members, .shapes = {.call = call, .memory = &memory}};
    bool answered = read_members(body, NAMES, MEMBERS, members) && decode_cones(&job) &&
                    read_options(&job) && decode_shapes(&job) && cull_all(&job);
    scratch_release(&memory);
    return answered;
}
