/* Which targets each cone sees past the occluders, and what share of them some cone does. */
#include "endpoints/endpoints.h"
#include "endpoints/hit_lists.h"
#include "queries/occluders.h"
#include "queries/targets.h"
#include "json/write.h"

#include <math.h>

/* Of the targets in one part of a cone's search. */
enum { FEWEST_IN_PART = 256, MOST_IN_PART = 16384 };

typedef struct {
    cone_list list;
    target_set targets;
    cq_occluders occluders;
    size_t part_size;
    atomic_bool *is_seen;
} survey;

static bool have_vertices(const cone_list *list) {
    for (size_t i = 0; i < list->count; i++) {
        field cone = item_of(list->at, i);
        if (!require_vertex(&cone, &list->cones[i])) {
            return false;
        }
    }
    return true;
}

static cq_status look(void *context, const cq_cone *cone, size_t part, uint32_t *hits,
                      size_t *count) {
    const survey *job = context;
    const target_set *targets = &job->targets;
    size_t first = part * job->part_size, left = targets->count - first;
    cq_status status =
        cq_visible(cone, targets->points + first, left < job->part_size ? left : job->part_size,
                   &job->occluders, hits, count);
    for (size_t i = 0; status == CQ_OK && i < *count; i++) {
        size_t target = first + hits[i];
        /* Reading first spares the other threads' caches. */
        if (!atomic_load_explicit(&job->is_seen[target], memory_order_relaxed)) {
            atomic_store_explicit(&job->is_seen[target], true, memory_order_relaxed);
        }
        hits[i] = targets->indices ? targets->indices[target] : (uint32_t)target;
    }
    return status;
}

/* Summed in the targets' order, so that the bits do not depend on the threads. Triangles that have
 * no area at all count equally, and no targets have no share. */
static void write_coverage(buffer *out, const survey *job) {
    const target_set *targets = &job->targets;
    size_t seen = 0;
    double seen_area = 0, area = 0;
    for (size_t i = 0; i < targets->count; i++) {
        bool is_seen = atomic_load_explicit(&job->is_seen[i], memory_order_relaxed);
        double own = targets->areas ? targets->areas[i] : 0;
        seen += is_seen;
        seen_area += is_seen * own;
        area += own;
    }
    double by_count = targets->count ? (double)seen / (double)targets->count : NAN;
    write_count(out, ",\"seen\":", seen);
    write_number(out, ",\"coverage\":", area > 0 ? seen_area / area : by_count);
}

/* With few cones, it is the parts that keep all threads busy. */
static size_t choose_part_size(size_t cones, size_t targets) {
    size_t even_share = cones * targets / MAX_STRETCHES + 1;
    return even_share < FEWEST_IN_PART ? FEWEST_IN_PART
           : even_share > MOST_IN_PART ? MOST_IN_PART
                                       : even_share;
}

static bool survey_all(api_call *call, scratch *memory, survey *job) {
    size_t count = call->rows = job->targets.count;
    job->is_seen = scratch_allocate(memory, count * sizeof *job->is_seen, &call->error);
    if (!job->is_seen) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        atomic_init(&job->is_seen[i], false);
    }
    job->part_size = choose_part_size(job->list.count, count);
    hit_search search = {.list = &job->list,
                         .find = look,
                         .context = job,
                         .parts = count ? (count - 1) / job->part_size + 1 : 1,
                         .most_hits = job->part_size};
    if (!write_hit_lists(call, &search)) {
        return false;
    }
    write_coverage(&call->reply, job);
    buffer_text(&call->reply, "}");
    return true;
}

bool answer_visible(api_call *call, const field *body) {
    enum { CONES, TARGETS, OCCLUDERS, CLEARANCE, MEMBERS };
    static const char *const NAMES[MEMBERS] = {"cones", "targets", "occluders", "clearance"};
    field members[MEMBERS];
    scratch memory = {&call->account, NULL};
    survey job;
    bool answered =
        read_members(body, NAMES, MEMBERS, members) &&
        decode_cone_list(&members[CONES], call, &memory, &job.list) && have_vertices(&job.list) &&
        decode_targets(&members[TARGETS], call, &memory, &job.targets) &&
        decode_occluders(&members[OCCLUDERS], &members[CLEARANCE], call, &memory, &job.occluders) &&
        survey_all(call, &memory, &job);
    scratch_release(&memory);
    return answered;
}
