#include "endpoints/item_list.h"

#include "base/ordered_text.h"

typedef struct item_job {
    api_call *call;
    const item_list *list;
    size_t stretch_count;
    ordered_text text;
    atomic_size_t entries;
    atomic_size_t end;    /* of the items worth doing: the count, or the first that failed */
    pthread_mutex_t lock; /* of that and the error, as they change together */
    problem error;
} item_job;

bool count_entries(list_item *out, size_t count) {
    item_job *job = out->job;
    size_t most = job->call->limits->max_hits;
    return atomic_fetch_add(&job->entries, count) + count <= most ||
           fail(&out->error, TOO_LARGE,
                "The %s have more than %zu %s in all (--max-hits). Send fewer %s at a time.",
                job->list->items, most, job->list->entries, job->list->items);
}

static void give_up(item_job *job, size_t index, const problem *error) {
    pthread_mutex_lock(&job->lock);
    if (index < job->end) {
        job->end = index;
        job->error = *error;
    }
    pthread_mutex_unlock(&job->lock);
}

static void write_stretch(void *context, size_t stretch) {
    item_job *job = context;
    const item_list *list = job->list;
    list_item out = {.text = ordered_start(&job->text), .job = job};
    size_t end = list->count * (stretch + 1) / job->stretch_count;
    for (size_t i = list->count * stretch / job->stretch_count;
         i < end && i < job->end && !out.text.failed; i++) {
        buffer_text(&out.text, i ? "," : "");
        if (!call_has_time(job->call, &out.error) || !list->write(list->context, i, &out)) {
            give_up(job, i, &out.error);
        }
    }
    if (!ordered_finish(&job->text, stretch, out.text)) {
        fail_for_memory(&job->call->account, &out.error);
        give_up(job, 0, &out.error);
    }
}

bool write_item_list(api_call *call, const item_list *list) {
    item_job job = {.call = call,
                    .list = list,
                    .stretch_count = list->count < MAX_STRETCHES ? list->count : MAX_STRETCHES,
                    .end = list->count,
                    .lock = PTHREAD_MUTEX_INITIALIZER};
    if (!ordered_open(&job.text, &call->reply, job.stretch_count)) {
        return fail_for_memory(&call->account, &call->error);
    }
    buffer_text(&call->reply, "[");
    call_in_parallel(call, write_stretch, &job, job.stretch_count);
    ordered_close(&job.text);
    buffer_text(&call->reply, "]");
    if (job.end < list->count) {
        call->error = job.error;
    }
    return job.end == list->count;
}
