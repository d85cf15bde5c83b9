#include "endpoints/scene_request.h"

#include "endpoints/scene_listing.h"

enum { BLOCK_SIZE = 1 << 20, UNPACKED_STEP = 64 << 10 };

static bool take_name(scene_request *request, const char *name, size_t size) {
    problem *error = &request->call->error;
    const char *fault = name_fault(name, size);
    if (fault) {
        return fail(error, INVALID_REQUEST, "A scene's name %s.", fault);
    }
    memcpy(request->name, name, size);
    return request->action != SCENE_STORE || read_ending(request->name).format != NO_SCENE_FORMAT ||
           fail(error, INVALID_REQUEST,
                "\"%s\" is not a kind of file that is read. %s Export the model as one of those.",
                request->name, SCENE_ENDINGS);
}

bool scene_request_open(scene_request *request, api_call *call, scene_action action,
                        const char *name, size_t name_size, conditions asked, size_t body_length) {
    *request = (scene_request){call,
                               permitted_cache(call, &call->error),
                               action,
                               .asked = asked,
                               .waiting = {.account = &call->account},
                               .unpacker = {.account = &call->account, .code = INVALID_REQUEST}};
    if (!request->cache || (action != SCENE_LIST && !take_name(request, name, name_size))) {
        return false;
    }
    /* Clients that send a .gz file often call that its coding too. */
    request->is_packed = call->is_gzipped && !read_ending(request->name).is_gzipped;
    request->expected = request->is_packed || body_length == UNKNOWN_LENGTH ? 0 : body_length;
    return (action != SCENE_STORE && action != SCENE_DELETE) ||
           folder_is_writable(&request->cache->folder, &call->error);
}

bool scene_request_feed(scene_request *request, const char *data, size_t size) {
    if (request->action == SCENE_STORE) {
        buffer_append(&request->waiting, data, size);
    }
    return !request->waiting.failed ||
           fail_for_memory(&request->call->account, &request->call->error);
}

bool scene_request_is_full(const scene_request *request) {
    return request->waiting.size >= BLOCK_SIZE;
}

void scene_request_end(scene_request *request) {
    request->has_ended = true;
}

static bool write_unpacked(scene_request *request, const char *packed, size_t size) {
    api_call *call = request->call;
    char block[UNPACKED_STEP];
    for (size_t written = sizeof block; size > 0 || written == sizeof block;) {
        if (!call_has_time(call, &call->error) ||
            !gunzip_step(&request->unpacker, &packed, &size, block, sizeof block, &written,
                         &call->error)) {
            return false;
        }
        if (request->change.size + written > call->limits->max_scene_size) {
            return fail(&call->error, TOO_LARGE,
                        "Unpacked, the body is over the limit of %zu bytes (--max-scene-size).",
                        call->limits->max_scene_size);
        }
        if (!upload_write(&request->change, block, written)) {
            return false;
        }
    }
    return !request->has_ended || gunzip_end(&request->unpacker, &call->error);
}

static bool write_waiting(scene_request *request) {
    if (!request->change.folder && !upload_begin(&request->change, &request->cache->folder,
                                                 request->call, request->name, request->expected)) {
        return false;
    }
    size_t size = request->waiting.size;
    request->waiting.size = 0;
    return request->is_packed ? write_unpacked(request, request->waiting.data, size)
                              : upload_write(&request->change, request->waiting.data, size);
}

/* The reply is made first, so that nothing can fail once the file has its name. */
static bool store(scene_request *request) {
    api_call *call = request->call;
    buffer_release(&request->waiting);
    loaded_scene *scene = cache_read_upload(request->cache, call, request->name,
                                            request->change.file, request->change.size);
    if (!scene) {
        return false;
    }
    bool replaced = false;
    bool is_stored = describe_scene(call, scene) &&
                     upload_commit(&request->change, request->asked, &replaced, &request->version);
    if (is_stored) {
        call->rows = scene->content.shapes.count;
        cache_publish(request->cache, scene, request->version);
    }
    cache_return(request->cache, scene);
    request->outcome = replaced ? SCENE_GIVEN : SCENE_CREATED;
    return is_stored;
}

static bool give(scene_request *request) {
    api_call *call = request->call;
    const loaded_scene *scene = borrow_scene(call, request->name, &call->error);
    if (!scene || !meets_conditions(&scene->version, (conditions){request->asked.match, NULL},
                                    &call->error)) {
        return false;
    }
    request->version = scene->version;
    if (is_listed(&scene->version, request->asked.none_match, true)) {
        request->outcome = SCENE_UNCHANGED;
    }
    return request->action == SCENE_ROWS ? rows_open(&request->rows, &scene->content, &call->error)
                                         : describe_scene(call, scene);
}

bool scene_request_work(scene_request *request) {
    switch (request->action) {
    case SCENE_LIST:
        return list_scenes(request->call, &request->cache->folder);
    case SCENE_DELETE:
        request->outcome = SCENE_DELETED;
        if (!delete_scene(&request->cache->folder, request->call, request->name, request->asked)) {
            return false;
        }
        cache_forget(request->cache, request->name);
        return true;
    case SCENE_STORE: {
        bool is_well = write_waiting(request) && (!request->has_ended || store(request));
        if (!is_well || request->has_ended) {
            upload_close(&request->change);
        }
        return is_well;
    }
    default:
        return give(request);
    }
}

void scene_request_close(scene_request *request) {
    buffer_release(&request->waiting);
    gunzip_release(&request->unpacker);
    upload_close(&request->change);
}
