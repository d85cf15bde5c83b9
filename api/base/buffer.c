#include "base/buffer.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

/* Moving a large block breaks up its huge pages. So once enough has come to pay for one, a buffer
 * moves for the last time, to address space for all that it expects. */
static void reserve_expected(buffer *bytes, size_t capacity) {
    bool is_due = !bytes->reserved && capacity >= HUGE_PAGE && capacity < bytes->expected &&
                  bytes->account && bytes->expected <= bytes->account->budget->limit;
    void *space = NULL;
    if (!is_due || posix_memalign(&space, HUGE_PAGE, bytes->expected) != 0) {
        return;
    }
    prefer_huge_pages(space, capacity);
    memcpy(space, bytes->data ? bytes->data : "", bytes->size);
    free(bytes->data);
    bytes->data = space;
    bytes->reserved = bytes->expected;
}

bool buffer_resize(buffer *bytes, size_t capacity) {
    if (capacity <= bytes->capacity) {
        return !bytes->failed;
    }
    size_t added = capacity - bytes->capacity;
    if (bytes->failed || (bytes->account && !account_take(bytes->account, added))) {
        bytes->failed = true;
        return false;
    }
    reserve_expected(bytes, capacity);
    char *data = capacity <= bytes->reserved ? bytes->data : realloc(bytes->data, capacity);
    if (!data) {
        if (bytes->account) {
            account_give_unallocated(bytes->account, added);
        }
        bytes->failed = true;
        return false;
    }
    prefer_huge_pages(data, capacity);
    bytes->data = data;
    bytes->capacity = capacity;
    return true;
}

static size_t at_most(size_t value, size_t most) {
    return value < most ? value : most;
}

/* At most twice what is needed, and ending where a huge page does. */
static size_t step_towards(size_t expected, size_t needed) {
    size_t twice = 2 * needed;
    return at_most(expected,
                   twice < HUGE_PAGE ? at_most(twice, HUGE_PAGE / 2) : twice - twice % HUGE_PAGE);
}

bool buffer_grow(buffer *bytes, size_t count) {
    size_t needed = bytes->size + (count ? count : 1), capacity = bytes->capacity;
    size_t wanted = trim_to_huge_pages(capacity + capacity / 2 + 512);
    if (bytes->expected >= needed) {
        wanted = step_towards(bytes->expected, needed);
    }
    /* Room to spare must never be why this or a later need is refused. */
    if (bytes->account && bytes->account->held + wanted > SMALL_REQUEST) {
        wanted = at_most(wanted, capacity + account_room(bytes->account) / 2);
    }
    return buffer_resize(bytes, needed > wanted ? needed : wanted);
}

void buffer_format(buffer *bytes, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    size_t length = (size_t)vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    char *room = buffer_room(bytes, length + 1);
    if (room) {
        va_start(arguments, format);
        vsnprintf(room, length + 1, format, arguments);
        va_end(arguments);
        bytes->size += length;
    }
}

const char *buffer_string(buffer *bytes) {
    char *end = buffer_room(bytes, 1);
    if (!end || bytes->failed) {
        return "";
    }
    *end = '\0';
    return bytes->data;
}

void buffer_fit(buffer *bytes) {
    if (bytes->size == 0 && !bytes->failed) {
        buffer_release(bytes);
        return;
    }
    bool has_spare = bytes->size < bytes->capacity || bytes->size < bytes->reserved;
    char *data = has_spare && !bytes->failed ? realloc(bytes->data, bytes->size) : NULL;
    if (!data) {
        return;
    }
    if (bytes->account) {
        account_give(bytes->account, bytes->capacity - bytes->size);
    }
    *bytes = (buffer){
        .data = data, .size = bytes->size, .capacity = bytes->size, .account = bytes->account};
}

void buffer_release(buffer *bytes) {
    free(bytes->data);
    if (bytes->account) {
        account_give(bytes->account, bytes->capacity);
    }
    *bytes = (buffer){.account = bytes->account};
}
