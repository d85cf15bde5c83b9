/* Loaded scenes, shared by all threads. Each is checked against its file whenever it is borrowed.
 * They are on the memory budget, which drops idle ones, the least recently used first. */
#ifndef API_STORE_SCENE_CACHE_H
#define API_STORE_SCENE_CACHE_H

#include "store/folder.h"
#include "store/scene_content.h"
#include "store/version.h"

#include <pthread.h>
#include <sys/queue.h>

typedef struct loaded_scene {
    char name[MAX_NAME_SIZE + 1];
    file_version version;
    size_t file_size;
    scene_content content;

    api_call loading; /* its account pays for the scene, and its error is the file's */
    size_t users;
    bool is_loading, is_listed;
    TAILQ_ENTRY(loaded_scene) link;
} loaded_scene;

typedef struct {
    size_t scenes, bytes; /* now */
    size_t loads, drops;  /* ever: readings of a file, and scenes dropped for memory */
} cache_figures;

typedef struct {
    scene_folder folder;
    scene_reader *read;
    memory_budget *budget;
    pthread_mutex_t lock;
    pthread_cond_t has_loaded;
    TAILQ_HEAD(, loaded_scene) scenes; /* the least recently used first */
    cache_figures figures;
} scene_cache;

void cache_open(scene_cache *cache, scene_folder folder, scene_reader *read, memory_budget *budget);

/* No scene may still be borrowed. */
void cache_close(scene_cache *cache);

/* The scene as its file is now, until cache_return; or NULL, with the problem filled in. One that
 * is not loaded is loaded once, however many ask; but a hurried call gets DEADLINE_EXCEEDED. */
loaded_scene *cache_borrow(scene_cache *cache, const api_call *call, const char *name,
                           problem *error);

void cache_return(scene_cache *cache, loaded_scene *scene);

/* Borrows a file that does not yet have its name. NULL after setting the call's error. */
loaded_scene *cache_read_upload(scene_cache *cache, api_call *call, const char *name, int file,
                                size_t size);

/* Now that it has, lets others borrow it. */
void cache_publish(scene_cache *cache, loaded_scene *scene, file_version version);

void cache_forget(scene_cache *cache, const char *name);

cache_figures cache_measure(scene_cache *cache);

#endif
