/* The scenes that one request may use. Each is kept from its first use until the request ends, so
 * that all of a batch sees one version. */
#ifndef API_STORE_SCENE_LOANS_H
#define API_STORE_SCENE_LOANS_H

#include "store/scene_cache.h"

typedef struct scene_loans {
    scene_cache *cache;
    const char *refusal; /* why this request may not touch scenes; or NULL */
    pthread_mutex_t lock;
    struct loan *taken;
    scratch memory;
} scene_loans;

/* Lends them to the call. */
void loans_open(scene_loans *loans, scene_cache *cache, api_call *call);

/* Returns them all. It may be used again. */
void loans_return(scene_loans *loans);

/* The call's cache, if it has one and may use it; or else NULL, with the problem filled in. */
scene_cache *permitted_cache(const api_call *call, problem *error);

/* From any of the call's threads. The call must be permitted, and the name have no fault. */
const loaded_scene *borrow_scene(const api_call *call, const char *name, problem *error);

#endif
