/* libmicrohttpd takes a reply only on its first or last call for a request, and closes the
 * connection after one given on the first. So a refusal waits for the end of a short body, which
 * keeps the connection; a long body is cut off at once. */
#include "requests/access_log.h"
#include "requests/admission.h"
#include "requests/dispatch.h"
#include "requests/reply.h"

enum { MAX_DISCARDED = 1 << 20 };

void request_open(client *peer, const char *raw_target) {
    service *owner = peer->owner;
    request *current = &peer->current;
    client_enter(peer, PHASE_HEADERS);
    *current = (request){
        .stage = REQUEST_OPENED,
        .started = peer->phase_start,
        .began_before_stop = !owner->stopping,
        .path_has_nul = raw_target && memmem(raw_target, strcspn(raw_target, "?"), "%00", 3),
        .path_start = raw_target ? origin_length_of(raw_target) : 0,
        .body = {.account = &current->call.account},
    };
    call_begin(&current->call, &owner->settings.api, &owner->budget);
    current->call.parallel = workers_runner(owner->workers);
    current->call.cancelled = &owner->cancelled;
    current->call.abandoned = &peer->has_left;
    owner->requests++;
    owner->earlier_requests += current->began_before_stop;
}

void request_close(client *peer, bool completed) {
    request *current = &peer->current;
    if (current->stage == REQUEST_NONE) {
        return;
    }
    bool was_cut_off = current->status != 0 && peer->may_be_sending;
    bool abandoned = !was_cut_off && !(completed && current->status != 0);
    peer->owner->counters.abandoned += abandoned;
    log_request(peer, abandoned);
    dispatch_release(current);
    loans_return(&current->loans);
    call_end(&current->call);
    current->stage = REQUEST_NONE;
    client_enter(peer, PHASE_IDLE);
    peer->owner->earlier_requests -= current->began_before_stop;
    peer->owner->requests--;
}

/* The watchdog has answered already. */
static enum MHD_Result drop_expired(client *peer) {
    peer->may_be_sending = true;
    return MHD_NO;
}

static bool has_much_to_discard(const request *current) {
    size_t length = current->headers.body_length;
    return length == UNKNOWN_LENGTH ? current->discarded > MAX_DISCARDED
                                    : length - current->received > MAX_DISCARDED;
}

static void copy_text(char *to, size_t capacity, const char *from) {
    size_t size = strnlen(from, capacity - 1);
    memcpy(to, from, size);
    to[size] = '\0';
}

enum MHD_Result request_begin(client *peer, const char *method, const char *target,
                              const char *version) {
    request *current = &peer->current;
    const char *path = target[current->path_start] ? target + current->path_start : "/";
    current->stage = REQUEST_READING;
    copy_text(current->method, sizeof current->method, method);
    copy_text(current->path, sizeof current->path, path);
    bool framed = read_headers(peer->connection, version, &current->headers, &current->call.error);
    current->call.is_gzipped = current->headers.is_gzipped;
    allow_origin(&current->headers, peer->owner->settings.cors_origins);
    bool admitted = framed && admit(peer, method, path);
    bool cannot_wait = !framed || current->headers.expects_continue || has_much_to_discard(current);
    if (peer->is_spare || (!admitted && cannot_wait)) {
        peer->may_be_sending = true;
        return client_enter(peer, PHASE_REPLY) ? queue_reply(peer) : MHD_NO;
    }
    return client_enter(peer, PHASE_BODY) ? MHD_YES : drop_expired(peer);
}

static void run_job(void *context) {
    client *peer = context;
    if (call_has_time(&peer->current.call, &peer->current.call.error)) {
        dispatch_work(&peer->current);
    }
    /* From here on the network thread may free the client. */
    MHD_resume_connection(peer->connection);
}

/* The handler is called again when the job is done. */
static bool start_job(client *peer) {
    request *current = &peer->current;
    if (!workers_admit(peer->owner->workers, current->had_job)) {
        return fail(&current->call.error, OVERLOADED,
                    "Too many large requests are waiting for a worker. Try again shortly.");
    }
    current->had_job = true;
    current->call.deadline = monotonic_seconds() + current->call.limits->request_timeout;
    current->job = (task){.run = run_job, .context = peer};
    MHD_suspend_connection(peer->connection);
    workers_submit(peer->owner->workers, &current->job);
    return true;
}

static bool keep_piece(client *peer, const char *data, size_t size) {
    request *current = &peer->current;
    return within_body_limit(peer, current->received) &&
           (current->is_preflight || dispatch_feed(current, data, size));
}

/* Nobody is left to read a refusal, or to be counted as refused. */
static enum MHD_Result drop_abandoned(client *peer) {
    peer->current.call.error.code = NO_PROBLEM;
    return MHD_NO;
}

/* The time that a worker holds up an upload is not the sender's, so its clock stops. */
static bool hand_over_block(client *peer) {
    request *current = &peer->current;
    current->body_seconds = monotonic_seconds() - peer->phase_start;
    if (client_enter(peer, PHASE_WORKING) && start_job(peer)) {
        return true;
    }
    client_return_to(peer, PHASE_BODY, current->body_seconds);
    return false;
}

enum MHD_Result request_feed(client *peer, const char *data, size_t *size) {
    request *current = &peer->current;
    if (peer->has_left) {
        return drop_abandoned(peer);
    }
    if (peer->phase == PHASE_WORKING) {
        client_return_to(peer, PHASE_BODY, current->body_seconds);
    }
    if (client_has_expired(peer)) {
        return drop_expired(peer);
    }
    /* Suspending without consuming keeps libmicrohttpd from handing over more buffered chunks
     * while the worker has the stream. */
    if (!current->call.error.code && dispatch_is_full(current) && hand_over_block(peer)) {
        return MHD_YES;
    }
    size_t piece = *size;
    *size = 0;
    current->received += piece;
    if (!current->call.error.code && keep_piece(peer, data, piece)) {
        return MHD_YES;
    }
    current->discarded += piece;
    dispatch_release(current);
    buffer_release(&current->call.reply);
    if (!has_much_to_discard(current)) {
        return MHD_YES;
    }
    peer->may_be_sending = true;
    if (client_enter(peer, PHASE_REPLY)) {
        reply_on_socket(peer);
    }
    return MHD_NO;
}

enum MHD_Result request_finish(client *peer) {
    request *current = &peer->current;
    if (peer->has_left) {
        return drop_abandoned(peer);
    }
    if (current->stage == REQUEST_READING) {
        current->stage = REQUEST_ANSWERED;
        if (!client_enter(peer, PHASE_WORKING)) {
            return drop_expired(peer);
        }
        if (!current->call.error.code && !current->is_preflight && dispatch_end(current) &&
            start_job(peer)) {
            return MHD_YES;
        }
    }
    dispatch_release(current);
    client_enter(peer, PHASE_REPLY);
    return queue_reply(peer);
}
