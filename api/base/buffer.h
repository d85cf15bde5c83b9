/* Growing bytes. A failure to grow sticks, so a writer checks once, at the end. */
#ifndef API_BASE_BUFFER_H
#define API_BASE_BUFFER_H

#include "base/budget.h"

#include <string.h>

typedef struct {
    char *data;
    size_t size, capacity;
    size_t expected;         /* the size it is announced to reach, which it grows towards; or 0 */
    size_t reserved;         /* address space at `data`, unused and uncounted past `capacity` */
    memory_account *account; /* NULL for text that is small whatever the request */
    bool failed;
} buffer;

bool buffer_resize(buffer *bytes, size_t capacity);

/* To fit `count` more bytes, with as much to spare as the budget easily allows: about half, or
 * towards an expected size as much again. */
bool buffer_grow(buffer *bytes, size_t count);

/* Room for `count` more bytes, or NULL. The caller adds what it writes to `size`. */
static inline char *buffer_room(buffer *bytes, size_t count) {
    if ((bytes->capacity - bytes->size < count || !bytes->data) && !buffer_grow(bytes, count)) {
        return NULL;
    }
    return bytes->data + bytes->size;
}

static inline void buffer_append(buffer *bytes, const void *data, size_t count) {
    char *room = count ? buffer_room(bytes, count) : NULL;
    if (room) {
        memcpy(room, data, count);
        bytes->size += count;
    }
}

static inline void buffer_text(buffer *bytes, const char *text) {
    buffer_append(bytes, text, strlen(text));
}

__attribute__((format(printf, 2, 3))) void buffer_format(buffer *bytes, const char *format, ...);

/* The contents as a C string; empty after a failure. */
const char *buffer_string(buffer *bytes);

/* Gives back the capacity that it does not use. The data may move. */
void buffer_fit(buffer *bytes);

/* Leaves it empty and usable. */
void buffer_release(buffer *bytes);

#endif
