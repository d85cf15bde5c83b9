#include "store/scene_loans.h"

typedef struct loan {
    loaded_scene *scene;
    struct loan *next;
} loan;

void loans_open(scene_loans *loans, scene_cache *cache, api_call *call) {
    *loans = (scene_loans){cache, .lock = PTHREAD_MUTEX_INITIALIZER,
                           .memory = {.account = &call->account}};
    call->scenes = loans;
}

void loans_return(scene_loans *loans) {
    for (; loans->taken; loans->taken = loans->taken->next) {
        cache_return(loans->cache, loans->taken->scene);
    }
    scratch_release(&loans->memory);
}

scene_cache *permitted_cache(const api_call *call, problem *error) {
    if (!call->scenes) {
        fail(error, NOT_FOUND,
             "This server keeps no scenes. Start it with --scenes DIR, or send the shapes in the "
             "request, as a mesh or a cull's shapes.");
        return NULL;
    }
    if (call->scenes->refusal) {
        fail(error, FORBIDDEN, "%s", call->scenes->refusal);
        return NULL;
    }
    return call->scenes->cache;
}

static const loaded_scene *take_loan(const api_call *call, const char *name, problem *error) {
    scene_loans *loans = call->scenes;
    loaded_scene *scene = cache_borrow(loans->cache, call, name, error);
    loan *added = scene ? scratch_allocate(&loans->memory, sizeof *added, error) : NULL;
    if (added) {
        *added = (loan){scene, loans->taken};
        loans->taken = added;
    } else if (scene) {
        cache_return(loans->cache, scene);
    }
    return added ? scene : NULL;
}

const loaded_scene *borrow_scene(const api_call *call, const char *name, problem *error) {
    pthread_mutex_lock(&call->scenes->lock);
    const loan *held = call->scenes->taken;
    while (held && strcmp(held->scene->name, name) != 0) {
        held = held->next;
    }
    const loaded_scene *scene = held ? held->scene : take_loan(call, name, error);
    pthread_mutex_unlock(&call->scenes->lock);
    return scene;
}
