/* Everything is decoded, and the shapes' tree built or borrowed; then each cone is culled. */
#include "endpoints/endpoints.h"
#include "endpoints/hit_lists.h"
#include "queries/cone_offers.h"
#include "queries/tagged_shape.h"

enum { CONES, SHAPES, SCENE, MODE, MARGIN, MEMBERS };

typedef struct {
    const field *members;
    query_kind query;
    double margin;
    cone_list list;
    decoded_shape shapes;
} cull_job;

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

static bool decode_shapes(cull_job *job) {
    const field *list = &job->members[SHAPES], *scene = &job->members[SCENE];
    if (scene->value) {
        return exclusive(list, scene, "Cull either a stored scene or a list.") &&
               decode_scene(scene, &job->shapes);
    }
    size_t count;
    const cq_shape *shapes = decode_shape_list(list, job->query, &job->shapes, &count);
    return shapes && view_shapes(shapes, count, &job->shapes, list->error);
}

/* A margin needs a distance, except that the engine has one of its own for lines and rays. */
static bool check_cones(const cull_job *job) {
    const field *scene = &job->members[SCENE], *margin = &job->members[MARGIN];
    kind_set shapes = job->shapes.census.kinds, checked = 0;
    kind_set measured = job->margin > 0 ? shapes & ~(KIND(CQ_LINE) | KIND(CQ_RAY)) : 0;
    for (size_t i = 0; i < job->list.count; i++) {
        cq_cone_kind kind = cq_cone_kind_of(&job->list.cones[i]);
        if (checked & KIND(kind)) {
            continue;
        }
        checked |= KIND(kind);
        field cone = item_of(job->list.at, i);
        if (!require_cone_for_all(&cone, scene, job->query, shapes, kind) ||
            !require_cone_for_all(margin, scene, QUERY_DISTANCE, measured, kind) ||
            !reserve_for_engine(job->query, kind, &job->shapes,
                                call_threads(job->shapes.call, job->list.count), cone.error)) {
            return false;
        }
    }
    return true;
}

static cq_status cull_cone(void *context, const cq_cone *cone, size_t part, uint32_t *hits,
                           size_t *count) {
    const cull_job *job = context;
    (void)part;
    return job->query == QUERY_CONTAINS
               ? cq_scene_contained(cone, &job->shapes.view, hits, count)
               : cq_scene_touching(cone, &job->shapes.view, job->margin, hits, count);
}

static bool cull_all(api_call *call, cull_job *job) {
    call->rows = cq_scene_count(job->shapes.view.scene);
    hit_search search = {.list = &job->list,
                         .find = cull_cone,
                         .context = job,
                         .parts = 1,
                         .most_hits = call->rows,
                         .objects = job->shapes.objects};
    bool is_written = write_hit_lists(call, &search);
    buffer_text(&call->reply, "}");
    return is_written;
}

bool answer_cull(api_call *call, const field *body) {
    static const char *const NAMES[MEMBERS] = {"cones", "shapes", "scene", "mode", "margin"};
    field members[MEMBERS];
    scratch memory = {&call->account, NULL};
    cull_job job = {.members = members, .shapes = {.call = call, .memory = &memory}};
    bool answered = read_members(body, NAMES, MEMBERS, members) &&
                    decode_cone_list(&members[CONES], call, &memory, &job.list) &&
                    read_options(&job) && decode_shapes(&job) && check_cones(&job) &&
                    cull_all(call, &job);
    scratch_release(&memory);
    return answered;
}
