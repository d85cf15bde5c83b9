/* jansson's memory. A parsed document lives in one block, sized beforehand and freed at once.
 * jansson cannot survive a failed allocation, so the budget must be settled before it starts. */
#ifndef API_JSON_ARENA_H
#define API_JSON_ARENA_H

#include "base/call.h"

typedef struct {
    char *block;
    size_t size, used;
    void *spilled; /* a list of allocations that did not fit, should the estimate ever be low */
} json_arena;

/* Once, before any thread starts. Outside an arena jansson goes on using malloc. */
void json_arena_install(void);

/* Makes this thread's jansson calls allocate from the arena; NULL ends that. */
void json_arena_use(json_arena *arena);

/* Forgets every allocation, and keeps the block. */
void json_arena_reset(json_arena *arena);

/* Checks the text against the limits on nesting and values, and sets `bytes` to the most that
 * parsing it can allocate. */
bool json_measure(const char *text, size_t size, const api_limits *limits, size_t *bytes,
                  problem *error);

#endif
