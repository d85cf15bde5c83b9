/* Memory that lives as long as some decoded shapes do, and is freed at once. */
#ifndef API_BASE_SCRATCH_H
#define API_BASE_SCRATCH_H

#include "base/budget.h"

typedef struct {
    memory_account *account;
    struct scratch_block *blocks;
} scratch;

/* Aligned for doubles. NULL, with the problem filled in, if the budget refuses. */
void *scratch_allocate(scratch *memory, size_t bytes, problem *error);

/* Takes over something whose `bytes` are on the account already. It is destroyed with the rest, or
 * at once if this fails. */
bool scratch_adopt(scratch *memory, void *thing, void (*destroy)(void *thing), size_t bytes,
                   problem *error);

void scratch_release(scratch *memory);

#endif
