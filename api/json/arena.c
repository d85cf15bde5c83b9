#include "json/arena.h"

#include <jansson.h>
#include <stdint.h>
#include <stdlib.h>

static _Thread_local json_arena *current;

static void *allocate(size_t size) {
    json_arena *arena = current;
    if (!arena) {
        return malloc(size);
    }
    size = (size + 7) & ~(size_t)7;
    if (size <= arena->size - arena->used) {
        arena->used += size;
        return arena->block + arena->used - size;
    }
    void **link = malloc(sizeof *link + size);
    if (!link) {
        abort(); /* returning NULL makes jansson's lexer overrun its buffer */
    }
    *link = arena->spilled;
    arena->spilled = link;
    return link + 1;
}

static void release(void *memory) {
    if (!current) {
        free(memory);
    }
}

void json_arena_install(void) {
    json_object_seed(0);
    json_set_alloc_funcs(allocate, release);
}

void json_arena_use(json_arena *arena) {
    current = arena;
}

void json_arena_reset(json_arena *arena) {
    while (arena->spilled) {
        void **link = arena->spilled;
        arena->spilled = *link;
        free(link);
    }
    arena->used = 0;
}

/* jansson 2.14's allocations on a 64-bit machine, rounded up. Containers start with eight slots
 * and double, and an arena keeps the tables they outgrow, so a later item costs four slots,
 * and the first of them a whole new table besides. */
enum {
    OBJECT_BYTES = 208,
    ARRAY_BYTES = 112,
    SCALAR_BYTES = 24,
    STRING_BYTES = 32 + 8,
    MEMBER_BYTES = 56 + 8 - 32, /* a key is counted as a string, but has no string value */
    FIRST_SLOTS = 8,
    SLOT_BYTES = 16,
    LEXER_BYTES = 256,
    TRACKED_DEPTH = 32
};

typedef struct {
    size_t bytes, values, depth, longest_token;
    size_t items[TRACKED_DEPTH];
} tally;

static const char *end_of_string(const char *at, const char *end) {
    while (++at < end && *at != '"') {
        at += *at == '\\' && at + 1 < end;
    }
    return at < end ? at + 1 : end;
}

static const bool ENDS_WORD[256] = {
    [' '] = true, ['\n'] = true, ['\r'] = true, ['\t'] = true, [','] = true, [':'] = true,
    ['['] = true, [']'] = true,  ['{'] = true,  ['}'] = true,  ['"'] = true};

static size_t growth_bytes(tally *count) {
    size_t item = count->depth < TRACKED_DEPTH ? ++count->items[count->depth] : FIRST_SLOTS + 1;
    if (item <= FIRST_SLOTS) {
        return 0;
    }
    return SLOT_BYTES * (item == FIRST_SLOTS + 1 ? 4 + 2 * FIRST_SLOTS : 4);
}

/* Returns the start of the next token. */
static const char *count_token(tally *count, const char *at, const char *end) {
    const char *next = at + 1;
    switch (*at) {
    case '{':
    case '[':
        count->bytes += *at == '{' ? OBJECT_BYTES : ARRAY_BYTES;
        count->values++;
        if (++count->depth < TRACKED_DEPTH) {
            count->items[count->depth] = 1;
        }
        return next;
    case '}':
    case ']':
        count->depth -= count->depth > 0;
        return next;
    case ',':
        count->bytes += growth_bytes(count);
        return next;
    case ':':
        count->bytes += MEMBER_BYTES;
        count->values -= count->values > 0;
        return next;
    case '"':
        next = end_of_string(at, end);
        count->bytes += STRING_BYTES + 2 * (size_t)(next - at); /* a key is stored twice */
        break;
    default:
        if (ENDS_WORD[(unsigned char)*at]) {
            return next;
        }
        while (next < end && !ENDS_WORD[(unsigned char)*next]) {
            next++;
        }
        count->bytes += SCALAR_BYTES;
    }
    count->values++;
    if ((size_t)(next - at) > count->longest_token) {
        count->longest_token = (size_t)(next - at);
    }
    return next;
}

bool json_measure(const char *text, size_t size, const api_limits *limits, size_t *bytes,
                  problem *error) {
    tally count = {.bytes = LEXER_BYTES};
    for (const char *at = text, *end = text + size; at < end;) {
        at = count_token(&count, at, end);
        if (count.depth > limits->max_depth) {
            return fail(error, TOO_LARGE,
                        "The JSON is nested more than %zu deep (--max-depth). No request needs "
                        "that; look for a missing closing bracket.",
                        limits->max_depth);
        }
    }
    if (count.values > limits->max_values) {
        return fail(error, TOO_LARGE,
                    "The JSON has %zu values, over the limit of %zu (--max-values). Split it, or "
                    "use /v1/bulk.",
                    count.values, limits->max_values);
    }
    /* The lexer's buffer doubles too. */
    *bytes = count.bytes + 4 * count.longest_token;
    return true;
}
