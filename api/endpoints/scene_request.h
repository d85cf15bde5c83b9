/* A request under /v1/scenes. All its reading and writing of the disk is in scene_request_work,
 * which the caller runs where it may take a while. Any false return has set call->error. */
#ifndef API_ENDPOINTS_SCENE_REQUEST_H
#define API_ENDPOINTS_SCENE_REQUEST_H

#include "endpoints/scene_rows.h"
#include "files/gunzip.h"
#include "store/scene_loans.h"
#include "store/upload.h"

typedef enum { SCENE_LIST, SCENE_DESCRIBE, SCENE_ROWS, SCENE_STORE, SCENE_DELETE } scene_action;

typedef enum { SCENE_GIVEN, SCENE_CREATED, SCENE_DELETED, SCENE_UNCHANGED } scene_outcome;

typedef struct {
    api_call *call;
    scene_cache *cache;
    scene_action action;
    char name[MAX_NAME_SIZE + 1];
    conditions asked;

    size_t expected; /* the file's size, or 0 */
    buffer waiting;  /* of the body, not yet written */
    bool is_packed;  /* in a coding that is not the file's own */
    bool has_ended;
    gunzip unpacker;
    upload change;

    scene_outcome outcome;
    file_version version;
    rows_file rows; /* the reply, if it has a scene; valid until the call's loans are returned */
} scene_request;

/* The conditions' text must outlive the request. Call scene_request_close afterwards, whether or
 * not this succeeds. */
bool scene_request_open(scene_request *request, api_call *call, scene_action action,
                        const char *name, size_t name_size, conditions asked, size_t body_length);

bool scene_request_feed(scene_request *request, const char *data, size_t size);

/* Whether scene_request_work should run before more is fed. */
bool scene_request_is_full(const scene_request *request);

/* After this, the next work makes the reply. */
void scene_request_end(scene_request *request);

bool scene_request_work(scene_request *request);

/* Keeps the outcome, the version and the rows. */
void scene_request_close(scene_request *request);

#endif
