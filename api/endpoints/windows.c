/* When each target is in view of a moving, turning cone. */
#include "base/ordered_text.h"
#include "endpoints/endpoints.h"
#include "endpoints/item_list.h"
#include "queries/occluders.h"
#include "queries/paths.h"

enum { TARGETS_BETWEEN_CHECKS = 256 };

typedef struct {
    cq_path path; /* no frames if it stays at the point */
    cq_vec3 point;
} target;

typedef struct {
    path_reader reader;
    cq_motion *motion;
    cq_watch watch;
    const field *list;
    target *targets;
    size_t count;
} vigil;

/* One target's. */
typedef struct {
    const vigil *job;
    list_item *out;
    bool is_refused; /* the item has its error */
} window_list;

static bool write_window(void *context, cq_interval window) {
    window_list *list = context;
    buffer *text = &list->out->text;
    time_scale times = list->job->reader.times;
    write_time(text, ends_in_bracket(text) ? "{\"start\":" : ",{\"start\":", times, window.start);
    write_time(text, ",\"end\":", times, window.end);
    buffer_text(text, "}");
    list->is_refused = text->failed
                           ? !fail_for_memory(&list->job->reader.call->account, &list->out->error)
                           : !count_entries(list->out, 1);
    return !list->is_refused;
}

static bool is_out_of_time(void *context) {
    window_list *list = context;
    list->is_refused = !call_has_time(list->job->reader.call, &list->out->error);
    return list->is_refused;
}

static bool write_windows(void *context, size_t index, list_item *out) {
    const vigil *job = context;
    const target *followed = &job->targets[index];
    window_list list = {.job = job, .out = out};
    cq_watch watch = job->watch;
    watch.context = &list;
    buffer_text(&out->text, "[");
    cq_status status = followed->path.count > 0
                           ? cq_path_windows(job->motion, &followed->path, &watch)
                           : cq_point_windows(job->motion, followed->point, &watch);
    buffer_text(&out->text, "]");
    field at = item_of(job->list, index);
    at.error = &out->error;
    return !list.is_refused && accept_status(&at, status);
}

static bool decode_target(path_reader *reader, const field *at, target *out) {
    static const char *const NAMES[] = {"path"};
    field path;
    out->path.count = 0;
    if (json_object_get(at->value, "t") || json_is_object(json_array_get(at->value, 0))) {
        return reject(at, INVALID_VALUE,
                      "must be a point, or a moving one as {\"path\": [{\"t\", \"point\"}, ...]}.");
    }
    return json_object_get(at->value, NAMES[0])
               ? read_members(at, NAMES, 1, &path) && decode_target_path(reader, &path, &out->path)
               : read_vec(at, &out->point);
}

static bool decode_targets(vigil *job) {
    path_reader *reader = &job->reader;
    problem *error = job->list->error;
    job->targets = read_array(job->list, &job->count)
                       ? scratch_allocate(reader->memory, job->count * sizeof(target), error)
                       : NULL;
    for (size_t i = 0; job->targets && i < job->count; i++) {
        field item = item_of(job->list, i);
        if ((i % TARGETS_BETWEEN_CHECKS == 0 && !call_has_time(reader->call, error)) ||
            !decode_target(reader, &item, &job->targets[i])) {
            return false;
        }
    }
    return job->targets != NULL;
}

static bool write_reply(api_call *call, vigil *job) {
    call->rows = job->count;
    buffer_text(&call->reply, "{\"windows\":");
    bool is_written =
        write_item_list(call, &(item_list){job->count, write_windows, job, "targets", "windows"});
    buffer_text(&call->reply, "}");
    return is_written;
}

bool answer_windows(api_call *call, const field *body) {
    enum { CONE, PATH, TARGETS, OCCLUDERS, CLEARANCE, MEMBERS };
    static const char *const NAMES[MEMBERS] = {"cone", "path", "targets", "occluders", "clearance"};
    field members[MEMBERS];
    scratch memory = {&call->account, NULL};
    vigil job = {.reader = {.call = call, .memory = &memory},
                 .watch = {.take = write_window, .should_stop = is_out_of_time},
                 .list = &members[TARGETS]};
    cq_cone cone;
    bool answered =
        read_members(body, NAMES, MEMBERS, members) &&
        decode_motion(&job.reader, &members[CONE], &members[PATH], &cone, &job.motion) &&
        decode_targets(&job) &&
        decode_round_occluders(&members[OCCLUDERS], &members[CLEARANCE], call, &memory,
                               &job.watch) &&
        (job.watch.occluder_count == 0 || require_vertex(&members[CONE], &cone)) &&
        write_reply(call, &job);
    scratch_release(&memory);
    return answered;
}
