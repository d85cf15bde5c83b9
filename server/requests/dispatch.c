#include "requests/dispatch.h"

/* A pair request up to this size is answered faster than a worker could be woken for it. */
enum { MAX_INLINE_BODY = 8 << 10 };

bool dispatch_feed(request *current, const char *data, size_t size) {
    if (current->target.kind == ROUTE_BULK) {
        return bulk_feed(&current->bulk, data, size);
    }
    if (is_about_scenes(&current->target)) {
        return scene_request_feed(&current->scene, data, size);
    }
    if (current->target.kind == ROUTE_JSON) {
        buffer_append(&current->body, data, size);
    }
    return !current->body.failed || fail_for_memory(&current->call.account, &current->call.error);
}

bool dispatch_is_full(const request *current) {
    return current->bulk.call ? bulk_is_full(&current->bulk)
                              : scene_request_is_full(&current->scene);
}

bool dispatch_end(request *current) {
    const route *target = &current->target;
    if (target->kind == ROUTE_BULK) {
        return bulk_end(&current->bulk) && bulk_has_work(&current->bulk);
    }
    if (is_about_scenes(target)) {
        scene_request_end(&current->scene);
        return true;
    }
    if (target->kind != ROUTE_JSON) {
        return false;
    }
    bool is_small = target->endpoint == ENDPOINT_PAIR && current->body.size <= MAX_INLINE_BODY &&
                    !current->call.is_gzipped;
    return !is_small || !answer_pair_if_quick(&current->call, target->asked, &current->body);
}

void dispatch_work(request *current) {
    if (current->target.kind == ROUTE_BULK) {
        bulk_work(&current->bulk);
    } else if (is_about_scenes(&current->target)) {
        scene_request_work(&current->scene);
    } else {
        answer_json(&current->call, current->target.endpoint, current->target.asked,
                    &current->body);
    }
}

void dispatch_release(request *current) {
    buffer_release(&current->body);
    bulk_close(&current->bulk);
    scene_request_close(&current->scene);
    if (!current->scene.rows.scene) {
        loans_return(&current->loans);
    }
}
