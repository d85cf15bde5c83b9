/* Nothing is taken from the budget under the lock, since taking may come back here to drop. */
#include "store/scene_cache.h"

#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

enum { MILLISECOND = 1000000, SECOND = 1000 * MILLISECOND, LONGEST_TICK = 20, MOST_REOPENINGS = 3 };

static size_t bytes_of(const loaded_scene *scene) {
    return scene->loading.account.held;
}

static loaded_scene *create(const api_call *call, const char *name, problem *error) {
    loaded_scene *scene = calloc(1, sizeof *scene);
    if (!scene) {
        fail_for_memory(&(memory_account){.budget = call->account.budget}, error);
        return NULL;
    }
    snprintf(scene->name, sizeof scene->name, "%s", name);
    scene->users = 1;
    scene->is_loading = true;
    call_begin(&scene->loading, call->limits, call->account.budget);
    scene->loading.cancelled = call->cancelled;
    if (!account_take(&scene->loading.account, sizeof *scene)) {
        fail_for_memory(&scene->loading.account, error);
        free(scene);
        return NULL;
    }
    return scene;
}

static void destroy(loaded_scene *scene) {
    if (scene) {
        content_release(&scene->content);
        account_give(&scene->loading.account, sizeof *scene);
        free(scene);
    }
}

/* This and the next three are called with the lock held. Those that return a scene give one that
 * nobody has any more, to be destroyed after unlocking; or NULL. */
static loaded_scene *unlist(scene_cache *cache, loaded_scene *scene) {
    if (!scene || !scene->is_listed) {
        return NULL;
    }
    TAILQ_REMOVE(&cache->scenes, scene, link);
    scene->is_listed = false;
    if (scene->users > 0) {
        return NULL;
    }
    cache->budget->idle -= bytes_of(scene);
    cache->figures.bytes -= bytes_of(scene);
    cache->figures.scenes -= !scene->loading.error.code;
    return scene;
}

static loaded_scene *listed_as(scene_cache *cache, const char *name) {
    loaded_scene *scene;
    TAILQ_FOREACH(scene, &cache->scenes, link) {
        if (strcmp(scene->name, name) == 0) {
            break;
        }
    }
    return scene;
}

static loaded_scene *list(scene_cache *cache, loaded_scene *scene) {
    loaded_scene *former = unlist(cache, listed_as(cache, scene->name));
    TAILQ_INSERT_TAIL(&cache->scenes, scene, link);
    scene->is_listed = true;
    return former;
}

static bool take_listed(scene_cache *cache, const char *name, const file_version *version,
                        loaded_scene **taken) {
    loaded_scene *scene = listed_as(cache, name);
    if (!scene || strcmp(scene->version.text, version->text) != 0) {
        return false;
    }
    if (scene->users++ == 0) {
        cache->budget->idle -= bytes_of(scene);
    }
    TAILQ_REMOVE(&cache->scenes, scene, link);
    TAILQ_INSERT_TAIL(&cache->scenes, scene, link);
    *taken = scene;
    return true;
}

void cache_return(scene_cache *cache, loaded_scene *scene) {
    pthread_mutex_lock(&cache->lock);
    bool is_idle = --scene->users == 0, is_unwanted = is_idle && !scene->is_listed;
    if (is_unwanted) {
        cache->figures.bytes -= bytes_of(scene);
        cache->figures.scenes -= !scene->loading.error.code;
    } else if (is_idle) {
        cache->budget->idle += bytes_of(scene);
    }
    pthread_mutex_unlock(&cache->lock);
    destroy(is_unwanted ? scene : NULL);
}

static bool drop_idle(void *context) {
    scene_cache *cache = context;
    pthread_mutex_lock(&cache->lock);
    loaded_scene *scene = TAILQ_FIRST(&cache->scenes);
    while (scene && scene->users > 0) {
        scene = TAILQ_NEXT(scene, link);
    }
    bool has_dropped = unlist(cache, scene) != NULL;
    cache->figures.drops += has_dropped;
    pthread_mutex_unlock(&cache->lock);
    destroy(scene);
    return has_dropped;
}

void cache_forget(scene_cache *cache, const char *name) {
    pthread_mutex_lock(&cache->lock);
    loaded_scene *unwanted = unlist(cache, listed_as(cache, name));
    pthread_mutex_unlock(&cache->lock);
    destroy(unwanted);
}

void cache_publish(scene_cache *cache, loaded_scene *scene, file_version version) {
    pthread_mutex_lock(&cache->lock);
    scene->version = version;
    loaded_scene *former = list(cache, scene);
    pthread_mutex_unlock(&cache->lock);
    destroy(former);
}

static void read_file(scene_cache *cache, loaded_scene *scene, int file) {
    if (!cache->read(&scene->loading, scene->name, file, scene->file_size, &scene->content)) {
        content_release(&scene->content);
    }
}

/* A fault of the file's own is kept, so that asking again costs nothing. */
static void finish_loading(scene_cache *cache, loaded_scene *scene) {
    problem_code fault = scene->loading.error.code;
    pthread_mutex_lock(&cache->lock);
    scene->is_loading = false;
    cache->figures.loads++;
    cache->figures.scenes += !fault;
    cache->figures.bytes += bytes_of(scene);
    if (fault && fault != INVALID_FILE && fault != TOO_LARGE) {
        unlist(cache, scene);
    }
    pthread_cond_broadcast(&cache->has_loaded);
    pthread_mutex_unlock(&cache->lock);
}

loaded_scene *cache_read_upload(scene_cache *cache, api_call *call, const char *name, int file,
                                size_t size) {
    loaded_scene *scene = create(call, name, &call->error);
    if (!scene) {
        return NULL;
    }
    scene->file_size = size;
    scene->loading.deadline = call->deadline;
    scene->loading.abandoned = call->abandoned;
    read_file(cache, scene, file);
    finish_loading(cache, scene);
    if (!scene->loading.error.code) {
        return scene;
    }
    call->error = scene->loading.error;
    cache_return(cache, scene);
    return NULL;
}

/* A write within the same tick of the file system's clock would leave the version as it is. */
static void wait_for_next_tick(struct timespec changed) {
    for (int waited = 0; waited < LONGEST_TICK; waited++) {
        struct timespec now;
        clock_gettime(CLOCK_REALTIME_COARSE, &now);
        if (now.tv_sec != changed.tv_sec || now.tv_nsec > changed.tv_nsec) {
            return;
        }
        nanosleep(&(struct timespec){.tv_nsec = MILLISECOND}, NULL);
    }
}

/* Others may be waiting for it, so it has a deadline of its own, and outlives its client. */
static void load(scene_cache *cache, loaded_scene *scene, int file, const struct stat *before) {
    wait_for_next_tick(before->st_ctim);
    read_file(cache, scene, file);
    struct stat after;
    if (fstat(file, &after) != 0 || after.st_size != before->st_size ||
        after.st_mtim.tv_sec != before->st_mtim.tv_sec ||
        after.st_mtim.tv_nsec != before->st_mtim.tv_nsec) {
        content_release(&scene->content);
        fail(&scene->loading.error, OVERLOADED,
             "Its file was being written while it was read. Try again shortly.");
    }
    finish_loading(cache, scene);
}

/* Loads it, unless another thread has just begun to. */
static loaded_scene *take_cold(scene_cache *cache, const api_call *call, const char *name, int file,
                               const struct stat *facts, problem *error) {
    loaded_scene *own = create(call, name, error), *scene = own;
    if (!own) {
        return NULL;
    }
    own->version = version_of(facts);
    own->file_size = (size_t)facts->st_size;
    pthread_mutex_lock(&cache->lock);
    bool is_second = take_listed(cache, name, &own->version, &scene);
    loaded_scene *unwanted = is_second ? own : list(cache, own);
    pthread_mutex_unlock(&cache->lock);
    destroy(unwanted);
    if (!is_second) {
        load(cache, own, file, facts);
    }
    return scene;
}

static bool may_wait(const api_call *call, problem *error) {
    return call->is_hurried ? fail(error, DEADLINE_EXCEEDED, "The scene is not loaded yet.")
                            : call_has_time(call, error);
}

static bool await_loading(scene_cache *cache, const api_call *call, const loaded_scene *scene,
                          problem *error) {
    pthread_mutex_lock(&cache->lock);
    while (scene->is_loading && may_wait(call, error)) {
        struct timespec until;
        clock_gettime(CLOCK_REALTIME, &until);
        until.tv_nsec += LONGEST_TICK * MILLISECOND;
        until = (struct timespec){until.tv_sec + until.tv_nsec / SECOND, until.tv_nsec % SECOND};
        pthread_cond_timedwait(&cache->has_loaded, &cache->lock, &until);
    }
    bool is_loaded = !scene->is_loading;
    pthread_mutex_unlock(&cache->lock);
    return is_loaded;
}

static bool is_sound(const loaded_scene *scene, problem *error) {
    const problem *fault = &scene->loading.error;
    if (fault->code) {
        *error = *fault;
        *error->pointer = '\0';
        snprintf(error->detail, sizeof error->detail, "The scene \"%.*s\" cannot be loaded. %.540s",
                 QUOTED_BYTES, scene->name, fault->detail);
    }
    return !fault->code;
}

/* A file replaced just after it was opened would push its successor out of the cache. */
static int open_current(scene_cache *cache, const char *name, struct stat *facts, problem *error) {
    int file = folder_open_scene(&cache->folder, name, facts, error);
    for (int i = 0; i < MOST_REOPENINGS && file >= 0 && facts->st_nlink == 0; i++) {
        close(file);
        file = folder_open_scene(&cache->folder, name, facts, error);
    }
    if (file < 0 && error->code == NOT_FOUND) {
        cache_forget(cache, name);
    }
    return file;
}

loaded_scene *cache_borrow(scene_cache *cache, const api_call *call, const char *name,
                           problem *error) {
    struct stat facts;
    int file = open_current(cache, name, &facts, error);
    if (file < 0) {
        return NULL;
    }
    file_version version = version_of(&facts);
    loaded_scene *scene = NULL;
    pthread_mutex_lock(&cache->lock);
    take_listed(cache, name, &version, &scene);
    pthread_mutex_unlock(&cache->lock);
    if (!scene && may_wait(call, error)) {
        scene = take_cold(cache, call, name, file, &facts, error);
    }
    close(file);
    if (scene && !(await_loading(cache, call, scene, error) && is_sound(scene, error))) {
        cache_return(cache, scene);
        return NULL;
    }
    return scene;
}

void cache_open(scene_cache *cache, scene_folder folder, scene_reader *read,
                memory_budget *budget) {
    *cache = (scene_cache){folder, read, budget, .lock = PTHREAD_MUTEX_INITIALIZER,
                           .has_loaded = PTHREAD_COND_INITIALIZER};
    TAILQ_INIT(&cache->scenes);
    budget->drop_idle = drop_idle;
    budget->cache = cache;
}

void cache_close(scene_cache *cache) {
    while (drop_idle(cache)) {
    }
}

cache_figures cache_measure(scene_cache *cache) {
    pthread_mutex_lock(&cache->lock);
    cache_figures figures = cache->figures;
    pthread_mutex_unlock(&cache->lock);
    return figures;
}
