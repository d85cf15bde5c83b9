/* A file's bytes, pulled through a small window on the call's budget, so that a reader need not
 * hold them all. Gzip is told by its header, and unpacked on the way. */
#ifndef API_FILES_SOURCE_H
#define API_FILES_SOURCE_H

#include "base/call.h"
#include "files/file_format.h"
#include "files/gunzip.h"

typedef struct {
    api_call *call;
    const char *at, *end; /* in hand; a reader advances `at` */
    size_t length;        /* unpacked, or UNKNOWN_LENGTH */
    size_t piece;         /* how much a refill asks for; tests lower it */

    int file;
    const char *bytes; /* in place of the file */
    size_t size, taken;
    size_t given; /* the offset of `end` */
    bool is_drained, is_gzipped;
    buffer window;
    gunzip unpacker;
    buffer packed;
    size_t packed_used;
} file_source;

/* Reads the file by pread, from its start. False after setting the call's error. Either way, call
 * source_close afterwards, which leaves the file open. */
bool source_open(file_source *source, api_call *call, int file, size_t size);
bool source_open_bytes(file_source *source, api_call *call, const char *bytes, size_t size);
void source_close(file_source *source);

size_t source_refill(file_source *source, size_t count);

/* How many bytes are in hand: at least `count`, unless the file ends or the call's error is set.
 * SIZE_MAX reads it all. The bytes may move. A gzip file is known to be sound only once this has
 * come up short with no error, so every reader reads to the end. */
static inline size_t source_want(file_source *source, size_t count) {
    size_t in_hand = (size_t)(source->end - source->at);
    return in_hand >= count ? in_hand : source_refill(source, count);
}

/* Of `at`, in the unpacked bytes. */
static inline size_t source_offset(const file_source *source) {
    return source->given - (size_t)(source->end - source->at);
}

/* The most bytes that can follow `at`: exactly those that do, unless the file is gzipped. */
size_t source_most_left(const file_source *source);

/* What the file looks like. Ask before advancing. */
file_format source_format(file_source *source);

#endif
