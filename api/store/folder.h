/* The folder of scenes. It is looked at afresh for every request, so daemons that share it need no
 * protocol. Names must have passed name_fault. Any false return has filled in the problem. */
#ifndef API_STORE_FOLDER_H
#define API_STORE_FOLDER_H

#include "base/call.h"
#include "store/scene_name.h"

#include <sys/stat.h>

typedef struct {
    const char *path;
    size_t max_total; /* bytes */
} scene_folder;

/* Uploads are written under names that start so, and are locked while their daemon lives. */
#define UPLOAD_PREFIX ".conequery-upload-"

/* Makes the folder if it is missing, and removes uploads that no daemon is writing. Sets errno. */
bool folder_prepare(const scene_folder *folder);

bool folder_is_writable(const scene_folder *folder, problem *error);

/* A descriptor of the folder itself, or -1. */
int folder_open(const scene_folder *folder, problem *error);

/* A descriptor to read the scene by, or -1. */
int folder_open_scene(const scene_folder *folder, const char *name, struct stat *facts,
                      problem *error);

/* Keeps other changes out until the descriptor is closed. -1 on failure. */
int folder_lock(const scene_folder *folder, const api_call *call, problem *error);

typedef struct {
    const char *name;
    size_t bytes;
    bool is_upload; /* and not yet a scene */
} folder_entry;

/* In no order. Abandoned uploads are removed on the way, and not visited. */
bool folder_visit(const scene_folder *folder, void (*visit)(void *context, folder_entry entry),
                  void *context, problem *error);

/* Explains errno. `action` completes "The server cannot". Returns false. */
bool fail_for_storage(problem *error, const char *action);

#endif
