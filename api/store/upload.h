/* Changes to the folder, each of which is either whole and on the disk or not made at all. An
 * upload is written under a hidden name, and renamed. Any false return has set call->error. */
#ifndef API_STORE_UPLOAD_H
#define API_STORE_UPLOAD_H

#include "store/folder.h"
#include "store/version.h"

typedef struct {
    const scene_folder *folder; /* NULL unless it has begun */
    api_call *call;
    const char *name;
    int parent, file;
    char hidden_name[sizeof UPLOAD_PREFIX + 16]; /* empty once it is renamed */
    size_t size, room_checked_to;
} upload;

/* `name` must outlive it. `expected` bytes, or 0, are checked against the folder's total. Call
 * upload_close afterwards, whether or not this succeeds. */
bool upload_begin(upload *change, const scene_folder *folder, api_call *call, const char *name,
                  size_t expected);

bool upload_write(upload *change, const char *bytes, size_t size);

bool upload_commit(upload *change, conditions asked, bool *replaced, file_version *stored);

/* Removes the file, unless it was committed. */
void upload_close(upload *change);

bool delete_scene(const scene_folder *folder, api_call *call, const char *name, conditions asked);

#endif
