#include "files/source.h"

#include <errno.h>
#include <unistd.h>

/* Small enough to stay in the processor's cache. */
enum { PIECE = 64 << 10 };

/* At best, deflate spends two bits on 258 bytes. */
enum { GREATEST_EXPANSION = 1032 };

static const char GZIP_MARK[3] = "\x1F\x8B\x08";

/* The file's next bytes; 0 at its end, or after setting the error. */
static size_t take_stored(file_source *source, char *into, size_t room) {
    size_t left = source->size - source->taken, count = left < room ? left : room;
    if (count == 0) {
        return 0;
    }
    if (source->bytes) {
        memcpy(into, source->bytes + source->taken, count);
    } else {
        ssize_t got = TEMP_FAILURE_RETRY(pread(source->file, into, count, (off_t)source->taken));
        if (got <= 0) {
            fail(&source->call->error, OVERLOADED, "The file could not be read: %s.",
                 got ? strerror(errno) : "it shrank meanwhile");
            return 0;
        }
        count = (size_t)got;
    }
    source->taken += count;
    return count;
}

static bool unpack_step(file_source *source, char *into, size_t room, size_t *count) {
    api_call *call = source->call;
    buffer *packed = &source->packed;
    if (source->packed_used == packed->size) {
        packed->size = take_stored(source, packed->data, packed->capacity);
        source->packed_used = 0;
    }
    const char *at = packed->data + source->packed_used;
    size_t left = packed->size - source->packed_used;
    bool is_sound = !call->error.code && call_has_time(call, &call->error) &&
                    gunzip_step(&source->unpacker, &at, &left, into, room, count, &call->error);
    source->packed_used = packed->size - left;
    return is_sound;
}

static size_t take_unpacked(file_source *source, char *into, size_t room) {
    problem *error = &source->call->error;
    size_t count = 0, limit = source->call->limits->max_scene_size;
    while (unpack_step(source, into, room, &count) && count == 0) {
        if (source->packed.size == 0) {
            gunzip_end(&source->unpacker, error);
            break;
        }
    }
    if (error->code == INVALID_FILE) {
        error->has_offset = true;
        error->offset = source->given + count;
    } else if (source->given + count > limit) {
        fail(error, TOO_LARGE,
             "The file unpacks to more than the limit of %zu bytes (--max-scene-size).", limit);
    }
    return error->code ? 0 : count;
}

static bool add_piece(file_source *source) {
    api_call *call = source->call;
    if (call->error.code || !call_has_time(call, &call->error)) {
        return false;
    }
    char *room = buffer_room(&source->window, source->piece);
    if (!room) {
        return fail_for_memory(&call->account, &call->error);
    }
    size_t count = (source->is_gzipped ? take_unpacked : take_stored)(source, room, source->piece);
    source->window.size += count;
    source->given += count;
    return count > 0;
}

size_t source_refill(file_source *source, size_t count) {
    buffer *window = &source->window;
    size_t in_hand = (size_t)(source->end - source->at);
    if (source->is_drained) {
        return in_hand;
    }
    if (in_hand && source->at != window->data) {
        memmove(window->data, source->at, in_hand);
    }
    window->size = in_hand;
    if (count == SIZE_MAX && !source->is_gzipped) {
        window->expected = source_most_left(source) + source->piece;
    }
    while (window->size < count && !source->is_drained) {
        source->is_drained = !add_piece(source);
    }
    source->at = window->data ? window->data : "";
    source->end = source->at + window->size;
    return window->size;
}

static bool open_stored(file_source *source, api_call *call, int file, const char *bytes,
                        size_t size) {
    *source = (file_source){.call = call,
                            .at = "",
                            .length = size,
                            .piece = PIECE,
                            .file = file,
                            .bytes = bytes,
                            .size = size,
                            .window = {.account = &call->account},
                            .unpacker = {.account = &call->account, .code = INVALID_FILE},
                            .packed = {.account = &call->account}};
    source->end = source->at;
    char mark[sizeof GZIP_MARK];
    source->is_gzipped = take_stored(source, mark, sizeof mark) == sizeof mark &&
                         memcmp(mark, GZIP_MARK, sizeof mark) == 0;
    source->taken = 0;
    if (source->is_gzipped) {
        source->length = UNKNOWN_LENGTH;
        return buffer_resize(&source->packed, size < PIECE ? size : PIECE) ||
               fail_for_memory(&call->account, &call->error);
    }
    return !call->error.code;
}

bool source_open(file_source *source, api_call *call, int file, size_t size) {
    return open_stored(source, call, file, NULL, size);
}

bool source_open_bytes(file_source *source, api_call *call, const char *bytes, size_t size) {
    return open_stored(source, call, -1, bytes, size);
}

void source_close(file_source *source) {
    buffer_release(&source->window);
    buffer_release(&source->packed);
    gunzip_release(&source->unpacker);
}

size_t source_most_left(const file_source *source) {
    return source->size * (source->is_gzipped ? GREATEST_EXPANSION : 1) - source_offset(source);
}

file_format source_format(file_source *source) {
    size_t size = source_want(source, SNIFFED_BYTES);
    return sniff_format(source->at, size < SNIFFED_BYTES ? size : SNIFFED_BYTES, source->length);
}
