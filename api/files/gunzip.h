/* Unpacks gzip that arrives in pieces of any size: one member or several, and any zeros after them.
 * It works in bounded steps, between which the caller enforces its limits and its deadline. */
#ifndef API_FILES_GUNZIP_H
#define API_FILES_GUNZIP_H

#include "base/budget.h"

/* Set the first two members and zero the rest. It may be moved between steps. */
typedef struct {
    memory_account *account; /* pays for zlib's 40 KiB */
    problem_code code;       /* for damaged data */
    struct z_stream_s *zlib;
    bool is_between_members;
    size_t taken; /* packed bytes, so far */
} gunzip;

/* Unpacks into `out`, up to `room` bytes, and moves `*packed` and `*size` past what it took. Step
 * again while `*size` is above 0 or `*written` equals `room`. */
bool gunzip_step(gunzip *unpacker, const char **packed, size_t *size, char *out, size_t room,
                 size_t *written, problem *error);

/* After the last step: fails if the data was cut short. */
bool gunzip_end(const gunzip *unpacker, problem *error);

void gunzip_release(gunzip *unpacker);

#endif
