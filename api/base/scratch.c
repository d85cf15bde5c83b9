#include "base/scratch.h"

typedef struct scratch_block {
    struct scratch_block *next;
    size_t size; /* on the account, with anything adopted */
    void *adopted;
    void (*destroy)(void *adopted);
    double contents[];
} scratch_block;

void *scratch_allocate(scratch *memory, size_t bytes, problem *error) {
    scratch_block *block = account_allocate(memory->account, sizeof *block + bytes);
    if (!block) {
        fail_for_memory(memory->account, error);
        return NULL;
    }
    *block = (scratch_block){memory->blocks, sizeof *block + bytes, NULL, NULL};
    memory->blocks = block;
    return block->contents;
}

bool scratch_adopt(scratch *memory, void *thing, void (*destroy)(void *thing), size_t bytes,
                   problem *error) {
    if (!scratch_allocate(memory, 0, error)) {
        destroy(thing);
        account_give(memory->account, bytes);
        return false;
    }
    memory->blocks->size += bytes;
    memory->blocks->adopted = thing;
    memory->blocks->destroy = destroy;
    return true;
}

void scratch_release(scratch *memory) {
    while (memory->blocks) {
        scratch_block *block = memory->blocks;
        memory->blocks = block->next;
        if (block->destroy) {
            block->destroy(block->adopted);
        }
        account_free(memory->account, block, block->size);
    }
}
